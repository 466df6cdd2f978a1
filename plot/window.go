package plot

import (
	"context"
	"math/big"
	"slices"

	"github.com/ajar-poly/ajar"
)

// A window is the box that a picture shows, as an interval for each variable. Every vertex is well inside it.
type window []interval

type interval struct{ low, high *big.Rat }

func (i interval) length() *big.Rat { return new(big.Rat).Sub(i.high, i.low) }

// widened returns the interval with so many units more at each end.
func (i interval) widened(unit, below, above *big.Rat) interval {
	return interval{
		new(big.Rat).Sub(i.low, new(big.Rat).Mul(unit, below)),
		new(big.Rat).Add(i.high, new(big.Rat).Mul(unit, above)),
	}
}

// fraction returns where a value lies in the interval, from 0 to 1. Rounding comes last, so
// that coordinates of any size give a picture.
func (i interval) fraction(x *big.Rat) float64 {
	offset := new(big.Rat).Sub(x, i.low)
	f, _ := offset.Quo(offset, i.length()).Float64()
	return f
}

func windowFor(ctx context.Context, sets []*ajar.Union, options []ajar.Option) (window, error) {
	var all []ajar.Generator
	for _, set := range sets {
		generators, err := ajar.Run(ctx, set, func(u *ajar.Union) (generators []ajar.Generator) {
			for piece := range u.Pieces() {
				generators = slices.AppendSeq(generators, piece.Generators())
			}
			return generators
		}, options...)
		if err != nil {
			return nil, err
		}
		all = append(all, generators...)
	}
	w, open := extent(sets[0].Dim(), all)
	longest := new(big.Rat)
	for _, i := range w {
		longest = slices.MaxFunc([]*big.Rat{longest, i.length()}, (*big.Rat).Cmp)
	}
	if longest.Sign() == 0 {
		longest.SetInt64(2)
	}
	margins := map[bool]*big.Rat{false: big.NewRat(1, 6), true: big.NewRat(2, 3)}
	for k, i := range w {
		unit := i.length()
		if unit.Sign() == 0 {
			unit = longest
		}
		w[k] = i.widened(unit, margins[open[k][0]], margins[open[k][1]])
	}
	w.equalise()
	return w, nil
}

// extent returns the box of the points among some generators, and whether there is a way out at each of its ends.
func extent(dim int, generators []ajar.Generator) (w window, open [][2]bool) {
	open = make([][2]bool, dim)
	for _, g := range generators {
		kind := g.Kind()
		for k, x := range g.Coordinates() {
			switch {
			case kind == ajar.KindRay || kind == ajar.KindLine:
				both := kind == ajar.KindLine && x.Sign() != 0
				open[k] = [2]bool{open[k][0] || both || x.Sign() < 0, open[k][1] || both || x.Sign() > 0}
			case len(w) <= k:
				w = append(w, interval{x, x})
			case x.Cmp(w[k].low) < 0:
				w[k].low = x
			case x.Cmp(w[k].high) > 0:
				w[k].high = x
			}
		}
	}
	for len(w) < dim {
		w, open[len(w)] = append(w, interval{new(big.Rat), new(big.Rat)}), [2]bool{true, true}
	}
	return w, open
}

// equalise gives all axes one scale, so that angles are true, unless that would leave a sliver.
func (w window) equalise() {
	byLength := func(a, b interval) int { return a.length().Cmp(b.length()) }
	longest, shortest := slices.MaxFunc(w, byLength).length(), slices.MinFunc(w, byLength).length()
	if longest.Cmp(shortest.Mul(shortest, big.NewRat(4, 1))) > 0 {
		return
	}
	for k, i := range w {
		w[k] = i.widened(new(big.Rat).Sub(longest, i.length()), big.NewRat(1, 2), big.NewRat(1, 2))
	}
}

// walls returns the constraints of the box.
func (w window) walls() (walls []ajar.Constraint) {
	for k, i := range w {
		walls = append(walls, ajar.Var(k).GreaterEq(ajar.LinearRat(i.low)), ajar.Var(k).LessEq(ajar.LinearRat(i.high)))
	}
	return walls
}

// wallsAt returns a bit for each wall that a point is on.
func (w window) wallsAt(point []*big.Rat) (walls uint8) {
	for k, i := range w {
		if point[k].Cmp(i.low) == 0 {
			walls |= 1 << (2 * k)
		} else if point[k].Cmp(i.high) == 0 {
			walls |= 2 << (2 * k)
		}
	}
	return walls
}

func (w window) place(point []*big.Rat) (s spot) {
	for k, i := range w {
		s[k] = round(i.fraction(point[k]))
	}
	return s
}
