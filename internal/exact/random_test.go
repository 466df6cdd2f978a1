package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

// sizes straddle each point at which the arithmetic changes its means.
var sizes = []int{1, 2, 7, 30, 31, 32, 33, 52, 53, 61, 62, 63, 64, 65, 126, 127, 128, 129, 191, 192, 300, 479, 481, 832, 1300, 64*longWords - 65, 64 * longWords}

// randomInt favours the numbers on which carries go wrong.
func randomInt(r *rand.Rand, size int) *big.Int {
	x := new(big.Int)
	switch r.IntN(8) {
	case 0:
		return x
	case 1:
		x.SetBit(x, r.IntN(size), 1)
	case 2:
		x.SetBit(x, size, 1).Sub(x, big.NewInt(r.Int64N(3)))
	case 3:
		x.SetInt64(r.Int64N(5))
	default:
		bytes := make([]byte, (size+7)/8)
		for i := range bytes {
			bytes[i] = byte(r.Uint32())
		}
		x.SetBytes(bytes).Rsh(x, uint(-size&7))
	}
	if r.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func randomSize(r *rand.Rand) int { return sizes[r.IntN(1+r.IntN(len(sizes)))] }

// randomRow often has a common factor.
func randomRow(r *rand.Rand, n int) []*big.Int {
	size, factor := randomSize(r), big.NewInt(1)
	if r.IntN(2) == 0 {
		factor = randomInt(r, randomSize(r))
	}
	row := make([]*big.Int, n)
	for i := range row {
		row[i] = randomInt(r, size)
		if r.IntN(8) > 0 {
			row[i].Mul(row[i], factor)
		}
	}
	return row
}

func bigDot(x, y []*big.Int) *big.Int {
	sum := new(big.Int)
	for i := range x {
		sum.Add(sum, new(big.Int).Mul(x[i], y[i]))
	}
	return sum
}

func forSeeds(t *testing.T, count int, check func(r *rand.Rand)) {
	t.Helper()
	for seed := 0; seed < count && !t.Failed(); seed++ {
		check(rand.New(rand.NewPCG(uint64(seed), 1)))
	}
}
