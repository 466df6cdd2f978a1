package main

import (
	"math/rand/v2"

	"github.com/ajar-poly/ajar"
)

// An operator is timed alone, on minimal operands that are dead afterwards.
type operator struct {
	name  string
	op    op
	other second
	row   rowShape
}

// second says what the other operand is.
type second int

const (
	noSecond second = iota
	shifted         // a set that overlaps the first
	assorted        // in turn: shifted, the same, a part, and far away
	rates
)

type rowShape int

const (
	noRow      rowShape = iota
	cut                 // a strict constraint through the operand
	invertible          // an expression that has the assigned variable
	singular            // one that has not
)

var operators = []operator{
	{"intersect", opIntersect, shifted, noRow},
	{"hull", opHull, shifted, noRow},
	{"add-constraint", opConstrain, noSecond, cut},
	{"split", opSplit, noSecond, cut},
	{"assign-invertible", opAssign, noSecond, invertible},
	{"assign-singular", opAssign, noSecond, singular},
	{"preimage-invertible", opPreimage, noSecond, invertible},
	{"preimage-singular", opPreimage, noSecond, singular},
	{"assign-relation", opAssignRelation, noSecond, invertible},
	{"preimage-relation", opPreimageRelation, noSecond, invertible},
	{"forget", opForget, noSecond, noRow},
	{"project", opProject, noSecond, noRow},
	{"add-variables", opAddVariables, noSecond, noRow},
	{"elapse", opElapse, rates, noRow},
	{"elapse-positive", opElapsePositive, rates, noRow},
	{"closure", opClosure, noSecond, noRow},
	{"widen", opWiden, shifted, noRow},
	{"widen-precise", opWidenPrecise, shifted, noRow},
	{"contains", opContains, assorted, noRow},
	{"equal", opEqual, assorted, noRow},
	{"disjoint", opDisjoint, assorted, noRow},
	{"is-bounded", opIsBounded, noSecond, noRow},
	{"relation", opRelation, noSecond, cut},
	{"maximum", opMaximum, noSecond, invertible},
}

// record applies the operator to eight random operands. Each is a simplex with some strict facets
// and a corner cut off, which keeps both systems small in any dimension.
func (o operator) record(t *trace, dim int) {
	random := rand.New(rand.NewPCG(2, uint64(dim)))
	var steps []step
	for k := range 8 {
		v := random.Perm(dim)
		x, y, z := ajar.Var(v[0]), ajar.Var(v[1]), ajar.Var(v[2])
		simplex := func(shift int64) set {
			total := ajar.Const(0)
			var facets []ajar.Constraint
			for i, variable := range v {
				e := ajar.Var(variable).Sub(ajar.Const(shift * int64(bit(i == 0)-bit(i == 1))))
				total = total.Add(e.Mul(int64(1 + (i+k)%3)))
				if i%3 == 1 {
					facets = append(facets, e.Greater(ajar.Const(0)))
				} else {
					facets = append(facets, e.GreaterEq(ajar.Const(0)))
				}
			}
			return t.universe(dim).AddConstraints(append(facets, total.Less(ajar.Const(60)), z.LessEq(ajar.Const(15)))...)
		}
		through := x.Sub(y).Less(ajar.Const(1 + random.Int64N(5)))

		p := simplex(0)
		p.ask(step{op: opMinimize})
		s := step{op: o.op, in: p.register, n: v[0]}
		if o.other != noSecond {
			var q set
			switch {
			case o.other == rates:
				q = t.universe(dim).AddConstraints(clockRates(dim, v[0])...)
			case o.other == shifted || k%4 == 0:
				q = simplex(2)
			case k%4 == 1:
				q = simplex(0)
			case k%4 == 2:
				q = simplex(0).AddConstraints(through)
			default:
				q = simplex(100)
			}
			q.ask(step{op: opMinimize})
			s.other = q.register
		}
		switch o.row {
		case cut:
			s.rows = p.rows(through)
		case invertible:
			s.rows = []row{{ajar.Less, x.Mul(2).Sub(y).Add(ajar.Const(1)), dim}}
		case singular:
			s.rows = []row{{ajar.Less, y.Add(z).Add(ajar.Const(1)), dim}}
		}
		steps = append(steps, s)
	}
	t.startClock()
	for _, s := range steps {
		addForced(t, s, dim)
	}
}

// clockRates has one variable drift, and the others run at rate 1.
func clockRates(dim, drifting int) (constraints []ajar.Constraint) {
	for i := range dim {
		if x := ajar.Var(i); i == drifting {
			constraints = append(constraints, x.GreaterEq(ajar.Const(1)), x.LessEq(ajar.Const(2)))
		} else {
			constraints = append(constraints, x.Equal(ajar.Const(1)))
		}
	}
	return constraints
}

// addForced adds a step and forces its results, so that laziness hides nothing.
// The operands that it only reads stay for the check, so that freeing them is not timed.
func addForced(t *trace, s step, dim int) {
	var results []int
	if s.other != 0 {
		t.check = append(t.check, step{op: opIsEmpty, in: s.other})
	}
	if s.op < opContains {
		s.out = t.newRegister()
		results = append(results, s.out)
	} else {
		t.digest(s.in, dim)
	}
	switch s.op {
	case opSplit:
		s.other = t.newRegister()
		results = append(results, s.other)
	case opProject:
		s.n, dim = dim-1, dim-1
	case opAddVariables:
		s.n, dim = 2, dim+2
	}
	t.add(s)
	for _, register := range results {
		t.add(step{op: opMinimize, in: register})
		t.digest(register, dim)
	}
}
