package bitmat

import "slices"

// Maximal finds the maximal members of a family of sets. The zero value is ready,
// and keeps its storage from one family to the next.
type Maximal struct {
	Family Matrix // filled by the caller
	Found  Matrix // the maximal sets, each once
	Tests  int64  // sets tested so far

	sizes, starts, order, which []int32
	index                       Family
}

// Find fills Found and returns the position in Family of each of its rows.
// Taken by falling size, a set is compared only with the maximal ones before it.
func (x *Maximal) Find() []int32 {
	x.Found.Reset(x.Family.Columns())
	x.which = x.which[:0]
	x.Tests += int64(x.Family.rows)
	if x.Family.stride == 1 && x.findAmongWords() {
		return x.which
	}
	indexed := x.Family.rows >= indexFrom
	if indexed {
		x.index.Reset(x.Family.Columns())
	}
	for _, i := range x.bySize() {
		s := x.Family.Row(int(i))
		if indexed && x.index.Covers(s) || !indexed && x.Found.Superset(s) >= 0 {
			continue
		}
		if x.Found.Append(s); indexed {
			x.index.Add(s)
		}
		x.which = append(x.which, i)
	}
	return x.which
}

// indexFrom is the size of a family from which its maximal sets are indexed.
const indexFrom = 512

// findAmongWords needs no sorting, as it can afford to drop the sets that a new one
// contains. It gives up if there are many maximal sets.
func (x *Maximal) findAmongWords() bool {
	found, which, last := x.Found.words, x.which, uint64(0)
	for i, word := range x.Family.words {
		if i > 0 && word&^last == 0 {
			continue
		}
		if k := supersetOfWord(found, word); k >= 0 {
			last = found[k]
			continue
		}
		kept := 0
		for k, other := range found {
			found[kept], which[kept] = other, which[k]
			kept += 1 - isZero(other&^word)
		}
		if kept == 64 {
			x.Found.words, x.which = found[:0], which[:0]
			return false
		}
		found, which, last = append(found[:kept], word), append(which[:kept], int32(i)), word
	}
	x.Found.words, x.Found.rows, x.which = found, len(found), which
	return true
}

func (x *Maximal) bySize() []int32 {
	n := x.Family.rows
	x.sizes, x.order = slices.Grow(x.sizes[:0], n)[:n], slices.Grow(x.order[:0], n)[:n]
	least, most := int32(x.Family.Columns()), int32(0)
	for i := range x.sizes {
		size := int32(x.Family.Row(i).Count())
		x.sizes[i], least, most = size, min(least, size), max(most, size)
	}
	span := int(max(most-least, 0)) + 2
	x.starts = slices.Grow(x.starts[:0], span)[:span]
	clear(x.starts)
	for _, size := range x.sizes {
		x.starts[most-size+1]++
	}
	for k := 1; k < span; k++ {
		x.starts[k] += x.starts[k-1]
	}
	for i, size := range x.sizes {
		x.order[x.starts[most-size]] = int32(i)
		x.starts[most-size]++
	}
	return x.order
}

// Intersections makes m the intersections of probe with the rows of src.
func (m *Matrix) Intersections(src *Matrix, probe Set) {
	m.Reset(src.Columns())
	m.Resize(src.rows)
	if src.stride == 1 {
		for i, word := range src.words {
			m.words[i] = word & probe[0]
		}
		return
	}
	for i := range src.rows {
		m.Row(i).And(src.Row(i), probe)
	}
}
