package dd

import (
	"context"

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
	count()
}

type status struct {
	done, size int
	bytes      int64
	work       int64 // on the cone itself
	overhead   int64 // on choosing rows
	generic    bool  // rows have cut, and few rays are degenerate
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

// nextStep guesses the work of the next step, on the high side.
func (l *lane) nextStep() int64 {
	work := 2 * l.pace(l.now.done)
	if last := len(l.sizes) - 1; last > 0 && l.sizes[last] > l.sizes[last-1] {
		work = work * int64(l.sizes[last]) / int64(l.sizes[last-1]+1)
	}
	return work
}

// forecast returns the work of the whole task, if it goes on at this pace.
func (l *lane) forecast(rows int) int64 {
	return l.now.work + l.pace(l.now.done)*int64(rows-l.now.done)
}

// The thresholds of the race, set on the benchmark's sets and families.
const (
	setUpWork    = 30_000 // of a new cone
	trailerShare = 12     // the leader's expected work over what the trailer may do
	doubt        = 1.25   // how much better the trailer must be doing to take the lead
	genericBias  = 3      // how much better the lexicographic order must be doing on generic rows
)

// A race is a task with one or two lanes.
type race struct {
	task
	leader, trailer *lane
	lex             *lane
	deep            func() contender // starts the second lane
	entry           int64            // what that costs
}

// race does the task in the order that the job asks for, or else in whichever finishes first.
func (t task) race() finisher {
	if t.job == nil {
		t.job = job.New(context.Background(), job.Settings{}) // for its threads
	}
	rows, singular := sorted(t.rows)
	open := AnyOpen(t.side, rows)
	inOrder := func(order job.Order) contender {
		return &ordered{cone: load(t.job, t.start, t.side, open).withLateFillers(), rows: rows, singular: singular, order: order}
	}
	r := race{task: t, deep: func() contender { return inOrder(job.Deepest) }}
	r.entry = setUpWork + int64(len(rows)*(t.start.dim+1)*(t.start.dim+8))
	switch dim := t.start.dim - singular; {
	case t.job.Order() != job.Auto:
		return t.alone(inOrder(t.job.Order()))
	case t.suitsGraph(dim) && dim <= 3:
		return t.alone(t.onGraph(rows))
	case t.suitsGraph(dim):
		r.deep = func() contender { return t.onGraph(rows) }
	}
	r.lex = &lane{contender: inOrder(job.LexMin)}
	r.leader = r.lex
	return r.run()
}

func (t task) alone(c contender) finisher { return (&race{task: t, leader: &lane{contender: c}}).run() }

// run advances the lanes until one has finished or the job fails.
func (r *race) run() finisher {
	next := r.leader
	for !next.advance() {
		bytes := r.leader.now.bytes
		if r.trailer != nil {
			bytes += r.trailer.now.bytes
		}
		r.job.Report(job.Progress{Done: r.leader.now.done, Total: len(r.rows), Size: r.leader.now.size, Bytes: bytes})
		if !r.job.Fits(bytes) || r.job.Err() != nil {
			break
		}
		next = r.choose()
	}
	if r.trailer != nil && next == r.leader {
		r.trailer.count()
	} else if r.trailer != nil {
		r.leader.count()
	}
	if stats := r.job.Stats(); stats != nil {
		stats.Sizes = append(stats.Sizes, next.sizes...)
	}
	return next.contender
}

// choose returns the lane to advance.
func (r *race) choose() *lane {
	if r.lex == nil {
		return r.leader
	}
	if r.trailer == nil {
		if r.lex.forecast(len(r.rows)) < trailerShare*r.entry && !r.lex.now.generic {
			return r.lex
		}
		r.trailer = &lane{contender: r.deep()}
		return r.trailer
	}
	if r.trailerIsBetter() {
		r.leader, r.trailer = r.trailer, r.leader
	}
	t := r.trailer
	if (t.now.work+t.now.overhead+t.nextStep())*trailerShare < r.leader.forecast(len(r.rows)) {
		return t
	}
	return r.leader
}

// trailerIsBetter compares the paces at the last row that both lanes have reached, and
// reports whether at that ratio the trailer has clearly less left to do.
func (r *race) trailerIsBetter() bool {
	done := min(r.leader.now.done, r.trailer.now.done)
	ratio := float64(r.trailer.pace(done)+1) / float64(r.leader.pace(done)+1)
	switch {
	case !r.leader.now.generic && !r.trailer.now.generic:
		ratio *= doubt
	case r.leader == r.lex:
		ratio /= genericBias
	default:
		ratio *= genericBias
	}
	total := float64(r.leader.forecast(len(r.rows)))
	return ratio*total-float64(r.trailer.now.work) < total-float64(r.leader.now.work)
}
