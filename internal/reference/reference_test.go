package reference

import (
	"encoding/json"
	"os"
	"slices"
	"strings"
	"testing"
)

const (
	// The quadrant without its corner.
	puncturedH = "[x, y] : x >= 0 and y >= 0 and x + y > 0"
	puncturedV = "[x, y] : closure_point(0, 0), point(1, 0), point(0, 1), ray(1, 0), ray(0, 1)"
	quadrantH  = "[x, y] : x >= 0 and y >= 0"
	quadrantV  = "[x, y] : point(0, 0), ray(1, 0), ray(0, 1)"
)

func TestContainsKeepsStrictAndWeakApart(t *testing.T) {
	for point, want := range map[string]bool{
		"0, 0": false, "1/1000, 0": true, "0, 7": true, "1/2, 1/3": true, "-1/1000, 5": false,
	} {
		for _, set := range []string{puncturedH, puncturedV} {
			if got := parse(set).Contains(parsePoint(point)); got != want {
				t.Errorf("%s contains (%s) = %v", set, point, got)
			}
		}
	}
}

func TestIsEmpty(t *testing.T) {
	for set, want := range map[string]bool{
		"[] : true":                       false,
		"[] : point()":                    false,
		"[] : 0 > 0":                      true,
		"[x] : x >= 0 and -x >= 0":        false,
		"[x] : x > 0 and -x >= 0":         true,
		"[x] : x = 0 and x - 1 = 0":       true,
		"[x] : x > 0 and -1000*x + 1 > 0": false,
		"[x] : closure_point(0), ray(1)":  true,

		"[x, y] : x >= 0 and y >= 0 and -x - 1 >= 0": true,
	} {
		if got := parse(set).IsEmpty(); got != want {
			t.Errorf("%s: IsEmpty = %v", set, got)
		}
	}
}

func TestIncludesOrdersAChainInEveryMixOfRepresentations(t *testing.T) {
	chain := [][]string{
		{"[x, y] : -1 >= 0", "[x, y] : closure_point(9, -9)"},
		{"[x, y] : x - y = 0 and x > 0", "[x, y] : closure_point(0, 0), point(1, 1), ray(1, 1)"},
		{"[x, y] : x > 0 and y > 0", "[x, y] : closure_point(0, 0), point(1, 1), ray(1, 0), ray(0, 1)"},
		{puncturedH, puncturedV, puncturedH + " and x + 1 > 0 and y + 2 >= 0"},
		{quadrantH, quadrantV},
		{"[x, y] : x >= 0", "[x, y] : point(0, 3), ray(1, 5), line(0, 1)"},
		{"[x, y] : true", "[x, y] : point(1, 1), ray(1, 0), ray(0, 1), ray(-1, -1)"},
	}
	for i := range chain {
		for j := range chain {
			for _, a := range chain[i] {
				for _, b := range chain[j] {
					s, u := parse(a), parse(b)
					if s.Includes(u) != (i >= j) || Equal(s, u) != (i == j) {
						t.Errorf("%s and %s: Includes = %v, Equal = %v", a, b, s.Includes(u), Equal(s, u))
					}
				}
			}
		}
	}
}

func check(input, constraints, generators string) error {
	s := parse(input)
	return CheckConversion(s.dim, s, parse(constraints).written(), parse(generators).written())
}

func TestCheckConversionNamesTheFault(t *testing.T) {
	for _, c := range []struct{ name, input, constraints, generators, want string }{
		{"a lost cutter", puncturedV, quadrantH, puncturedV, "outside"},
		{"a cutter too many", quadrantV, puncturedH, quadrantV, "missing"},
		{"the closure", puncturedH, puncturedH, quadrantV, "outside"},
		{"a lost corner", quadrantH, quadrantH, puncturedV, "missing"},
		{"two cutters of one face", puncturedV, puncturedH + " and 2*x + y > 0", puncturedV, "redundant"},
		{"a filler above a filled face", puncturedH, puncturedH, puncturedV + ", point(1, 1)", "redundant"},
		{"a closure point on a point", quadrantH, quadrantH, quadrantV + ", closure_point(0, 0)", "redundant"},
		{"positivity", "[x] : true", "[x] : 1 > 0", "[x] : point(0), line(1)", "redundant"},
		{"dependent equalities", "[x] : point(0)", "[x] : x = 0 and 2*x = 0", "[x] : point(0)", "redundant"},
		{"a hidden equality", "[x] : point(0)", "[x] : x >= 0 and -x >= 0", "[x] : point(0)", "hides"},
		{"a hidden line", "[x] : true", "[x] : true", "[x] : point(0), ray(1), ray(-1)", "hides"},
		{"another contradiction", "[x] : false", "[x] : 0 > 0", "[x] : false", "only -1 >= 0"},
		{"leftovers of the empty set", "[x] : false", "[x] : -1 >= 0", "[x] : ray(1)", "has none"},
		{"a short row", quadrantH, "[x] : x >= 0", quadrantV, "dimension is 1, want 2"},
		{"a point at infinity", quadrantH, quadrantH, puncturedH, "bad denominator"},
	} {
		if err := check(c.input, c.constraints, c.generators); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s: got %v, want %q", c.name, err, c.want)
		}
	}
}

// The cases were answered by PPL.
func TestCheckConversionAcceptsKnownAnswersAndRejectsTheirMutants(t *testing.T) {
	data, err := os.ReadFile("testdata/convert.jsonl")
	if err != nil {
		t.Fatal(err)
	}
	for line := range strings.Lines(string(data)) {
		var c struct{ Input, Constraints, Generators string }
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		if err := check(c.Input, c.Constraints, c.Generators); err != nil {
			t.Errorf("%s: %v", c.Input, err)
		}
		input, h, v := parse(c.Input), parse(c.Constraints).written(), parse(c.Generators).written()
		for _, m := range mutants(h) {
			if CheckConversion(input.dim, input, m, v) == nil {
				t.Errorf("%s: accepted constraints %v", c.Input, m)
			}
		}
		for _, m := range mutants(v) {
			if CheckConversion(input.dim, input, h, m) == nil {
				t.Errorf("%s: accepted generators %v", c.Input, m)
			}
		}
	}
}

// mutants drops, repeats and changes the kind of the middle row.
func mutants(rows []Row) [][]Row {
	if len(rows) == 0 {
		return nil
	}
	i := len(rows) / 2
	changed := slices.Clone(rows)
	changed[i].Kind = [...]Kind{Singular: Weak, Weak: Singular, Strict: Weak}[rows[i].Kind]
	return [][]Row{slices.Concat(rows[:i], rows[i+1:]), append(slices.Clip(rows), rows[i]), changed}
}
