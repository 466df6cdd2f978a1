// Package analysis infers linear invariants of small programs over the reals.
//
// A program is a list of Go statements: assignments, if and for, and the calls
// assume(condition) and assert(condition). Every name is a real variable. A call of
// random() is any number, or either truth value, and so is whatever is not linear.
package analysis

import (
	"fmt"
	"go/ast"
	"go/token"
	"maps"
	"slices"

	"github.com/ajar-poly/ajar"
)

// A State is a set of values of the variables. *ajar.Polyhedron is one.
type State[S any] interface {
	AddConstraints(...ajar.Constraint) S
	Assign(variable int, e ajar.Expr) S
	Forget(variables ...int) S
	Hull(S) S
	Widen(S) S
	IsEmpty() bool
	Contains(S) bool
}

// A Finding is the invariant of a loop, or the verdict on an assertion.
type Finding[S any] struct {
	Line      int
	IsLoop    bool
	Invariant S
	Proved    bool
}

type analyser[S State[S]] struct {
	*Program
	findings map[token.Pos]Finding[S]
}

// Analyse returns the findings in the order of the text. universe is the state of all values.
func Analyse[S State[S]](p *Program, universe S) (findings []Finding[S]) {
	a := analyser[S]{p, map[token.Pos]Finding[S]{}}
	a.run(p.body, universe)
	for _, pos := range slices.Sorted(maps.Keys(a.findings)) {
		findings = append(findings, a.findings[pos])
	}
	return findings
}

// run returns the state after a statement. The last visit to a statement has the final state,
// so each overwrites the finding of the one before.
func (a analyser[S]) run(statement ast.Stmt, state S) S {
	switch s := statement.(type) {
	case nil:
	case *ast.BlockStmt:
		for _, inner := range s.List {
			state = a.run(inner, state)
		}
	case *ast.AssignStmt:
		return a.assign(s.Lhs[0], assigned(s), state)
	case *ast.IncDecStmt:
		return a.assign(s.X, stepped(s), state)
	case *ast.IfStmt:
		state = a.run(s.Init, state)
		return a.run(s.Body, a.given(s.Cond, true, state)).Hull(a.run(s.Else, a.given(s.Cond, false, state)))
	case *ast.ForStmt:
		return a.loop(s, a.run(s.Init, state))
	case *ast.ExprStmt:
		name, condition := call(s)
		if name == "assert" {
			a.findings[s.Pos()] = Finding[S]{Line: a.line(s), Proved: a.given(condition, false, state).IsEmpty()}
		}
		return a.given(condition, true, state)
	default:
		panic(fmt.Sprintf("Parse has let a %T through", s))
	}
	return state
}

func (a analyser[S]) assign(target, value ast.Expr, state S) S {
	variable := slices.Index(a.Variables, target.(*ast.Ident).Name)
	if e, ok := a.linear(value); ok {
		return state.Assign(variable, e)
	}
	return state.Forget(variable)
}

// loop widens until the head of the loop is stable, and then wins back bounds with one more round.
func (a analyser[S]) loop(s *ast.ForStmt, entry S) S {
	const exactRounds = 2
	round := func(head S) S { return entry.Hull(a.run(s.Post, a.run(s.Body, a.given(s.Cond, true, head)))) }
	head, next := entry, round(entry)
	for i := 0; !head.Contains(next); i++ {
		if i < exactRounds {
			head = next
		} else {
			head = head.Widen(next)
		}
		next = round(head)
	}
	round(next)
	a.findings[s.Pos()] = Finding[S]{Line: a.line(s), IsLoop: true, Invariant: next}
	return a.given(s.Cond, false, next)
}

var relations = map[token.Token]ajar.Relation{
	token.LSS: ajar.Less, token.LEQ: ajar.LessEq, token.EQL: ajar.Equal, token.GEQ: ajar.GreaterEq, token.GTR: ajar.Greater,
}

var negations = map[token.Token]token.Token{
	token.LSS: token.GEQ, token.LEQ: token.GTR, token.EQL: token.NEQ, token.NEQ: token.EQL,
	token.GEQ: token.LSS, token.GTR: token.LEQ, token.LAND: token.LOR, token.LOR: token.LAND,
}

// given returns the part of a state in which a condition has a truth value. No condition is true.
func (a analyser[S]) given(condition ast.Expr, truth bool, state S) S {
	switch c := ast.Unparen(condition).(type) {
	case nil:
		if !truth {
			return state.AddConstraints(ajar.Const(0).Equal(ajar.Const(1)))
		}
	case *ast.UnaryExpr:
		if c.Op == token.NOT {
			return a.given(c.X, !truth, state)
		}
	case *ast.BinaryExpr:
		op := c.Op
		if !truth {
			op = negations[op]
		}
		left, leftOK := a.linear(c.X)
		right, rightOK := a.linear(c.Y)
		switch relation, isRelation := relations[op]; {
		case op == token.LAND:
			return a.given(c.Y, truth, a.given(c.X, truth, state))
		case op == token.LOR:
			return a.given(c.X, truth, state).Hull(a.given(c.Y, truth, state))
		case !leftOK || !rightOK:
		case op == token.NEQ:
			return state.AddConstraints(left.Less(right)).Hull(state.AddConstraints(left.Greater(right)))
		case isRelation:
			return state.AddConstraints(left.Compare(relation, right))
		}
	}
	return state
}
