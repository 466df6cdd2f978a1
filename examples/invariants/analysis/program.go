// Package analysis infers loop invariants of small programs over the reals.
//
// A program is a Go function. Its parameters start with any value, and its body may have:
//
//	var x float64   x := e   x = e   x += e   x -= e   x++   x--   x = random()
//	if c { … } else { … }   for c { … }   for init; c; post { … }   assume(c)   assert(c)
//
// An expression e is affine, and its numbers are exact. A condition c is made of comparisons,
// true, false, maybe(), !, && and ||. A name stands for one variable throughout its function.
package analysis

import (
	_ "embed"

	"github.com/ajar-poly/ajar"
)

// Examples is the source of a few programs.
//
//go:embed examples.txt
var Examples string

// A Program is one function.
type Program struct {
	Name      string
	Variables []string
	body      block
}

// A statement is one of the types below.
type statement interface{ isStatement() }

type (
	block  []statement
	assign struct {
		variable int
		value    ajar.Expr
	}
	forget struct{ variable int }
	assume struct{ holds condition }
	assert struct {
		test
		line int
	}
	branch struct {
		test
		then, otherwise statement
	}
	loop struct {
		test
		body statement
		line int
	}
)

func (block) isStatement()   {}
func (assign) isStatement()  {}
func (forget) isStatement()  {}
func (assume) isStatement()  {}
func (*assert) isStatement() {}
func (branch) isStatement()  {}
func (*loop) isStatement()   {}

// A test says when it can hold and when it can fail. For maybe(), both are always so.
type test struct{ holds, fails condition }

// A condition is one of the types below. It needs no negation, as constraints can be strict.
type condition interface{ isCondition() }

type (
	atom  struct{ ajar.Constraint }
	allOf []condition
	anyOf [2]condition
)

func (atom) isCondition()  {}
func (allOf) isCondition() {}
func (anyOf) isCondition() {}
