package main

import (
	"io"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/ajar-poly/ajar/internal/ddtest"
	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/reference"
)

// rowsOf reads rows as the drivers print them: the kind, then the entries.
func rowsOf(t *testing.T, dim int, text string) []reference.Row {
	t.Helper()
	rows, err := pplDriver{}.read("", strings.ReplaceAll(text, ",", " "), family.Instance{Dim: dim})
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func TestDigestsAgreeExactlyOnTheSameSet(t *testing.T) {
	const (
		segment  = "2 1 0 0, 2 1 1 1"
		triangle = "1 1 0 0, 2 1 1 0, 2 1 0 1" // without the origin
		sides    = "1 0 1 0, 1 0 0 1, 1 1 -1 -1"
	)
	for _, c := range []struct {
		fact, input, a, b string
		same              bool
	}{
		{"order, scale and basis do not count", segment, "0 0 1 -1, 1 0 1 0, 1 1 -1 0", "1 2 0 -2, 0 0 -3 3, 1 0 1 1", true},
		{"1 >= 0 does not count", segment, "0 0 1 -1, 1 0 1 0, 1 1 -1 0", "0 0 1 -1, 1 0 1 0, 1 1 -1 0, 1 1 0 0", true},
		{"a moved facet counts", segment, "0 0 1 -1, 1 0 1 0, 1 1 -1 0", "0 0 1 -1, 1 0 1 0, 1 2 -1 0", false},
		{"a missing equality counts", segment, "0 0 1 -1, 1 0 0 1, 1 1 0 -1", "1 0 0 1, 1 1 0 -1", false},
		{"any cut of one vertex will do", triangle, sides + ", 2 0 1 1", sides + ", 2 0 1 5", true},
		{"a cut of more counts", triangle, sides + ", 2 0 1 1", sides + ", 2 0 1 0", false},
		{"a missing cut counts", triangle, sides + ", 2 0 1 1", sides, false},
	} {
		in := family.Instance{Dim: 2, Generators: true, Rows: rowsOf(t, 2, c.input)}
		if same := digest(in, rowsOf(t, 2, c.a)).digest == digest(in, rowsOf(t, 2, c.b)).digest; same != c.same {
			t.Errorf("%s: the digests are equal: %v", c.fact, same)
		}
	}
}

func TestTimesAreWithheldUnlessResultsAgree(t *testing.T) {
	own := run{Name: "ajar", Status: finished, answer: answer{digest: hash{1}}}
	repeating := own
	repeating.answer.repeats = true
	for _, c := range []struct {
		fact  string
		runs  []run
		fault bool
	}{
		{"a peer agrees", []run{own, {Status: finished, peer: true, answer: own.answer}}, false},
		{"a peer fails", []run{own, {Status: failed, peer: true}}, false},
		{"a peer disagrees", []run{own, {Status: finished, peer: true}}, true},
		{"ajar fails", []run{{Status: failed}}, true},
		{"ajar repeats a row", []run{repeating}, true},
	} {
		if res := judge("", c.runs); (res.Fault != "") != c.fault || (res.Runs == nil) != c.fault {
			t.Errorf("%s: got %+v", c.fact, res)
		}
	}
}

func TestThePapersFormsMustAgree(t *testing.T) {
	o, in := options{timeout: time.Minute}, family.Cube(3)
	if _, err := compare(t.Context(), o, in, directConversion(in), slackConversion(in)); err != nil {
		t.Error(err)
	}
	if _, err := compare(t.Context(), o, in, directConversion(in), slackConversion(family.Cross(3))); err == nil {
		t.Error("a cube passed for an octahedron")
	}
	if err := hullTable(t.Context(), io.Discard, o, family.DualHypercubes(3, 50)); err != nil {
		t.Error(err)
	}
}

func TestTheCheckByFacesRefusesEveryChangeOfOneRow(t *testing.T) {
	operands := family.DualHypercubes(4, 50)
	result, err := directHull(operands)(nil)
	if err != nil {
		t.Fatal(err)
	}
	rows := ddtest.ToReference(result())
	if err := checkHull(operands, rows); err != nil || len(rows) != 41 {
		t.Fatalf("%d rows, want 41: %v", len(rows), err)
	}
	for i, r := range rows {
		flipped := slices.Clone(rows)
		flipped[i].Kind = reference.Weak + reference.Strict - r.Kind
		for change, wrong := range map[string][]reference.Row{
			"dropped": slices.Delete(slices.Clone(rows), i, i+1),
			"doubled": append(slices.Clone(rows), r),
			"flipped": flipped,
		} {
			if checkHull(operands, wrong) == nil {
				t.Errorf("passed with row %d %s", i, change)
			}
		}
	}
}
