package main

import (
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/invariants/analysis"
)

func parse(body string) ([]*analysis.Program, error) {
	return analysis.Parse("f.go", "package p\nfunc f(x, y float64) {\n"+body+"\n}")
}

func TestExamplesAreProved(t *testing.T) {
	programs, err := load("")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	if !report(&out, programs) || strings.Count(out.String(), "assertion proved") != len(programs) {
		t.Errorf("want one proof for each program:\n%s", &out)
	}
}

func TestStateAtTheEnd(t *testing.T) {
	for _, c := range []struct{ fact, body, want string }{
		{"narrowing regains a strict bound", "for x = 0; x < 10; x++ {}", "10 <= x < 11"},
		{"widening keeps a relation", "x = 0; y = 0; for maybe() { x++; y -= 2 }", "x >= 0, y = -2x"},
		{"branches are joined", "assume(-1 < x && x <= 0.5); if x > 0 { y = x } else { y = -x }; x = random()", "0 <= y < 1"},
		{"a disequality opens an end", "assume(!(x < 0 || x > 1)); assume(x != 0)", "0 < x <= 1"},
		{"arithmetic is exact", "assume(x == 0.1); y = (x*3 + 1) / 2", "10x = 1, 20y = 13"},
		{"an endless loop has no exit", "for { x-- }", "0 > 1"},
	} {
		programs, err := parse(c.body)
		if err != nil {
			t.Fatal(err)
		}
		want, err := ajar.Parse("{ [x, y] : " + c.want + " }")
		if err != nil {
			t.Fatal(err)
		}
		if _, got := analysis.Infer(programs[0], ajar.Universe(2)); !got.Equal(want) {
			t.Errorf("%s: got %v, want %v", c.fact, got, want)
		}
	}
}

func TestFalseAssertionsAreNotProved(t *testing.T) {
	for _, body := range []string{
		"assume(x <= 1); assert(x < 1)",
		"for x = 0; x < 100; x++ { assert(x < 50) }",
		"assert(maybe())",
	} {
		programs, err := parse(body)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if report(&out, programs) {
			t.Errorf("%s:\n%s", body, &out)
		}
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	for body, want := range map[string]string{
		"x = x * y":         "3:5: x * y is not an affine",
		"x = x / 0":         "3:5: x / 0 is not an affine",
		"z = 1":             "3:1: z is not a declared",
		"{ z := 1 }; x = z": "3:17: z is not a declared",
		"{ x := 1 }":        "3:3: x is not a new",
		"for { break }":     "3:7: want var",
		"if x {}":           "3:4: want a condition",
		"x, y = y, x":       "3:1: assign one",
		"var i int":         "3:7: variables are reals",
	} {
		if _, err := parse(body); err == nil || !strings.HasPrefix(err.Error(), "f.go:"+want) {
			t.Errorf("%s: got %v, want %s", body, err, want)
		}
	}
}
