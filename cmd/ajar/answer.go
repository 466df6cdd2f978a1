package main

import (
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

// An answer holds the flags of a subcommand whose result is not a polyhedron.
type answer struct {
	destination
	format string
}

func (a *answer) addFlags(cmd *cobra.Command) {
	a.format = "text"
	formats := oneOf(&a.format, "text", "json")
	cmd.Flags().Var(formats, "format", "write in this format")
	formats.complete(cmd, "format")
	a.addFlag(cmd)
}

// answer writes a result as its text, or as one line of JSON.
func (r *run) answer(a answer, result fmt.Stringer) error {
	return r.send(a.destination, func(w io.Writer) error {
		if a.format == "json" {
			encoder := json.NewEncoder(w)
			encoder.SetEscapeHTML(false)
			return encoder.Encode(result)
		}
		_, err := io.WriteString(w, result.String())
		return err
	})
}
