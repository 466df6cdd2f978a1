//go:build manual

package main

import (
	"io"
	"log"
	"os"
	"strings"

	"github.com/spf13/cobra/doc"
)

// With this tag the program writes its man pages to a folder. The tag keeps the Markdown
// converter out of the real one.
func main() {
	root := newRoot(newRun())
	root.DisableAutoGenTag = true
	root.SetOut(io.Discard)
	for _, cmd := range root.Commands() {
		cmd.HelpFunc()(cmd, nil) // eval writes its text on demand
		cmd.Long = strings.Replace(cmd.Long, "Statements,", "```\nStatements,", 1)
		if strings.Contains(cmd.Long, "```") {
			cmd.Long += "```"
		}
	}
	if err := doc.GenManTree(root, &doc.GenManHeader{Section: "1", Source: "ajar " + root.Version, Manual: "ajar manual"}, os.Args[1]); err != nil {
		log.Fatal(err)
	}
}
