package lp

import (
	"math/big"

	"github.com/ajar-poly/ajar/internal/exact"
)

// Sample returns a point of the set, which has one, and leaves the simplex fixed there. Each
// coordinate in turn is 0 if it can be, or else the end of its range that is nearest to 0. If that end
// is open, it is the next integer, or else the middle of the range.
func (s *Simplex) Sample() exact.Vec {
	for i, x := range exact.Units(s.point.Len()) {
		if i == 0 || len(s.edges) == 0 || s.job.Err() != nil {
			continue
		}
		if zero := s.Clone(); zero.Fix(x) && zero.HasPoint() {
			*s = *zero
			continue
		}
		if !s.Exceeds(x) {
			x = x.Neg()
		}
		// Now x is positive on the set.
		low, attained, _ := s.Maximum(x.Neg())
		if attained {
			s.Fix(Level(x, low))
			continue
		}
		s.Fix(s.pastOpenEnd(x, i, low))
	}
	return s.point
}

// pastOpenEnd returns the equality that sets x, which is coordinate i or its negative, above where it is at low.
func (s *Simplex) pastOpenEnd(x exact.Vec, i int, low exact.Vec) exact.Vec {
	value := func(at exact.Vec) *big.Rat { return new(big.Rat).SetFrac(new(big.Int).Abs(at.Big(i)), at.Big(0)) }
	least := value(low)
	next := new(big.Rat).SetInt(new(big.Int).Quo(least.Num(), least.Denom()))
	next.Add(next, big.NewRat(1, 1))
	if high, attained, bounded := s.Maximum(x); bounded {
		if most := value(high); next.Cmp(most) > 0 || next.Cmp(most) == 0 && !attained {
			next.Quo(next.Add(least, most), big.NewRat(2, 1))
		}
	}
	var numerator, denominator exact.Int
	numerator.SetBig(next.Num())
	denominator.SetBig(next.Denom())
	return s.w.Combine(denominator, x, numerator.Neg(), exact.Unit(x.Len(), 0)).Clone()
}
