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

// noticeOptions reports the cdd and lrs options that cmd does not act on.
func (r *run) noticeOptions(cmd *cobra.Command, in input) {
	for _, option := range in.Options {
		task := subcommandFor(option.Name)
		if task == cmd.Name() {
			continue
		}
		text := fmt.Sprintf("%s ignores the option %q", cmd.Name(), option.Name)
		if slices.ContainsFunc(cmd.Root().Commands(), func(c *cobra.Command) bool { return c.Name() == task }) {
			text += "; use 'ajar " + task + "'"
		} else if task == "minimize" {
			text += "; to remove redundant rows, use --to " + string(in.Representation)
		}
		r.notice(fmt.Sprintf("%s:%d", in.name, option.Line), text)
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
	case "volume":
		return "volume"
	default:
		return ""
	}
}
