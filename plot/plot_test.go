package plot

import (
	"context"
	"encoding/xml"
	"errors"
	"io"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
)

func layer(t *testing.T, text string) Layer {
	t.Helper()
	var pieces []*ajar.Polyhedron
	for piece := range strings.SplitSeq(text, " or ") {
		p, err := ajar.Parse(piece)
		if err != nil {
			t.Fatal(err)
		}
		pieces = append(pieces, p)
	}
	return Layer{Name: text, Set: ajar.NewUnion(pieces[0], pieces[1:]...)}
}

func sceneOf(t *testing.T, p *Picture) *scene {
	t.Helper()
	s, err := p.scene(t.Context(), 3, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// describe lists the vertices and the facets, with + for those that belong and > for each arrow.
func describe(f *figure, dim int) string {
	var parts []string
	for _, c := range slices.Concat(f.Cells[0], f.Cells[max(1, dim-1)]) {
		arrows := map[bool]string{true: ">"}
		parts = append(parts, map[bool]string{true: "+", false: "-"}[c.Belongs]+c.Label+arrows[c.Arrows[0]]+arrows[c.Arrows[1]])
	}
	slices.Sort(parts)
	return strings.Join(slices.Compact(parts), "; ")
}

func TestWhatBelongs(t *testing.T) {
	for text, want := range map[string]string{
		"{ [x] : 1 <= x < 3 }":                       "+; +point(1); -closure_point(3)",
		"{ [x] : x > 0 }":                            "+>; -closure_point(0)",
		"{ [x] : x < 1 } or { [x] : x >= 1 }":        "+>>",
		"{ [x] : x < 1 } or { [x] : x > 1 }":         "+>; -closure_point(1)",
		"{ [x, y] }":                                 "",
		"{ [x, y] : false }":                         "",
		"{ [x, y] : x = 1, y = 1/3 }":                "+point(1, 1/3)",
		"{ [x, y] : x = y }":                         "+x - y = 0>>",
		"{ [x, y] : x < y }":                         "-x - y < 0>>",
		"{ [x, y] : y = 0, 0 < x <= 1 }":             "+point(1, 0); +y = 0; -closure_point(0, 0)",
		"{ [x, y] : x >= 0, y >= 0, x + y > 0 }":     "+x >= 0>; +y >= 0>; -closure_point(0, 0)",
		"{ [x, y] : x >= 0, y >= 0, x + y < 1 }":     "+point(0, 0); +x >= 0; +y >= 0; -closure_point(0, 1); -closure_point(1, 0); -x + y < 1",
		"{ [x, y] : x >= 0, y >= 0, x + y > 1e-40 }": "+x >= 0>; +y >= 0>; -10000000000000000000000000000000000000000*x + 10000000000000000000000000000000000000000*y > 1; -closure_point(0, 1/10000000000000000000000000000000000000000); -closure_point(1/10000000000000000000000000000000000000000, 0)",
		"{ [x, y, z] : x > 0, y >= 0, z >= 0 }":      "+y >= 0; +z >= 0; -closure_point(0, 0, 0); -x > 0",
		// Where pieces meet there is no edge, and no vertex on a straight boundary.
		"{ [x, y] : x < 0, y >= 0 } or { [x, y] : 0 <= x < 1, y >= 0 } or { [x, y] : x >= 1, 0 <= y < 1 }": "+y >= 0; +y >= 0>; -closure_point(1, 1); -x < 1>; -y < 1>",
	} {
		l := layer(t, text)
		got := describe(sceneOf(t, New(l)).Views[0].Figures[0], l.Set.Dim())
		// How a boundary falls into segments is the business of Merge.
		if strings.Replace(got, "+y >= 0; ", "", 1) != strings.Replace(want, "+y >= 0; ", "", 1) {
			t.Errorf("%s\n got %s\nwant %s", text, got, want)
		}
	}
}

func randomSet(random *rand.Rand, dim int) *ajar.Polyhedron {
	p := ajar.Universe(dim)
	for range random.IntN(2*dim + 2) {
		coefficients := make([]int64, dim)
		for i := range coefficients {
			coefficients[i] = random.Int64N(3) - 1
		}
		e, zero := ajar.Linear(random.Int64N(3), coefficients...), ajar.Const(0)
		p = p.AddConstraints([]ajar.Constraint{e.Equal(zero), e.Greater(zero), e.GreaterEq(zero)}[(random.IntN(13)+5)/6])
	}
	return p
}

// A polyhedron without lines shows its skeleton, and cutting it up or punching it changes only what it must.
func TestVerticesDependOnTheSetAlone(t *testing.T) {
	random := rand.New(rand.NewPCG(6, 1))
	labels := func(u *ajar.Union) (all []string) {
		f := sceneOf(t, New(Layer{Set: u})).Views[0].Figures[0]
		for _, c := range f.Cells[0] {
			if all = append(all, c.Label); slices.ContainsFunc(c.Spots[0][:u.Dim()], func(x float64) bool { return x < 0.05 || x > 0.95 }) {
				t.Errorf("%s: %s is at the rim of the window", u, c.Label)
			}
		}
		slices.Sort(all)
		return all
	}
	for i := range 240 {
		p, q := randomSet(random, 1+i%3), randomSet(random, 1+i%3)
		var want []string
		generators := slices.Collect(p.Closure().Generators())
		for _, g := range generators {
			if g.Kind() == ajar.KindPoint && !slices.ContainsFunc(generators, func(g ajar.Generator) bool { return g.Kind() == ajar.KindLine }) {
				if !p.ContainsPoint(g.Coordinates()...) {
					g = ajar.NewGenerator(ajar.KindClosurePoint, g.Coordinates()...)
				}
				want = append(want, g.String())
			}
		}
		slices.Sort(want)
		if got := labels(p.Minus(q).Add(p.Intersect(q))); !slices.Equal(got, want) {
			t.Errorf("%s cut by %s has %q, want %q", p, q, got, want)
		}
		outside := labels(ajar.NewUnion(p).Complement())
		if !slices.Equal(slices.Sorted(slices.Values(flipped(outside))), want) {
			t.Errorf("the complement of %s has %q, want the opposite of %q", p, outside, want)
		}
	}
}

func flipped(labels []string) (opposite []string) {
	for _, label := range labels {
		rest, open := strings.CutPrefix(label, "closure_")
		opposite = append(opposite, map[bool]string{false: "closure_"}[open]+rest)
	}
	return opposite
}

func TestAxes(t *testing.T) {
	for text, want := range map[string]string{
		"0 <= x <= 1":                 "x: 0 0.2 0.4 0.6 0.8 1",
		"-30 <= x <= 30":              "x: −40 −30 −20 −10 0 10 20 30 40",
		"0 <= x <= 3e400":             "x: −5e399 0 5e399 1e400 1.5e400 2e400 2.5e400 3e400 3.5e400",
		"0 <= x <= 1e-400":            "x: 0 2e-401 4e-401 6e-401 8e-401 1e-400",
		"1e30 <= x <= 1e30 + 1":       "x − 1e30: 0 0.2 0.4 0.6 0.8 1",
		"-1e30 <= time <= -1e30 + 10": "time + 1e30: 0 2 4 6 8 10",
	} {
		a := sceneOf(t, New(layer(t, text))).Axes[0]
		got := a.Name + ":"
		for _, tick := range a.Ticks {
			got += " " + tick.Label
		}
		if got != want {
			t.Errorf("%s: got %q, want %q", text, got, want)
		}
	}
}

func TestStepsShowTheSupports(t *testing.T) {
	x, y, zero, one := ajar.Var(0), ajar.Var(1), ajar.Const(0), ajar.Const(1)
	s := sceneOf(t, Steps(ajar.Universe(2), x.GreaterEq(zero), y.GreaterEq(zero), x.Add(y).Less(one), x.Add(y).Greater(zero), x.Greater(one)))
	for i, want := range []struct {
		caption            string
		vertices, supports int
	}{{"1. x1 >= 0", 1, 0}, {"2. x2 >= 0", 1, 0}, {"3. x1 + x2 < 1", 3, 0}, {"4. x1 + x2 > 0", 3, 2}, {"5. x1 > 1", 0, 0}} {
		if v := s.Views[i]; v.Caption != want.caption || len(v.Figures[0].Cells[0]) != want.vertices || len(v.Supports) != want.supports || len(v.Cut) != 2 {
			t.Errorf("got %+v, want %+v", v, want)
		}
	}
}

const hostile = "</script><img src=x onerror=alert(1)>&\"'"

func TestNamesStayText(t *testing.T) {
	set := ajar.NewUnion(ajar.FromGenerators(2, ajar.Point(0, 0), ajar.Point(1, 0), ajar.Point(0, 1)).WithVariables(hostile, "\x00\xff]]>"))
	var svg strings.Builder
	if err := New(Layer{hostile, set}, Layer{"<!--", set}).WriteSVG(t.Context(), &svg); err != nil {
		t.Fatal(err)
	}
	texts := 0
	for decoder := xml.NewDecoder(strings.NewReader(svg.String())); ; {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			t.Fatal(err)
		}
		if text, ok := token.(xml.CharData); ok && string(text) == hostile {
			texts++
		}
	}
	if texts != 3 {
		t.Errorf("the name is text in %d places, want the axis, the legend and the title of the region", texts)
	}
}

func TestRefusals(t *testing.T) {
	plane := layer(t, "{ [x, y] }")
	for name, p := range map[string]*Picture{
		"no set": {}, "no variable": New(layer(t, "{ [] }")), "three": New(layer(t, "{ [x, y, z] }")), "mixed": New(plane, layer(t, "{ [x] }")),
	} {
		if err := p.WriteSVG(t.Context(), io.Discard); !errors.Is(err, ErrDimension) {
			t.Errorf("%s: %v", name, err)
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if err := New(plane).WriteHTML(ctx, io.Discard); !errors.Is(err, context.Canceled) {
		t.Errorf("under an ended context: %v", err)
	}
}
