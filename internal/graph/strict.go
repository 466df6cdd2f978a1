package graph

import (
	"encoding/binary"
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
)

// addTouchingRows gives a column to each strict row that touches the cone without having cut it.
func (g *Graph) addTouchingRows() {
	for row := int32(g.dim); int(row) < len(g.Rows); row++ {
		if g.pending[row].ray == none {
			continue
		}
		g.findViolation(row)
		for _, ray := range g.facet {
			g.nodes[ray].columns = append(g.nodes[ray].columns, int32(len(g.columns)))
		}
		g.columns = append(g.columns, row)
	}
}

func (g *Graph) isStrict(column int32) bool { return g.Strict[g.columns[column]] }

func (f *finisher) face(nodes, columns []int32) Face {
	face := Face{Rays: make([]int32, len(nodes)), Facets: f.facetsAmong(nil, columns)}
	for i, id := range nodes {
		face.Rays[i] = f.rayOf[id]
	}
	return face
}

func (f *finisher) findCutters() {
	f.StrictFacets = make([]bool, len(f.Facets))
	touched := false
	for column, rays := range f.rays {
		if !f.isStrict(int32(column)) || len(rays) == 0 {
			continue
		}
		if touched = true; f.facetOf[column] != none {
			f.StrictFacets[f.facetOf[column]] = true
			continue
		}
		f.close(column)
		if slices.ContainsFunc(f.closure, func(other int32) bool {
			return f.isStrict(other) && (len(f.rays[other]) > len(rays) || int(other) < column)
		}) {
			continue
		}
		if face := f.face(rays, f.closure); len(face.Facets) == 1 {
			f.StrictFacets[face.Facets[0]] = true
		} else {
			f.Cutters = append(f.Cutters, face)
		}
	}
	if !touched { // the strict rows cut off only the apex
		all := make([]int32, len(f.Facets))
		for i := range all {
			all[i] = int32(i)
		}
		f.Cutters = append(f.Cutters, Face{Facets: all})
	}
}

// findFillers has each ray that is cut off name the least included faces that hold
// it. A face is least of all if every one of its rays names it.
func (f *finisher) findFillers() {
	f.StrictRays = make([]bool, len(f.Rays))
	var (
		around  figure
		key     []byte
		columns []int32
		faces   []Face // by nodes and columns
	)
	known := map[string]int{}
	for id := range f.nodes {
		n := &f.nodes[id]
		if len(n.columns) == 0 {
			continue
		}
		if !slices.ContainsFunc(n.columns, f.isStrict) {
			f.StrictRays[f.rayOf[id]] = true
			continue
		}
		if !f.job.Fits(f.Bytes()+int64(len(n.links))*int64(len(n.columns))/2) || f.job.Err() != nil {
			return
		}
		least := around.leastIncluded(f.Graph, n)
		for i := range least.Len() {
			key, columns = key[:0], columns[:0]
			for bit := range least.Row(i).All() {
				key, columns = binary.LittleEndian.AppendUint32(key, uint32(n.columns[bit])), append(columns, n.columns[bit])
			}
			at, ok := known[string(key)]
			if !ok {
				at, known[string(key)] = len(faces), len(faces)
				faces = append(faces, Face{Facets: slices.Clone(columns)})
			}
			faces[at].Rays = append(faces[at].Rays, int32(id))
		}
	}
	for _, face := range faces {
		if f.hasAllItsRays(face) {
			f.Fillers = append(f.Fillers, f.face(face.Rays, face.Facets))
		}
	}
}

// hasAllItsRays reports whether no edge within the face leads to a ray that it lacks.
func (f *finisher) hasAllItsRays(face Face) bool {
	f.epoch++
	for _, id := range face.Rays {
		f.nodes[id].epoch = f.epoch
	}
	for _, id := range face.Rays {
		for _, l := range f.nodes[id].links {
			if other := &f.nodes[l.to]; other.epoch != f.epoch {
				if f.closure = intersect(f.closure[:0], face.Facets, other.columns); len(f.closure) == len(face.Facets) {
					return false
				}
			}
		}
	}
	return true
}

// A figure is the faces around one ray, each as a set of that ray's columns.
type figure struct {
	edges  bitmat.Matrix
	faces  bitmat.Maximal
	shared []int32
}

// leastIncluded takes the strict columns in turn, and replaces each face that
// saturates one by its joins with the edges that leave that column.
func (x *figure) leastIncluded(g *Graph, n *node) *bitmat.Matrix {
	size := len(n.columns)
	x.edges.Reset(size)
	for _, l := range n.links {
		edge := x.edges.Grow()
		clear(edge)
		x.shared = intersect(x.shared[:0], n.columns, g.nodes[l.to].columns)
		for _, column := range x.shared {
			bit, _ := slices.BinarySearch(n.columns, column)
			edge.Add(bit)
		}
	}
	least, next := &x.faces.Found, &x.faces.Family
	least.Reset(size)
	least.Grow().Fill(size)
	for bit, column := range n.columns {
		if !g.isStrict(column) {
			continue
		}
		next.Reset(size)
		changed := false
		for i := range least.Len() {
			face := least.Row(i)
			if !face.Has(bit) {
				next.Append(face)
				continue
			}
			changed = true
			for e := range x.edges.Len() {
				if edge := x.edges.Row(e); !edge.Has(bit) {
					next.Grow().And(face, edge)
				}
			}
		}
		if changed {
			x.faces.Find()
		}
	}
	return least
}
