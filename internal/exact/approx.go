package exact

import (
	"math"
	"math/bits"
)

// The floating-point filter.
//
// An image of a row is its entries as float64s, each within a factor 1 ± 2^-52,
// followed by a slack. A row longer than maxExponent bits is first divided by a
// power of two, which keeps all signs, and what then lies below 2^-maxExponent
// becomes zero. So no product overflows or underflows, and a dropped entry
// moves a scalar product by less than 1. The slack of such a row is its number
// of entries, and of any other row zero.
//
// Over k terms, the inputs' errors and k+1 roundings move the computed product s
// by less than (k+6)·2^-53 of the sum m of the terms' magnitudes. With a factor 2
// to spare for the error in m itself, the true product is within
//
//	e = (k+6)·2^-52·m + both slacks
//
// of s. Its sign is that of s if |s| > e. Otherwise it is within 2e of zero, and
// if e < 1/2 neither row was scaled, so it is an integer, and it is zero.
const maxExponent = 480

func relativeError(terms int) float64 { return float64(terms+6) * 0x1p-52 }

// Image writes the image of v, Len()+1 numbers, into dst.
func (v Vec) Image(dst []float64) { v.image(dst, 1) }

func (v Vec) image(dst []float64, stride int) {
	scale := max(v.Bits()-maxExponent, 0)
	dst[v.Len()*stride] = float64(min(scale, 1) * v.Len())
	if v.narrow() {
		for i, word := range v.words {
			dst[i*stride] = float64(int64(word))
		}
		return
	}
	for i := range v.Len() {
		dst[i*stride] = scaledFloat(v.entry(i), scale)
	}
}

// scaledFloat returns the signed number x divided by 2^scale.
func scaledFloat(x []uint64, scale int) float64 {
	top, exponent := leading(x)
	if exponent -= scale; exponent+bits.Len64(top) <= -maxExponent {
		return 0
	}
	return float64(top) * math.Float64frombits(uint64(exponent+1023)<<52|signMask(x)<<63)
}

// leading returns top and exponent such that the magnitude of x is top·2^exponent, within a factor 1 ± 2^-62.
func leading(x []uint64) (top uint64, exponent int) {
	mask := signMask(x)
	k := len(x) - 1
	for k > 0 && x[k] == mask {
		k--
	}
	// The complement of a negative number is one less than its magnitude. That
	// is lost in the rounding unless the number is one word.
	top, exponent = x[k]^mask, 64*k
	if k == 0 && top < 1<<63 {
		top -= mask
	} else if k > 0 {
		s := bits.LeadingZeros64(top)
		top, exponent = top<<s|(x[k-1]^mask)>>(64-s), exponent-s
	}
	return top, exponent
}

// tryLongSign is [TrySign] for rows whose entries differ too much in size to share a
// scale. Each term has its own exponent, and the sum that of the largest so far. What
// underflows is below 2^-900 of that term, and so within the error bound.
func tryLongSign(x, y Vec) (sign int, sure bool) {
	var product, size float64
	scale := math.MinInt32
	for i := range x.Len() {
		a, ea := leading(x.entry(i))
		b, eb := leading(y.entry(i))
		if a == 0 || b == 0 {
			continue
		}
		if ea+eb > scale {
			shrink := max(scale, ea+eb-4096) - (ea + eb)
			product, size, scale = math.Ldexp(product, shrink), math.Ldexp(size, shrink), ea+eb
		}
		term := math.Ldexp(float64(a)*float64(b), ea+eb-scale)
		if size += term; isNegative(x.entry(i)) != isNegative(y.entry(i)) {
			term = -term
		}
		product += term
	}
	if math.Abs(product) <= relativeError(x.Len())*size {
		return 0, size == 0
	}
	return int(math.Copysign(1, product)), true
}

// TrySign returns the sign of the scalar product of two rows from their images,
// or false if the images cannot tell. It also returns the product of the images.
func TrySign(x, y []float64) (sign int, product float64, sure bool) {
	n := len(x) - 1
	y = y[:n+1]
	var size float64
	for i, xi := range x[:n] {
		term := xi * y[i]
		product += term
		size += math.Abs(term)
	}
	switch e := relativeError(n)*size + x[n] + y[n]; {
	case product > e:
		return 1, product, true
	case product < -e:
		return -1, product, true
	default:
		return 0, product, e < 0.5
	}
}

// Approx holds the images of many rows, laid out for vector instructions: a
// block has entry 0 of eight rows, then entry 1, and so on. Blocks are kept in
// pages, so that growing copies nothing.
type Approx struct {
	lanes int // numbers in one image
	pages [][]float64
}

const (
	blockRows = 8
	// PageRows is the number of rows in a page, the unit of [Approx.Signs].
	PageRows = 256
)

// NewApprox returns an empty store for rows of n entries.
func NewApprox(n int) *Approx { return &Approx{lanes: n + 1} }

// Reserve makes room for so many rows.
func (a *Approx) Reserve(rows int) {
	for len(a.pages)*PageRows < rows {
		a.pages = append(a.pages, make([]float64, PageRows*a.lanes))
	}
}

// Bytes returns the memory in use.
func (a *Approx) Bytes() int64 { return int64(len(a.pages)) * int64(PageRows*8*a.lanes) }

func (a *Approx) slot(i int) []float64 {
	at := uint(i) % PageRows
	return a.pages[uint(i)/PageRows][int(at/blockRows)*blockRows*a.lanes+int(at%blockRows):]
}

// Set stores the image of v as row i.
func (a *Approx) Set(i int, v Vec) { v.image(a.slot(i), blockRows) }

// Probe is the image of a row in the form that [Approx.Signs] wants: only the
// entries that are not zero.
type Probe struct {
	terms           []term
	relative, slack float64
	image           []float64
}

type term struct {
	offset      uint64 // of the entry in a block, in bytes
	value, size float64
}

// Set makes p the image of v.
func (p *Probe) Set(v Vec) {
	if cap(p.image) <= v.Len() {
		p.image = make([]float64, v.Len()+1)
	}
	p.image, p.terms = p.image[:v.Len()+1], p.terms[:0]
	v.Image(p.image)
	for i, x := range p.image[:v.Len()] {
		if x != 0 {
			p.terms = append(p.terms, term{uint64(i) * blockRows * 8, x, math.Abs(x)})
		}
	}
	p.relative, p.slack = relativeError(len(p.terms)), p.image[v.Len()]
}

// PageSigns has one bit a row of a page in each of three sets. A row in none of
// them has the product zero.
type PageSigns struct{ Plus, Minus, Unsure [PageRows / 64]uint64 }

// Signs finds the signs of the products of p with the first rows of a page.
// Bits past those rows are arbitrary.
func (a *Approx) Signs(out *PageSigns, p *Probe, page, rows int) {
	signs(out, a.pages[page], (rows+blockRows-1)/blockRows, a.lanes, p)
}

// signsGo is the plain twin of the vector kernel.
func signsGo(out *PageSigns, page []float64, blocks, lanes int, p *Probe) {
	*out = PageSigns{}
	for row := range blocks * blockRows {
		image := page[row/blockRows*blockRows*lanes+row%blockRows:]
		var product, size float64
		for _, t := range p.terms {
			x := image[t.offset/8]
			product += t.value * x
			size += t.size * math.Abs(x)
		}
		switch e, bit := p.relative*size+p.slack+image[(lanes-1)*blockRows], uint64(1)<<(row%64); {
		case product > e:
			out.Plus[row/64] |= bit
		case product < -e:
			out.Minus[row/64] |= bit
		case e >= 0.5:
			out.Unsure[row/64] |= bit
		}
	}
}
