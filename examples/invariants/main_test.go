package main

import (
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/invariants/analysis"
)

func TestSamples(t *testing.T) {
	programs, err := load("")
	if err != nil {
		t.Fatal(err)
	}
	var out strings.Builder
	proved := report(&out, programs)
	if text := out.String(); proved || strings.Count(text, "assertion proved") != 3 || !strings.Contains(text, "line 10: assertion NOT PROVED") {
		t.Errorf("want all proved but the false assertion of counter.txt:\n%s", text)
	}
}

func TestInvariants(t *testing.T) {
	for _, c := range []struct{ fact, source, want string }{
		{"narrowing regains a strict bound", "for x = 0; x < 10; x++ {}", "[x] : 0 <= x < 11"},
		{"widening keeps a relation", "x = 0; y = 0; for random() { x++; y -= 2 }", "[x, y] : x >= 0, y = -2x"},
		{"branches are joined", "assume(-1 < x && x <= 0.5); if x > 0 { y = x } else { y = -x }; x = x*x; for {}", "[x, y] : 0 <= y < 1"},
		{"a disequality opens an end", "assume(!(x < 0 || x > 1)); assume(x != 0); for {}", "[x] : 0 < x <= 1"},
		{"arithmetic is exact", "assume(x == 0.1); y = (x*3 + 1) / 2; for {}", "[x, y] : 10x = 1, 20y = 13"},
	} {
		program, err := analysis.Parse("f", c.source)
		if err != nil {
			t.Fatal(err)
		}
		want, err := ajar.Parse("{" + c.want + "}")
		if err != nil {
			t.Fatal(err)
		}
		if got := analysis.Analyse(program, ajar.Universe(want.Dim()))[0].Invariant; !got.Equal(want) {
			t.Errorf("%s: got %v, want %v", c.fact, got, want)
		}
	}
}

func TestFalseAssertionsAreNotProved(t *testing.T) {
	for _, source := range []string{
		"assume(x <= 1); assert(x < 1)",
		"for x = 0; x < 100; x++ { assert(x < 50) }",
		"assert(random())",
		"x = 1; x /= 0; assert(x == 1)",
	} {
		program, err := analysis.Parse("f", source)
		if err != nil {
			t.Fatal(err)
		}
		var out strings.Builder
		if report(&out, []*analysis.Program{program}) {
			t.Errorf("%s:\n%s", source, &out)
		}
	}
}

func TestErrorsHaveAPlace(t *testing.T) {
	for source, want := range map[string]string{
		"x = 1\nx := 2": "2:1: want =",
		"for { break }": "1:7: want an assignment",
		"x, y = y, x":   "1:1: assign to one",
		"x[0]++":        "1:1: want a variable",
		"print(x)":      "1:1: want assume",
		"for true {}":   "1:5: want a comparison",
		"}; func f() {": "1:1: this brace",
		"x = )":         "1:5: expected operand",
	} {
		if _, err := analysis.Parse("f", source); err == nil || !strings.HasPrefix(err.Error(), "f:"+want) {
			t.Errorf("%s: got %v, want %s", source, err, want)
		}
	}
}
