package main

import (
	"errors"
	"fmt"
	"math/big"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/internal/notation"
)

// An optimum is the answer of optimize.
type optimum struct {
	Status  ajar.Status `json:"status"`
	Value   string      `json:"value,omitzero"`
	At      []string    `json:"at,omitzero"`
	witness ajar.Generator
}

func (o optimum) String() string {
	if o.At == nil {
		return fmt.Sprintf("status: %s\n", o.Status)
	}
	return fmt.Sprintf("status: %s\nvalue: %s\nat: %s\n", o.Status, o.Value, o.witness)
}

func newOptimize(r *run) *cobra.Command {
	var out answer
	var greatest, least string
	cmd := &cobra.Command{
		Use:   "optimize [FILE] --maximize EXPR | --minimize EXPR",
		Short: "Find the exact optimum of a linear expression",
		Long: `Optimize says whether the optimum is attained, only approached, unbounded, or the set empty,
and gives its value and a witness. Without a flag, the option "maximize" or "minimize" of a
cdd or lrs file counts. The variables of such a file are x1, x2, and so on.`,
		Example: `  echo 'x >= 0, y >= 0, 2x + y < 3' | ajar optimize --maximize 'x + y/3'
  ajar optimize diet.ine --minimize '2x1 + x3' --format json`,
		Args: atMostOneFile,
	}
	out.addFlags(cmd)
	cmd.Flags().StringVar(&greatest, "maximize", "", "find the greatest value of `EXPR`")
	cmd.Flags().StringVar(&least, "minimize", "", "find the least value of `EXPR`")
	cmd.MarkFlagsMutuallyExclusive("maximize", "minimize")
	cmd.RunE = r.onInput(cmd, &out.destination, func(in input) error {
		direction, text := "minimize", least
		if cmd.Flags().Changed("maximize") {
			direction, text = "maximize", greatest
		}
		row, err := notation.ParseAffine(text, in.Polyhedron.Variables())
		if fault, ok := errors.AsType[*ajar.ParseError](err); ok {
			err = fmt.Errorf("--%s:%d: %s; write a linear expression over %s", direction, fault.Column, fault.Cause, notation.Quote(strings.Join(in.Polyhedron.Variables(), ", ")))
		}
		if !cmd.Flags().Changed(direction) {
			direction, row, err = objectiveOf(in)
		}
		if err != nil {
			return err
		}
		optimize := map[string]func(*ajar.Polyhedron, ajar.Expr) ajar.Optimum{"maximize": (*ajar.Polyhedron).Maximum, "minimize": (*ajar.Polyhedron).Minimum}[direction]
		result, err := compute(r, in.Polyhedron, func(p *ajar.Polyhedron) optimum {
			best := optimize(p, ajar.LinearRat(row[0], row[1:]...))
			witness, ok := best.Witness()
			if !ok {
				return optimum{Status: best.Status}
			}
			return optimum{best.Status, best.Value.RatString(), coordinates(witness), witness}
		})
		if err != nil {
			return err
		}
		return r.answer(out, result)
	})
	return cmd
}

// objectiveOf returns the objective that a cdd or lrs file has.
func objectiveOf(in input) (direction string, row []*big.Rat, err error) {
	option, ok := in.option("maximize", "minimize")
	if !ok {
		return "", nil, errors.New("give the objective with --maximize or --minimize")
	}
	if want := in.Polyhedron.Dim() + 1; len(option.Args) != want {
		return "", nil, fmt.Errorf("%s: %q has %s; give %d, the constant first", in.placeOf(option), option.Name, notation.Count(len(option.Args), "number"), want)
	}
	for _, text := range option.Args {
		number, _, fault := notation.ScanNumber(text)
		if fault != nil {
			return "", nil, fmt.Errorf("%s: %s is no usable number; correct it", in.placeOf(option), notation.Quote(text))
		}
		row = append(row, number.Rat())
	}
	return option.Name, row, nil
}

func coordinates(g ajar.Generator) []string {
	texts := []string{}
	for _, x := range g.Coordinates() {
		texts = append(texts, x.RatString())
	}
	return texts
}
