package dd

import (
	"sort"

	"github.com/ajar-poly/ajar/internal/exact"
)

// Canonical returns the rows of one system in a form that depends on the
// polyhedron alone: singular rows in reduced echelon form, then the others reduced
// by them, primitive and sorted. A support is the sum of its reduced members.
// The constraint 1 >= 0 is left out, and the empty set has the constraint -1 >= 0.
func (p *Pair) Canonical(side Side) []Row {
	if p.IsEmpty() && side == Constraints {
		return []Row{NewRow(Weak, exact.Unit(p.dim+1, 0).Neg())}
	}
	return p.systems[side].Canonical(side)
}

// Canonical is [Pair.Canonical] for a minimal system by itself.
func (s *System) Canonical(side Side) []Row {
	var w exact.Workspace
	var basis exact.Basis
	for _, r := range s.Singular {
		basis.Add(&w, r.vec)
	}
	reduced := System{Skeleton: s.Skeleton, Supports: s.Supports}
	if len(s.Singular) > 0 {
		var arena exact.Arena
		reduced.Skeleton = make([]Row, len(s.Skeleton))
		for i, r := range s.Skeleton {
			reduced.Skeleton[i] = NewRow(r.kind, arena.Keep(basis.Reduce(&w, r.vec)))
		}
	}
	rows := reduced.Skeleton
	if len(s.Supports) > 0 {
		rows = reduced.AppendRows(nil)
	}

	out := make([]Row, 0, s.Len())
	for _, v := range basis.Rows() {
		out = append(out, NewRow(Singular, v))
	}
	row := func(i int) exact.Vec { return rows[i].vec }
	if side == Constraints {
		for _, i := range (exact.Order{From: 1, BySign: true}).Sort(len(rows), row) {
			out = append(out, rows[i])
		}
		if last := len(out) - 1; last >= 0 && out[last].vec.FirstNonzero(1) < 0 { // zeros sort last
			out = out[:last]
		}
		return out
	}
	order := exact.Order{}.Sort(len(rows), row)
	rays := sort.Search(len(order), func(k int) bool { return rows[order[k]].IsFinite() })
	for _, part := range [...][]int32{order[rays:], order[:rays]} {
		for _, i := range part {
			out = append(out, rows[i])
		}
	}
	return out
}
