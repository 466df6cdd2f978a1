package family

import (
	"math/big"
	"math/rand/v2"

	"github.com/ajar-poly/ajar/internal/reference"
)

// Sphere returns n integer points next to the sphere of radius 2^bits. Nearly
// all are vertices if bits is large enough. Its Dual has random tangent facets.
func Sphere(dim, n, bits int, seed uint64) Instance {
	in, rng := points(dim, "sphere", dim, n, bits), newRand(seed)
	for len(in.Rows) < n {
		p, norm := row(reference.Strict, 1, dim, zero), new(big.Int)
		for _, x := range p.Coef[1:] {
			for range 4 { // nearly normal, so that the direction is nearly uniform
				x.Add(x, uniform(rng, bits))
			}
			norm.Add(norm, new(big.Int).Mul(x, x))
		}
		if norm.Sqrt(norm).Sign() == 0 {
			continue
		}
		for _, x := range p.Coef[1:] {
			x.Quo(x.Lsh(x, uint(bits)), norm)
		}
		in.Rows = append(in.Rows, p)
	}
	return in
}

// Cloud returns n integer points of the cube of radius 2^bits. In a low
// dimension most are interior, and so most constraints of its Dual are redundant.
func Cloud(dim, n, bits int, seed uint64) Instance {
	in, rng := points(dim, "cloud", dim, n, bits), newRand(seed)
	for range n {
		p := row(reference.Strict, 1, dim, zero)
		for j := range dim {
			p.Coef[j+1] = uniform(rng, bits)
		}
		in.Rows = append(in.Rows, p)
	}
	return in
}

// ZeroOne returns n distinct vertices of the unit cube, or all if there are fewer.
func ZeroOne(dim, n int, seed uint64) Instance {
	in := points(dim, "zeroone", dim, n)
	for _, mask := range newRand(seed).Perm(1 << dim)[:min(n, 1<<dim)] {
		in.Rows = append(in.Rows, row(reference.Strict, 1, dim, func(j int) int { return mask >> j & 1 }))
	}
	return in
}

// Packing returns x >= 0 and n constraints that bound the sum of k random
// variables by 1: a degenerate relaxation, unbounded if a variable is left out.
func Packing(dim, n, k int, seed uint64) Instance {
	in, rng := orthant(dim, "packing", dim, n, k), newRand(seed)
	for range n {
		rank := rng.Perm(dim)
		in.Rows = append(in.Rows, row(reference.Weak, 1, dim, func(j int) int { return -indicator(rank[j] < k) }))
	}
	return in
}

// Network returns the cone of steady fluxes x >= 0 of a random reaction network:
// one equality for each of n species, and each reaction turns two into two others.
func Network(dim, n int, seed uint64) Instance {
	in, rng := orthant(dim, "network", dim, n), newRand(seed)
	for range n {
		in.Rows = append(in.Rows, row(reference.Singular, 0, dim, zero))
	}
	for j := range dim {
		for i, species := range rng.Perm(n)[:min(n, 4)] {
			in.Rows[dim+species].Coef[j+1].SetInt64(int64((1 + rng.IntN(2)) * sign(i, 0)))
		}
	}
	return in
}

// uniform returns an integer of [-2^bits, 2^bits).
func uniform(rng *rand.Rand, bits int) *big.Int {
	x, words := new(big.Int), bits/64+1
	for range words {
		x.Lsh(x, 64).Or(x, new(big.Int).SetUint64(rng.Uint64()))
	}
	x.Rsh(x, uint(64*words-bits-1))
	return x.Sub(x, new(big.Int).Lsh(big.NewInt(1), uint(bits)))
}
