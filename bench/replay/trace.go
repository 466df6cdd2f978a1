package main

import (
	"fmt"
	"io"
	"math/big"
	"slices"

	"github.com/ajar-poly/ajar"
)

// A trace is a list of steps on numbered registers, each of which is written once.
// Its text, which a driver reads, is the number of registers and then three sections:
// the set-up, the timed steps and the check. A section is a count and so many steps:
//
//	OP OUT IN OTHER N LAST ROWS {RELATION DENOMINATOR DIM CONSTANT COEFFICIENT...}
//
// Register 0 stands for none. LAST is 1 if IN is dead afterwards, so that it may be updated in place.
// A row is an expression, which as a constraint is in RELATION to zero.
type trace struct {
	registers           int
	setup, timed, check []step
	calls               int  // the timed operations, not counting those that only force a result
	widens              bool // the libraries may then differ by design
}

type step struct {
	op                op
	out, in, other, n int
	last              bool
	rows              []row
}

// An op is an operation. The drivers know it by its number.
type op int

const (
	opUniverse         op = iota // of dimension N
	opConstrain                  // by all the rows
	opIntersect                  // with OTHER
	opHull                       // with OTHER
	opSplit                      // by an inequality; OTHER is written, with the points that fail it
	opAssign                     // to variable N
	opPreimage                   // of variable N
	opAssignRelation             // to variable N
	opPreimageRelation           // of variable N
	opForget                     // variable N
	opProject                    // on the first N variables
	opAddVariables               // N of them
	opElapse                     // at the rates OTHER
	opElapsePositive             // at the rates OTHER
	opClosure
	opWiden        // OTHER is the older set, and need not lie in IN
	opWidenPrecise // likewise

	// From here on there is no OUT.

	opContains // OTHER
	opEqual    // OTHER
	opDisjoint // OTHER
	opIsEmpty
	opIsBounded
	opRelation // the answer has the bits satisfies, violates and saturates, from the lowest
	opMaximum  // 0 for none, 1 approached, 2 attained
	opMinimize // bring both systems up to date
	opDigest   // the affine dimension, the closedness and the maximum of each row
	opDrop     // IN is dead
)

type row struct {
	relation ajar.Relation
	expr     ajar.Expr
	dim      int
}

func (t *trace) write(w io.Writer) {
	fmt.Fprintln(w, t.registers)
	for _, section := range [][]step{t.setup, t.timed, t.check} {
		fmt.Fprintln(w, len(section))
		for _, s := range section {
			fmt.Fprint(w, s.op, s.out, s.in, s.other, s.n, bit(s.last), len(s.rows))
			for _, r := range s.rows {
				r.write(w)
			}
			fmt.Fprintln(w)
		}
	}
}

func (r row) write(w io.Writer) {
	numbers := []*big.Rat{r.expr.Constant()}
	for i := range r.dim {
		numbers = append(numbers, r.expr.Coefficient(i))
	}
	scale := big.NewRat(1, 1)
	for _, x := range numbers {
		scale.Mul(scale, new(big.Rat).SetInt(new(big.Rat).Mul(x, scale).Denom()))
	}
	fmt.Fprint(w, " ", r.relation, " ", scale.Num(), " ", r.dim)
	for _, x := range numbers {
		fmt.Fprint(w, " ", new(big.Rat).Mul(x, scale).Num())
	}
}

func bit(b bool) int {
	if b {
		return 1
	}
	return 0
}

// markDeaths tells the timed steps where each register is last read, as a programmer would know.
func (t *trace) markDeaths() {
	live := make([]bool, t.registers)
	live[0] = true
	for _, s := range t.check {
		live[s.in] = true
	}
	var reversed []step
	for _, s := range slices.Backward(t.timed) {
		if (s.op == opHull || s.op == opIntersect) && live[s.in] && !live[s.other] {
			s.in, s.other = s.other, s.in
		}
		s.last = s.out != 0 && !live[s.in] && s.in != s.other
		live[s.in] = live[s.in] || s.last
		for _, register := range []int{s.out, s.in, s.other} {
			if !live[register] {
				reversed = append(reversed, step{op: opDrop, in: register})
				live[register] = true
			}
		}
		reversed = append(reversed, s)
	}
	slices.Reverse(reversed)
	t.timed = reversed
}
