package reference

import (
	"fmt"
	"math/big"
	"slices"
)

// dual returns the other representation of a non-empty set by brute force: the
// lines and extreme rays of the cone of all vectors compatible with the rows,
// and a strict row inside each least face that the strict rows leave in.
func dual(rows []Row) []Row {
	n := len(rows[0].Coef)
	var all, fixed [][]*big.Int
	for _, r := range rows {
		all = append(all, r.Coef)
		if r.Kind == Singular {
			fixed = append(fixed, r.Coef)
		}
	}
	var result []Row
	for _, line := range kernel(n, all) {
		result = append(result, Row{Singular, line})
		fixed = append(fixed, line) // look for rays orthogonal to the lines
	}
	rays := extremeRays(rows, fixed)
	return slices.Concat(result, rays, fillers(rows, rays))
}

// extremeRays tries every way to extend fixed by rows until one direction is
// left that is orthogonal to them all.
func extremeRays(rows []Row, fixed [][]*big.Int) []Row {
	var rays []Row
	seen := map[string]bool{}
	var try func(chosen [][]*big.Int, rest []Row, freedom int)
	try = func(chosen [][]*big.Int, rest []Row, freedom int) {
		directions := kernel(len(rows[0].Coef), chosen)
		switch len(directions) {
		case 0, freedom: // nothing is left, or the last row was dependent
		case 1:
			for _, ray := range []Row{{Weak, directions[0]}, {Weak, negated(directions[0])}} {
				if !satisfies(ray, rows) {
					continue
				}
				if key := fmt.Sprint(orthogonal(rows, ray)); !seen[key] {
					seen[key] = true
					rays = append(rays, ray)
				}
			}
		default:
			for i, r := range rest {
				try(append(slices.Clip(chosen), r.Coef), rest[i+1:], len(directions))
			}
		}
	}
	try(fixed, rows, -1)
	return rays
}

// fillers walks down from the whole cone through its faces, each given by its
// rays, for as long as the sum of the rays satisfies the strict rows.
func fillers(rows, rays []Row) []Row {
	var result []Row
	included := map[string]bool{}
	var visit func(face []Row) bool
	visit = func(face []Row) bool {
		sum := Row{Strict, zeros(len(rows[0].Coef))}
		for _, ray := range face {
			add(sum.Coef, ray.Coef)
		}
		key := sum.String()
		if answer, known := included[key]; known {
			return answer
		}
		if included[key] = satisfies(sum, rows); !included[key] {
			return false
		}
		least := true
		for _, r := range rows {
			if subface := orthogonal(face, r); len(subface) < len(face) && visit(subface) {
				least = false
			}
		}
		if least {
			result = append(result, sum)
		}
		return true
	}
	visit(rays)
	return result
}

// orthogonal returns the rows whose scalar product with r is zero.
func orthogonal(rows []Row, r Row) []Row {
	return slices.DeleteFunc(slices.Clone(rows), func(s Row) bool { return dot(r.Coef, s.Coef).Sign() != 0 })
}
