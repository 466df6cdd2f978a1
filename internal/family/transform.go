package family

import (
	"fmt"
	"math/big"
	"slices"

	"github.com/ajar-poly/ajar/internal/reference"
)

// derived returns a copy with its own list of rows and a longer name.
func (in Instance) derived(suffix string) Instance {
	in.Name += "-" + suffix
	in.Rows = slices.Clone(in.Rows)
	return in
}

// Dual reads each point p as the constraint 1 + p·x >= 0, or the reverse. The
// rows must be those of a closed set that contains the origin; if it is in the
// interior, vertices and facets trade places.
func (in Instance) Dual() Instance {
	out := in.derived("dual")
	out.Generators = !in.Generators
	for i, r := range out.Rows {
		if r.Kind != reference.Singular && r.Coef[0].Sign() > 0 {
			out.Rows[i].Kind = out.closedKind()
		}
	}
	return out
}

// Reversed returns the same rows, last first.
func (in Instance) Reversed() Instance {
	out := in.derived("reversed")
	slices.Reverse(out.Rows)
	return out
}

// Shuffled returns the same rows in a random order.
func (in Instance) Shuffled(seed uint64) Instance {
	out := in.derived("shuffled")
	for i, j := range newRand(seed).Perm(len(in.Rows)) {
		out.Rows[i] = in.Rows[j]
	}
	return out
}

// Opened makes about the given percentage of a polytope's inequalities strict,
// or of its points closure points. The first row stays, so that a point is left.
func (in Instance) Opened(percent int, seed uint64) Instance {
	out, rng := in.derived(fmt.Sprint("open", percent)), newRand(seed)
	for i, r := range out.Rows {
		if i > 0 && r.Kind == in.closedKind() && rng.IntN(100) < percent {
			out.Rows[i].Kind = reference.Weak + reference.Strict - r.Kind
		}
	}
	return out
}

// WithSupports adds n strict rows, each the sum of k rows of a polytope. As a
// constraint it cuts off the face where they meet, and as a point it fills the
// face that they span.
func (in Instance) WithSupports(n, k int, seed uint64) Instance {
	return in.withSums(fmt.Sprint("supports", n), reference.Strict, n, k, seed)
}

// WithRedundant adds n redundant rows, each the sum of k rows of a polytope.
// Unlike random redundant rows, they often touch the boundary.
func (in Instance) WithRedundant(n, k int, seed uint64) Instance {
	return in.withSums(fmt.Sprint("redundant", n), in.closedKind(), n, k, seed)
}

func (in Instance) withSums(suffix string, kind reference.Kind, n, k int, seed uint64) Instance {
	out, rng := in.derived(suffix), newRand(seed)
	terms := slices.DeleteFunc(slices.Clone(in.Rows), func(r reference.Row) bool { return r.Kind == reference.Singular })
	for range n {
		sum := row(kind, 0, in.Dim, zero)
		for _, i := range rng.Perm(len(terms))[:k] {
			for j, x := range terms[i].Coef {
				sum.Coef[j].Add(sum.Coef[j], x)
			}
		}
		out.Rows = append(out.Rows, sum)
	}
	return out
}

// Embedded adds n variables, each a random affine function of the old ones, so
// that the set has n more equalities and the same faces.
func (in Instance) Embedded(n int, seed uint64) Instance {
	out, rng := in.derived(fmt.Sprint("embedded", n)), newRand(seed)
	out.Dim += n
	for i, r := range in.Rows {
		out.Rows[i] = padded(r, 0, n)
	}
	for j := in.Dim + 1; j <= out.Dim; j++ {
		f := row(reference.Singular, rng.IntN(7)-3, in.Dim, func(int) int { return rng.IntN(7) - 3 })
		if !in.Generators {
			f = padded(f, 0, n)
			f.Coef[j].SetInt64(-1)
			out.Rows = append(out.Rows, f)
			continue
		}
		for _, g := range out.Rows {
			for k, c := range f.Coef {
				g.Coef[j].Add(g.Coef[j], new(big.Int).Mul(c, g.Coef[k]))
			}
		}
	}
	return out
}

// Product returns the Cartesian product of two polytopes in the same representation.
func Product(a, b Instance) Instance {
	out := Instance{Name: a.Name + "-x-" + b.Name, Dim: a.Dim + b.Dim, Generators: a.Generators}
	if !a.Generators {
		for _, r := range a.Rows {
			out.Rows = append(out.Rows, padded(r, 0, b.Dim))
		}
		for _, r := range b.Rows {
			out.Rows = append(out.Rows, padded(r, a.Dim, 0))
		}
		return out
	}
	for _, p := range a.Rows {
		for _, q := range b.Rows {
			coef := slices.Concat(scaled(p.Coef, q.Coef[0]), scaled(q.Coef[1:], p.Coef[0]))
			out.Rows = append(out.Rows, reference.Row{Kind: min(p.Kind, q.Kind), Coef: coef})
		}
	}
	return out
}

// padded adds variables with coefficient 0 before and after those of r.
func padded(r reference.Row, before, after int) reference.Row {
	out := row(r.Kind, 0, before+len(r.Coef)-1+after, zero)
	out.Coef[0] = r.Coef[0]
	copy(out.Coef[1+before:], r.Coef[1:])
	return out
}

func scaled(v []*big.Int, factor *big.Int) []*big.Int {
	out := make([]*big.Int, len(v))
	for i, x := range v {
		out[i] = new(big.Int).Mul(x, factor)
	}
	return out
}
