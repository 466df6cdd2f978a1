// Package fill finds the least faces of a cone that lie in none of some faces that
// are cut off. It is the paper's step for a strict row that only touches the cone,
// done for all such rows on a cone that no longer changes, and can so be indexed.
//
// A face is the set of the columns that saturate it.
package fill

import (
	"math"

	"github.com/ajar-poly/ajar/internal/bitmat"
	"github.com/ajar-poly/ajar/internal/job"
)

// Problem is a pointed cone, whose columns are all facets.
type Problem struct {
	Sat     *bitmat.Matrix // the columns of each ray
	Columns int
	Dim     int
	Rays    bitmat.Set     // before any cut, a face is included if it has one of these
	Strict  bitmat.Set     // the facets that are cut off
	Cutters *bitmat.Matrix // the other faces that are
	Bytes   int64          // memory in use
}

type filler struct {
	Problem
	job        *job.Job
	transposed bitmat.Matrix
	simple     bitmat.Set    // the rays with just Dim-1 columns
	least      bitmat.Family // the least included faces so far, but for rays that stay
	points     bitmat.Set    // the rays that no cut touches
	offers     bitmat.Maximal

	cutOff, members, face bitmat.Set
	lost, columns, near   []int32
	place                 []int32 // for each ray, its row in local, plus one
	local                 bitmat.Maximal
}

// Least appends the least included faces that are no rays to fillers, and returns the
// rays that are included. If the job fails, the result means nothing.
func Least(j *job.Job, p Problem, fillers *bitmat.Matrix) (points bitmat.Set) {
	f := &filler{Problem: p, job: j, place: make([]int32, p.Sat.Len())}
	for _, set := range []*bitmat.Set{&f.simple, &f.points, &f.cutOff, &f.members} {
		*set = set.Sized(p.Sat.Len())
	}
	f.face = f.face.Sized(p.Sat.Columns())
	f.transposed.Transpose(p.Sat, p.Columns)
	f.start()
	facet := bitmat.Set{}.Sized(p.Sat.Columns())
	for column := range p.Strict.All() {
		facet.Add(column)
		f.cut(facet)
		facet.Remove(column)
	}
	for i := range p.Cutters.Len() {
		f.cut(p.Cutters.Row(i))
	}
	for slot := range f.least.Slots().All() {
		fillers.Append(f.least.Set(slot))
	}
	return f.points
}

// start finds the rays that stay, and makes the others the first faces. From a simple
// ray any columns can be left out, so it skips the strict facets at once.
func (f *filler) start() {
	copy(f.points, f.Rays)
	for column := range f.Strict.All() {
		f.points.AndNot(f.points, f.transposed.Row(column))
	}
	for i := range f.Cutters.Len() {
		f.transposed.Common(f.members, f.Cutters.Row(i), f.Sat.Len())
		f.points.AndNot(f.points, f.members)
	}
	f.least.Reset(f.Sat.Columns())
	f.offers.Family.Reset(f.Sat.Columns())
	for ray := range f.Sat.Len() {
		if copy(f.face, f.Sat.Row(ray)); f.face.Count() == f.Dim-1 {
			f.simple.Add(ray)
			f.face.AndNot(f.face, f.Strict)
		}
		if f.Rays.Has(ray) && !f.points.Has(ray) {
			f.offer(f.face)
		}
	}
	f.least.AddMaximal(&f.offers, f.stopped)
}

func (f *filler) stopped() bool {
	return !f.job.Fits(f.Bytes+f.transposed.Bytes()+f.least.Bytes()+f.offers.Family.Bytes()) || f.job.Err() != nil
}

// offer proposes an included face, unless it has a ray that stays.
func (f *filler) offer(face bitmat.Set) {
	if f.job.Err() == nil && !f.transposed.Reaches(f.points, face) {
		f.offers.Family.Append(face)
	}
}

// cut replaces each face within the cutter by the least faces above it that are not.
func (f *filler) cut(cutter bitmat.Set) {
	if f.lost = f.least.Supersets(f.lost[:0], cutter, math.MaxInt); len(f.lost) == 0 {
		return
	}
	f.transposed.Common(f.cutOff, cutter, f.Sat.Len())
	f.offers.Family.Resize(0)
	for _, slot := range f.lost {
		if f.stopped() {
			return
		}
		if face := f.least.Set(int(slot)); f.transposed.Reaches(f.simple, face) {
			for column := range cutter.All() {
				copy(f.face, face)
				f.face.Remove(column)
				f.offer(f.face)
			}
		} else {
			f.enumerateFaces(face)
		}
		f.least.Remove(int(slot))
	}
	f.least.AddMaximal(&f.offers, f.stopped)
}

// enumerateFaces offers the least faces that hold this one and a ray that is not cut off.
// It reads the rays off the columns of the face, so it sees only those that share one.
func (f *filler) enumerateFaces(face bitmat.Set) {
	f.columns, f.near = face.AppendTo(f.columns[:0]), f.near[:0]
	shares := &f.local.Family
	shares.Reset(len(f.columns))
	for bit, column := range f.columns {
		f.members.AndNot(f.transposed.Row(int(column)), f.cutOff)
		for ray := range f.members.All() {
			if f.place[ray] == 0 {
				clear(shares.Grow())
				f.near = append(f.near, int32(ray))
				f.place[ray] = int32(len(f.near))
			}
			shares.Row(int(f.place[ray] - 1)).Add(bit)
		}
	}
	for _, ray := range f.near {
		f.place[ray] = 0
	}
	for _, i := range f.local.Find() {
		f.face.And(face, f.Sat.Row(int(f.near[i])))
		f.offer(f.face)
	}
	if len(f.near) == 0 && f.cutOff.Count() < f.Sat.Len() {
		clear(f.face)
		f.offer(f.face)
	}
}
