package bitmat

import (
	"math/bits"
	"slices"
)

// Rivals decides which rows of a matrix share with a probe a set that no other
// row also has. The zero value is ready, and keeps its storage between calls.
//
// It packs up to 64 columns of the probe into one word a row, its signature. If
// those are all of the probe, signatures decide; if not, they propose.
type Rivals struct {
	Steps int64 // words looked at so far

	pieces     []piece
	full       uint64 // the signature of the probe
	signatures []uint64
	rows       []int32
	pairs      [64]uint64 // for each column, those that some row lacks with it alone
}

// A piece is the part of a signature that comes from one word.
type piece struct {
	word   int
	mask   uint64
	rotate int
}

// Unrivalled appends those of the wanted rows whose intersection with the probe lies in
// no other listed row. The probe's own row is not listed, and no two rows have the
// same maximal intersection, as holds for the rays of a cone.
func (x *Rivals) Unrivalled(out []int32, m *Matrix, probe Set, wanted, others []int32) []int32 {
	if len(wanted) == 0 {
		return out
	}
	whole := x.choosePieces(probe)
	x.rows = append(append(x.rows[:0], others...), wanted...)
	x.sign(m)
	first := len(others)
	if whole {
		out, first = x.dropAboveSingles(out, first)
		if (len(x.rows)-first)*len(x.rows) > pairsFrom {
			out, first = x.dropAbovePairs(out, first)
		}
	}
	for i := first; i < len(x.rows); i++ {
		if !x.hasRival(m, probe, i, whole) {
			out = append(out, x.rows[i])
		}
	}
	return out
}

// pairsFrom is the number of comparisons from which a table of pairs pays. See BenchmarkPairs in package adjacent.
const pairsFrom = 1 << 12

// mostPieces bounds the cost of a signature that only proposes.
const mostPieces = 6

// choosePieces rotates each word of the probe to where it overlaps the others
// least, and reports whether no column was left out.
func (x *Rivals) choosePieces(probe Set) (whole bool) {
	x.pieces, x.full = x.pieces[:0], 0
	size := probe.Count()
	stride, quota := 1, 64
	if size > 64 { // take a sample from all along the row
		words := 0
		for _, word := range probe {
			words += min(bits.OnesCount64(word), 1)
		}
		stride = (words + mostPieces - 1) / mostPieces
		quota = 2 * 64 * stride / words
	}
	turn := 0
	for k, word := range probe {
		if word == 0 {
			continue
		}
		if turn++; turn%stride != 0 {
			continue
		}
		for round := 0; bits.OnesCount64(word) > quota; round++ {
			word &= Code(k + round)
		}
		best, fewest := 0, 65
		for rotate := 0; rotate < 64 && fewest > 0; rotate += 5 {
			if overlap := bits.OnesCount64(bits.RotateLeft64(word, rotate) & x.full); overlap < fewest {
				best, fewest = rotate, overlap
			}
		}
		word &^= bits.RotateLeft64(x.full, -best)
		x.pieces, x.full = append(x.pieces, piece{k, word, best}), x.full|bits.RotateLeft64(word, best)
	}
	return bits.OnesCount64(x.full) == size
}

func (x *Rivals) sign(m *Matrix) {
	x.signatures = slices.Grow(x.signatures[:0], len(x.rows))[:len(x.rows)]
	signatures := x.signatures
	clear(signatures)
	for _, p := range x.pieces {
		words, stride := m.words[p.word:], m.stride
		for i, row := range x.rows {
			signatures[i] |= bits.RotateLeft64(words[int(row)*stride]&p.mask, p.rotate)
		}
	}
	x.Steps += int64(len(x.rows) * (len(x.pieces) + 3))
}

// dropAboveSingles settles each row that lacks one column, and all that lack that column too.
func (x *Rivals) dropAboveSingles(out []int32, first int) (_ []int32, newFirst int) {
	var singles uint64
	for _, signature := range x.signatures {
		lacks := x.full &^ signature
		if lacks&(lacks-1) != 0 {
			lacks = 0
		}
		singles |= lacks
	}
	if singles == 0 {
		return out, first
	}
	for i, signature := range x.signatures[first:] {
		if lacks := x.full &^ signature; lacks&(lacks-1) == 0 {
			out = append(out, x.rows[first+i])
		}
	}
	kept, signatures, rows := 0, x.signatures, x.rows[:len(x.signatures)]
	for i, signature := range signatures {
		if i == first {
			newFirst = kept
		}
		signatures[kept], rows[kept] = signature, rows[i]
		kept += isZero(singles &^ signature)
	}
	return out, x.truncate(kept, first, newFirst)
}

// dropAbovePairs does the same for rows that lack two columns.
func (x *Rivals) dropAbovePairs(out []int32, first int) (_ []int32, newFirst int) {
	clear(x.pairs[:])
	var starts uint64
	for i, signature := range x.signatures {
		if lacks := x.full &^ signature; bits.OnesCount64(lacks) == 2 {
			x.pairs[bits.TrailingZeros64(lacks)&63] |= lacks & (lacks - 1)
			if starts |= lacks & -lacks; i >= first {
				out = append(out, x.rows[i])
			}
		}
	}
	if starts == 0 {
		return out, first
	}
	kept := 0
	for i, signature := range x.signatures {
		if i == first {
			newFirst = kept
		}
		var partners uint64
		for lacks := starts &^ signature; lacks != 0; lacks &= lacks - 1 {
			partners |= x.pairs[bits.TrailingZeros64(lacks)&63]
		}
		x.signatures[kept], x.rows[kept] = signature, x.rows[i]
		kept += isZero(partners &^ signature)
	}
	x.Steps += int64(4 * len(x.rows))
	return out, x.truncate(kept, first, newFirst)
}

// truncate keeps so many rows, and returns where the wanted ones now start.
func (x *Rivals) truncate(kept, first, newFirst int) int {
	if first == len(x.rows) {
		newFirst = kept
	}
	x.signatures, x.rows = x.signatures[:kept], x.rows[:kept]
	return newFirst
}

func isZero(word uint64) int { return int(1 ^ (word|-word)>>63) }

// hasRival looks for another row with all that row i shares with the probe. One
// that it finds among those already settled moves forward, as it is likely to serve again.
func (x *Rivals) hasRival(m *Matrix, probe Set, i int, whole bool) bool {
	for from := 0; ; {
		k := supersetOfWord(x.signatures[from:], x.signatures[i])
		if k < 0 {
			x.Steps += int64(8 + len(x.rows)/4)
			return false
		}
		if k += from; k != i && (whole || meetWithin(probe, m.Row(int(x.rows[i])), m.Row(int(x.rows[k])))) {
			if x.Steps += int64(8 + k/4 + len(probe)/2); k < i && !whole {
				x.signatures[k], x.signatures[k/4] = x.signatures[k/4], x.signatures[k]
				x.rows[k], x.rows[k/4] = x.rows[k/4], x.rows[k]
			}
			return true
		}
		x.Steps += 10
		from = k + 1
	}
}

// meetWithinGo reports whether c has all that a and b share. It is the plain twin of the kernel.
func meetWithinGo(a, b, c []uint64) bool {
	b, c = b[:len(a)], c[:len(a)]
	for k, word := range a {
		if word&b[k]&^c[k] != 0 {
			return false
		}
	}
	return true
}
