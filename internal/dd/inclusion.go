package dd

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/exact"
	"github.com/ajar-poly/ajar/internal/job"
)

// Signs is a set of the signs that an affine function takes.
type Signs uint8

// The signs.
const (
	Negative Signs = 1 << iota
	Zero
	Positive
)

// SignOf returns the set of -1, 0 or 1.
func SignOf(sign int) Signs { return 1 << (sign + 1) }

// Allows returns the signs that satisfy a constraint of this kind.
func (k Kind) Allows() Signs {
	return [...]Signs{Singular: Zero, Weak: Zero | Positive, Strict: Positive}[k]
}

// SignsOf returns the signs that a row takes on the polyhedron with these generators.
func (s *System) SignsOf(w *exact.Workspace, row exact.Vec) (signs Signs) {
	for i := range s.Singular {
		if w.DotSign(row, s.Singular[i].vec) != 0 {
			return Negative | Zero | Positive
		}
	}
	// A ray passes zero only from a point on the other side, and there is a point.
	var finite, rays Signs
	for i := range s.Skeleton {
		g := &s.Skeleton[i]
		sign := SignOf(w.DotSign(row, g.vec))
		if g.IsFinite() {
			finite |= sign
		} else {
			rays |= sign
		}
	}
	signs = (finite | rays) &^ Zero
	if signs == Negative|Positive || finite&Zero != 0 && s.fillsSome(func(g int32) bool { return w.DotSign(row, s.Skeleton[g].vec) == 0 }) {
		signs |= Zero
	}
	return signs
}

// fillsSome reports whether some point or support has only members with a property.
func (s *System) fillsSome(property func(skeletonRow int32) bool) bool {
	for i := range s.Skeleton {
		if s.Skeleton[i].kind == Strict && property(int32(i)) {
			return true
		}
	}
	return slices.ContainsFunc(s.Supports, func(support Support) bool {
		return !slices.ContainsFunc(support, func(g int32) bool { return !property(g) })
	})
}

// Satisfies reports whether the polyhedron with these generators keeps to a constraint.
func (s *System) Satisfies(w *exact.Workspace, c Row) bool {
	var form exact.Form
	form.Set(c.vec)
	touches := false
	for i := range s.Skeleton {
		g := &s.Skeleton[i]
		var product int64
		if form.Fits(&g.vec) {
			product = form.Dot(&g.vec)
		} else {
			product = int64(w.DotSign(c.vec, g.vec))
		}
		if product < 0 || product > 0 && c.kind == Singular || c.kind == Strict && g.kind == Strict && product == 0 {
			return false
		}
		touches = touches || product == 0
	}
	for i := range s.Singular {
		if w.DotSign(c.vec, s.Singular[i].vec) != 0 {
			return false
		}
	}
	return c.kind != Strict || !touches || len(s.Supports) == 0 ||
		!s.fillsSome(func(g int32) bool { return w.DotSign(c.vec, s.Skeleton[g].vec) == 0 })
}

// MayInclude reports whether p has as many dimensions and lines as a superset of q needs.
func (p *Pair) MayInclude(q *Pair) bool {
	return q.IsEmpty() || len(p.systems[Constraints].Singular) <= len(q.systems[Constraints].Singular) &&
		len(p.systems[Generators].Singular) >= len(q.systems[Generators].Singular)
}

// Centre returns a point in the relative interior of a polyhedron that is not empty.
func (p *Pair) Centre() exact.Vec {
	w := exact.Borrow()
	defer w.Return()
	skeleton := p.systems[Generators].Skeleton
	whole := make(Support, len(skeleton))
	for i := range whole {
		whole[i] = int32(i)
	}
	return whole.materialise(w, skeleton).Clone()
}

// Rejects reports whether a point violates a row of the skeleton.
func (p *Pair) Rejects(point exact.Vec) bool {
	w := exact.Borrow()
	defer w.Return()
	for _, c := range slices.Backward(p.systems[Constraints].Skeleton) {
		if c.kind.Allows()&SignOf(w.DotSign(c.vec, point)) == 0 {
			return true
		}
	}
	return false
}

