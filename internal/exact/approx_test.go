package exact

import (
	"math/big"
	"math/rand/v2"
	"testing"
)

var signKernels = map[string]func(*PageSigns, []float64, int, int, *Probe){"chosen": signs, "plain": signsGo}

// verdict returns the sign that the filter gave a row, and whether it was sure.
func (s *PageSigns) verdict(row int) (int, bool) {
	bit := func(set [PageRows / 64]uint64) int { return int(set[row/64] >> (row % 64) & 1) }
	return bit(s.Plus) - bit(s.Minus), bit(s.Unsure) == 0
}

// nearlyOrthogonal returns a row whose product with x is x[0] times -1, 0 or 1.
func nearlyOrthogonal(r *rand.Rand, x []*big.Int) []*big.Int {
	y := randomRow(r, len(x))
	y[0].Neg(bigDot(x[1:], y[1:])).Add(y[0], big.NewInt(r.Int64N(3)-1))
	for _, entry := range y[1:] {
		entry.Mul(entry, x[0])
	}
	return y
}

func TestFilterIsNeverSureOfAWrongSign(t *testing.T) {
	forSeeds(t, 400, func(r *rand.Rand) {
		n := 1 + r.IntN(8)
		x, rows := randomRow(r, n), make([][]*big.Int, 1+r.IntN(PageRows))
		var p Probe
		p.Set(FromBigs(x))
		a := NewApprox(n)
		a.Reserve(len(rows))
		for i := range rows {
			if rows[i] = randomRow(r, n); i%2 == 0 {
				rows[i] = nearlyOrthogonal(r, x)
			}
			a.Set(i, FromBigs(rows[i]))
			image := make([]float64, n+1)
			FromBigs(rows[i]).Image(image)
			if got, _, sure := TrySign(p.image, image); sure && got != bigDot(x, rows[i]).Sign() {
				t.Errorf("TrySign gives %v·%v the sign %d", x, rows[i], got)
			}
		}
		for name, kernel := range signKernels {
			var out PageSigns
			kernel(&out, a.pages[0], (len(rows)+blockRows-1)/blockRows, a.lanes, &p)
			for i, y := range rows {
				if got, sure := out.verdict(i); sure && got != bigDot(x, y).Sign() {
					t.Errorf("the %s kernel gives %v·%v the sign %d", name, x, y, got)
				}
			}
		}
	})
}

func TestFilterDecidesSmallAndGenericRows(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	for _, size := range []uint{1, 20, 70, 700} {
		row := func() Vec {
			entries := make([]*big.Int, 6)
			for i := range entries {
				entries[i] = new(big.Int).Lsh(big.NewInt(r.Int64N(1<<min(size, 50)+1)-1<<min(size-1, 49)), size-min(size, 50))
			}
			return FromBigs(entries)
		}
		var p Probe
		p.Set(row())
		a := NewApprox(6)
		a.Reserve(PageRows)
		for i := range PageRows {
			a.Set(i, row())
		}
		var chosen, plain PageSigns
		a.Signs(&chosen, &p, 0, PageRows)
		signsGo(&plain, a.pages[0], PageRows/blockRows, a.lanes, &p)
		if chosen != plain || chosen.Unsure != [PageRows / 64]uint64{} {
			t.Errorf("%d bits: the kernels differ or are unsure: %x, %x", size, chosen, plain)
		}
	}
}

func BenchmarkSigns(b *testing.B) {
	v := FromInt64s([]int64{1, -2, 3, -4, 5, -6, 7, -8, 9, -10})
	var p Probe
	p.Set(v)
	a := NewApprox(v.Len())
	a.Reserve(PageRows)
	for name, kernel := range signKernels {
		b.Run(name, func(b *testing.B) {
			var out PageSigns
			for b.Loop() {
				kernel(&out, a.pages[0], PageRows/blockRows, a.lanes, &p)
			}
		})
	}
}
