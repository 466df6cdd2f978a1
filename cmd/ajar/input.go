package main

import (
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/format"
)

// An input is a document with the name that messages give it.
type input struct {
	*format.Document
	name string
}

func atMostOneFile(cmd *cobra.Command, args []string) error {
	if len(args) > 1 {
		return fmt.Errorf("%s reads one file, but got %d; name the output with -o", cmd.Name(), len(args))
	}
	return nil
}

// read reads the file that args names, or standard input, and prints its notices.
func (r *run) read(args []string) (input, error) {
	file, name := os.Stdin, "<stdin>"
	if len(args) > 0 && args[0] != "-" {
		var err error
		name = args[0]
		if file, err = os.Open(name); err != nil {
			return input{}, fileError("read", name, err)
		}
		defer file.Close() //nolint:errcheck // it is only read
	}
	doc, err := format.Read(file)
	if _, ok := errors.AsType[*ajar.ParseError](err); ok {
		return input{}, fmt.Errorf("%s:%w", name, err)
	} else if err != nil {
		return input{}, fileError("read", name, err)
	}
	for _, text := range doc.Notices {
		r.notice(name, text)
	}
	return input{doc, name}, nil
}

// onInput returns the body of a subcommand that reads one polyhedron and has one destination.
func (r *run) onInput(cmd *cobra.Command, d *destination, body func(input) error) func(*cobra.Command, []string) error {
	return r.action(func(args []string) error {
		if err := d.check(); err != nil {
			return err
		}
		in, err := r.read(args)
		if err != nil {
			return err
		}
		r.noticeOptions(cmd, in)
		return body(in)
	})
}

// writable returns the format of the input, or the nearest one that can be written.
func (in input) writable() format.Format {
	switch in.Format {
	case format.Normaliz:
		return format.CDD
	case format.Table:
		return format.Poly
	default:
		return in.Format
	}
}

// option returns the last option of the file that has one of some names.
func (in input) option(names ...string) (format.Option, bool) {
	for _, option := range slices.Backward(in.Options) {
		if slices.Contains(names, option.Name) {
			return option, true
		}
	}
	return format.Option{}, false
}

func (in input) placeOf(option format.Option) string {
	return fmt.Sprintf("%s:%d", in.name, option.Line)
}

// noticeOptions reports the cdd and lrs options that cmd does not act on.
func (r *run) noticeOptions(cmd *cobra.Command, in input) {
	for _, option := range in.Options {
		task := subcommandFor(option.Name)
		if task == cmd.Name() {
			continue
		}
		text := fmt.Sprintf("%s ignores the option %q", cmd.Name(), option.Name)
		if task != "" {
			text += "; use 'ajar " + task + "'"
		}
		r.notice(in.placeOf(option), text)
	}
}

// subcommandFor returns the name of the task that a cdd or lrs option asks for, or "".
func subcommandFor(option string) string {
	switch option {
	case "project", "eliminate":
		return "project"
	case "redund", "redund_list":
		return "minimize"
	case "maximize", "minimize", "lponly", "lponly_d", "lponly_r", "lponly_rd", "lponly_b":
		return "optimize"
	case "incidence", "adjacency":
		return "info"
	case "volume":
		return "volume"
	default:
		return ""
	}
}
