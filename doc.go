// Package ajar computes exactly with convex polyhedra that are not necessarily
// closed: x < 3 and x <= 3 are different sets.
//
// A [Polyhedron] is made from constraints, from generators or from text. It is
// immutable and safe to share between goroutines. The other representation is
// computed when it is first needed, starting from what the operands already know.
//
// Numbers have any size and are never shared with the caller. Bad data is an
// error; a programming mistake, such as mixing dimensions, panics.
package ajar
