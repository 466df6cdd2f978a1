package lp

import (
	"math/rand/v2"
	"testing"

	"github.com/ajar-poly/ajar/internal/dd"
	"github.com/ajar-poly/ajar/internal/ddtest"
	"github.com/ajar-poly/ajar/internal/reference"
)

func TestIrredundantRowsAreAMinimalSystem(t *testing.T) {
	ddtest.Seeds(t, 1500, func(r *rand.Rand) {
		dim := r.IntN(6)
		rows := ddtest.Rows(r, dim, dd.Constraints, r.IntN(3*dim+3))
		if r.IntN(6) == 0 {
			rows = ddtest.Stretched(r, dd.Constraints, rows)
		}
		pair, err := dd.Convert(nil, dim, dd.Constraints, rows)
		if err != nil {
			t.Fatal(err)
		}
		kept := Irredundant(nil, dim, rows)
		if len(kept) != len(pair.Canonical(dd.Constraints)) || !reference.Equal(ddtest.Set(dim, dd.Constraints, kept), ddtest.Set(dim, dd.Constraints, rows)) {
			t.Errorf("of %v it keeps %v", ddtest.ToReference(rows), ddtest.ToReference(kept))
		}
	})
}
