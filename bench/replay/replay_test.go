package main

import (
	"slices"
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
)

func TestOnlyADeadOperandIsUpdatedInPlace(t *testing.T) {
	tr := workload{record: func(tr *trace) {
		p := tr.universe(1).AddConstraints(ajar.Var(0).Less(ajar.Const(3)))
		q := p.Assign(0, ajar.Var(0).Div(2))
		p.Contains(q)
		tr.digest(q.register, 1)
	}}.trace()
	var text strings.Builder
	tr.write(&text)
	const want = "4\n0\n5\n" +
		"0 1 0 0 1 0 0\n" +
		"1 2 1 0 0 1 1 > 1 1 3 -1\n" +
		"5 3 2 0 0 0 1 = 2 1 0 1\n" +
		"17 0 2 3 0 0 0\n" +
		"26 0 2 0 0 0 0\n"
	if !strings.HasPrefix(text.String(), want) {
		t.Errorf("got\n%swant it to start\n%s", &text, want)
	}
	answers := replay(t.Context(), tr, 0).answers
	if want := []string{"1", "1,0,1:3/2,0,2:0/1,2:0/1,1:3/2,0"}; !slices.Equal(answers, want) {
		t.Errorf("got %v, want %v", answers, want)
	}
}

func TestDifference(t *testing.T) {
	ours := []string{"1", "0"}
	if difference(ours, ours) != "" || difference(ours, []string{"1", "1"}) == "" || difference(ours, ours[:1]) == "" {
		t.Error("want a difference exactly when the answers are not the same")
	}
}
