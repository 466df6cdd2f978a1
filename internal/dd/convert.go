package dd

import (
	"slices"
	"time"

	"github.com/ajar-poly/ajar/internal/job"
)

// Convert returns the double description of the polyhedron that the rows describe.
func Convert(j *job.Job, dim int, side Side, rows []Row) (*Pair, error) {
	if side == Constraints {
		return Universe(dim).Add(j, side, rows)
	}
	return Empty(dim).Add(j, side, rows)
}

// Add returns the polyhedron with more rows on one side. Only those are processed.
func (p *Pair) Add(j *job.Job, side Side, rows []Row) (*Pair, error) {
	full := p.IsEmpty() || p.IsUniverse()
	if p.IsEmpty() && side == Constraints || len(rows) == 0 {
		return p, nil
	}
	if p.IsEmpty() {
		first := firstPoint(rows)
		if first < 0 {
			return p, nil
		}
		p = singleton(rows[first])
	}
	stats := j.Stats()
	var start, converted time.Time
	if stats != nil {
		start = time.Now()
	}
	c := convert(j, p, side, rows)
	if stats != nil {
		converted = time.Now()
	}
	if j.Err() == nil {
		c.simplify()
	}
	c.count()
	if err := j.Err(); err != nil {
		return nil, err
	}
	result := c.pair()
	if stats != nil {
		stats.Record(full, converted.Sub(start), time.Since(converted))
	}
	return result, nil
}

// firstPoint returns the position of the lexicographically least point, or -1.
func firstPoint(rows []Row) int {
	first := -1
	for i, r := range rows {
		if r.kind == Strict && (first < 0 || lexicographic.Compare(r.vec, rows[first].vec) < 0) {
			first = i
		}
	}
	return first
}

func anyOpen(side Side, rows []Row) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return r.isOpen(side) })
}

// step adds one row, the next of so many, and reports whether to go on.
func (c *cone) step(r Row, done, total int) bool {
	c.simplifyIfDue()
	c.add(r)
	if c.job == nil {
		return !c.empty
	}
	if stats := c.job.Stats(); stats != nil {
		stats.Sizes = append(stats.Sizes, c.size())
	}
	bytes := c.bytes()
	c.job.Report(job.Progress{Done: done + 1, Total: total, Size: c.size(), Bytes: bytes})
	return !c.empty && c.job.Fits(bytes) && c.job.Err() == nil
}

// count hands the operation counters to the job.
func (c *cone) count() {
	if stats := c.job.Stats(); stats != nil {
		stats.VectorOps += c.vectorOps
		stats.SaturationOps += c.finder.Ops
	}
}
