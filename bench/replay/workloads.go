package main

import (
	"fmt"
	"math/rand/v2"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/invariants/analysis"
	"github.com/ajar-poly/ajar/examples/reachability/fischer"
)

// A workload is recorded only when its turn comes, so that the heap holds one trace at a time.
type workload struct {
	name   string
	record func(*trace)
}

func (w workload) trace() *trace {
	t := newTrace()
	w.record(t)
	t.markDeaths()
	return t
}

func workloads(long bool) ([]workload, error) {
	var all []workload
	for processes := 3; processes <= 4+bit(long); processes++ {
		all = append(all, workload{fmt.Sprint("reachability/", processes), func(t *trace) { reachability(t, processes) }})
	}
	programs, err := analysis.Parse("examples.txt", analysis.Examples)
	if err != nil {
		return nil, err
	}
	for _, p := range programs {
		all = append(all, workload{"invariants/" + p.Name, func(t *trace) { invariants(t, p) }})
	}
	for _, dim := range []int{4, 8} {
		// The short trace is the start of the other, and is there for PPL to finish.
		all = append(all,
			workload{fmt.Sprint("hull-chains/", dim), func(t *trace) { hullChains(t, dim, 160/dim) }},
			workload{fmt.Sprint("hull-chains-short/", dim), func(t *trace) { hullChains(t, dim, 3) }})
	}
	for _, o := range operators {
		for _, dim := range []int{3, 8, 20} {
			if o.op == opWidenPrecise && dim == 20 && !long {
				continue
			}
			all = append(all, workload{fmt.Sprint(o.name, "/", dim), func(t *trace) { o.record(t, dim) }})
		}
	}
	return all, nil
}

// reachability proves the protocol safe for equal delays.
func reachability(t *trace, processes int) {
	protocol := fischer.Protocol{Processes: processes, Guard: ajar.Greater}
	fischer.Explore(protocol, t.universe(protocol.Dim()), fischer.A.Equal(fischer.B))
	// The sets that are asked for inclusion are the stored zones. A sample of them will do.
	stored := map[int]bool{}
	for _, s := range t.timed {
		if s.op == opContains && !stored[s.in] {
			if stored[s.in] = true; len(stored)%16 == 1 {
				t.digest(s.in, protocol.Dim())
			}
		}
	}
}

func invariants(t *trace, p *analysis.Program) {
	findings, _ := analysis.Infer(p, t.universe(len(p.Variables)))
	for _, f := range findings {
		if f.Loop {
			f.State.ask(step{op: opMinimize})
			t.digest(f.State.register, len(p.Variables))
		}
	}
}

// hullChains records random programs that start from a box. Each of four rounds splits on a
// strict test, assigns on both sides, takes the hull and tests inclusion.
func hullChains(t *trace, dim, programs int) {
	random := rand.New(rand.NewPCG(1, uint64(dim)))
	assign := func(p set) set {
		v := random.Perm(dim)
		return p.Assign(v[0], ajar.Var(v[random.IntN(2)]).Add(ajar.Const(random.Int64N(7)-3)))
	}
	var box []ajar.Constraint
	for i := range dim {
		// With eight free sides, a single program can take seconds.
		if x := ajar.Var(i); i < 4 {
			box = append(box, x.GreaterEq(ajar.Const(0)), x.Less(ajar.Const(10)))
		} else {
			box = append(box, x.Equal(ajar.Const(0)))
		}
	}
	for range programs {
		p := t.universe(dim).AddConstraints(box...)
		for range 4 {
			v := random.Perm(dim)
			in, out := p.Split(ajar.Var(v[0]).Sub(ajar.Var(v[1])).Less(ajar.Const(random.Int64N(7) - 3)))
			joined := assign(in).Hull(assign(out))
			joined.ask(step{op: opContains, other: p.register})
			p = joined
		}
		t.digest(p.register, dim)
	}
}
