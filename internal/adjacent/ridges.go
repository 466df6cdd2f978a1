package adjacent

import (
	"math/bits"
	"slices"

	"github.com/ajar-poly/ajar/internal/bitmat"
)

// ridgeJoin finds the edges between simple rays in linear time. Two of them are
// adjacent if dropping one column from each leaves the same set, and also if
// adding one to each does. It hashes whichever sets are fewer.
//
// The hash of a set is the exclusive or of a code for each member, so a set that
// differs in one column costs one operation. A match is always verified.
type ridgeJoin struct {
	codes []uint64
	flip  bitmat.Set // turns a saturation set into the columns to toggle
	parts []ridgeTable
}

// ridgeTable is open addressing on the top bits of a hash. A slot holds the low
// half of the hash and a local row plus one. The bits of seen, a far smaller table,
// turn most lookups away within the cache.
type ridgeTable struct {
	slots []uint64
	seen  bitmat.Set
	shift uint
}

const seenPerSlot = 3 // the binary logarithm

func (r *ridgeJoin) join(l *largeStep) {
	for k := len(r.codes); k < l.columns; k++ {
		r.codes = append(r.codes, bitmat.Code(k))
	}
	r.flip = r.flip.Sized(l.columns)
	perRay := l.shared + 1
	if l.saturatesMost() {
		r.flip.Fill(l.columns)
		perRay = l.columns - perRay
	}
	keys := len(l.simple) * perRay
	// Each thread builds the table of its own share of the hashes.
	parts := 1 << min(bits.Len(uint(l.workers))-1, bits.Len(uint(keys>>12)))
	for len(r.parts) < parts {
		r.parts = append(r.parts, ridgeTable{})
	}
	slotBits := bits.Len(uint(keys/parts*3/2 + 64))
	if !l.job.Fits(l.Bytes + int64(parts)*9<<slotBits) {
		return
	}
	l.job.For(parts, 1, func(_, part, _ int) { r.build(l, part, parts, slotBits) })
	if l.job.Err() != nil {
		return
	}
	first := l.start[manySimple]
	l.collect(len(l.rays)-first, 1+(1<<11)/(perRay+1), func(_ *searcher, pairs []Pair, from, to int) []Pair {
		return r.probe(l, pairs, first+from, first+to, parts)
	})
	l.Ops += int64(keys+(len(l.rays)-first)*perRay) * 8
}

// appendKeys appends the hashes of the ridges of a local row.
func (r *ridgeJoin) appendKeys(keys []uint64, l *largeStep, row bitmat.Set) []uint64 {
	var whole uint64
	start := len(keys)
	for k, word := range row {
		for word ^= r.flip[k]; word != 0; word &= word - 1 {
			code := r.codes[k<<6+bits.TrailingZeros64(word)]
			keys, whole = append(keys, code), whole^code
		}
	}
	if len(keys)-start == l.shared && !l.saturatesMost() { // it lost a column that is out of reach
		return append(keys[:start], whole)
	}
	for k := range keys[start:] {
		keys[start+k] ^= whole
	}
	return keys
}

func (r *ridgeJoin) build(l *largeStep, part, parts, slotBits int) {
	t := &r.parts[part]
	var keys []uint64
	for ; ; slotBits++ { // again, if the share is far above the mean
		t.slots = slices.Grow(t.slots[:0], 1<<slotBits)[:1<<slotBits]
		clear(t.slots)
		t.seen, t.shift = t.seen.Sized(1<<(slotBits+seenPerSlot)), uint(64-slotBits)
		room := len(t.slots) * 7 / 8
		for i, row := range l.simple {
			if i%4096 == 0 && l.job.Err() != nil {
				return
			}
			keys = r.appendKeys(keys[:0], l, l.local.Row(int(row)))
			if room < len(keys) {
				room = -1
				break
			}
			for _, key := range keys {
				if int(key)&(parts-1) == part {
					t.insert(key, row)
					room--
				}
			}
		}
		if room >= 0 {
			return
		}
	}
}

func (t *ridgeTable) insert(key uint64, row int32) {
	t.seen.Add(int(key >> ((t.shift - seenPerSlot) & 63)))
	at := int(key >> (t.shift & 63))
	for t.slots[at] != 0 {
		at = (at + 1) & (len(t.slots) - 1)
	}
	t.slots[at] = key<<32 | uint64(row+1)
}

func (r *ridgeJoin) probe(l *largeStep, pairs []Pair, from, to, parts int) []Pair {
	var buffer [64]uint64
	keys := buffer[:0]
	for row := from; row < to; row++ {
		set, first := l.local.Row(row), len(pairs)
		keys = r.appendKeys(keys[:0], l, set)
		for _, key := range keys {
			t := &r.parts[int(key)&(parts-1)]
			if !t.seen.Has(int(key >> ((t.shift - seenPerSlot) & 63))) {
				continue
			}
			for at := int(key >> (t.shift & 63)); t.slots[at] != 0; at = (at + 1) & (len(t.slots) - 1) {
				other := int(uint32(t.slots[at])) - 1
				if t.slots[at]>>32 != key&(1<<32-1) || set.Shared(l.local.Row(other)) < l.shared {
					continue
				}
				// A colliding hash could lead to the same neighbour twice.
				if pair := (Pair{l.rays[other], l.rays[row]}); !slices.Contains(pairs[first:], pair) {
					pairs = append(pairs, pair)
				}
			}
		}
	}
	return pairs
}
