package reference

import (
	"errors"
	"fmt"
	"slices"
)

// CheckConversion says what is wrong unless the constraints and the generators
// both describe the input and both are minimal. The empty set must be -1 >= 0
// with no generators, and the universe must have no constraints.
func CheckConversion(dim int, input Set, constraints, generators []Row) error {
	err := errors.Join(
		sameDimension(dim, input.dim), wellFormed(dim, constraints, false), wellFormed(dim, generators, true))
	if err != nil {
		return err
	}
	if input.IsEmpty() {
		return checkEmpty(dim, constraints, generators)
	}
	if err := checkSystem(input, FromConstraints(dim, constraints), len(constraints)); err != nil {
		return fmt.Errorf("constraints %v: %w", constraints, err)
	}
	if err := checkSystem(input, FromGenerators(dim, generators), len(generators)); err != nil {
		return fmt.Errorf("generators %v: %w", generators, err)
	}
	return nil
}

func checkEmpty(dim int, constraints, generators []Row) error {
	want := constant(dim, Weak, -1)
	if len(constraints) != 1 || constraints[0].Kind != Weak || !equalVectors(constraints[0].Coef, want.Coef) {
		return fmt.Errorf("constraints %v: the empty set has only -1 >= 0", constraints)
	}
	if len(generators) > 0 {
		return fmt.Errorf("generators %v: the empty set has none", generators)
	}
	return nil
}

// checkSystem compares s with the input and checks that its first n rows are
// minimal. If none is redundant or a hidden singular row, then the system has a
// basis of its cone's lines, one row on each extreme ray (the skeleton), and one
// in each other least face that holds a strict row, so its size is the least.
func checkSystem(input, s Set, n int) error {
	if !s.Includes(input) {
		return errors.New("points of the input are missing")
	}
	if !input.Includes(s) {
		return errors.New("points outside the input are included")
	}
	for i, r := range s.rows[:n] {
		if spans(slices.Concat(s.rows[:i], s.rows[i+1:]), r) {
			return fmt.Errorf("row %v is redundant", r)
		}
		if r.Kind != Singular && spans(s.rows, Row{Weak, negated(r.Coef)}) {
			return fmt.Errorf("row %v hides an equality or line", r)
		}
	}
	return nil
}
