package main

import (
	"context"
	"fmt"
	"runtime"
	"runtime/pprof"
	"slices"
	"strconv"
	"time"

	"github.com/ajar-poly/ajar"
)

// An outcome is what one library made of a trace.
type outcome struct {
	seconds     float64 // for the timed steps, once
	allocations float64 // likewise, for ajar alone
	answers     []string
}

// An instruction is a step with its arguments built, which is not timed.
type instruction struct {
	step
	constraints []ajar.Constraint
	kept        []int
}

func compile(steps []step) []instruction {
	code := make([]instruction, len(steps))
	for i, s := range steps {
		code[i].step = s
		for _, r := range s.rows {
			code[i].constraints = append(code[i].constraints, r.expr.Compare(r.relation, ajar.Const(0)))
		}
		for v := range s.n * bit(s.op == opProject) {
			code[i].kept = append(code[i].kept, v)
		}
	}
	return code
}

type machine struct {
	registers []*ajar.Polyhedron
	answers   []int
	digests   []string
}

// replay returns the mean of as many rounds as fit the budget. The first only warms up,
// unless it takes the whole budget. The drivers do the same.
func replay(ctx context.Context, t *trace, budget time.Duration) outcome {
	m := machine{registers: make([]*ajar.Polyhedron, t.registers)}
	m.run(compile(t.setup))
	operands, timed := slices.Clone(m.registers), compile(t.timed)
	round := func() time.Duration {
		copy(m.registers, operands)
		m.answers = m.answers[:0]
		start := time.Now()
		m.run(timed)
		return time.Since(start)
	}
	runtime.GC()
	var result outcome
	pprof.Do(ctx, pprof.Labels("section", "timed"), func(context.Context) {
		before := allocations()
		total, rounds := round(), 1.0
		if total < budget {
			before, total, rounds = allocations(), 0, 0
			for start := time.Now(); rounds == 0 || time.Since(start) < budget; rounds++ {
				total += round()
			}
		}
		result = outcome{seconds: total.Seconds() / rounds, allocations: float64(allocations()-before) / rounds}
	})
	m.run(compile(t.check))
	for _, answer := range m.answers {
		result.answers = append(result.answers, strconv.Itoa(answer))
	}
	result.answers = append(result.answers, m.digests...)
	return result
}

func allocations() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.Mallocs
}

func (m *machine) run(code []instruction) {
	for i := range code {
		s := &code[i]
		p, q := m.registers[s.in], m.registers[s.other]
		if s.out == 0 {
			m.ask(s, p, q)
			continue
		}
		m.registers[s.out] = m.derive(s, p, q)
		if s.last {
			m.registers[s.in] = nil
		}
	}
}

func (m *machine) derive(s *instruction, p, q *ajar.Polyhedron) *ajar.Polyhedron {
	switch s.op {
	case opUniverse:
		return ajar.Universe(s.n)
	case opConstrain:
		return p.AddConstraints(s.constraints...)
	case opIntersect:
		return p.Intersect(q)
	case opHull:
		return p.Hull(q)
	case opSplit:
		p, m.registers[s.other] = p.Split(s.constraints[0])
		return p
	case opAssign:
		return p.Assign(s.n, s.rows[0].expr)
	case opPreimage:
		return p.Preimage(s.n, s.rows[0].expr)
	case opAssignRelation:
		return p.AssignRelation(s.n, s.rows[0].relation, s.rows[0].expr)
	case opPreimageRelation:
		return p.PreimageRelation(s.n, s.rows[0].relation, s.rows[0].expr)
	case opForget:
		return p.Forget(s.n)
	case opProject:
		return p.Project(s.kept...)
	case opAddVariables:
		return p.AddVariables(s.n)
	case opElapse:
		return p.Elapse(q)
	case opElapsePositive:
		return p.ElapsePositive(q)
	case opClosure:
		return p.Closure()
	case opWiden:
		return q.Widen(p)
	case opWidenPrecise:
		return q.WidenPrecise(p)
	}
	panic(fmt.Sprint("operation ", s.op, " has no result"))
}

func (m *machine) ask(s *instruction, p, q *ajar.Polyhedron) {
	switch s.op {
	case opContains:
		m.answer(bit(p.Contains(q)))
	case opEqual:
		m.answer(bit(p.Equal(q)))
	case opDisjoint:
		m.answer(bit(p.Disjoint(q)))
	case opIsEmpty:
		m.answer(bit(p.IsEmpty()))
	case opIsBounded:
		m.answer(bit(p.IsBounded()))
	case opRelation:
		r := p.RelationTo(s.constraints[0])
		m.answer(bit(r.Satisfies) + 2*bit(r.Violates) + 4*bit(r.Saturates))
	case opMaximum:
		m.answer(reach(p.Maximum(s.rows[0].expr)))
	case opMinimize:
		if err := p.Minimize(context.Background()); err != nil {
			panic(err) // there is no deadline and no budget
		}
	case opDigest:
		m.digests = append(m.digests, digest(p, s.rows))
	case opDrop:
		m.registers[s.in] = nil
	default:
		panic(fmt.Sprint("operation ", s.op, " has a result"))
	}
}

func (m *machine) answer(a int) { m.answers = append(m.answers, a) }

func reach(o ajar.Optimum) int { return bit(o.Value != nil) + bit(o.Status == ajar.Attained) }

func digest(p *ajar.Polyhedron, directions []row) string {
	if p.IsEmpty() {
		return "empty"
	}
	text := fmt.Sprint(p.AffineDim(), ",", bit(p.IsClosed()))
	for _, r := range directions {
		o := p.Maximum(r.expr)
		text += fmt.Sprint(",", reach(o))
		if o.Value != nil {
			text += ":" + o.Value.String()
		}
	}
	return text
}
