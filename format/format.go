// Package format reads and writes polyhedra as cdd and lrs files, in the set notation and as JSON,
// and reads Normaliz input and tables of points.
// All numbers are exact. The page docs/formats.md describes each format and the limits on input.
package format

// A Format is a way to write a polyhedron down. Its value is its name on the command line.
type Format string

// The formats.
const (
	CDD  Format = "cdd"  // the .ine and .ext files of cdd and lrs; closed sets only
	Poly Format = "poly" // the notation of ajar.Parse
	JSON Format = "json"

	// These can only be read.
	Normaliz Format = "normaliz"
	Table    Format = "table" // a point on each line, as CSV or in plain columns
)

// A Representation says which systems describe a polyhedron. Its value is its name on the command line.
type Representation string

// The representations.
const (
	H    Representation = "h" // constraints
	V    Representation = "v" // generators
	Both Representation = "both"
)
