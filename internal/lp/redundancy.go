package lp

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/dd"
	"github.com/ajar-poly/ajar/internal/exact"
	"github.com/ajar-poly/ajar/internal/job"
)

// A Verdict is what becomes of a constraint in a minimal system.
type Verdict uint8

// The verdicts.
const (
	Redundant Verdict = iota
	Needed            // as it is
	Equality          // a weak inequality that is needed as an equality
)

// Minimize returns a verdict on each constraint, or nil if they describe the empty set.
// Of rows that can stand for each other, the first stays.
func Minimize(j *job.Job, dim int, rows []dd.Row) []Verdict {
	s := New(j, dim, rows)
	if s == nil || !s.HasPoint() {
		return nil
	}
	verdicts := make([]Verdict, len(rows))
	s.findEqualities(verdicts)

	// The closure first. A row that goes no longer holds the point back, so the last go first.
	var others []int
	facets := 0
	for row := len(rows) - 1; row >= 0 && j.Err() == nil; row-- {
		switch {
		case !s.active.Has(row):
		case s.isFacet(row):
			verdicts[row], facets = Needed, facets+1
		case rows[row].Kind() == dd.Strict:
			others = append(others, row)
		}
		j.Report(job.Progress{Done: len(rows) - row, Total: len(rows), Size: facets})
	}
	slices.Reverse(others)
	s.judgeCutters(verdicts, others)
	return verdicts
}

// findEqualities keeps independent equalities, given ones before hidden ones.
func (s *Simplex) findEqualities(verdicts []Verdict) {
	var basis exact.Basis
	for row, r := range s.rows {
		if r.Kind() == dd.Singular && basis.Add(s.w, r.Vec()) {
			verdicts[row] = Needed
		}
	}
	for _, row := range s.HiddenEqualities() {
		if basis.Add(s.w, s.rows[row].Vec()) {
			verdicts[row] = Equality
			s.Fix(s.rows[row].Vec())
		}
		s.active.Remove(row)
	}
}

// isFacet reports whether the closure grows without an active row. If not, the row goes.
func (s *Simplex) isFacet(row int) bool {
	without := s.Clone()
	without.release(row)
	if without.Exceeds(s.rows[row].Vec().Neg()) {
		return true
	}
	s.point, s.edges, s.active = without.point, without.edges, without.active
	return false
}

func (s *Simplex) release(row int) {
	s.active.Remove(row)
	for k := range s.edges {
		if s.edges[k].row == row {
			s.edges[k].row = free
		}
	}
}

// judgeCutters keeps, of the strict rows that are no facets, those whose face of the closure
// lies in that of no other. One whose face is a facet takes the place of its weak row.
func (s *Simplex) judgeCutters(verdicts []Verdict, others []int) {
	type cutter struct {
		row    int
		facets []int
	}
	var cutters []cutter
	for _, row := range others {
		face := s.Clone()
		if !face.Fix(s.rows[row].Vec()) {
			continue
		}
		through := slices.Collect(face.tight(func(row int) bool { return verdicts[row] == Needed && s.active.Has(row) }))
		within := func(a, b []int) bool {
			return !slices.ContainsFunc(a, func(f int) bool { return !slices.Contains(b, f) })
		}
		if slices.ContainsFunc(through, func(f int) bool { return s.rows[f].Kind() == dd.Strict }) ||
			slices.ContainsFunc(cutters, func(c cutter) bool { return within(c.facets, through) }) {
			continue
		}
		cutters = append(slices.DeleteFunc(cutters, func(c cutter) bool { return within(through, c.facets) }), cutter{row, through})
	}
	for _, c := range cutters {
		if verdicts[c.row] = Needed; len(c.facets) == 1 {
			verdicts[c.facets[0]] = Redundant
		}
	}
}
