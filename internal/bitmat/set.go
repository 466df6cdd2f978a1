// Package bitmat is saturation matrices: sets of bits, matrices of them, and the
// searches that the conversion runs on those, with their vector kernels.
package bitmat

import (
	"iter"
	"math/bits"
)

// Set is a set of small integers, one bit each. Operands have equal lengths.
type Set []uint64

// Words returns the length of a Set that can hold 0 to n-1. It is at least 1.
func Words(n int) int { return max((n+63)>>6, 1) }

// Sized returns an empty set for 0 to n-1, in the storage of s if it fits.
func (s Set) Sized(n int) Set {
	if words := Words(n); words <= cap(s) {
		s = s[:words]
		clear(s)
		return s
	}
	return make(Set, Words(n), 2*Words(n))
}

// Has reports whether i is in the set.
func (s Set) Has(i int) bool { return s[i>>6]>>(i&63)&1 != 0 }

// Add puts i in the set.
func (s Set) Add(i int) { s[i>>6] |= 1 << (i & 63) }

// Remove takes i out of the set.
func (s Set) Remove(i int) { s[i>>6] &^= 1 << (i & 63) }

// Fill makes s the set of 0 to n-1.
func (s Set) Fill(n int) {
	for k := range s {
		s[k] = 1<<min(max(n-64*k, 0), 64) - 1
	}
}

// Count returns the size of the set.
func (s Set) Count() int {
	n := 0
	for _, word := range s {
		n += bits.OnesCount64(word)
	}
	return n
}

// Shared returns the size of the intersection.
func (s Set) Shared(t Set) int {
	n := 0
	t = t[:len(s)]
	for k, word := range s {
		n += bits.OnesCount64(word & t[k])
	}
	return n
}

// Meets reports whether the sets have a member in common.
func (s Set) Meets(t Set) bool {
	t = t[:len(s)]
	for k, word := range s {
		if word&t[k] != 0 {
			return true
		}
	}
	return false
}

// Within reports whether s is a subset of t.
func (s Set) Within(t Set) bool {
	t = t[:len(s)]
	for k, word := range s {
		if word&^t[k] != 0 {
			return false
		}
	}
	return true
}

// And sets s to the intersection of a and b.
func (s Set) And(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for k := range s {
		s[k] = a[k] & b[k]
	}
}

// AndNot sets s to the members of a that are not in b.
func (s Set) AndNot(a, b Set) {
	a, b = a[:len(s)], b[:len(s)]
	for k := range s {
		s[k] = a[k] &^ b[k]
	}
}

// Or adds the members of t to s.
func (s Set) Or(t Set) {
	t = t[:len(s)]
	for k := range s {
		s[k] |= t[k]
	}
}

// All yields the members in increasing order.
func (s Set) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for k, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(k<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// AppendTo appends the members in increasing order.
func (s Set) AppendTo(list []int32) []int32 {
	for i := range s.All() {
		list = append(list, int32(i))
	}
	return list
}

// Select sets s to the bits of t at the positions in mask, packed from 0 up.
// s has room for them, and may start where t does.
//
// The PEXT instruction would do this, but takes hundreds of cycles on some CPUs.
func (s Set) Select(t, mask Set) {
	var pending uint64
	filled, out := 0, 0
	for k, m := range mask {
		packed := pack(t[k]&m, m)
		pending |= packed << (filled & 63)
		size := bits.OnesCount64(m)
		if filled+size >= 64 {
			s[out], pending = pending, packed>>1>>((63-filled)&63)
			out++
		}
		filled = (filled + size) & 63
	}
	for ; out < len(s); out++ {
		s[out], pending = pending, 0
	}
}

// pack moves each bit of word down past the holes of mask, by bits or by holes, whichever are fewer.
func pack(word, mask uint64) (packed uint64) {
	if bits.OnesCount64(word) <= bits.OnesCount64(^mask) {
		for ; word != 0; word &= word - 1 {
			packed |= 1 << (bits.OnesCount64(mask&(word&-word-1)) & 63)
		}
		return packed
	}
	for holes := ^mask; holes != 0; {
		below := uint64(1)<<((bits.Len64(holes)-1)&63) - 1
		word, holes = word&below|word>>1&^below, holes&below
	}
	return word
}

// Code returns a random-looking word for a member. The exclusive or of the codes is a
// hash of a set that follows a change of one member in one operation.
func Code(member int) uint64 {
	hi, lo := bits.Mul64((uint64(member)+1)*0x9e3779b97f4a7c15, uint64(member)^0xbf58476d1ce4e5b9)
	return hi ^ lo
}
