package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ajar-poly/ajar/bench/internal/cxx"
	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/reference"
)

// A tool is a program that converts polyhedra.
type tool struct {
	name    string
	command []string // without the input
	dialect dialect
	nnc     bool // it takes strict rows
	inexact bool // it may overflow unnoticed, so its answer counts only if it agrees
	peer    bool
}

// A dialect is how a tool is given an input and how its result is read.
type dialect interface {
	// write puts the input in dir. It returns the arguments to add to the
	// command, and the path of its standard input.
	write(dir string, in family.Instance) (args []string, stdin string, err error)
	read(dir, stdout string, in family.Instance) ([]reference.Row, error)
}

// errUnfit is a dialect's refusal of an input.
var errUnfit = errors.New("the tool cannot take this input")

var converters = []tool{
	{name: "lrs", command: []string{"lrs"}, dialect: cddFile{}},
	{name: "normaliz", command: []string{"normaliz"}, dialect: normaliz{}},
	{name: "cdd", command: []string{"cddexec_gmp", "--rep"}, dialect: cddFile{piped: true}},
	{name: "ppl", dialect: pplDriver{}, nnc: true},
	{name: "pplite", command: []string{"pplite_lcdd"}, dialect: cddFile{}},
	{name: "pplite-sort", command: []string{"pplite_lcdd", "--sort-input"}, dialect: cddFile{}},
	{name: "4ti2", command: []string{"4ti2-rays", "-p64", "-q"}, dialect: fourTiTwo{}, inexact: true},
}

// findTools builds ajar and looks for the peers.
func (b *bench) findTools(ctx context.Context) error {
	program, knownPeers := b.options.ajar, converters
	source, args := "cmd/ajar", []string{"convert"}
	var own dialect = ajarFile{}
	switch b.mode {
	case "peers":
	case "hypercubes":
		knownPeers, source, args = hullPeers, "bench/hull", nil
	case "minimize":
		knownPeers, args = minimizers, []string{b.mode}
	case "volume":
		knownPeers, args, own = measurers, []string{b.mode}, ajarVolume{}
	default:
		knownPeers = nil
	}
	switch program {
	case "":
		program = filepath.Join(b.dir, "ajar")
		build := exec.CommandContext(ctx, "go", "build", "-o", program, "github.com/ajar-poly/ajar/"+source)
		build.Env = append(os.Environ(), "CGO_ENABLED=0")
		if out, err := build.CombinedOutput(); err != nil {
			return fmt.Errorf("building ajar: %w\n%s", err, out)
		}
	case "none":
		if b.mode != "peers" {
			return fmt.Errorf("mode %s needs ajar", b.mode)
		}
	}
	if program != "none" {
		b.ajar = &tool{name: "ajar", command: append([]string{program}, args...), dialect: own, nnc: true}
	}
	if knownPeers == nil || b.options.peers == "none" {
		return nil
	}
	wanted := strings.Split(b.options.peers, ",")
	for _, name := range wanted {
		if name != "all" && !slices.ContainsFunc(knownPeers, func(t tool) bool { return t.name == name }) {
			return fmt.Errorf("unknown peer %q", name)
		}
	}
	for _, t := range knownPeers {
		if !slices.Contains(wanted, "all") && !slices.Contains(wanted, t.name) {
			continue
		}
		if err := t.locate(ctx); err != nil {
			b.missing = append(b.missing, fmt.Sprintf("%s (%v)", t.name, err))
			continue
		}
		t.peer = true
		b.peers = append(b.peers, t)
	}
	return nil
}

func (t *tool) locate(ctx context.Context) error {
	if t.name == "ppl" {
		program, err := cxx.Build(ctx, pplSource)
		t.command = []string{program}
		return err
	}
	if _, err := exec.LookPath(t.command[0]); err != nil {
		return fmt.Errorf("no %s on PATH", t.command[0])
	}
	return nil
}

// cddFile is the dialect of the tools that read and print the cdd format.
type cddFile struct{ piped bool }

func (d cddFile) write(dir string, in family.Instance) ([]string, string, error) {
	path, err := writeInstance(dir, in)
	if d.piped {
		return nil, path, err
	}
	return []string{path}, os.DevNull, err
}

func (cddFile) read(_, stdout string, _ family.Instance) ([]reference.Row, error) {
	result, err := readCDD(stdout)
	return result.Rows, err
}

// ajarFile is cdd for a closed input; otherwise the notation in and JSON out.
type ajarFile struct{ cddFile }

func (d ajarFile) write(dir string, in family.Instance) ([]string, string, error) {
	args, stdin, err := d.cddFile.write(dir, in)
	if !in.Closed() {
		args = append(args, "--format", "json")
	}
	return args, stdin, err
}

func (d ajarFile) read(dir, stdout string, in family.Instance) ([]reference.Row, error) {
	if in.Closed() {
		return d.cddFile.read(dir, stdout, in)
	}
	return readJSON(stdout, in.Generators)
}

func writeInstance(dir string, in family.Instance) (path string, err error) {
	name, text := in.File()
	return writeFile(dir, name, text)
}

func writeFile(dir, name, text string) (path string, err error) {
	path = filepath.Join(dir, name)
	return path, os.WriteFile(path, []byte(text), 0o644)
}

// rowText returns the numbers of a row, with spaces between them.
func rowText(r reference.Row) string {
	return strings.Trim(fmt.Sprint(r.Coef), "[]")
}
