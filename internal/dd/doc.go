// Package dd is the double description conversion of Becchi and Zaffanella for
// polyhedra that are not necessarily closed.
//
// A [Pair] holds both minimal systems of a polyhedron. Each is a geometric
// skeleton and a list of supports: sets of skeleton rows that stand for one more
// point, or one more strict constraint, anywhere inside the face that they span.
//
// The conversion works on a homogenised cone and does not know which way it runs.
// Its comments speak of adding constraints to generators; for the other direction,
// swap the words. docs/algorithm.md maps the paper to the code.
package dd
