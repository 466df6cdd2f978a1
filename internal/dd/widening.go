package dd

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
	"github.com/ajar-poly/ajar/internal/exact"
)

// Stable splits the constraints of q, which contains the non-empty p, into those that
// the standard widening keeps and the skeleton rows that it drops.
//
// A skeleton row stays if it meets the closure of p in a facet or in the whole, which
// no choice of rows can change. A support stays with its members: once the closures
// of a chain have stopped growing, only finitely many faces are left to fill.
func (p *Pair) Stable(q *Pair) (kept, dropped []Row) {
	w := exact.Borrow()
	defer w.Return()
	generators, constraints := p.systems[Generators].Skeleton, &q.systems[Constraints]
	var facets bitmat.Matrix
	facets.Reset(len(generators))
	saturating := func(set bitmat.Set, c Row) bitmat.Set {
		clear(set)
		for i := range generators {
			if w.DotSign(c.vec, generators[i].vec) == 0 {
				set.Add(i)
			}
		}
		return set
	}
	for _, c := range p.systems[Constraints].Skeleton {
		saturating(facets.Grow(), c)
	}
	face, finite := bitmat.Set{}.Sized(len(generators)), finiteRows(bitmat.Set{}.Sized(len(generators)), generators)
	kept = append(make([]Row, 0, constraints.Len()), constraints.Singular...)
	stable := make([]bool, len(constraints.Skeleton))
	for i, c := range constraints.Skeleton {
		if saturating(face, c).Meets(finite) {
			facet := facets.Superset(face)
			stable[i] = facet < 0 || facets.Row(facet).Within(face)
		}
		if stable[i] {
			kept = append(kept, c)
		} else {
			dropped = append(dropped, c)
		}
	}
	for _, support := range constraints.Supports {
		if !slices.ContainsFunc(support, func(i int32) bool { return !stable[i] }) {
			kept = append(kept, NewRow(Strict, support.materialise(w, constraints.Skeleton).Clone()))
		}
	}
	return kept, dropped
}
