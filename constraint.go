package ajar

import (
	"github.com/ajar-poly/ajar/internal/dd"
	"github.com/ajar-poly/ajar/internal/notation"
)

// A Constraint compares an affine expression with zero. It is immutable, and is made by
// [Expr.Less] and its siblings. The zero value is 0 = 0.
type Constraint dd.Row

// A Relation is how a constraint compares its expression with zero.
type Relation string

// The relations.
const (
	EqualToZero Relation = "="
	NonNegative Relation = ">="
	Positive    Relation = ">"
)

// Relation returns how the expression compares with zero.
func (c Constraint) Relation() Relation { return Relation(notation.Relation(dd.Row(c).Kind())) }

// Expr returns the expression that is compared with zero. Its coefficients are integers.
func (c Constraint) Expr() Expr { return Expr{numerators: dd.Row(c).Vec()} }

// String returns the constraint over x1, x2, ….
func (c Constraint) String() string {
	row := c.row(max(dd.Row(c).Vec().Len()-1, 0))
	return string(new(notation.Printer).AppendConstraint(nil, row, nil))
}

func (c Constraint) row(dim int) dd.Row { return dd.NewRow(dd.Row(c).Kind(), c.Expr().row(dim)) }

// constraintRows returns a copy of rows with the constraints after them.
func constraintRows(rows []dd.Row, dim int, constraints []Constraint) []dd.Row {
	rows = withRoom(rows, len(constraints))
	for _, c := range constraints {
		rows = append(rows, c.row(dim))
	}
	return rows
}
