package graph

import (
	"math/bits"
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
)

// joiner finds the new edges within the newest facet. Each is the section of a
// two-dimensional face that had a ray cut off, so only that ray's columns matter.
type joiner struct {
	old int // the first rays of the facet were there before

	slots  []slot
	shared []int32

	reach   []int32   // the columns of the rays that were cut off, increasing
	columns [][]int32 // for each ray of the facet, its columns in reach, by position there
	rays    [][]int32 // the transpose of that
	flat    []int32
	place   []int32 // for each ray of the facet, its row in found, plus one
	seen    []int32
	found   bitmat.Matrix
	maximal bitmat.Maximal
	near    []int32
}

type slot struct {
	key uint32
	ray int32 // plus one
}

func (j *joiner) join(g *Graph) {
	if g.dim == 3 { // the facet is an edge
		j.connectOnce(g, 0, 1)
		return
	}
	if j.joinSimple(g) < len(g.facet) {
		j.index(g)
		for a, ray := range g.facet {
			if !g.isSimple(ray) {
				j.joinDegenerate(g, a)
				g.Degenerate++
			}
		}
	}
}

func (g *Graph) isSimple(ray int32) bool { return len(g.nodes[ray].columns) == g.dim-1 }

// connectOnce joins two rays of the facet, unless they were joined before the step.
func (j *joiner) connectOnce(g *Graph, a, b int) {
	x, y := g.facet[a], g.facet[b]
	if max(a, b) < j.old {
		if len(g.nodes[x].links) > len(g.nodes[y].links) {
			x, y = y, x
		}
		if slices.ContainsFunc(g.nodes[x].links, func(l link) bool { return l.to == y }) {
			return
		}
	}
	g.connect(x, y)
}

// joinSimple joins the simple rays that differ in one column, and counts the simple rays.
func (j *joiner) joinSimple(g *Graph) (count int) {
	size := 1 << bits.Len(uint(len(g.facet)*(g.dim-2)*5/4))
	j.slots = slices.Grow(j.slots[:0], size)[:size]
	clear(j.slots)
	for _, ray := range g.facet[j.old:] {
		if !g.isSimple(ray) {
			continue
		}
		count++
		columns := g.nodes[ray].columns[:g.dim-2]
		var whole uint64
		for _, column := range columns {
			whole ^= bitmat.Code(int(column))
		}
		for _, column := range columns {
			key := whole ^ bitmat.Code(int(column))
			for at := int(key>>32) & (size - 1); ; at = (at + 1) & (size - 1) {
				s := j.slots[at]
				if s.ray == 0 {
					j.slots[at] = slot{uint32(key), ray + 1}
					break
				}
				if s.key == uint32(key) && agreeWithout(columns, g.nodes[s.ray-1].columns, column) && s.ray-1 != ray {
					g.connect(s.ray-1, ray)
					break
				}
			}
		}
	}
	return count
}

// agreeWithout reports whether b has every member of a but one.
func agreeWithout(a, b []int32, without int32) bool {
	for _, x := range a {
		if x != without && !slices.Contains(b, x) {
			return false
		}
	}
	return true
}

// index lists the columns in reach of each ray of the facet, and the rays of each.
func (j *joiner) index(g *Graph) {
	j.reach = j.reach[:0]
	for _, ray := range g.minus {
		j.reach = append(j.reach, g.nodes[ray].columns...)
	}
	slices.Sort(j.reach)
	j.reach = slices.Compact(j.reach)
	for len(j.rays) < len(j.reach) {
		j.rays = append(j.rays, nil)
	}
	for k := range j.reach {
		j.rays[k] = j.rays[k][:0]
	}
	j.columns, j.flat = j.columns[:0], j.flat[:0]
	for a, ray := range g.facet {
		start := len(j.flat)
		j.flat = intersect(j.flat, g.nodes[ray].columns, j.reach)
		for i := start; i < len(j.flat); i++ {
			k, _ := slices.BinarySearch(j.reach, j.flat[i])
			j.flat[i], j.rays[k] = int32(k), append(j.rays[k], int32(a))
		}
		j.columns = append(j.columns, j.flat[start:])
	}
	j.place = slices.Grow(j.place[:0], len(g.facet))[:len(g.facet)]
	clear(j.place)
}

// joinDegenerate joins a ray to each that shares columns with it which no third ray has.
func (j *joiner) joinDegenerate(g *Graph, a int) {
	j.found.Reset(len(j.columns[a]))
	j.seen = j.seen[:0]
	for bit, k := range j.columns[a] {
		for _, b := range j.rays[k] {
			if int(b) == a {
				continue
			}
			if j.place[b] == 0 {
				clear(j.found.Grow())
				j.seen = append(j.seen, b)
				j.place[b] = int32(len(j.seen))
			}
			j.found.Row(int(j.place[b] - 1)).Add(bit)
		}
	}
	family := &j.maximal.Family
	family.Reset(len(j.columns[a]))
	j.near = j.near[:0]
	for i, b := range j.seen {
		if j.place[b] = 0; j.found.Row(i).Count() >= g.dim-3 {
			family.Append(j.found.Row(i))
			j.near = append(j.near, b)
		}
	}
	g.Signs += int64(len(j.seen))
	for _, i := range j.maximal.Find() {
		b, set := int(j.near[i]), family.Row(int(i))
		if b < a && !g.isSimple(g.facet[b]) {
			continue // it has had its turn
		}
		// Columns out of reach may be all that tells an old ray's neighbours apart.
		if a < j.old {
			if j.shared = family.Sharing(j.shared[:0], set, set.Count(), 0); len(j.shared) > 1 {
				continue
			}
		}
		j.connectOnce(g, a, b)
	}
}
