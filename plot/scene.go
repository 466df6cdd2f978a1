package plot

import (
	"context"

	"github.com/ajar-poly/ajar"
)

// A scene is a picture with all the exact work done. Both the SVG and the page draw it.
type scene struct {
	Axes  []axis `json:"axes"`
	Views []view `json:"views"`
}

// A spot is a place in the window, from 0 to 1 on each axis.
type spot [3]float64

type view struct {
	Caption  string    `json:"caption"`
	Figures  []*figure `json:"figures"`
	Supports [][]spot  `json:"supports"` // each its own place, then those of its finite members
	Cut      []spot    `json:"cut"`      // the hyperplane of the latest constraint
	step     bool
}

// A figure is one set.
type figure struct {
	Name   string    `json:"name"`
	Colour string    `json:"colour"`
	Empty  bool      `json:"empty"`
	Cells  [3][]cell `json:"cells"` // vertices, edges and polygons
	Exits  [][2]spot `json:"exits"` // arrows through the walls, where the set goes on
}

// A cell is a face, or a part of one, that wholly belongs to a set or wholly does not.
type cell struct {
	Spots   []spot  `json:"spots"`
	Belongs bool    `json:"belongs"`
	Label   string  `json:"label"`
	Arrows  [2]bool `json:"arrows"` // whether an edge goes on beyond each end
}

// colours are those of Okabe and Ito, which stay apart for colour-blind readers.
var colours = [...]string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#444444"}

func newScene(ctx context.Context, w window, names []string, frames []frame, options []ajar.Option) (*scene, error) {
	s, ticks := new(scene), int64(9)
	if len(frames) > 1 || len(w) == 3 {
		ticks = 6
	}
	for k, i := range w {
		s.Axes = append(s.Axes, newAxis(shortened(names[k], 40), i, ticks))
	}
	for _, f := range frames {
		v := view{Caption: f.caption, step: f.step}
		for k, layer := range f.layers {
			drawn, err := ajar.Run(ctx, layer.Set, func(u *ajar.Union) *figure {
				t := &tracer{window: w, names: names, set: u}
				if t.trace(); f.step {
					v.annotate(t, f.cut)
				}
				return &t.figure
			}, options...)
			if err != nil {
				return nil, err
			}
			drawn.Name, drawn.Colour = shortened(layer.Name, 60), colours[k%len(colours)]
			v.Figures = append(v.Figures, drawn)
		}
		s.Views = append(s.Views, v)
	}
	return s, nil
}
