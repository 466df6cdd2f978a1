package dd

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/exact"
)

// A Shear is the linear map v ↦ Scale·v + (Measure·v)·Direction, with a positive
// Scale. On generators, it assigns an affine expression to one variable.
type Shear struct {
	Scale              exact.Int
	Measure, Direction exact.Vec
}

// Inverse returns a positive multiple of the inverse map, or false if there is none.
func (s Shear) Inverse() (Shear, bool) {
	w := exact.Borrow()
	defer w.Return()
	// The map multiplies Direction by k = Scale + Measure·Direction.
	var k exact.Int
	w.Dot(&k, s.Measure, s.Direction)
	if k = k.Add(s.Scale); k.Sign() > 0 {
		s.Measure = s.Measure.Neg()
	}
	s.Scale = k.Abs()
	return s, k.Sign() != 0
}

// Transposed returns the map that pulls constraints back along s.
func (s Shear) Transposed() Shear { return Shear{s.Scale, s.Direction, s.Measure} }

// Append appends the primitive images of some rows. Those that stay are shared.
func (s Shear) Append(out, rows []Row) []Row {
	w := exact.Borrow()
	defer w.Return()
	var arena exact.Arena
	var dot exact.Int
	for i, r := range rows {
		if w.Dot(&dot, s.Measure, r.vec); dot.Sign() != 0 {
			v := w.Combine(s.Scale, r.vec, dot, s.Direction)
			if arena.Bytes() == 0 {
				arena = exact.NewArena((len(rows) - i) * v.Bytes())
			}
			r.vec = arena.Keep(v)
		}
		out = append(out, r)
	}
	return out
}

// Sheared returns the image of p under a map with the given inverse. Every face
// goes to a face, so the saturation matrix and the supports stay as they are.
func (p *Pair) Sheared(forward, inverse Shear) *Pair {
	q := *p
	maps := [2]Shear{Constraints: inverse.Transposed(), Generators: forward}
	rows := make([]Row, 0, p.systems[0].Len()+p.systems[1].Len())
	for side := range q.systems {
		s := &q.systems[side]
		for _, part := range [...]*[]Row{&s.Singular, &s.Skeleton} {
			start := len(rows)
			rows = maps[side].Append(rows, *part)
			*part = slices.Clip(rows[start:])
		}
	}
	return &q
}

// Pick returns the rows with entry k taken from position from[k], or zero where that is negative.
func Pick(rows []Row, from []int) []Row {
	w := exact.Borrow()
	defer w.Return()
	out, arena := make([]Row, len(rows)), exact.NewArena(8*len(rows)*len(from))
	for i, r := range rows {
		out[i] = NewRow(r.kind, arena.Keep(w.Primitive(w.Pick(r.vec, from))))
	}
	return out
}

// NewLines appends a line for each new position of a [Pick].
func NewLines(rows []Row, from []int) []Row {
	for k, position := range from {
		if position < 0 {
			rows = append(rows, NewRow(Singular, exact.Unit(len(from), k)))
		}
	}
	return rows
}

// Picked returns p with its variables rearranged as by [Pick]. New ones are free,
// and those that are left out must be free too.
func (p *Pair) Picked(from []int) *Pair {
	if p.IsEmpty() {
		return Empty(len(from) - 1)
	}
	q := *p
	q.dim = len(from) - 1
	for side := range q.systems {
		s := &q.systems[side]
		s.Singular, s.Skeleton = Pick(s.Singular, from), Pick(s.Skeleton, from)
	}
	lines := &q.systems[Generators].Singular
	*lines = NewLines(*lines, from)
	if extra := len(*lines) - len(p.systems[Generators].Singular) - (q.dim - p.dim); extra > 0 {
		*lines = independent(*lines, len(*lines)-extra)
	}
	return &q
}

// independent returns a basis among singular rows of a known rank.
func independent(rows []Row, rank int) []Row {
	if rows = slices.DeleteFunc(rows, func(r Row) bool { return r.vec.IsZero() }); len(rows) == rank {
		return rows
	}
	w := exact.Borrow()
	defer w.Return()
	var basis exact.Basis
	return slices.DeleteFunc(rows, func(r Row) bool { return !basis.Add(w, r.vec) })
}
