package format

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/ajar-poly/ajar"
)

func written(t testing.TB, p *ajar.Polyhedron, style Style) string {
	t.Helper()
	var text strings.Builder
	if err := Write(t.Context(), &text, p, style); err != nil {
		t.Fatal(err)
	}
	return text.String()
}

func TestWrite(t *testing.T) {
	for _, c := range []struct {
		set    string
		format Format
		to     Representation
		want   string
	}{
		{"4x >= 2", CDD, H, "H-representation ; begin ; 1 2 rational ; -1 2 ; end ; "},
		{"6x = 3, 6y = 2", CDD, V, "V-representation ; begin ; 1 3 rational ; 1 1/2 1/3 ; end ; "},
		{"x = 2", CDD, H, "H-representation ; linearity 1 1 ; begin ; 1 2 rational ; -2 1 ; end ; "},
		{"{ [x] }", CDD, H, "H-representation ; begin ; 1 2 rational ; 1 0 ; end ; "},
		{"{ [x] }", CDD, V, "V-representation ; linearity 1 1 ; begin ; 2 2 rational ; 0 1 ; 1 0 ; end ; "},
		{"x < x", CDD, V, "* the set is empty ; V-representation ; begin ; 0 2 rational ; end ; "},
		{"x < x", CDD, H, "* the set is empty ; H-representation ; begin ; 1 2 rational ; -1 0 ; end ; "},
		{"-2x + 6 > 0", "", "", "{ [x] : ;   x < 3 ; } ; "},
		{"{ [x] }", Poly, H, "{ [x] : true } ; "},
		{"x < x", Poly, Both, "{ [x] : false } ; { [x] : false } ; "},
		{"{ [] }", JSON, Both, `{"variables": [], "empty": false, ;  "constraints": [], ;  "generators": [ ;   {"kind": "point", "coordinates": []} ;  ]} ; `},
		{"x < 3", JSON, H, `{"variables": ["x"], "empty": false, ;  "constraints": [ ;   {"coefficients": ["-1"], "constant": "3", "relation": ">"} ;  ]} ; `},
	} {
		got := written(t, mustRead(t, c.set).Polyhedron, Style{Format: c.format, Representation: c.to})
		if got != lines(c.want) {
			t.Errorf("%s as %s %s: got\n%swant\n%s", c.set, c.format, c.to, got, lines(c.want))
		}
	}
}

func TestWhatAFormatCannotHoldIsRefusedUnwritten(t *testing.T) {
	for _, c := range []struct {
		set    string
		format Format
		want   error
	}{
		{"x < 1", CDD, ErrNotClosed},
		{"x + y <= 1", CDD, ErrLinesInBoth},
		{`{"variables": ["x] : false } #"], "constraints": []}`, Poly, ErrName},
	} {
		var text strings.Builder
		err := Write(t.Context(), &text, mustRead(t, c.set).Polyhedron, Style{Format: c.format, Representation: Both})
		if !errors.Is(err, c.want) || text.Len() > 0 {
			t.Errorf("%s: got %v after %q, want %v", c.set, err, text.String(), c.want)
		}
	}
}

func TestJSONKeepsAnyName(t *testing.T) {
	const name = "a \"b\"\n</c>"
	p := ajar.FromConstraints(1).WithVariables(name)
	if got := mustRead(t, written(t, p, Style{Format: JSON})).Polyhedron.Variables(); got[0] != name {
		t.Errorf("got %q", got)
	}
}

// cube has generators that fill several chunks.
func cube(t testing.TB) *ajar.Polyhedron {
	var text strings.Builder
	for i := range 13 {
		fmt.Fprintf(&text, "0 <= x%d <= 1\n", i)
	}
	return mustRead(t, text.String()).Polyhedron
}

func TestThreadsChangeNoByte(t *testing.T) {
	p := cube(t)
	one := written(t, p, Style{Representation: V, Threads: 1})
	if got := len(mustRead(t, one).Generators); got != 1<<13 {
		t.Errorf("got %d generators", got)
	}
	if one != written(t, p, Style{Representation: V, Threads: 4}) {
		t.Error("the texts differ")
	}
}

type writerFunc func() error

func (f writerFunc) Write(chunk []byte) (int, error) { return len(chunk), f() }

func TestWriteStopsAtAFailure(t *testing.T) {
	p, style := cube(t), Style{Representation: V}
	if err := Write(t.Context(), writerFunc(func() error { return io.ErrClosedPipe }), p, style); !errors.Is(err, io.ErrClosedPipe) {
		t.Errorf("got %v from a closed pipe", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	if err := Write(ctx, writerFunc(func() error { cancel(); return nil }), p, style); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v after a cancellation", err)
	}
}
