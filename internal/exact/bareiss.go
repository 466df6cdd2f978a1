package exact

import "math/bits"

// Bareiss returns one step of fraction-free elimination, up to its sign: pivot[i]·v - v[i]·pivot,
// without entry i, divided by the pivot of the step before, which leaves no remainder.
func (w *Workspace) Bareiss(v, pivot Vec, i int, previous Int) Vec {
	w.a.SetEntry(pivot, i)
	w.b.SetEntry(v, i)
	v = w.Add(w.a, v, w.b.Neg(), pivot)
	n, width := v.Len()-1, v.width()
	copy(v.words[i*width:], v.words[(i+1)*width:])
	v.n, v.words = int32(n), v.words[:n*width]
	if v.narrow() && previous.isSmall() {
		v.divide(abs(previous.small))
		return v
	}
	var buf [1]uint64
	w.divisor = append(w.divisor[:0], previous.magnitude(&buf)...)
	twos := trailingZeros(w.divisor)
	w.raw = append(w.raw[:0], v.words...)
	if all := w.takeSigns(n, width); len(trim(all)) == 0 {
		return v
	}
	w.quotients, w.x = resize(w.quotients, n*width), resize(w.x, width)
	w.divideAll(n, width, shiftRight(w.divisor, twos))
	return w.pack(w.quotients, width, twos, bitLen(trim(w.union(w.quotients, width)))-twos)
}

// divide divides a narrow row that nothing else refers to yet by a divisor of all its entries.
func (v *Vec) divide(divisor uint64) {
	twos := uint(bits.TrailingZeros64(divisor)) & 63
	inv := inverse(divisor >> twos)
	var all uint64
	for i, word := range v.words {
		q := uint64(int64(word)>>twos) * inv
		v.words[i] = q
		all |= abs(int64(q))
	}
	v.bits = int32(bits.Len64(all))
}
