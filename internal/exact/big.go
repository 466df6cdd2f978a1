package exact

import (
	"math"
	"math/big"
	"math/bits"
)

// longWords is the width from which math/big, with its subquadratic
// methods, beats the loops of this package. See BenchmarkCombine.
const longWords = 128

const bigWordsPerLimb = 64 / bits.UintSize

// setBig sets z to the signed number x, reusing its storage.
func setBig(z *big.Int, x []uint64) *big.Int { return setBigFlipped(z, x, signMask(x)) }

// setBigFlipped reads x as unsigned if mask is zero, and as negative if it is all ones.
func setBigFlipped(z *big.Int, x []uint64, mask uint64) *big.Int {
	words := z.Bits()[:0]
	carry := mask & 1
	for _, limb := range x {
		limb, carry = bits.Add64(limb^mask, 0, carry)
		for k := range bigWordsPerLimb {
			words = append(words, big.Word(limb>>(k*bits.UintSize)))
		}
	}
	if z.SetBits(words); mask != 0 {
		z.Neg(z)
	}
	return z
}

// storeBig writes x into z as a signed number. z is long enough.
func storeBig(z []uint64, x *big.Int) {
	clear(z)
	for i, word := range x.Bits() {
		z[i/bigWordsPerLimb] |= uint64(word) << (i % bigWordsPerLimb * bits.UintSize)
	}
	if x.Sign() < 0 {
		negate(z)
	}
}

func (x Int) setBig(z *big.Int) *big.Int {
	if x.isSmall() {
		return z.SetInt64(x.small)
	}
	if setBigFlipped(z, x.limbs, 0); x.small < 0 {
		z.Neg(z)
	}
	return z
}

// SetBig sets x to value.
func (x *Int) SetBig(value *big.Int) {
	x.limbs = resize(x.limbs, widthFor(value.BitLen()))
	storeBig(x.limbs, value)
	low := x.limbs[0]
	x.small, x.limbs = int64(value.Sign()), magnitude(x.limbs, x.limbs)
	if value.BitLen() < 64 {
		x.setSmall(int64(low))
	}
}

// FromBigs returns the row with the given entries.
func FromBigs(entries []*big.Int) Vec {
	return packBigs(entries, func(size int) []uint64 { return make([]uint64, size) })
}

func packBigs(entries []*big.Int, alloc func(size int) []uint64) Vec {
	v := Vec{n: int32(len(entries))}
	for _, x := range entries {
		v.bits = max(v.bits, int32(x.BitLen()))
	}
	v.words = alloc(len(entries) * v.width())
	for i, x := range entries {
		storeBig(v.entry(i), x)
	}
	return v
}

// FromRats returns the primitive row that is a positive multiple of the entries.
func FromRats(entries []*big.Rat) Vec {
	scale, t := big.NewInt(1), new(big.Int)
	for _, x := range entries {
		if !x.IsInt() {
			scale.Mul(scale, t.Quo(x.Denom(), t.GCD(nil, nil, scale, x.Denom())))
		}
	}
	scaled := make([]*big.Int, len(entries))
	for i, x := range entries {
		scaled[i] = new(big.Int).Mul(x.Num(), t.Quo(scale, x.Denom()))
	}
	return new(Workspace).Primitive(FromBigs(scaled))
}

// FromFloats returns a positive multiple of the entries, or false if one is not finite.
func FromFloats(entries []float64) (Vec, bool) {
	least := math.MaxInt
	for _, x := range entries {
		if math.IsNaN(x) || math.IsInf(x, 0) {
			return Vec{}, false
		}
		if _, exponent := math.Frexp(x); x != 0 {
			least = min(least, exponent)
		}
	}
	whole := make([]*big.Int, len(entries))
	for i, x := range entries {
		fraction, exponent := math.Frexp(x)
		if whole[i] = big.NewInt(int64(fraction * (1 << 53))); x != 0 {
			whole[i].Lsh(whole[i], uint(exponent-least))
		}
	}
	return FromBigs(whole), true
}

// longSpace is the scratch space for rows of long numbers.
type longSpace struct {
	a, b, x, y, t, divisor big.Int
	sums, quotients        []*big.Int
}

func (s *longSpace) dot(z *Int, x, y Vec) {
	sum := s.a.SetInt64(0)
	for i := range x.Len() {
		sum.Add(sum, s.t.Mul(setBig(&s.x, x.entry(i)), setBig(&s.y, y.entry(i))))
	}
	z.SetBig(sum)
}

func (w *Workspace) combineLong(a Int, x Vec, b Int, y Vec, primitive bool) Vec {
	s := &w.long
	for len(s.sums) < x.Len() {
		s.sums, s.quotients = append(s.sums, new(big.Int)), append(s.quotients, new(big.Int))
	}
	a.setBig(&s.a)
	b.setBig(&s.b)
	sums := s.sums[:x.Len()]
	for i, sum := range sums {
		sum.Mul(&s.a, setBig(&s.x, x.entry(i)))
		sum.Add(sum, s.t.Mul(&s.b, setBig(&s.y, y.entry(i))))
	}
	if primitive {
		sums = s.divideByGCD(sums)
	}
	return packBigs(sums, w.newResult)
}

// divideByGCD divides each entry once. When the divisor so far leaves a
// remainder it shrinks, and the earlier quotients grow by the same factor.
func (s *longSpace) divideByGCD(sums []*big.Int) []*big.Int {
	quotients, d := s.quotients[:len(sums)], s.divisor.SetInt64(0)
	for i, sum := range sums {
		if d.Sign() == 0 {
			d.Abs(sum)
			quotients[i].SetInt64(int64(sum.Sign()))
			continue
		}
		if quotients[i].QuoRem(sum, d, &s.t); s.t.Sign() == 0 {
			continue
		}
		smaller := s.x.GCD(nil, nil, d, &s.t)
		if smaller.BitLen() == 1 {
			return sums
		}
		factor := s.y.Quo(d, smaller)
		for _, q := range quotients[:i] {
			q.Set(s.t.Mul(q, factor))
		}
		quotients[i].QuoRem(sum, d.Set(smaller), &s.t)
	}
	return quotients
}
