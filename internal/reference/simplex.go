package reference

import (
	"math/big"
	"slices"
)

func spansAll(rows, targets []Row) bool {
	return !slices.ContainsFunc(targets, func(r Row) bool { return !spans(rows, r) })
}

// spans reports whether r is a combination of the rows in which only singular
// rows have negative weights. A strict r needs a positive weight on a strict
// row, and a singular r must be spanned with both signs.
func spans(rows []Row, r Row) bool {
	if r.Kind == Singular {
		return spans(rows, Row{Weak, r.Coef}) && spans(rows, Row{Weak, negated(r.Coef)})
	}
	if slices.ContainsFunc(rows, func(s Row) bool {
		return (r.Kind == Weak || s.Kind == Strict) && equalVectors(r.Coef, s.Coef)
	}) {
		return true
	}
	// Scaling turns "positive" into "at least 1": solve Σ λ·row = (1+μ)·r and
	// Σ strict λ = 1 + slack, or 0 + slack for a weak r, in non-negative unknowns.
	extend := func(v []*big.Int, strict bool) []*big.Int {
		last := new(big.Int)
		if strict {
			last.SetInt64(1)
		}
		return append(slices.Clip(v), last)
	}
	var columns [][]*big.Int
	for _, s := range rows {
		columns = append(columns, extend(s.Coef, s.Kind == Strict))
		if s.Kind == Singular {
			columns = append(columns, extend(negated(s.Coef), false))
		}
	}
	mu, slack := extend(negated(r.Coef), false), negated(extend(zeros(len(r.Coef)), true))
	return feasible(append(columns, mu, slack), extend(r.Coef, r.Kind == Strict))
}

// feasible reports whether b is a non-negative combination of the columns, by
// the first phase of the simplex method under Bland's rule. An artificial
// variable never comes back into the basis, so it needs no column.
func feasible(columns [][]*big.Int, b []*big.Int) bool {
	n := len(columns)
	var equations [][]*big.Int
	var basis []int
	total := zeros(n + 1)
	for i, rhs := range b {
		equation := make([]*big.Int, 0, n+1)
		for _, c := range columns {
			equation = append(equation, c[i])
		}
		if equation = append(equation, rhs); rhs.Sign() < 0 {
			equation = negated(equation)
		}
		add(total, equation)
		equations, basis = append(equations, equation), append(basis, n+i)
	}
	t := newTableau(append(equations, total))
	cost := t.rows[len(b)] // cost[n] is the sum of the artificial variables
	for cost[n].Sign() > 0 {
		enter := slices.IndexFunc(cost[:n], func(x *big.Int) bool { return x.Sign() > 0 })
		if enter < 0 {
			return false
		}
		leave := t.leavingRow(enter, basis)
		t.pivot(leave, enter)
		basis[leave] = enter
	}
	return true
}

// leavingRow is the ratio test; the least basic variable wins a tie.
func (t *tableau) leavingRow(enter int, basis []int) int {
	var left, right big.Int
	best, rhs := -1, len(t.rows[0])-1
	for i, row := range t.rows[:len(basis)] {
		if row[enter].Sign() <= 0 {
			continue
		}
		if best >= 0 {
			order := left.Mul(row[rhs], t.rows[best][enter]).Cmp(right.Mul(t.rows[best][rhs], row[enter]))
			if order > 0 || order == 0 && basis[i] > basis[best] {
				continue
			}
		}
		best = i
	}
	return best
}
