package exact

import "math/bits"

// combineNarrow is Combine for multipliers and entries of one word.
func (w *Workspace) combineNarrow(a int64, x Vec, b int64, y Vec) Vec {
	if !fitsWord(a, x, b, y) {
		if g := int64(gcd64(abs(a), abs(b))); g > 1 {
			a, b = a/g, b/g
		}
		if !fitsWord(a, x, b, y) {
			return w.combineDouble(a, x, b, y)
		}
	}
	v := w.addWords(a, x, b, y)
	if g := commonDivisor(v.words); g > 1 {
		twos := uint(bits.TrailingZeros64(g)) & 63
		inv := inverse(g >> twos)
		var all uint64
		for i, word := range v.words {
			q := uint64(int64(word)>>twos) * inv
			v.words[i] = q
			all |= abs(int64(q))
		}
		v.bits = int32(bits.Len64(all))
	}
	return v
}

// fitsWord reports whether both products stay below 2^62, and so their sum below 2^63.
func fitsWord(a int64, x Vec, b int64, y Vec) bool {
	return max(bits.Len64(abs(a))+x.Bits(), bits.Len64(abs(b))+y.Bits()) < 63
}

func (w *Workspace) addWords(a int64, x Vec, b int64, y Vec) Vec {
	out, ys := w.newResult(len(x.words))[:len(x.words)], y.words[:len(x.words)]
	var all uint64
	for i, word := range x.words {
		sum := a*int64(word) + b*int64(ys[i])
		out[i] = uint64(sum)
		all |= abs(sum)
	}
	return Vec{out, x.n, int32(bits.Len64(all))}
}

// commonDivisor returns the greatest common divisor of signed words. It tests
// each against the divisor so far by one multiplication, and stops at 1.
func commonDivisor(words []uint64) uint64 {
	var all uint64
	least := ^uint64(0) // the least magnitude that is not zero, less one
	for _, word := range words {
		all |= word
		least = min(least, abs(int64(word))-1)
	}
	if least+1 <= 1 {
		return least + 1
	}
	odd := (least + 1) >> (bits.TrailingZeros64(least+1) & 63)
	inv := inverse(odd)
	for _, word := range words {
		if odd == 1 {
			break
		}
		x := abs(int64(word))
		// x·inv is the quotient modulo 2^64; it is the true one if the product does not wrap.
		if wrapped, _ := bits.Mul64(x*inv, odd); wrapped != 0 {
			odd = gcd64(x, odd)
			inv = inverse(odd)
		}
	}
	return odd << (bits.TrailingZeros64(all) & 63)
}

// combineDouble is Combine when the sums need two words.
func (w *Workspace) combineDouble(a int64, x Vec, b int64, y Vec) Vec {
	n := len(x.words)
	w.raw = resize(w.raw, 2*n)
	for i, word := range x.words {
		sum := int128{}.addSigned(a, int64(word)).addSigned(b, int64(y.words[i]))
		w.raw[2*i], w.raw[2*i+1] = sum.lo, sum.hi
	}
	return w.finish(n, 2, true)
}
