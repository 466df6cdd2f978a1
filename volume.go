package ajar

import (
	"math/big"

	"github.com/ajar-poly/ajar/internal/volume"
)

// Volume returns the volume of p in its whole space, or false if that is infinite. It is
// 0 for a set that is empty or flat, and 1 for the point of dimension 0.
func (p *Polyhedron) Volume() (_ *big.Rat, finite bool) {
	if p.AffineDim() < p.Dim() {
		return new(big.Rat), true
	}
	if !p.IsBounded() {
		return nil, false
	}
	defer p.scope.check()
	return volume.Of(p.scope.job(), p.Closure().pair()), true
}
