package format

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"runtime"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/internal/dd"
)

// What a format cannot hold. [Write] reports these before it writes anything.
var (
	// ErrNotClosed means that the set needs a strict inequality, which a cdd file cannot express.
	ErrNotClosed = errors.New("the cdd format cannot hold a set that is not closed")
	// ErrLinesInBoth means that both systems of a set with lines were asked for in one cdd file.
	// cdd and lrs would apply the linearity of the second matrix to the first.
	ErrLinesInBoth = errors.New("one cdd file cannot hold both systems of a set that contains a line")
	// ErrName means that the name of a variable is not a name in the notation.
	ErrName = errors.New("the notation cannot hold the name of a variable")
)

// A Style says how to write a polyhedron. The zero value asks for its constraints in the notation.
type Style struct {
	Format         Format
	Representation Representation
	Threads        int // the most goroutines to use; 0 means one for each processor
}

// Write writes the minimal, canonical systems of p, and computes them if need be. [Read] reads
// the result back as the same set. The text is streamed, so after an error part of it may be in w.
func Write(ctx context.Context, w io.Writer, p *ajar.Polyhedron, style Style) error {
	var write func(*stream, *systems) error
	switch cmp.Or(style.Format, Poly) {
	case CDD:
		write = writeCDD
	case JSON:
		write = writeJSON
	case Poly:
		write = writePoly
	default:
		return fmt.Errorf("unknown format %q", style.Format)
	}
	to := cmp.Or(style.Representation, H)
	if to != H && to != V && to != Both {
		return fmt.Errorf("unknown representation %q", to)
	}
	threads := runtime.GOMAXPROCS(0)
	if style.Threads > 0 {
		threads = min(threads, style.Threads)
	}
	if to == Both {
		if err := p.Minimize(ctx, ajar.Threads(threads)); err != nil {
			return err
		}
	}
	s, err := ajar.Run(ctx, p, func(p *ajar.Polyhedron) *systems { return collect(p, to) }, ajar.Threads(threads))
	if err != nil {
		return err
	}
	out := newStream(w, threads, ctx.Err)
	if err := write(out, s); err != nil {
		return err
	}
	return out.flush()
}

// systems holds the rows to write.
type systems struct {
	variables               []string
	hasH, hasV              bool
	constraints, generators []dd.Row
}

func collect(p *ajar.Polyhedron, to Representation) *systems {
	s := &systems{variables: p.Variables(), hasH: to != V, hasV: to != H}
	if s.hasH {
		s.constraints = rowsOf(p.Constraints())
	}
	if s.hasV {
		s.generators = rowsOf(p.Generators())
	}
	return s
}

func (s *systems) isEmpty() bool {
	return s.hasV && len(s.generators) == 0 || len(s.constraints) == 1 && s.constraints[0].IsConstant()
}

func (s *systems) isClosed() bool {
	if s.hasH {
		return !dd.AnyOpen(dd.Constraints, s.constraints)
	}
	return !dd.AnyOpen(dd.Generators, s.generators)
}

// rowsOf counts first, which is cheaper than growing a long list.
func rowsOf[R ajar.Constraint | ajar.Generator](system iter.Seq[R]) []dd.Row {
	count := 0
	for range system {
		count++
	}
	rows := make([]dd.Row, 0, count)
	for row := range system {
		rows = append(rows, dd.Row(row))
	}
	return rows
}
