package graph

import (
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
	"github.com/ajar-poly/ajar/internal/exact"
	"github.com/ajar-poly/ajar/internal/job"
)

// Result is the minimal double description of the cone. Rays and facets are named
// by their positions here.
type Result struct {
	Rays      []exact.Vec
	Facets    []int32   // the row of each
	Incidence [][]int32 // for each ray, its facets

	// The rest is set only if the problem has Strict.
	StrictRays, StrictFacets []bool
	Fillers                  []Face // the least faces, other than rays, that saturate no strict row
	Cutters                  []Face // the greatest faces, other than facets, that saturate one
}

// A Face is given by both its rays and its facets.
type Face struct{ Rays, Facets []int32 }

// finisher turns a finished graph into its result.
type finisher struct {
	*Graph
	Result
	job     *job.Job
	rays    [][]int32 // for each column, the nodes that saturate it
	rayOf   []int32   // for each node, its position in the result
	facetOf []int32   // for each column, its position in the result, or none
	closure []int32
}

// Result returns the cone of a finished graph, which is then of no more use. If
// the job fails, parts are missing.
func (g *Graph) Result(j *job.Job) Result {
	f := &finisher{Graph: g, job: j, rayOf: make([]int32, len(g.nodes))}
	cutting := len(g.columns)
	if g.Strict != nil {
		g.addTouchingRows()
	}
	f.transpose()
	f.facetOf = slices.Repeat([]int32{none}, len(g.columns))
	for column := range cutting {
		if f.isFacet(column, int32(cutting)) {
			f.facetOf[column] = int32(len(f.Facets))
			f.Facets = append(f.Facets, g.columns[column])
		}
	}
	f.Rays, f.Incidence = make([]exact.Vec, 0, g.Size()), make([][]int32, 0, g.Size())
	for id := range g.nodes {
		if n := &g.nodes[id]; len(n.columns) > 0 {
			f.rayOf[id] = int32(len(f.Rays))
			f.Rays = append(f.Rays, n.vec)
		}
	}
	if g.Strict != nil {
		f.findCutters()
		f.findFillers()
	}
	for id := range g.nodes {
		if n := &g.nodes[id]; len(n.columns) > 0 {
			f.Incidence = append(f.Incidence, f.facetsAmong(n.columns[:0], n.columns))
		}
	}
	return f.Result
}

func (f *finisher) facetsAmong(dst, columns []int32) []int32 {
	for _, column := range columns {
		if facet := f.facetOf[column]; facet != none {
			dst = append(dst, facet)
		}
	}
	return dst
}

func (f *finisher) transpose() {
	lists := make([][]int32, len(f.nodes))
	for id := range f.nodes {
		lists[id] = f.nodes[id].columns
	}
	f.rays = bitmat.TransposeLists(lists, len(f.columns))
}

// close sets f.closure to the columns that all the rays of a column saturate.
func (f *finisher) close(column int) {
	rays := f.rays[column]
	shortest := slices.MinFunc(rays, func(a, b int32) int { return len(f.nodes[a].columns) - len(f.nodes[b].columns) })
	f.closure = append(f.closure[:0], f.nodes[shortest].columns...)
	for i := 0; i < len(rays) && len(f.closure) > 1; i++ {
		f.closure = intersect(f.closure[:0], f.closure, f.nodes[rays[i]].columns)
	}
}

// isFacet reports whether no other column that has cut holds on all the rays of this
// one. No two of those have the same hyperplane.
func (f *finisher) isFacet(column int, cutting int32) bool {
	if len(f.rays[column]) < f.dim-1 {
		return false
	}
	if slices.ContainsFunc(f.rays[column], f.isSimple) {
		return true
	}
	f.close(column)
	return len(f.closure) == 1 || f.closure[1] >= cutting
}
