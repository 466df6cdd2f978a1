package main

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/ajar-poly/ajar/internal/family"
)

// A mode is one comparison. Its ratio sums up each line of the table.
type mode struct {
	measure func(*bench, context.Context, entry) (result, error)
	columns []string // the runs of ajar
	ratio   string
	details []string // further columns
}

var modes = map[string]mode{
	"peers":      {(*bench).comparePeers, []string{"ajar"}, "Fastest peer / ajar", nil},
	"minimize":   {(*bench).comparePeers, []string{"ajar"}, "Fastest peer / ajar", nil},
	"volume":     {(*bench).comparePeers, []string{"ajar"}, "Fastest peer / ajar", nil},
	"order":      {(*bench).compareOrders, orderColumns, "Worst / best", nil},
	"threads":    {(*bench).compareThreads, threadColumns, "One / two", nil},
	"growth":     {(*bench).compareSizes, sizeColumns, "Growth in time", nil},
	"memory":     {(*bench).compareMemory, []string{"ajar"}, "Peak / bound", []string{"Largest step", "Bound MB"}},
	"hypercubes": {(*bench).compareHulls, []string{"ajar"}, "Fastest peer / ajar", []string{"ppl / ajar", "Checked by"}},
}

var (
	orderColumns  = []string{"given", "reversed", "shuffled", "reshuffled"}
	threadColumns = []string{"1 thread", "2 threads"}
	sizeColumns   = []string{"n", "10 n"}
)

// A result is one line of the table.
type result struct {
	Name    string   `json:"name"`
	Rows    int      `json:"rows"`
	Runs    []run    `json:"runs,omitempty"`
	Ratio   float64  `json:"ratio,omitempty"`
	Details []string `json:"details,omitempty"` // the cells of the mode's further columns
	Fault   string   `json:"fault,omitempty"`   // why there are no times
}

// judge withholds the times of the runs unless ajar did not fail, repeated no
// row, and agrees with all the others that finished.
func judge(name string, runs []run) result {
	res := result{Name: name}
	first := slices.IndexFunc(runs, run.finished)
	for _, r := range runs {
		switch {
		case !r.peer && r.Status == failed:
			res.Fault = fmt.Sprintf("%s failed: %s", r.Name, r.Failure)
		case !r.peer && r.answer.repeats:
			res.Fault = r.Name + " repeats a row"
		case r.finished() && !r.agrees(runs[first]):
			res.Fault = fmt.Sprintf("%s (%d rows) and %s (%d rows) disagree",
				runs[first].Name, runs[first].answer.rows, r.Name, r.answer.rows)
		case r.finished():
			res.Rows = r.answer.rows
		}
	}
	if res.Fault == "" {
		res.Runs = runs
	}
	return res
}

// divide sets the ratio, if both times are known and fit to show.
func (res *result) divide(a, b run) {
	if res.Fault == "" && a.finished() && b.finished() {
		res.Ratio = a.Seconds / b.Seconds
	}
}

// fastest returns the quickest run that finished, or the zero run.
func fastest(runs []run) (best run) {
	for _, r := range runs {
		if r.finished() && (!best.finished() || r.Seconds < best.Seconds) {
			best = r
		}
	}
	return best
}

func (b *bench) comparePeers(ctx context.Context, e entry) (res result, err error) {
	var own []run
	if b.ajar != nil {
		if own, err = b.measureAjar(ctx, []string{"ajar"}, e.input); err != nil {
			return res, err
		}
	}
	peers, err := b.race(ctx, e.input, e.leader, own)
	res = judge(e.name, slices.Concat(own, peers))
	res.divide(fastest(peers), fastest(own))
	return res, err
}

func (b *bench) compareOrders(ctx context.Context, e entry) (result, error) {
	runs, err := b.measureAjar(ctx, orderColumns, e.input, e.input.Reversed(), e.input.Shuffled(1), e.input.Shuffled(2))
	if err != nil {
		return result{}, err
	}
	res := judge(e.name, runs)
	res.divide(slices.MaxFunc(runs, func(r, s run) int { return cmp.Compare(r.Seconds, s.Seconds) }), fastest(runs))
	return res, nil
}

func (b *bench) compareThreads(ctx context.Context, e entry) (res result, err error) {
	runs := make([]run, len(threadColumns))
	for i, name := range threadColumns {
		t := *b.ajar
		t.name, t.command = name, slices.Concat(t.command, []string{"--threads", fmt.Sprint(i + 1)})
		if runs[i], err = b.measure(ctx, t, e.input, b.timeout); err != nil {
			return res, err
		}
	}
	res = judge(e.name, runs)
	res.divide(runs[0], runs[1])
	return res, nil
}

// compareSizes has no peer to agree with, since they take quadratic time. Each
// answer is compared with that for the reversed rows instead.
func (b *bench) compareSizes(ctx context.Context, e entry) (res result, err error) {
	var timed []run
	for i, in := range []family.Instance{e.input, e.tenfold} {
		runs, err := b.measureAjar(ctx, []string{sizeColumns[i], "reversed"}, in, in.Reversed())
		if res = judge(e.name, runs); err != nil || res.Fault != "" {
			return res, err
		}
		timed = append(timed, runs[0])
	}
	res.Runs = timed
	res.divide(timed[1], timed[0])
	return res, nil
}

// measureAjar makes one run, with the given name, on each input.
func (b *bench) measureAjar(ctx context.Context, names []string, inputs ...family.Instance) (runs []run, err error) {
	runs = make([]run, len(inputs))
	for i, in := range inputs {
		t := *b.ajar
		t.name = names[i]
		if runs[i], err = b.measure(ctx, t, in, b.timeout); err != nil {
			return nil, err
		}
	}
	return runs, nil
}
