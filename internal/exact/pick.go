package exact

import "math/bits"

// Pick returns the row whose entry k is entry from[k] of v, or zero where from[k]
// is negative.
func (w *Workspace) Pick(v Vec, from []int) Vec {
	if v.narrow() {
		out := w.newResult(len(from))
		var all uint64
		for k, i := range from {
			if out[k] = 0; i >= 0 {
				out[k] = v.words[i]
				all |= abs(int64(out[k]))
			}
		}
		return Vec{out, int32(len(from)), int32(bits.Len64(all))}
	}
	width := v.width()
	w.raw = resize(w.raw, len(from)*width)
	clear(w.raw)
	for k, i := range from {
		if i >= 0 {
			copy(w.raw[k*width:], v.entry(i))
		}
	}
	return w.finish(len(from), width, false)
}

// Resized returns v with n entries, or false if that would drop one that is not zero.
func (v Vec) Resized(n int) (Vec, bool) {
	size := n * v.width()
	if n <= v.Len() {
		return Vec{v.words[:size:size], int32(n), v.bits}, v.FirstNonzero(n) < 0
	}
	words := make([]uint64, size)
	copy(words, v.words)
	return Vec{words, int32(n), v.bits}, true
}

// Without returns v with entry i set to zero.
func (w *Workspace) Without(v Vec, i int) Vec {
	w.from = w.from[:0]
	for k := range v.Len() {
		w.from = append(w.from, k)
	}
	w.from[i] = -1
	return w.Pick(v, w.from)
}
