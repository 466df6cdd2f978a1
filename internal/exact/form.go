package exact

import "math/bits"

// Form is a row made ready for many products with short rows, in loops that the compiler can
// inline. It skips its zeros, of which an analyser's constraints have many.
type Form struct {
	count   int
	room    int32 // the most bits in a row whose product fits in a word
	places  [formTerms]int32
	factors [formTerms]int64
}

const formTerms = 8

// Set makes f the form of v. If v is long or dense, no row fits.
func (f *Form) Set(v Vec) {
	f.count, f.room = 0, 60-v.bits-int32(bits.Len(formTerms))
	for i := 0; i < len(v.words) && f.room >= 0; i++ {
		if v.words[i] == 0 {
			continue
		}
		if f.count == formTerms {
			f.room = -1
			return
		}
		f.places[f.count], f.factors[f.count] = int32(i), int64(v.words[i])
		f.count++
	}
}

// Fits reports whether Dot can take v.
func (f *Form) Fits(v *Vec) bool { return v.bits <= f.room }

// Dot returns the scalar product with a row that fits.
func (f *Form) Dot(v *Vec) (sum int64) {
	for k, factor := range f.factors[:f.count] {
		sum += factor * int64(v.words[f.places[k]])
	}
	return sum
}
