package dd

import (
	"github.com/ajar-poly/ajar/internal/job"
)

// No insertion order is good on every input. The lexicographic one keeps highly
// degenerate polyhedra small, and taking the deepest cut first suits generic and
// redundant rows. So both start, and the one that is doing worse goes on only as
// an insurance, at a small share of what the other is expected to cost.

// A contender is one way to do a task, a row at a time.
type contender interface {
	finisher
	advance() (finished bool)
	status() status
	isGeneric() bool
	count()
}

type status struct {
	done, size int
	bytes      int64
	work       int64 // on the cone itself
	overhead   int64 // on choosing rows
}

// A lane is a contender and its history.
type lane struct {
	contender
	now   status
	works []int64 // by the number of rows done
	sizes []int   // by step
}

func (l *lane) advance() bool {
	finished := l.contender.advance()
	l.now = l.status()
	for len(l.works) <= l.now.done {
		l.works = append(l.works, l.now.work)
	}
	l.sizes = append(l.sizes, l.now.size)
	return finished
}

// pace returns the work for each of the last few rows before row done.
func (l *lane) pace(done int) int64 {
	if done == 0 {
		return 0
	}
	span := min(done, 2+done/8)
	return (l.works[done] - l.works[done-span]) / int64(span)
}

// The thresholds of the race, set on the benchmark's sets and families.
const (
	headStart    = 300_000 // work below which a second contender is not worth starting
	trailerShare = 10      // the leader's expected work over what the trailer may do
	genericBias  = 3       // how much better the lexicographic order must be doing on generic rows
)

// race does the task in the order that the job asks for, or else in whichever finishes first.
func (t task) race() finisher {
	rows, singular := sorted(t.rows)
	open := anyOpen(t.side, rows)
	inOrder := func(order job.Order) *lane {
		return &lane{contender: &ordered{cone: load(t.job, t.start, t.side, open), rows: rows, singular: singular, order: order}}
	}
	var lex, deep *lane
	startDeep := func() *lane { return inOrder(job.Deepest) }
	switch dim := t.start.dim - singular; {
	case t.job.Order() != job.Auto:
		return t.run(inOrder(t.job.Order()), nil)
	case t.suitsGraph(dim) && dim <= 3:
		return t.run(&lane{contender: t.onGraph(rows)}, nil)
	case t.suitsGraph(dim):
		startDeep = func() *lane { return &lane{contender: t.onGraph(rows)} }
	}
	lex = inOrder(job.LexMin)
	leader := lex
	return t.run(lex, func() (next, leading, other *lane) {
		forecast := leader.now.work + leader.pace(leader.now.done)*int64(len(rows)-leader.now.done)
		if deep == nil {
			if forecast < headStart*trailerShare && lex.now.work < headStart {
				return lex, lex, nil
			}
			deep = startDeep()
		}
		trailer := deep
		if leader == deep {
			trailer = lex
		}
		if done := min(lex.now.done, deep.now.done); done > 0 {
			lexPace, deepPace := lex.pace(done), deep.pace(done)
			if deep.isGeneric() {
				lexPace *= genericBias
			}
			if leader, trailer = lex, deep; deepPace < lexPace {
				leader, trailer = deep, lex
			}
			forecast = leader.now.work + leader.pace(leader.now.done)*int64(len(rows)-leader.now.done)
		}
		if (trailer.now.work+trailer.now.overhead+2*trailer.pace(trailer.now.done))*trailerShare < forecast || trailer.now.done == 0 {
			return trailer, leader, leader
		}
		return leader, leader, trailer
	})
}

// run advances the lanes that choose picks, or the first alone, until one has finished.
func (t task) run(first *lane, choose func() (next, leader, other *lane)) finisher {
	next, leader, other := first, first, (*lane)(nil)
	for !next.advance() {
		bytes := next.now.bytes
		if other != nil {
			bytes += other.now.bytes
		}
		t.job.Report(job.Progress{Done: leader.now.done, Total: len(t.rows), Size: leader.now.size, Bytes: bytes})
		if !t.job.Fits(bytes) || t.job.Err() != nil {
			break
		}
		if choose != nil {
			next, leader, other = choose()
		}
	}
	if other != nil {
		other.count()
	}
	if stats := t.job.Stats(); stats != nil {
		stats.Sizes = append(stats.Sizes, next.sizes...)
	}
	debug(next, other)
	return next
}
