package bitmat

import "slices"

// Maximal finds the maximal members of a family of sets. The zero value is ready,
// and keeps its storage from one family to the next.
type Maximal struct {
	Family Matrix // filled by the caller
	Found  Matrix // the maximal sets, largest first, each once
	Tests  int64  // sets tested so far

	sizes, starts, order, which []int32
}

// Find fills Found and returns the position in Family of each of its rows.
// Taken by falling size, a set is compared only with the maximal ones before it.
func (x *Maximal) Find() []int32 {
	x.Found.Reset(x.Family.Columns())
	x.which = x.which[:0]
	x.Tests += int64(x.Family.rows)
	for _, i := range x.bySize() {
		if s := x.Family.Row(int(i)); x.Found.Superset(s) < 0 {
			x.Found.Append(s)
			x.which = append(x.which, i)
		}
	}
	return x.which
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
