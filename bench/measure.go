package main

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/ajar-poly/ajar/internal/family"
)

type bench struct {
	options
	dir     string // for scratch files
	ajar    *tool  // nil to time only the peers
	peers   []tool
	missing []string
	outrun  []string // peers that were stopped on a smaller input
}

// A status says how a run ended.
type status string

const (
	finished status = "finished"
	stopped  status = "stopped" // at the time limit
	failed   status = "failed"
	wrong    status = "wrong" // an inexact tool's answer that no other confirms
	unfit    status = "n/a"
	skipped  status = "not run" // it was stopped on a smaller input
)

// A run is one cell of the table: a tool's best time on an input.
type run struct {
	Name      string  `json:"name"`
	Status    status  `json:"status"`
	Seconds   float64 `json:"seconds"` // the limit, if it was stopped
	PeakBytes int64   `json:"peak_bytes"`
	Failure   string  `json:"failure,omitempty"`
	peer      bool
	answer    answer
	stderr    string
}

const maxRepeats = 10

// measure runs the tool, several times if that is quick, and stops any run at the limit.
func (b *bench) measure(ctx context.Context, t tool, in family.Instance, limit time.Duration) (r run, err error) {
	r = run{Name: t.name, Status: unfit, peer: t.peer}
	if !t.nnc && !in.Closed() {
		return r, nil
	}
	dir, err := os.MkdirTemp(b.dir, "")
	if err != nil {
		return r, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	args, stdin, err := t.dialect.write(dir, in)
	if errors.Is(err, errUnfit) {
		return r, nil
	} else if err != nil {
		return r, err
	}

	j := launch{slices.Concat(t.command, args), stdin, filepath.Join(dir, "stdout"), limit}
	r.Status, r.Seconds = stopped, limit.Seconds()
	for n, spent := 0, time.Duration(0); n == 0 || n < maxRepeats && spent < b.repeat; n++ {
		took, err := j.time(ctx)
		if err != nil {
			return r, err
		}
		spent += took.Elapsed
		if took.Stopped {
			continue
		}
		if r.Failure = took.Failure; r.Failure == "" && r.Status == stopped {
			if r.answer, err = readAnswer(t, dir, j.Stdout, in); err != nil {
				r.Failure = "unreadable result: " + err.Error()
			}
		}
		if r.Failure != "" {
			r.Status, r.Seconds = failed, 0
			break
		}
		if r.Status == stopped || took.Elapsed.Seconds() < r.Seconds {
			r.Status, r.Seconds, r.PeakBytes = finished, took.Elapsed.Seconds(), took.PeakBytes
			r.stderr = took.Stderr
		}
	}
	return r, nil
}

func readAnswer(t tool, dir, stdout string, in family.Instance) (answer, error) {
	text, err := os.ReadFile(stdout)
	if err != nil {
		return answer{}, err
	}
	rows, err := t.dialect.read(dir, string(text), in)
	if err != nil {
		return answer{}, err
	}
	for _, r := range rows {
		if len(r.Coef) != in.Dim+1 {
			return answer{}, errors.New("a row has the wrong dimension")
		}
	}
	return digest(in, rows), nil
}

// firstLimit is the time that each peer gets at first when none is the favourite.
const firstLimit = 100 * time.Millisecond

// race finds the fastest peer at little cost: the likely leader runs first, and
// every other is stopped once it is slower than the best so far. Without a
// leader, all get the same limit, which grows until one finishes. Known is
// ajar's run, if there is one.
func (b *bench) race(ctx context.Context, in family.Instance, leader string, known []run) ([]run, error) {
	order := slices.Clone(b.peers)
	limit := min(firstLimit, b.timeout)
	// An inexact leader must wait for an answer to be compared with.
	if i := slices.IndexFunc(order, func(t tool) bool {
		return t.name == leader && (!t.inexact || slices.ContainsFunc(known, run.finished))
	}); i >= 0 {
		order[0], order[i], limit = order[i], order[0], b.timeout
	}
	runs := make([]run, len(order))
	for {
		for i, t := range order {
			if runs[i].Status != "" && runs[i].Status != stopped {
				continue
			}
			r, err := b.measure(ctx, t, in, limit)
			if err != nil {
				return nil, err
			}
			if t.inexact && r.finished() && !slices.ContainsFunc(slices.Concat(known, runs), r.agrees) {
				r.Status = wrong
				if !slices.ContainsFunc(slices.Concat(known, runs), run.finished) {
					r.Status, r.Seconds = stopped, 0 // try again once there is an answer
				}
			}
			if runs[i] = r; r.finished() {
				limit = min(limit, time.Duration(r.Seconds*float64(time.Second)))
			}
		}
		if limit == b.timeout || slices.ContainsFunc(runs, run.finished) {
			return runs, nil
		}
		limit = min(3*limit, b.timeout)
	}
}

func (r run) finished() bool { return r.Status == finished }

// agrees reports whether both runs finished with the same answer.
func (r run) agrees(s run) bool {
	return r.finished() && s.finished() && r.answer.digest == s.answer.digest
}
