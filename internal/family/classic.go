package family

import (
	"math/big"
	"math/bits"
	"slices"

	"github.com/ajar-poly/ajar/internal/reference"
)

// Cube returns the facets of [-1, 1]^dim. Its Dual is the cross-polytope by vertices.
func Cube(dim int) Instance {
	in := constraints(dim, "cube", dim)
	for i := range 2 * dim {
		in.Rows = append(in.Rows, row(reference.Weak, 1, dim, func(j int) int { return sign(i, 0) * indicator(j == i/2) }))
	}
	return in
}

// Cross returns the 2^dim facets of the cross-polytope. Its Dual is the cube by vertices.
func Cross(dim int) Instance {
	in := constraints(dim, "cross", dim)
	for mask := range 1 << dim {
		in.Rows = append(in.Rows, row(reference.Weak, 1, dim, func(j int) int { return sign(mask, j) }))
	}
	return in
}

// Cyclic returns n points of the moment curve, which have the most facets possible.
func Cyclic(dim, n int) Instance {
	in := points(dim, "cyclic", dim, n)
	for i := range n {
		p := row(reference.Strict, 1, dim, zero)
		for j := range dim {
			p.Coef[j+1].Mul(p.Coef[j], big.NewInt(int64(i-n/2)))
		}
		in.Rows = append(in.Rows, p)
	}
	return in
}

// Cut returns the vertices of the cut polytope of the complete graph on n nodes.
func Cut(n int) Instance {
	edges := edges(n)
	in := points(len(edges), "cut", n)
	for side := range 1 << (n - 1) {
		in.Rows = append(in.Rows, row(reference.Strict, 1, in.Dim, func(e int) int {
			return indicator(sign(side, edges[e][0]) != sign(side, edges[e][1]))
		}))
	}
	return in
}

// Metric returns the triangle inequalities of the metric polytope on n nodes.
func Metric(n int) Instance {
	edges := edges(n)
	in := constraints(len(edges), "metric", n)
	for ij, edge := range edges {
		for k := edge[1] + 1; k < n; k++ {
			ik, jk := slices.Index(edges, [2]int{edge[0], k}), slices.Index(edges, [2]int{edge[1], k})
			for _, c := range [][4]int{{0, -1, 1, 1}, {0, 1, -1, 1}, {0, 1, 1, -1}, {2, -1, -1, -1}} {
				entries := map[int]int{ij: c[1], ik: c[2], jk: c[3]}
				in.Rows = append(in.Rows, row(reference.Weak, c[0], in.Dim, func(e int) int { return entries[e] }))
			}
		}
	}
	return in
}

// Transport returns the m×n non-negative matrices whose rows sum to n and whose
// columns sum to m. For m = n this is the Birkhoff polytope, scaled.
func Transport(m, n int) Instance {
	in := orthant(m*n, "transport", m, n)
	for i := range m {
		in.Rows = append(in.Rows, row(reference.Singular, -n, in.Dim, func(e int) int { return indicator(e/n == i) }))
	}
	for j := range n {
		in.Rows = append(in.Rows, row(reference.Singular, -m, in.Dim, func(e int) int { return indicator(e%n == j) }))
	}
	return in
}

// Permutahedron returns the constraints of the hull of the permutations of 1, …, n.
func Permutahedron(n int) Instance {
	in := constraints(n, "permutahedron", n)
	for subset := 1; subset < 1<<n; subset++ {
		k := bits.OnesCount(uint(subset))
		in.Rows = append(in.Rows, row(reference.Weak, -k*(k+1)/2, n, func(j int) int { return subset >> j & 1 }))
	}
	in.Rows[len(in.Rows)-1].Kind = reference.Singular
	return in
}

// Permutations returns the vertices of the Permutahedron.
func Permutations(n int) Instance {
	in := points(n, "permutations", n)
	var extend func(p []int)
	extend = func(p []int) {
		if len(p) == n {
			in.Rows = append(in.Rows, row(reference.Strict, 1, n, func(j int) int { return p[j] }))
			return
		}
		for i := range len(p) + 1 {
			extend(slices.Insert(slices.Clone(p), i, len(p)+1))
		}
	}
	extend(nil)
	return in
}

// DualHypercubes returns the operands A, B, C and D of the paper's second
// experiment, hull(A ∩ B, C ∩ D). Each is an open cross-polytope with the
// centres of the given percentage of its facets put back.
func DualHypercubes(dim, percent int) [4]Instance {
	operand := func(name string, centre [2]int, radius int) Instance {
		in := points(dim, "dualhypercube-"+name, dim, percent)
		for i := range 2 * dim {
			in.Rows = append(in.Rows, row(reference.Weak, 1, dim, func(j int) int {
				return centre[j%2] + radius*sign(i, 0)*indicator(j == i/2)
			}))
		}
		for k := range percent << dim / 100 {
			in.Rows = append(in.Rows, row(reference.Strict, dim, dim, func(j int) int {
				return dim*centre[j%2] + radius*sign(k, j)
			}))
		}
		return in
	}
	return [4]Instance{
		operand("a", [2]int{1, 1}, 5), operand("b", [2]int{2, 2}, 4),
		operand("c", [2]int{10, 2}, 5), operand("d", [2]int{10, 1}, 4),
	}
}

func orthant(dim int, name string, sizes ...int) Instance {
	in := constraints(dim, name, sizes...)
	for i := range dim {
		in.Rows = append(in.Rows, row(reference.Weak, 0, dim, unit(i)))
	}
	return in
}

func edges(n int) [][2]int {
	var list [][2]int
	for i := range n {
		for j := i + 1; j < n; j++ {
			list = append(list, [2]int{i, j})
		}
	}
	return list
}

// sign is -1 if bit j of mask is set, and otherwise 1.
func sign(mask, j int) int {
	return 1 - 2*(mask>>j&1)
}
