package exact

import (
	"math/big"
	"math/bits"
	"slices"
)

// Vec is an immutable row of integers. All entries of one row have the same
// width, the least that holds the largest, and are in two's complement with the
// low word first. Equal rows therefore have equal words.
type Vec struct {
	words []uint64
	n     int32
	bits  int32 // the bit length of the largest magnitude
}

// widthFor returns the words that hold a sign and a magnitude of so many bits.
func widthFor(bits int) int { return bits>>6 + 1 }

func (v Vec) width() int { return widthFor(int(v.bits)) }

// narrow reports whether each entry is one word.
func (v Vec) narrow() bool { return v.bits < 64 }

func (v Vec) entry(i int) []uint64 {
	w := v.width()
	return v.words[i*w : (i+1)*w]
}

// Len returns the number of entries.
func (v Vec) Len() int { return int(v.n) }

// Bits returns the bit length of the largest magnitude.
func (v Vec) Bits() int { return int(v.bits) }

// Bytes returns the memory that the entries take.
func (v Vec) Bytes() int { return 8 * len(v.words) }

// IsZero reports whether every entry is zero.
func (v Vec) IsZero() bool { return v.bits == 0 }

// Sign returns the sign of entry i.
func (v Vec) Sign(i int) int {
	if v.narrow() {
		return sign(int64(v.words[i]))
	}
	return signOf(v.entry(i))
}

// StartsWithZero reports whether entry 0 is zero. It is quicker than Sign.
func (v *Vec) StartsWithZero() bool { return v.words[0] == 0 && (v.bits < 64 || v.Sign(0) == 0) }

// FirstNonzero returns the first position from i on whose entry is not zero, or -1.
func (v Vec) FirstNonzero(i int) int {
	for ; i < v.Len(); i++ {
		if v.Sign(i) != 0 {
			return i
		}
	}
	return -1
}

// Int64 returns entry i and whether its magnitude is below 2^63.
func (v Vec) Int64(i int) (int64, bool) {
	x := v.entry(i)
	low := int64(x[0])
	for _, word := range x[1:] {
		if word != uint64(low>>63) {
			return 0, false
		}
	}
	return low, x[0] != 1<<63
}

// Big returns a new copy of entry i.
func (v Vec) Big(i int) *big.Int { return setBig(new(big.Int), v.entry(i)) }

// Equal reports whether two rows have the same entries.
func (v Vec) Equal(u Vec) bool { return v.n == u.n && slices.Equal(v.words, u.words) }

// Hash folds the entries into h. Equal rows fold alike.
func (v Vec) Hash(h uint64) uint64 {
	for _, word := range v.words {
		hi, lo := bits.Mul64(h^word^0xd6e8feb86659fd93, 0x9e3779b97f4a7c15)
		h = hi ^ lo
	}
	return h
}

// Clone returns a copy in storage of its own.
func (v Vec) Clone() Vec {
	v.words = slices.Clone(v.words)
	return v
}

// Neg returns -v in storage of its own.
func (v Vec) Neg() Vec {
	v = v.Clone()
	v.negate()
	return v
}

// negate changes the sign of a row that nothing else refers to yet.
func (v Vec) negate() {
	for i := range v.Len() {
		negate(v.entry(i))
	}
}

// FromInt64s returns the row with the given entries.
func FromInt64s(entries []int64) Vec {
	return packInt64s(entries, func(size int) []uint64 { return make([]uint64, size) })
}

func packInt64s(entries []int64, alloc func(size int) []uint64) Vec {
	var all uint64
	for _, x := range entries {
		all |= abs(x)
	}
	v := Vec{n: int32(len(entries)), bits: int32(bits.Len64(all))}
	v.words = alloc(len(entries) * v.width())
	for i, x := range entries {
		if v.narrow() {
			v.words[i] = uint64(x)
		} else {
			v.words[2*i], v.words[2*i+1] = uint64(x), uint64(x>>63)
		}
	}
	return v
}

// Unit rows of up to shortUnit entries are windows on unitWords, which never changes.
const shortUnit = 64

var unitWords = [2*shortUnit - 1]uint64{shortUnit - 1: 1}

// Unit returns the row of n entries that is 1 at position i and 0 elsewhere.
func Unit(n, i int) Vec {
	if n <= shortUnit {
		return Vec{unitWords[shortUnit-1-i:][:n:n], int32(n), 1}
	}
	v := Zero(n)
	v.words[i], v.bits = 1, 1
	return v
}

// Units returns the rows of the identity matrix. They overlap in one run of
// words, so that they take linear space.
func Units(n int) []Vec {
	words, units := make([]uint64, 2*n-1), make([]Vec, n)
	words[n-1] = 1
	for i := range units {
		units[i] = Vec{words[n-1-i:][:n:n], int32(n), 1}
	}
	return units
}

// Zero returns the row of n zeros.
func Zero(n int) Vec { return Vec{words: make([]uint64, n), n: int32(n)} }

func sign(x int64) int { return int(x>>63 | int64(uint64(-x)>>63)) }

func abs(x int64) uint64 { return uint64((x ^ x>>63) - x>>63) }

// Prefetch starts to bring the entries into the cache.
func (v Vec) Prefetch() { prefetch(v.words) }
