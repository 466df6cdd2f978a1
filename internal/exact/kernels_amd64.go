//go:build !purego

package exact

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasFMA

func signs(out *PageSigns, page []float64, blocks, lanes int, p *Probe) {
	if !useAVX2 || blocks == 0 || len(p.terms) == 0 {
		signsGo(out, page, blocks, lanes, p)
		return
	}
	signsAVX2(out, &page[0], blocks, lanes*blockRows*8, p.terms, p.relative, p.slack)
}

// signsAVX2 is signsGo, a block at a time.
//
//go:noescape
func signsAVX2(out *PageSigns, page *float64, blocks, blockBytes int, terms []term, relative, slack float64)

//go:noescape
func prefetch(words []uint64)

// These do what their twins, named with Go for Long, do, on operands of equal length.
// They need nothing that an amd64 processor may lack.

//go:noescape
func addMulLong(z, x []uint64, m uint64) uint64

//go:noescape
func subMulLong(z, x []uint64, m uint64) uint64

//go:noescape
func mixLong(a, b []uint64, m *[4]int64) (signA, signB uint64)
