// Package format reads and writes polyhedra as cdd and lrs files, in the set notation and as JSON.
// All numbers are exact. The page docs/formats.md describes each format and the limits on input.
package format

import (
	"strings"
)

// A Format is a way to write a polyhedron down. Its value is its name on the command line.
type Format string

// The formats.
const (
	CDD  Format = "cdd"  // the .ine and .ext files of cdd and lrs; closed sets only
	Poly Format = "poly" // the notation of ajar.Parse
	JSON Format = "json"
)

// A Representation says which systems describe a polyhedron. Its value is its name on the command line.
type Representation string

// The representations.
const (
	H    Representation = "h" // constraints
	V    Representation = "v" // generators
	Both Representation = "both"
)

// detect finds the format of a text. What looks like no other format is taken for the notation.
func detect(src string) Format {
	if rest, ok := strings.CutPrefix(strings.TrimSpace(src), "{"); ok {
		if rest = strings.TrimSpace(rest); strings.HasPrefix(rest, `"`) || rest == "}" {
			return JSON
		}
	}
	for text := (cddText{src: src}); text.skipSpace(); {
		word, rest := text.word(), text.restOfLine()
		// A variable may be called "begin" too.
		if representationOf(word) != "" || strings.EqualFold(word, "begin") && !strings.ContainsAny(rest, "<=>≤≥,]") {
			return CDD
		}
	}
	if strings.HasPrefix(strings.TrimSpace(src), "*") {
		return CDD
	}
	return Poly
}
