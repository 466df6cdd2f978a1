package main

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/internal/notation"
)

func newProject(r *run) *cobra.Command {
	var out output
	var keep, eliminate []string
	cmd := &cobra.Command{
		Use:   "project [FILE] --keep VARIABLES | --eliminate VARIABLES",
		Short: "Keep some variables, or eliminate some",
		Long: `Project writes the projection of a polyhedron. Variables are given by name or by number,
from 1. Without a flag, the option "project" or "eliminate" of a cdd or lrs file counts.`,
		Example: `  echo '0 <= x < y, y + z < 1, z >= 0' | ajar project --keep x,z
  ajar project system.ine --eliminate 3,4`,
		Args: atMostOneFile,
	}
	out.addFlags(cmd, "that of the input")
	cmd.Flags().StringSliceVar(&keep, "keep", nil, "keep these `VARIABLES`, in this order")
	cmd.Flags().StringSliceVar(&eliminate, "eliminate", nil, "eliminate these `VARIABLES`")
	cmd.MarkFlagsMutuallyExclusive("keep", "eliminate")
	cmd.RunE = r.onInput(cmd, &out.destination, func(in input) error {
		listed, keeping, place := slices.Concat(keep, eliminate), cmd.Flags().Changed("keep"), ""
		if !keeping && !cmd.Flags().Changed("eliminate") {
			option, ok := in.option("project", "eliminate")
			if !ok {
				return errors.New("say which variables with --keep or --eliminate")
			}
			if place = in.placeOf(option) + ": "; len(option.Args) == 0 || option.Args[0] != strconv.Itoa(len(option.Args)-1) {
				return fmt.Errorf("%sthe count after %q does not match the list; write it as in \"%[2]s 2 1 3\"", place, option.Name)
			}
			listed, keeping = option.Args[1:], option.Name == "project"
		}
		variables, err := findVariables(in.Polyhedron, listed)
		if err != nil {
			return fmt.Errorf("%s%w", place, err)
		}
		if place != "" {
			slices.Sort(variables) // as lrs does
		}
		shadow, err := compute(r, in.Polyhedron.WithVariables(in.Polyhedron.Variables()...), func(p *ajar.Polyhedron) *ajar.Polyhedron {
			if keeping {
				return p.Project(variables...)
			}
			return p.Eliminate(variables...)
		})
		if err != nil {
			return err
		}
		out.to, out.format = cmp.Or(out.to, in.Representation), cmp.Or(out.format, in.writable())
		return r.write(shadow, out)
	})
	return cmd
}

// findVariables returns the distinct variables that some names or numbers from 1 stand for.
func findVariables(p *ajar.Polyhedron, listed []string) (variables []int, err error) {
	names := p.Variables()
	for _, word := range listed {
		word = strings.TrimSpace(word)
		variable := slices.Index(names, word)
		if number, err := strconv.Atoi(word); variable < 0 && err == nil {
			variable = number - 1
		}
		switch {
		case variable < 0 || variable >= len(names):
			return nil, fmt.Errorf("there is no variable %q; use a number from 1 to %d, or a name among %s", word, len(names), notation.Quote(strings.Join(names, ", ")))
		case slices.Contains(variables, variable):
			return nil, fmt.Errorf("the variable %q is listed twice; list it once", word)
		}
		variables = append(variables, variable)
	}
	return variables, nil
}
