package bitmat

import (
	"math/bits"
	"slices"
)

// Index answers [Matrix.Sharing] many times over on one matrix.
//
// It cuts the rows into blocks and keeps the union of each, so that one test
// rules out a whole block, as in a bit-pattern tree. [Cluster] makes those unions
// small. Each block is stored transposed and complemented: one vector operation
// then counts a missing member of the probe for all of the block's rows at once.
type Index struct {
	rows    Matrix
	base    int
	columns int
	unions  Matrix
	misses  []lanes // for each block, a column each and then an empty one
}

const (
	blockRows = 256
	// maxMisses is what the five-bit counters of the kernel can hold.
	maxMisses = 31
)

// lanes has one bit for each row of a block.
type lanes [blockRows / 64]uint64

// Cursor is the scratch space of one goroutine's queries.
type Cursor struct {
	blocks, columns []int32
	alive           []lanes
	Steps           int64 // words and block columns looked at so far
}

// Plain makes x answer by scanning rows, which suits few queries. Answers are
// offset by base.
func (x *Index) Plain(rows Matrix, base int) { x.rows, x.base, x.misses = rows, base, x.misses[:0] }

// Reserve prepares to index the rows given to Plain and returns the number of
// blocks, all of which must be built before the next query.
func (x *Index) Reserve(columns int) int {
	blocks := (x.rows.rows + blockRows - 1) / blockRows
	x.columns, x.misses = columns, slices.Grow(x.misses[:0], blocks*(columns+1))[:blocks*(columns+1)]
	x.unions.Reset(x.rows.Columns())
	x.unions.Resize(blocks)
	return blocks
}

// Build indexes one block. Different blocks may be built concurrently.
func (x *Index) Build(block int) {
	out, union := x.misses[block*(x.columns+1):][:x.columns+1], x.unions.Row(block)
	out[x.columns] = lanes{}
	clear(union)
	var tile [64]uint64
	for part := range len(lanes{}) {
		top := block*blockRows + 64*part
		height := min(max(x.rows.rows-top, 0), 64)
		for left := 0; left < x.columns; left += 64 {
			clear(tile[height:])
			for i := range height {
				tile[i] = x.rows.words[(top+i)*x.rows.stride+left>>6]
				union[left>>6] |= tile[i]
			}
			transposeTile(&tile)
			for i := range min(64, x.columns-left) {
				out[left+i][part] = ^tile[i]
			}
		}
	}
}

// Sharing appends the rows that have at least least members of probe.
func (x *Index) Sharing(found []int32, c *Cursor, probe Set, least int) []int32 {
	allowed := probe.Count() - least
	if allowed < 0 {
		return found
	}
	if len(x.misses) == 0 || least <= 0 {
		c.Steps += int64(len(x.rows.words))
		return x.rows.Sharing(found, probe, least, x.base)
	}
	c.blocks = x.unions.Sharing(c.blocks[:0], probe, least, 0)
	c.Steps += int64(len(x.unions.words) + 4*len(probe))
	if allowed > maxMisses {
		for _, block := range c.blocks {
			from := int(block) * blockRows
			rows := x.rows.Slice(from, min(from+blockRows, x.rows.rows))
			found = rows.Sharing(found, probe, least, x.base+from)
			c.Steps += int64(len(rows.words))
		}
		return found
	}
	for c.columns = probe.AppendTo(c.columns[:0]); len(c.columns)%4 != 0; {
		c.columns = append(c.columns, int32(x.columns))
	}
	c.alive = slices.Grow(c.alive[:0], len(c.blocks))[:len(c.blocks)]
	c.Steps += int64(len(c.blocks) * len(c.columns))
	for k, block := range c.blocks[:fewMisses(c.alive, c.blocks, x.misses, x.columns+1, c.columns, allowed)] {
		for part, word := range &c.alive[k] {
			for first := int32(x.base+64*part) + block*blockRows; word != 0; word &= word - 1 {
				found = append(found, first+int32(bits.TrailingZeros64(word)))
			}
		}
	}
	return found
}

// fewMissesGo is the plain twin of the kernel. In each listed block it finds the
// rows that miss at most allowed of the columns. It moves the blocks that have
// such rows to the front of the list, with their rows in alive, and counts them.
func fewMissesGo(alive []lanes, blocks []int32, misses []lanes, stride int, columns []int32, allowed int) (n int) {
	planes := bits.Len(uint(allowed))
	for _, block := range blocks {
		for part := range alive[n] {
			// The counters start so that miss number allowed+1 overflows them.
			var counter [5]uint64
			for p := range planes {
				counter[p] = uint64(allowed>>p&1) - 1
			}
			left := ^uint64(0)
			for k := 0; k < len(columns) && left != 0; k++ {
				carry := misses[int(block)*stride+int(columns[k])][part]
				for p := range planes {
					counter[p], carry = counter[p]^carry, counter[p]&carry
				}
				left &^= carry
			}
			alive[n][part] = left
		}
		if alive[n] != (lanes{}) {
			blocks[n] = block
			n++
		}
	}
	return n
}

// Cluster reorders the rows, and their labels with them, so that the rows of a
// block of an [Index] tend to lack the same columns.
func Cluster(m Matrix, labels []int32) {
	cluster(m, labels, make([]uint8, m.Columns()))
}

// cluster splits the rows on the column that is nearest to halving a sample.
func cluster(m Matrix, labels []int32, counts []uint8) {
	const sample = 24
	for m.rows > blockRows/2 {
		clear(counts)
		for k := range sample {
			for column := range m.Row(k * m.rows / sample).All() {
				counts[column]++
			}
		}
		best, bestScore := 0, 0
		for column, count := range counts {
			if score := int(count) * (sample - int(count)); score > bestScore {
				best, bestScore = column, score
			}
		}
		if bestScore == 0 {
			return
		}
		without := m.splitOn(best, labels)
		cluster(m.Slice(0, without), labels[:without], counts)
		m, labels = m.Slice(without, m.rows), labels[without:]
	}
}

// splitOn moves the rows without the column to the front and counts them. It
// swaps every row, which is quicker than a branch that cannot be predicted.
func (m *Matrix) splitOn(column int, labels []int32) (without int) {
	for i := range labels {
		a, b := m.Row(i), m.Row(without)
		lacks := int(^a[column>>6] >> (column & 63) & 1)
		for k := range a {
			a[k], b[k] = b[k], a[k]
		}
		labels[i], labels[without] = labels[without], labels[i]
		without += lacks
	}
	return without
}
