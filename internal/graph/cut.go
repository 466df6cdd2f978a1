package graph

import "slices"

// A crossing is an edge from a ray that violates a row to one that satisfies it strictly.
type crossing struct {
	minus int32
	plus  link
}

// visit finds the sign of a ray, and reports whether this is the first time in the epoch.
func (g *Graph) visit(row, ray int32) (sign int8, first bool) {
	n := &g.nodes[ray]
	if first = n.epoch != g.epoch; first {
		n.epoch, n.sign = g.epoch, int8(g.sign(row, ray))
	}
	return n.sign, first
}

// findViolation returns a ray that violates a waiting row. If there is none, it
// leaves in g.facet the rays that saturate the row, which are connected.
func (g *Graph) findViolation(row int32) int32 {
	start := g.pending[row].ray
	if g.Strict == nil || !g.Strict[row] {
		return start
	}
	g.epoch++
	if sign, _ := g.visit(row, start); sign < 0 {
		return start
	}
	g.facet = append(g.facet[:0], start)
	for i := 0; i < len(g.facet); i++ {
		for _, l := range g.nodes[g.facet[i]].links {
			switch sign, first := g.visit(row, l.to); {
			case sign < 0:
				return l.to
			case sign == 0 && first:
				g.facet = append(g.facet, l.to)
			}
		}
	}
	return none
}

// explore finds the rays that violate the row, which are connected; those that
// saturate it, each of which has an edge to one of them; and the edges that cross
// it. It reports whether any ray satisfies the row strictly.
func (g *Graph) explore(row, seed int32) bool {
	g.epoch++
	g.nodes[seed].epoch, g.nodes[seed].sign = g.epoch, -1
	g.minus, g.facet, g.crossings = append(g.minus[:0], seed), g.facet[:0], g.crossings[:0]
	for i := 0; i < len(g.minus); i++ {
		for _, l := range g.nodes[g.minus[i]].links {
			switch sign, first := g.visit(row, l.to); {
			case sign > 0:
				g.crossings = append(g.crossings, crossing{g.minus[i], l})
			case !first:
			case sign < 0:
				g.minus = append(g.minus, l.to)
			default:
				g.facet = append(g.facet, l.to)
			}
		}
	}
	if len(g.crossings) > 0 || len(g.facet) == 0 {
		return len(g.crossings) > 0
	}
	return slices.ContainsFunc(g.nodes[g.facet[0]].links, func(l link) bool { return g.sign(row, l.to) > 0 })
}

// cut makes the row a column, and puts a new ray on each edge that crosses it.
func (g *Graph) cut(row int32) {
	column, r := int32(len(g.columns)), g.Rows[row]
	g.columns = append(g.columns, row)
	if g.joiner.old = len(g.facet); len(g.facet) > 0 {
		for _, ray := range g.minus {
			for i := range g.nodes[ray].links { // unlink may change the links that follow
				if l := g.nodes[ray].links[i]; g.nodes[l.to].sign == 0 {
					g.unlink(l)
				}
			}
		}
	}
	previous := int32(none)
	for _, c := range g.crossings {
		if c.minus != previous {
			g.w.Dot(&g.dots[0], r, g.nodes[c.minus].vec)
			previous = c.minus
		}
		g.w.Dot(&g.dots[1], r, g.nodes[c.plus.to].vec)
		id := g.newNode(g.w.Meet(g.dots[0], g.nodes[c.minus].vec, g.dots[1], g.nodes[c.plus.to].vec))
		n, plus := &g.nodes[id], &g.nodes[c.plus.to]
		n.columns = intersect(n.columns, g.nodes[c.minus].columns, plus.columns)
		n.links = append(n.links, c.plus)
		plus.links[c.plus.back] = link{id, 0}
		g.facet = append(g.facet, id)
	}
	for _, ray := range g.facet {
		g.nodes[ray].columns = append(g.nodes[ray].columns, column)
	}
	g.Created += int64(len(g.crossings))
}

// discard frees the rays that violated the row, and moves on the rows that waited at them.
func (g *Graph) discard() {
	for _, ray := range g.minus {
		for row := g.nodes[ray].conflict; row != none; {
			c := g.pending[row]
			if c.ray != none {
				g.assign(row)
			}
			row = c.next
		}
		n := &g.nodes[ray]
		g.arena.Free(n.vec)
		n.columns, n.links = n.columns[:0], n.links[:0]
	}
	g.free = append(g.free, g.minus...)
}

// intersect appends what two increasing lists share. dst may be a[:0].
func intersect(dst, a, b []int32) []int32 {
	if len(a) > len(b) {
		a, b = b, a
	}
	search := len(b) > 8*len(a)
	for _, x := range a {
		if search {
			at, _ := slices.BinarySearch(b, x)
			b = b[at:]
		}
		for len(b) > 0 && b[0] < x {
			b = b[1:]
		}
		if len(b) > 0 && b[0] == x {
			dst, b = append(dst, x), b[1:]
		}
	}
	return dst
}
