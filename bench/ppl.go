package main

import (
	"context"
	"crypto/sha256"
	_ "embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/reference"
)

//go:embed ppl/driver.cc
var pplSource string

// buildPPLDriver compiles the driver once for each version of its source.
func buildPPLDriver(ctx context.Context) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	program := filepath.Join(cache, "ajar", fmt.Sprintf("ppl-driver-%.8x", sha256.Sum256([]byte(pplSource))))
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if err := os.MkdirAll(filepath.Dir(program), 0o755); err != nil {
		return "", err
	}
	partial := fmt.Sprint(program, ".", os.Getpid())
	compile := exec.CommandContext(ctx, "g++", "-O2", "-o", partial, "-x", "c++", "-", "-lppl", "-lgmpxx", "-lgmp")
	compile.Stdin = strings.NewReader(pplSource)
	if err := compile.Run(); err != nil {
		return "", fmt.Errorf("its driver needs g++ and libppl-dev: %w", err)
	}
	return program, os.Rename(partial, program)
}

// pplDriver is the dialect of ppl/driver.cc.
type pplDriver struct{}

func (pplDriver) write(dir string, in family.Instance) ([]string, string, error) {
	representation, topology := "H", "nnc"
	if in.Generators {
		representation = "V"
	}
	if in.Closed() {
		topology = "closed"
	}
	var text strings.Builder
	fmt.Fprintln(&text, representation, topology, in.Dim)
	writeDriverRows(&text, in.Rows)
	path, err := writeFile(dir, "input", text.String())
	return nil, path, err
}

func writeDriverRows(text *strings.Builder, rows []reference.Row) {
	for _, r := range rows {
		fmt.Fprintln(text, r.Kind, rowText(r))
	}
}

func (pplDriver) read(_, stdout string, in family.Instance) ([]reference.Row, error) {
	rows, err := readMatrix(strings.Fields(stdout), in.Dim+2, reference.Weak)
	for i, r := range rows {
		rows[i] = reference.Row{Kind: reference.Kind(r.Coef[0].Int64()), Coef: r.Coef[1:]}
	}
	return rows, err
}
