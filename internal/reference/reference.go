// Package reference decides membership, inclusion and minimality of NNC
// polyhedra by slow, plain means: the simplex method and brute force over
// subsets of rows. It is the judge of the conversion in tests, so it imports
// nothing else of the module.
//
// Everything rests on one fact. The constraints that hold on a non-empty set
// are the combinations of its constraints and 1 > 0 (Motzkin's transposition
// theorem), as the generators that fit in it are the combinations of its
// generators (by definition).
package reference

import (
	"fmt"
	"math/big"
	"slices"
)

// Kind says what a row is, in either representation.
type Kind int

// The kinds of row.
const (
	Singular Kind = iota // an equality, or a line
	Weak                 // a non-strict inequality, or a ray or closure point
	Strict               // a strict inequality, or a point
)

// Row is a homogeneous constraint or generator. Coef[0] is the constant term
// of a constraint or the denominator of a generator, 0 for a ray or line.
type Row struct {
	Kind Kind
	Coef []*big.Int
}

// String shows the row in a test's failure message.
func (r Row) String() string {
	return [...]string{"singular", "weak", "strict"}[r.Kind] + fmt.Sprint(r.Coef)
}

// Set is a polyhedron in one of its two representations. Operations on sets,
// rows or points of mismatched dimensions panic.
type Set struct {
	dim       int
	generated bool
	rows      []Row // constraints end with 1 > 0
}

// FromConstraints returns the points that satisfy all the rows.
func FromConstraints(dim int, rows []Row) Set {
	must(wellFormed(dim, rows, false))
	return Set{dim: dim, rows: append(slices.Clip(rows), constant(dim, Strict, 1))}
}

// FromGenerators returns the set that the rows generate, which is empty if
// none of them is a point.
func FromGenerators(dim int, rows []Row) Set {
	must(wellFormed(dim, rows, true))
	return Set{dim: dim, generated: true, rows: rows}
}

// Contains reports whether the point lies in s.
func (s Set) Contains(point []*big.Rat) bool {
	denominator := big.NewInt(1)
	for _, x := range point {
		denominator.Mul(denominator, x.Denom())
	}
	coef := []*big.Int{denominator}
	for _, x := range point {
		scaled := new(big.Int).Mul(x.Num(), denominator)
		coef = append(coef, scaled.Quo(scaled, x.Denom()))
	}
	return s.Includes(FromGenerators(len(point), []Row{{Strict, coef}}))
}

// IsEmpty reports whether s has no point.
func (s Set) IsEmpty() bool {
	if s.generated {
		return !slices.ContainsFunc(s.rows, func(r Row) bool { return r.Kind == Strict })
	}
	return spans(s.rows, constant(s.dim, Strict, 0))
}

// Includes reports whether every point of t lies in s.
func (s Set) Includes(t Set) bool {
	must(sameDimension(s.dim, t.dim))
	switch {
	case t.IsEmpty():
		return true
	case s.IsEmpty():
		return false
	case s.generated && t.generated:
		return spansAll(s.rows, t.rows)
	case !s.generated && !t.generated:
		return spansAll(t.rows, s.rows)
	case t.generated:
		return !slices.ContainsFunc(t.rows, func(g Row) bool { return !satisfies(g, s.rows) })
	case len(s.rows) < len(t.rows): // either conversion will do; take the cheaper
		return spansAll(t.rows, dual(s.rows))
	default:
		return spansAll(s.rows, dual(t.rows))
	}
}

// Equal reports whether s and t have the same points.
func Equal(s, t Set) bool {
	return s.Includes(t) && t.Includes(s)
}

// satisfies reports whether r is compatible with all the rows of the other
// representation.
func satisfies(r Row, others []Row) bool {
	for _, o := range others {
		sign := dot(r.Coef, o.Coef).Sign()
		switch min(r.Kind, o.Kind) {
		case Singular:
			if sign != 0 {
				return false
			}
		case Weak:
			if sign < 0 {
				return false
			}
		case Strict:
			if sign <= 0 {
				return false
			}
		}
	}
	return true
}

// constant returns the constraint that compares c with 0.
func constant(dim int, kind Kind, c int64) Row {
	coef := zeros(dim + 1)
	coef[0].SetInt64(c)
	return Row{kind, coef}
}

func wellFormed(dim int, rows []Row, generators bool) error {
	for _, r := range rows {
		if err := sameDimension(dim, len(r.Coef)-1); err != nil {
			return fmt.Errorf("row %v: %w", r, err)
		}
		sign := r.Coef[0].Sign()
		if generators && (sign < 0 || r.Kind == Singular && sign != 0 || r.Kind == Strict && sign == 0) {
			return fmt.Errorf("generator %v has a bad denominator", r)
		}
	}
	return nil
}

func sameDimension(want, got int) error {
	if got != want {
		return fmt.Errorf("dimension is %d, want %d", got, want)
	}
	return nil
}

func must(err error) {
	if err != nil {
		panic("reference: " + err.Error())
	}
}