// Includes reports whether the polyhedron with these generators lies in p and keeps to
// some more constraints. If the job fails it says yes, early.
func (p *Pair) Includes(j *job.Job, generators *System, more []Row) bool {
	if p.IsEmpty() || len(generators.Skeleton) == 0 {
		return len(generators.Skeleton) == 0
	}
	w := exact.Borrow()
	defer w.Return()
	constraints := &p.systems[Constraints]
	// The newest rows come first: related sets share their old ones, and a yes costs more than a no.
	for _, rows := range [...][]Row{more, constraints.Skeleton, constraints.Singular} {
		for _, c := range slices.Backward(rows) {
			if j != nil && j.Err() != nil {
				return true
			}
			if !generators.Satisfies(w, c) {
				return false
			}
		}
	}
	for _, cutter := range constraints.Supports {
		if !generators.Satisfies(w, NewRow(Strict, cutter.materialise(w, constraints.Skeleton))) {
			return false
		}
	}
	return true
}

// IsBounded reports whether the polyhedron with these generators has neither a ray nor a line.
func (s *System) IsBounded() bool {
	for i := range s.Singular {
		if !s.Singular[i].vec.IsZero() {
			return false
		}
	}
	for i := range s.Skeleton {
		if g := &s.Skeleton[i]; g.kind != Strict && !g.IsFinite() && !g.vec.IsZero() {
			return false
		}
	}
	return true
}

// SameShape reports whether two polyhedra have as many rows of each part, as equal ones do.
func (p *Pair) SameShape(q *Pair) bool {
	for side := range p.systems {
		a, b := &p.systems[side], &q.systems[side]
		if len(a.Singular) != len(b.Singular) || len(a.Skeleton) != len(b.Skeleton) || len(a.Supports) != len(b.Supports) {
			return false
		}
	}
	return p.open == q.open
}

// Excludes reports whether one row of the skeleton of p has all of q on its wrong side.
func (p *Pair) Excludes(q *Pair) bool {
	const affordable = 1 << 16 // scalar products
	constraints, generators := p.systems[Constraints].Skeleton, &q.systems[Generators]
	if len(generators.Skeleton) > affordable/(len(constraints)+1) {
		return false
	}
	w := exact.Borrow()
	defer w.Return()
	return slices.ContainsFunc(constraints, func(c Row) bool {
		return generators.Satisfies(w, NewRow(Weak+Strict-c.kind, w.Add(exact.Small(-1), c.vec, exact.Int{}, c.vec)))
	})
}

// AsSystem returns some rows as a system, which need not be minimal.
func AsSystem(rows []Row) *System {
	if !slices.ContainsFunc(rows, func(r Row) bool { return r.kind == Singular }) {
		return &System{Skeleton: rows}
	}
	s := &System{Skeleton: make([]Row, 0, len(rows))}
	for _, g := range rows {
		if g.kind == Singular {
			s.Singular = append(s.Singular, g)
		} else {
			s.Skeleton = append(s.Skeleton, g)
		}
	}
	return s
}

// Maximum returns a generator of a non-empty polyhedron at which a row is greatest on
// the closure, and whether the polyhedron attains that.
func (s *System) Maximum(row exact.Vec) (at exact.Vec, attained, bounded bool) {
	w := exact.Borrow()
	defer w.Return()
	for i := range s.Singular {
		if w.DotSign(row, s.Singular[i].vec) != 0 {
			return at, false, false
		}
	}
	var best, weight, value, other exact.Int
	compare := func(g *Row) int {
		w.Dot(&value, row, g.vec)
		other.SetEntry(g.vec, 0)
		return exact.CompareProducts(value, weight, best, other)
	}
	for i := range s.Skeleton {
		switch g := &s.Skeleton[i]; {
		case !g.IsFinite():
			if w.DotSign(row, g.vec) > 0 {
				return at, false, false
			}
		case compare(g) > 0 || weight.Sign() == 0:
			at, best, value, weight, other = g.vec, value, best, other, weight
		}
	}
	return at, s.fillsSome(func(g int32) bool { return compare(&s.Skeleton[g]) == 0 }), true
}
