package calc

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/format"
	"github.com/ajar-poly/ajar/internal/notation"
	"github.com/ajar-poly/ajar/plot"
)

func read(c *call) (value, error) {
	pieces, err := c.Read(c.file)
	if err != nil {
		return nil, err
	}
	if len(pieces) == 1 {
		return set{polyhedron: pieces[0]}, nil
	}
	unions, err := Unions(c.ctx, [][]*ajar.Polyhedron{pieces}, c.Options...)
	if err != nil {
		return nil, err
	}
	return set{union: unions[0]}, nil
}

func draw(c *call) (value, error) {
	layers := make([]plot.Layer, len(c.sets))
	for i, s := range c.sets {
		layers[i] = plot.Layer{Name: c.sources[i], Set: s.asUnion()}
	}
	err := c.Draw(c.ctx, c.file, plot.New(layers[0], layers[1:]...))
	if errors.Is(err, plot.ErrDimension) {
		err = fmt.Errorf("%w; project it first, or draw three variables in a .html file", err)
	}
	return nothing{}, err
}

// Unions returns a union for each list of pieces, over the variables of them all.
func Unions(ctx context.Context, lists [][]*ajar.Polyhedron, options ...ajar.Option) ([]*ajar.Union, error) {
	var sets []set
	for _, piece := range slices.Concat(lists...) {
		sets = append(sets, set{polyhedron: piece})
	}
	if err := align(sets); err != nil {
		return nil, err
	}
	var unions []*ajar.Union
	for _, list := range lists {
		u, err := ajar.Run(ctx, sets[0].polyhedron, func(first *ajar.Polyhedron) *ajar.Union {
			u := ajar.NewUnion(first)
			for _, s := range sets[1:len(list)] {
				u = u.Add(s.polyhedron)
			}
			return u
		}, options...)
		if err != nil {
			return nil, err
		}
		unions, sets = append(unions, u), sets[len(list):]
	}
	return unions, nil
}

// ParseUnion reads back a union that the calculator has printed. It returns no pieces, and no
// error, for any other text.
func ParseUnion(text string) (pieces []*ajar.Polyhedron, err error) {
	var union struct {
		Variables json.RawMessage
		Pieces    []json.RawMessage
	}
	if json.Unmarshal([]byte(text), &union) != nil || union.Pieces == nil {
		return parsePieces(text)
	}
	none := fmt.Appendf(nil, `{"variables": %s, "generators": []}`, union.Variables)
	for i, piece := range append([]json.RawMessage{none}, union.Pieces...) {
		doc, err := format.Read(bytes.NewReader(piece))
		if fault, ok := errors.AsType[*ajar.ParseError](err); ok {
			where := map[bool]string{true: `in "variables": `, false: fmt.Sprintf("in piece %d: ", i)}[i == 0]
			return nil, notation.Malformed(where+fault.Cause, fault.Cure).At(text, 0)
		} else if err != nil {
			return nil, err
		}
		pieces = append(pieces, doc.Polyhedron)
	}
	return pieces, nil
}

func parsePieces(text string) (pieces []*ajar.Polyhedron, err error) {
	s := notation.NewScanner(text)
	for more := s.Text() == "{"; more; more = s.Accept("or") {
		system, err := s.Set()
		if len(pieces) == 0 && (err != nil || s.Text() != "or") {
			return nil, nil //nolint:nilerr // it is no union, and the reader of its format will say what it is
		} else if err != nil {
			return nil, err
		}
		pieces = append(pieces, polyhedronOf(system))
	}
	if pieces != nil && s.Text() != "" {
		return nil, s.Expected(`"or" or the end`, `write a union as { … } or { … }`)
	}
	return pieces, nil
}
