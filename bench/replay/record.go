package main

import "github.com/ajar-poly/ajar"

// A set stands in for a polyhedron, and writes what is done to it in a trace.
type set struct {
	trace    *trace
	register int
	value    *ajar.Polyhedron // for the answers that steer an analyser
}

func newTrace() *trace { return &trace{registers: 1} }

func (t *trace) newRegister() int {
	t.registers++
	return t.registers - 1
}

func (t *trace) add(s step) {
	t.timed = append(t.timed, s)
	t.calls += bit(s.op != opMinimize)
	t.widens = t.widens || s.op == opWiden || s.op == opWidenPrecise
}

// startClock makes the steps so far the set-up.
func (t *trace) startClock() { t.setup, t.timed, t.calls = t.timed, nil, 0 }

func (t *trace) universe(dim int) set {
	return set{trace: t}.derive(step{op: opUniverse, n: dim}, ajar.Universe(dim))
}

func (p set) derive(s step, value *ajar.Polyhedron) set {
	s.out, s.in = p.trace.newRegister(), p.register
	p.trace.add(s)
	return set{p.trace, s.out, value}
}

func (p set) ask(s step) {
	s.in = p.register
	p.trace.add(s)
}

func (p set) rows(constraints ...ajar.Constraint) (rows []row) {
	for _, c := range constraints {
		rows = append(rows, row{c.Relation(), c.Expr(), p.value.Dim()})
	}
	return rows
}

func (p set) AddConstraints(constraints ...ajar.Constraint) set {
	if len(constraints) == 0 {
		return p
	}
	return p.derive(step{op: opConstrain, rows: p.rows(constraints...)}, p.value.AddConstraints(constraints...))
}

func (p set) Assign(variable int, e ajar.Expr) set {
	return p.derive(step{op: opAssign, n: variable, rows: []row{{ajar.Equal, e, p.value.Dim()}}}, p.value.Assign(variable, e))
}

func (p set) Forget(variables ...int) set {
	for _, v := range variables {
		p = p.derive(step{op: opForget, n: v}, p.value.Forget(v))
	}
	return p
}

func (p set) Elapse(rates set) set {
	return p.derive(step{op: opElapse, other: rates.register}, p.value.Elapse(rates.value))
}

func (p set) Hull(q set) set {
	return p.derive(step{op: opHull, other: q.register}, p.value.Hull(q.value))
}

func (p set) Widen(q set) set {
	return q.derive(step{op: opWiden, other: p.register}, p.value.Widen(q.value))
}

func (p set) Split(c ajar.Constraint) (in, out set) {
	inside, outside := p.value.Split(c)
	out = set{p.trace, p.trace.newRegister(), outside}
	return p.derive(step{op: opSplit, other: out.register, rows: p.rows(c)}, inside), out
}

func (p set) Contains(q set) bool {
	p.ask(step{op: opContains, other: q.register})
	return p.value.Contains(q.value)
}

func (p set) IsEmpty() bool {
	p.ask(step{op: opIsEmpty})
	return p.value.IsEmpty()
}

// digest has a register compared after the timed steps, by numbers that depend only on its set.
func (t *trace) digest(register, dim int) {
	s := step{op: opDigest, in: register}
	var mixed ajar.Expr
	for i := range dim {
		x := ajar.Var(i)
		mixed = mixed.Neg().Add(x.Mul(int64(i + 1)))
		for _, e := range []ajar.Expr{x, x.Sub(ajar.Var((i + 1) % dim)), mixed} {
			s.rows = append(s.rows, row{ajar.Equal, e, dim}, row{ajar.Equal, e.Neg(), dim})
		}
	}
	t.check = append(t.check, s)
}
