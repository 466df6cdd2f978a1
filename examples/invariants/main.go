// Invariants infers loop invariants by widening, for small programs over the reals, and proves
// their assertions. Package analysis describes the language, a subset of Go.
//
//	go run ./examples/invariants [FILE]
//
// Without a file it analyses analysis/examples.txt. The status is 1 if an assertion
// is not proved, and 2 if the file cannot be read.
package main

import (
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/invariants/analysis"
)

func main() {
	flag.Usage = func() { fmt.Fprintln(os.Stderr, "usage: invariants [FILE]") }
	flag.Parse()
	if flag.NArg() > 1 {
		flag.Usage()
		os.Exit(2)
	}
	programs, err := load(flag.Arg(0))
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		os.Exit(2)
	}
	if !report(os.Stdout, programs) {
		os.Exit(1)
	}
}

func load(path string) ([]*analysis.Program, error) {
	if path == "" {
		return analysis.Parse("examples.txt", analysis.Examples)
	}
	source, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return analysis.Parse(path, string(source))
}

// report prints the findings and tells whether every assertion is proved.
func report(w io.Writer, programs []*analysis.Program) bool {
	proved := true
	for _, p := range programs {
		fmt.Fprintln(w, "func", p.Name)
		findings, end := analysis.Infer(p, ajar.Universe(len(p.Variables)).WithVariables(p.Variables...))
		for _, f := range findings {
			switch {
			case f.Loop:
				fmt.Fprintf(w, "  line %d: invariant %v\n", f.Line, f.State)
			case f.Proved:
				fmt.Fprintf(w, "  line %d: assertion proved\n", f.Line)
			default:
				fmt.Fprintf(w, "  line %d: assertion NOT PROVED from %v\n", f.Line, f.State)
				proved = false
			}
		}
		fmt.Fprintf(w, "  at the end: %v\n", end)
	}
	return proved
}
