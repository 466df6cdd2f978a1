package dd

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
	"github.com/ajar-poly/ajar/internal/exact"
)

// Support is a non-skeleton row, as the positions of two or more weak skeleton rows.
type Support []int32

// System is one minimal description of a polyhedron. Skeleton rows are primitive.
//
// The cutter of the empty face is left implicit: among constraints, 1 >= 0 is
// weak if it is in the skeleton at all, and no support cuts off only rays.
type System struct {
	Singular []Row
	Skeleton []Row
	Supports []Support
}

// Len returns the number of rows, supports included.
func (s *System) Len() int { return len(s.Singular) + len(s.Skeleton) + len(s.Supports) }

// hasStrict reports whether the system has a strict constraint, or a point.
func (s *System) hasStrict() bool {
	return len(s.Supports) > 0 || slices.ContainsFunc(s.Skeleton, isStrict)
}

// AppendRows appends all the rows, with each support materialised.
func (s *System) AppendRows(rows []Row) []Row {
	rows = append(append(rows, s.Singular...), s.Skeleton...)
	if len(s.Supports) > 0 {
		w, arena := exact.Borrow(), exact.NewArena(len(s.Supports)*s.Skeleton[0].vec.Bytes())
		defer w.Return()
		for _, support := range s.Supports {
			rows = append(rows, NewRow(Strict, arena.Keep(support.materialise(w, s.Skeleton))))
		}
	}
	return rows
}

// materialise returns the sum of the members, which lies inside their face.
func (s Support) materialise(w *exact.Workspace, skeleton []Row) exact.Vec {
	sum, one := skeleton[s[0]].vec, exact.Small(1)
	for _, i := range s[1:] {
		sum = w.Add(one, sum, one, skeleton[i].vec)
	}
	return w.Primitive(sum)
}

// Pair is an immutable double description: both minimal systems of one polyhedron.
// Those of the empty set have no rows.
type Pair struct {
	systems [2]System
	sat     bitmat.Matrix // which rows of the two skeletons saturate each other; empty if huge
	sparse  [][]int32     // the rows of sat as lists, if it is empty
	satRows Side          // the side that has a row of sat; the other has a column
	dim     int
	open    bool // the polyhedron is not closed
}

// Empty returns the empty set.
func Empty(dim int) *Pair { return &Pair{dim: dim} }

// Universe returns the whole space.
func Universe(dim int) *Pair {
	rows := make([]Row, dim+2)
	for i, unit := range exact.Units(dim + 1) {
		rows[i+1] = NewRow(Singular, unit)
	}
	rows[0], rows[1].kind = NewRow(Weak, rows[1].vec), Strict
	return withOneRay(dim, System{Skeleton: rows[:1:1]}, System{Singular: rows[2:], Skeleton: rows[1:2:2]})
}

// singleton returns the set of one point.
func singleton(point Row) *Pair {
	n := point.vec.Len()
	rows, units := make([]Row, n+1), exact.Units(n)
	var w exact.Workspace
	var arena exact.Arena
	rows[0], rows[1] = NewRow(Strict, arena.Keep(w.Primitive(point.vec))), NewRow(Weak, units[0])
	var weight, coordinate exact.Int
	weight.SetEntry(point.vec, 0)
	for i := 1; i < n; i++ {
		coordinate.SetEntry(point.vec, i)
		rows[i+1] = NewRow(Singular, arena.Keep(w.Meet(coordinate, units[i], weight, units[0])))
	}
	return withOneRay(n-1, System{Singular: rows[2:], Skeleton: rows[1:2:2]}, System{Skeleton: rows[:1:1]})
}

// withOneRay returns an affine subspace, whose skeletons are a point and 1 >= 0.
func withOneRay(dim int, constraints, generators System) *Pair {
	p := &Pair{dim: dim, systems: [2]System{constraints, generators}}
	p.sat.Reset(1)
	clear(p.sat.Grow())
	return p
}

// Dim returns the dimension of the space.
func (p *Pair) Dim() int { return p.dim }

// System returns one of the two systems, which must not be changed.
func (p *Pair) System(side Side) *System { return &p.systems[side] }

// IsEmpty reports whether the polyhedron has no point.
func (p *Pair) IsEmpty() bool { return len(p.systems[Generators].Skeleton) == 0 }

// IsClosed reports whether the polyhedron is topologically closed.
func (p *Pair) IsClosed() bool { return !p.open }

// IsUniverse reports whether the polyhedron is the whole space.
func (p *Pair) IsUniverse() bool {
	return !p.IsEmpty() && len(p.systems[Generators].Singular) == p.dim
}

// Closure returns the topological closure, which has the same skeletons.
func (p *Pair) Closure() *Pair {
	if !p.open {
		return p
	}
	q := *p
	q.open = false
	for side := range q.systems {
		s := &q.systems[side]
		s.Skeleton, s.Supports = append([]Row(nil), s.Skeleton...), nil
		for i, r := range s.Skeleton {
			s.Skeleton[i] = r.Closed(Side(side))
		}
	}
	return &q
}
