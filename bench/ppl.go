package main

import (
	_ "embed"
	"fmt"
	"strings"

	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/reference"
)

//go:embed ppl/driver.cc
var pplSource string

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
