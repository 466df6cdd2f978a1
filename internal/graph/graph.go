// Package graph converts many rows in a low dimension, where each row cuts few rays.
//
// It keeps the edges of the cone and, for each row still to come, one ray that
// violates it. A step walks from that ray over the part that is cut off, so it costs
// what it changes and not the size of the cone. Rows go in random order, which
// bounds the expected work of a planar or spatial hull by n log n.
//
// Strictness is settled once, at the end, from the rays that each strict row touches.
package graph

import (
	"math/rand/v2"
	"slices"

	"github.com/ajar-poly/ajar/internal/exact"
)

// Problem is a simplicial cone and the rows to intersect it with.
type Problem struct {
	Rays   []exact.Vec // at least three; ray i saturates the first len(Rays) rows but row i
	Rows   []exact.Vec
	Strict []bool // for each row; nil if strictness does not matter
}

// Graph is a pointed cone, as its extreme rays and edges.
type Graph struct {
	Problem
	dim    int
	lanes  int       // numbers in one floating-point image
	images []float64 // of the rows

	nodes      []node
	nodeImages []float64
	free       []int32
	columns    []int32 // the rows that have cut, in order

	queue   []int32 // the rows still to come
	pending []conflict
	epoch   int32

	minus, facet []int32
	crossings    []crossing
	joiner       joiner

	w       exact.Workspace
	arena   exact.Arena
	dots    [2]exact.Int
	numbers []int32 // room for new nodes
	spare   []link

	// Done counts the rows that are in or known to be redundant.
	Done                       int
	Signs, Created, Degenerate int64
}

type node struct {
	vec      exact.Vec
	columns  []int32 // that it saturates, increasing; empty if the node is free
	links    []link
	conflict int32 // the first of the rows that wait at this ray, or none
	epoch    int32 // in which sign was found
	sign     int8
}

// A link is one end of an edge. It knows its place at the other end, so that an
// edge of a ray with very many is removed in constant time.
type link struct{ to, back int32 }

// A conflict is a row's place in the list of a ray that violates it, or that
// saturates it if it is strict.
type conflict struct{ ray, next int32 }

const none = -1

// New returns the cone of the rays.
func New(p Problem) *Graph {
	dim := len(p.Rays)
	g := &Graph{Problem: p, dim: dim, lanes: p.Rays[0].Len() + 1, pending: make([]conflict, len(p.Rows)), Done: dim}
	g.images = make([]float64, len(p.Rows)*g.lanes)
	for i, row := range p.Rows {
		row.Image(g.images[i*g.lanes:])
	}
	for i, ray := range p.Rays {
		id := g.newNode(ray)
		for k := range int32(dim) {
			if k != id {
				g.nodes[id].columns = append(g.nodes[id].columns, k)
			}
			if k < id {
				g.connect(k, id)
			}
		}
		g.columns, g.facet = append(g.columns, int32(i)), append(g.facet, id)
	}
	for row := int32(dim); int(row) < len(p.Rows); row++ {
		if g.assign(row); g.pending[row].ray != none {
			g.queue = append(g.queue, row)
		}
	}
	rand.New(rand.NewPCG(1, 1)).Shuffle(len(g.queue), func(i, k int) { g.queue[i], g.queue[k] = g.queue[k], g.queue[i] })
	// Within rounds that double in size the order is free, and that of sorted rows stays in the cache.
	for end := len(g.queue); end > 256; end /= 2 {
		slices.Sort(g.queue[end/2 : end])
	}
	return g
}

// Size returns the number of rays.
func (g *Graph) Size() int { return len(g.nodes) - len(g.free) }

// Bytes returns the memory in use.
func (g *Graph) Bytes() int64 {
	return int64(cap(g.nodes))*int64(96+8*g.lanes+12*g.dim) + int64(len(g.Rows))*int64(12+8*g.lanes) + g.arena.Bytes()
}

// Finished reports whether every row is in.
func (g *Graph) Finished() bool {
	for len(g.queue) > 0 && g.pending[g.queue[0]].ray == none {
		g.queue = g.queue[1:]
	}
	return len(g.queue) == 0
}

// Step adds the next row of an unfinished graph. If that row holds only as an
// equality, Step returns it and false, and the graph is of no more use.
func (g *Graph) Step() (row int, ok bool) {
	r := g.queue[0]
	g.queue = g.queue[1:]
	seed := g.findViolation(r)
	if seed == none {
		return int(r), true // a strict row that only touches, and waits for the end
	}
	if !g.explore(r, seed) {
		return int(r), false
	}
	g.pending[r].ray = none
	g.Done++
	g.cut(r)
	g.joiner.join(g)
	g.discard()
	return int(r), true
}

func (g *Graph) newNode(v exact.Vec) int32 {
	var id int32
	if last := len(g.free) - 1; last >= 0 {
		id, g.free = g.free[last], g.free[:last]
	} else {
		size := g.dim - 1
		if len(g.numbers) < size {
			count := size * min(64+len(g.nodes), 4096)
			g.numbers, g.spare = make([]int32, count), make([]link, count)
		}
		id = int32(len(g.nodes))
		g.nodes = append(g.nodes, node{columns: g.numbers[:0:size], links: g.spare[:0:size]})
		g.numbers, g.spare = g.numbers[size:], g.spare[size:]
		g.nodeImages = append(g.nodeImages, make([]float64, g.lanes)...)
	}
	n := &g.nodes[id]
	n.vec, n.conflict, n.epoch = g.arena.Keep(v), none, 0
	v.Image(g.nodeImages[int(id)*g.lanes:])
	return id
}

func (g *Graph) connect(a, b int32) {
	x, y := &g.nodes[a], &g.nodes[b]
	x.links = append(x.links, link{b, int32(len(y.links))})
	y.links = append(y.links, link{a, int32(len(x.links) - 1)})
}

// unlink removes one end of an edge.
func (g *Graph) unlink(end link) {
	n := &g.nodes[end.to]
	last := n.links[len(n.links)-1]
	n.links[end.back] = last
	g.nodes[last.to].links[last.back].back = end.back
	n.links = n.links[:len(n.links)-1]
}

func (g *Graph) sign(row, ray int32) int {
	g.Signs++
	sign, _, sure := exact.TrySign(g.images[int(row)*g.lanes:][:g.lanes], g.nodeImages[int(ray)*g.lanes:])
	if sure {
		return sign
	}
	return g.w.DotSign(g.Rows[row], g.nodes[ray].vec)
}

// assign finds a row a ray to wait at, among those of the newest facet. If the row
// still cuts the cone and did cut the part that has gone, it cuts that facet.
func (g *Graph) assign(row int32) {
	bound := 0
	if g.Strict != nil && g.Strict[row] {
		bound = 1
	}
	for _, ray := range g.facet {
		if g.sign(row, ray) < bound {
			n := &g.nodes[ray]
			g.pending[row], n.conflict = conflict{ray, n.conflict}, row
			return
		}
	}
	g.pending[row].ray = none
	g.Done++
}
