package ajar

import (
	"fmt"

	"github.com/ajar-poly/ajar/internal/dd"
)

// Intersect returns the points that are in both p and q.
func (p *Polyhedron) Intersect(q *Polyhedron) *Polyhedron { return p.merge(q, dd.Constraints) }

// Hull returns the smallest polyhedron that contains p and q.
func (p *Polyhedron) Hull(q *Polyhedron) *Polyhedron { return p.merge(q, dd.Generators) }

// merge adds the rows of one operand to the other, which is the one that knows more.
func (p *Polyhedron) merge(q *Polyhedron, side dd.Side) *Polyhedron {
	p.checkSameDim(q)
	r, other := p.recipeFor(side), q.recipeFor(side)
	if other.known() > r.known() {
		r, other = other, r
	}
	r.rows = other.appendRows(withRoom(r.rows, other.count()))
	return p.derive(p.Dim(), r)
}

func (p *Polyhedron) checkSameDim(q *Polyhedron) {
	if p.Dim() != q.Dim() {
		panic(fmt.Sprintf("ajar: polyhedra of dimensions %d and %d", p.Dim(), q.Dim()))
	}
}
