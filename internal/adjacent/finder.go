// Package adjacent finds the adjacent pairs among the extreme rays of a cone from
// their saturation sets alone.
//
// In a pointed cone of dimension d, two rays are adjacent if and only if no third
// saturates all the rows that both do. They then share at least d-2 rows. A ray
// that saturates just d-1 rows is simple, and is adjacent to whatever shares d-2
// of them. For any other ray the neighbours are the rays whose intersection with
// it is maximal.
package adjacent

import (
	"github.com/ajar-poly/ajar/internal/bitmat"
	"github.com/ajar-poly/ajar/internal/job"
)

// Pair is an edge between a ray of each side.
type Pair struct{ Few, Many int32 }

// Query asks for the edges between two disjoint sets of rays.
type Query struct {
	Sat       *bitmat.Matrix // the saturation set of every ray
	Columns   int
	Dim       int
	Few, Many bitmat.Set // Few is the smaller

	// Bytes is the memory in use and PairBytes what each pair will come to need.
	Bytes, PairBytes int64
}

// Finder holds the scratch space of a search. The zero value is ready.
type Finder struct {
	Ops int64 // operations on saturation sets so far

	Query
	job    *job.Job
	shared int // what the ends of an edge share at least
	pairs  []Pair
	first  searcher
	large  *largeStep
}

// A step whose smaller side times all rays is below this is searched in place.
// Beyond it, filtering and gathering the rays pays. See BenchmarkPairs.
const smallStep = 1 << 11

// Pairs returns the edges, valid until the next call. If the job fails, some are missing.
func (f *Finder) Pairs(j *job.Job, q Query) []Pair {
	f.Query, f.job, f.shared, f.pairs = q, j, q.Dim-2, f.pairs[:0]
	if few := q.Few.Count(); few > 2 && few*q.Sat.Len() > smallStep {
		if f.large == nil {
			f.large = &largeStep{Finder: f}
		}
		f.large.search()
		return f.pairs
	}
	s := &f.first
	for ray := range q.Few.All() {
		probe := q.Sat.Row(ray)
		s.found = q.Sat.Sharing(s.found[:0], probe, f.shared, 0)
		for _, other := range s.neighbours(q.Sat, ray, q.Many) {
			f.pairs = append(f.pairs, Pair{int32(ray), other})
		}
		f.Ops += int64(q.Sat.Len())
	}
	f.Ops += s.takeOps()
	return f.pairs
}

// searcher is the scratch space of one goroutine.
type searcher struct {
	found, others, edges []int32
	cursor               bitmat.Cursor
	maximal              bitmat.Maximal
	_                    [64]byte // keeps two goroutines off one cache line
}

func (s *searcher) takeOps() int64 {
	ops := s.cursor.Steps + s.maximal.Tests
	s.cursor.Steps, s.maximal.Tests = 0, 0
	return ops
}

// neighbours returns the neighbours of ray in wanted, given all that it shares
// enough with in found.
func (s *searcher) neighbours(sat *bitmat.Matrix, ray int, wanted bitmat.Set) []int32 {
	probe := sat.Row(ray)
	size := probe.Count()
	s.edges = s.edges[:0]
	for _, other := range s.found {
		if !wanted.Has(int(other)) {
			continue
		}
		if row := sat.Row(int(other)); !plainlyAdjacent(probe.Shared(row), size, row.Count()) {
			return s.maximalAmongFound(sat, ray, func(other int32) bool { return wanted.Has(int(other)) })
		}
		s.edges = append(s.edges, other)
	}
	return s.edges
}

// plainlyAdjacent reports whether one of two rays shares all its rows but one with
// the other. Leaving out one row lowers the rank by at most one, so they are adjacent.
func plainlyAdjacent(shared, size, otherSize int) bool { return shared+1 >= min(size, otherSize) }

// maximalAmongFound returns the wanted rays whose intersection with ray is maximal
// among those of found.
func (s *searcher) maximalAmongFound(sat *bitmat.Matrix, ray int, wanted func(int32) bool) []int32 {
	probe, family := sat.Row(ray), &s.maximal.Family
	s.others = s.others[:0]
	for _, other := range s.found {
		if int(other) != ray {
			s.others = append(s.others, other)
		}
	}
	family.Intersections(sat, s.others, probe)
	s.edges = s.edges[:0]
	for _, k := range s.maximal.Find() {
		if wanted(s.others[k]) {
			s.edges = append(s.edges, s.others[k])
		}
	}
	return s.edges
}

// Work estimates the nanoseconds that the searches have taken.
func (f *Finder) Work() int64 { return f.Ops }
