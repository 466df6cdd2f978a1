package dd

import (
	"math"
	"slices"

	"github.com/ajar-poly/ajar/internal/exact"
	"github.com/ajar-poly/ajar/internal/job"
)

var lexicographic = exact.Order{}

// fewRows is the batch size up to which choosing an order costs more than it saves.
const fewRows = 12

func convert(j *job.Job, p *Pair, side Side, rows []Row) *cone {
	c := load(j, p, side, anyOpen(side, rows))
	done := 0
	for _, r := range rows {
		if r.kind == Singular {
			if !c.step(r, done, len(rows)) {
				return c
			}
			done++
		}
	}
	order := j.Order()
	if len(rows)-done <= fewRows && order == job.Auto {
		for _, r := range rows {
			if r.kind != Singular {
				if !c.step(r, done, len(rows)) {
					return c
				}
				done++
			}
		}
		return c
	}
	var rest []Row
	for _, r := range rows {
		if r.kind != Singular {
			rest = append(rest, r)
		}
	}
	if order != job.Input {
		sorted := make([]Row, len(rest))
		for k, i := range lexicographic.Sort(len(rest), func(i int) exact.Vec { return rest[i].vec }) {
			sorted[k] = rest[i]
		}
		rest = sorted
	}
	if order == job.LexMax {
		slices.Reverse(rest)
	}
	var im [][]float64
	for _, r := range rest {
		x := make([]float64, c.n+1)
		r.vec.Image(x)
		im = append(im, x)
	}
	g := make([]float64, c.n+1)
	for len(rest) > 0 {
		if c.images == nil && len(c.rays) >= 32 && len(rest) > 6 {
			c.useImages()
		}
		best := 0
		if order >= job.MaxCut {
			score := make([]float64, len(rest))
			S := min(len(c.rays), 64)
			for k := range S {
				c.rays[k*len(c.rays)/S].vec.Image(g)
				gn := 0.0
				for _, x := range g {
					gn += x * x
				}
				for i := range rest {
					sign, prod, _ := exact.TrySign(im[i], g)
					if sign < 0 {
						switch order {
						case job.MaxCut:
							score[i]++
						case job.MinCut:
							score[i]--
						default:
							rn := 0.0
							for _, x := range im[i] {
								rn += x * x
							}
							score[i] = max(score[i], -prod/math.Sqrt(rn)/math.Sqrt(gn))
						}
					}
				}
			}
			for i := range rest {
				if score[i] > score[best] {
					best = i
				}
			}
		}
		if !c.step(rest[best], done, len(rows)) {
			return c
		}
		done++
		if best == 0 {
			rest, im = rest[1:], im[1:]
		} else {
			rest, im = slices.Delete(rest, best, best+1), slices.Delete(im, best, best+1)
		}
	}
	return c
}
