//go:build !amd64 || purego

package exact

func signs(out *PageSigns, page []float64, blocks, lanes int, p *Probe) {
	signsGo(out, page, blocks, lanes, p)
}

func prefetch([]uint64) {}
