package exact

import (
	"cmp"
	"math/bits"
	"slices"
)

// Order is a lexicographic order on rows of equal length.
type Order struct {
	// From is the position compared first. The positions before it come last.
	From int
	// BySign puts positive entries before negative ones before zeros, and small
	// magnitudes first. Without it, entries go by value.
	BySign bool
}

// Compare returns the sign of x - y in the order.
func (o Order) Compare(x, y Vec) int { return o.compareFrom(0, x, y) }

func (o Order) position(step, n int) int {
	if step += o.From; step >= n {
		return step - n
	}
	return step
}

func (o Order) compareFrom(step int, x, y Vec) int {
	for ; step < x.Len(); step++ {
		i := o.position(step, x.Len())
		c := compareSigned(x.entry(i), y.entry(i))
		if c == 0 {
			continue
		}
		if o.BySign && (x.Sign(i) <= 0 || y.Sign(i) <= 0) {
			rank := [...]int{1, 2, 0}
			return cmp.Or(cmp.Compare(rank[x.Sign(i)+1], rank[y.Sign(i)+1]), -c)
		}
		return c
	}
	return 0
}

func compareSigned(x, y []uint64) int {
	mx, my := signMask(x), signMask(y)
	if mx != my {
		return int(int64(mx) - int64(my))
	}
	for k := max(len(x), len(y)) - 1; k >= 0; k-- {
		a, b := mx, my
		if k < len(x) {
			a = x[k]
		}
		if k < len(y) {
			b = y[k]
		}
		if a != b {
			return cmp.Compare(a, b)
		}
	}
	return 0
}

// Sort returns the positions 0 to count-1 in the order of their rows.
func (o Order) Sort(count int, row func(i int) Vec) []int32 {
	s := sorter{Order: o, row: row, indexBits: bits.Len(uint(count))}
	keys := make([]uint64, count)
	for i := range keys {
		keys[i] = uint64(i)
	}
	s.sort(keys, 0)
	positions := make([]int32, count)
	for i, key := range keys {
		positions[i] = int32(s.index(key))
	}
	return positions
}

// sorter packs the leading entries of a row and its position into one word, sorts
// those, and goes on to the next entries among rows that tie. That touches each
// row once a round, not once a comparison.
type sorter struct {
	Order
	row       func(int) Vec
	indexBits int
	buffer    []uint64
}

// fewRows is the group size below which plain comparisons are quicker than keys.
const fewRows = 12

func (s *sorter) index(key uint64) int { return int(key & (1<<s.indexBits - 1)) }

func (s *sorter) sort(keys []uint64, step int) {
	if len(keys) < fewRows {
		s.compareAll(keys, step)
		return
	}
	n, length := 0, 0
	for _, key := range keys {
		v := s.row(s.index(key))
		n, length = v.Len(), max(length, v.Bits())
	}
	if step == n {
		return
	}
	room := 64 - s.indexBits
	whole := min(room/(length+2), n-step)
	for k, key := range keys {
		v, prefix := s.row(s.index(key)), uint64(0)
		for j := range whole {
			prefix = prefix<<(length+2) | s.code(int64(v.words[s.position(step+j, n)]), length)
		}
		if whole == 0 {
			prefix = s.code(coarse(v.entry(s.position(step, n)), room-2), room-2)
		}
		keys[k] = prefix<<s.indexBits | uint64(s.index(key))
	}
	s.sortKeys(keys)
	for len(keys) > 0 {
		ties := 1
		for ties < len(keys) && keys[ties]>>s.indexBits == keys[0]>>s.indexBits {
			ties++
		}
		switch {
		case whole > 0:
			s.sort(keys[:ties], step+whole)
		case s.agree(keys[:ties], s.position(step, n)):
			s.sort(keys[:ties], step+1)
		default:
			s.compareAll(keys[:ties], step)
		}
		keys = keys[ties:]
	}
}

func (s *sorter) compareAll(keys []uint64, step int) {
	if len(keys) > 1 {
		slices.SortFunc(keys, func(a, b uint64) int { return s.compareFrom(step, s.row(s.index(a)), s.row(s.index(b))) })
	}
}

// agree reports whether the rows all have the same entry i.
func (s *sorter) agree(keys []uint64, i int) bool {
	for _, key := range keys[1:] {
		if compareSigned(s.row(s.index(keys[0])).entry(i), s.row(s.index(key)).entry(i)) != 0 {
			return false
		}
	}
	return true
}

// code maps an entry of at most length bits to length+2 bits that keep the order.
func (s *sorter) code(x int64, length int) uint64 {
	switch {
	case !s.BySign:
		return uint64(x + 1<<length)
	case x == 0:
		return 2 << length
	default:
		return abs(x) | uint64(x)>>63<<length
	}
}

// coarse maps a signed number to one of at most length bits. It keeps the sign
// and never reverses the order: the bit length comes first, then the top bits.
func coarse(x []uint64, length int) int64 {
	const lengthBits = 12
	var buf [8]uint64
	m := magnitude(resize(buf[:0], len(x)), x)
	if len(m) == 0 {
		return 0
	}
	code := int64(1<<length - 1)
	if size := bitLen(m); size < 1<<lengthBits {
		top := m[len(m)-1] << (-size & 63)
		if len(m) > 1 {
			top |= m[len(m)-2] >> 1 >> ((size - 1) & 63)
		}
		code = int64(size)<<(length-lengthBits) | int64(top>>(64-length+lengthBits))
	}
	return code * (int64(signMask(x)) | 1)
}

// sortKeys sorts by the prefixes, with a radix sort if there are many.
func (s *sorter) sortKeys(keys []uint64) {
	const digit = 11
	if len(keys) < 1<<digit {
		slices.Sort(keys)
		return
	}
	var differ uint64
	for _, key := range keys {
		differ |= key ^ keys[0]
	}
	differ = differ >> s.indexBits << s.indexBits
	if len(s.buffer) < len(keys) {
		s.buffer = make([]uint64, len(keys))
	}
	from, to := keys, s.buffer[:len(keys)]
	for differ != 0 {
		shift := uint(bits.TrailingZeros64(differ)) & 63
		differ &^= (1<<digit - 1) << shift
		var starts [1 << digit]int32
		for _, key := range from {
			starts[key>>shift%(1<<digit)]++
		}
		var sum int32
		for d, count := range starts {
			starts[d], sum = sum, sum+count
		}
		for _, key := range from {
			d := key >> shift % (1 << digit)
			to[starts[d]] = key
			starts[d]++
		}
		from, to = to, from
	}
	copy(keys, from)
}
