package ajar_test

import (
	"errors"
	"fmt"
	"slices"
	"testing"

	"github.com/ajar-poly/ajar"
)

func ExampleParse() {
	p, err := ajar.Parse("{ [t] : closure_point(0.5), point(2), ray(1) }")
	fmt.Println(p, err)
	// Output: { [t] : 2*t > 1 } <nil>
}

func ExampleParseError() {
	_, err := ajar.Parse("x*y < 1")
	if fault, ok := errors.AsType[*ajar.ParseError](err); ok {
		fmt.Printf("column %d: %s\n", fault.Column, fault.Cause)
	}
	// Output: column 3: a product of variables is not linear
}

func TestParseKeepsTheVariablesInOrder(t *testing.T) {
	for _, text := range []string{"b < a", "{ [b, a] : a > 0 }", "{ [b, a] : point(1, 2) }", "{ [b, a] : false }"} {
		if p, err := ajar.Parse(text); err != nil || !slices.Equal(p.Variables(), []string{"b", "a"}) {
			t.Errorf("%s: got %v, %v", text, p, err)
		}
	}
}

func TestParseTellsLimitsFromSyntax(t *testing.T) {
	for text, want := range map[string]error{"x <": ajar.ErrSyntax, "x < 1e99999": ajar.ErrLimit} {
		if _, err := ajar.Parse(text); !errors.Is(err, want) {
			t.Errorf("%s: got %v, want %v", text, err, want)
		}
	}
}
