package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/reachability/fischer"
)

func TestSafeDelays(t *testing.T) {
	for guard, text := range map[ajar.Relation]string{
		ajar.Greater:   "{ [a, b] : 0 <= a <= b }",
		ajar.GreaterEq: "{ [a, b] : 0 <= a < b }",
	} {
		want, err := ajar.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		for processes := 2; processes <= 3; processes++ {
			got, _ := safeDelays(fischer.Protocol{Processes: processes, Guard: guard})
			if !got.Equal(ajar.NewUnion(want)) || got.Len() != 1 {
				t.Errorf("%d processes, x %s b: safe on %v, want %v", processes, guard, got, want)
			}
		}
	}
}

func TestEqualDelaysNeedTheStrictGuard(t *testing.T) {
	var out strings.Builder
	report(&out, 2)
	if !regexp.MustCompile(`(?s)x > b\s+equal delays: safe.*x >= b\s+equal delays: UNSAFE`).MatchString(out.String()) {
		t.Errorf("wrong verdicts:\n%s", &out)
	}
}
