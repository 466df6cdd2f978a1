package reference

import (
	"math/big"
	"slices"
)

func zeros(n int) []*big.Int {
	v := make([]*big.Int, n)
	for i := range v {
		v[i] = new(big.Int)
	}
	return v
}

// add sets sum to sum + v.
func add(sum, v []*big.Int) {
	for i, x := range v {
		sum[i].Add(sum[i], x)
	}
}

func negated(v []*big.Int) []*big.Int {
	w := zeros(len(v))
	for i, x := range v {
		w[i].Neg(x)
	}
	return w
}

func dot(v, w []*big.Int) *big.Int {
	var sum, term big.Int
	for i, x := range v {
		sum.Add(&sum, term.Mul(x, w[i]))
	}
	return &sum
}

func equalVectors(v, w []*big.Int) bool {
	return slices.EqualFunc(v, w, func(x, y *big.Int) bool { return x.Cmp(y) == 0 })
}

// A tableau is a rational matrix: integers over one common denominator.
type tableau struct {
	rows        [][]*big.Int
	denominator *big.Int
}

// newTableau copies the rows.
func newTableau(rows [][]*big.Int) *tableau {
	t := &tableau{denominator: big.NewInt(1)}
	for _, r := range rows {
		clone := zeros(len(r))
		add(clone, r)
		t.rows = append(t.rows, clone)
	}
	return t
}

// pivot turns column c into the r-th unit vector by row operations. Every
// entry stays a minor of the first matrix, so the division is exact (Edmonds).
func (t *tableau) pivot(r, c int) {
	var factor, left, right big.Int
	p := t.rows[r][c]
	for i, row := range t.rows {
		if i == r {
			continue
		}
		factor.Set(row[c])
		for j, x := range row {
			left.Sub(left.Mul(x, p), right.Mul(&factor, t.rows[r][j]))
			x.QuoRem(&left, t.denominator, &right)
		}
	}
	t.denominator.Set(p)
}

// kernel returns a basis of the vectors of length n orthogonal to the rows.
func kernel(n int, rows [][]*big.Int) [][]*big.Int {
	t := newTableau(rows)
	pivotRow := map[int]int{}
	for r, row := range t.rows {
		if c := slices.IndexFunc(row, func(x *big.Int) bool { return x.Sign() != 0 }); c >= 0 {
			t.pivot(r, c)
			pivotRow[c] = r
		}
	}
	var basis [][]*big.Int
	for free := range n {
		if _, bound := pivotRow[free]; bound {
			continue
		}
		v := zeros(n)
		v[free].Set(t.denominator)
		for c, r := range pivotRow {
			v[c].Neg(t.rows[r][free])
		}
		basis = append(basis, v)
	}
	return basis
}
