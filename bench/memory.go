package main

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/reference"
)

// memoryBound is three times the rows and saturation bits of the largest step, plus 50 MB.
// The rows are taken to be as wide as the result's largest number, with its sign.
func memoryBound(in family.Instance, largestStep, bits int) float64 {
	rowBytes := float64((in.Dim + 1) * (bits/64 + 1) * 8)
	return 3*float64(largestStep)*(rowBytes+float64(len(in.Rows))/8) + 50e6
}

// largestStep reads the greatest intermediate size from what --stats prints.
func largestStep(stats string) (int, error) {
	m := regexp.MustCompile(`(?m)^intermediate sizes .* max (\d+)$`).FindStringSubmatch(stats)
	if m == nil {
		return 0, fmt.Errorf("no intermediate sizes in %q", stats)
	}
	return strconv.Atoi(m[1])
}

// rowScan reads ajar's cdd output a line at a time and keeps only the widest row, since the
// largest results would take gigabytes here and nothing is compared with them.
type rowScan struct {
	ajarFile
	rows int
}

func (d *rowScan) read(_, stdout string, _ family.Instance) (widest []reference.Row, err error) {
	_, matrix, begun := strings.Cut(stdout, "begin\n")
	_, matrix, _ = strings.Cut(matrix, "\n") // the sizes
	matrix, _, ended := strings.Cut(matrix, "end")
	if !begun || !ended {
		return nil, errors.New("no complete matrix")
	}
	bits := 0
	for line := range strings.Lines(matrix) {
		v, err := readVector(strings.Fields(line))
		if err != nil {
			return nil, err
		}
		d.rows++
		for _, x := range v {
			if x.BitLen() > bits {
				bits, widest = x.BitLen(), []reference.Row{{Kind: reference.Weak, Coef: v}}
			}
		}
	}
	return widest, nil
}

func (b *bench) compareMemory(ctx context.Context, e entry) (result, error) {
	t := *b.ajar
	t.command = slices.Concat(t.command, []string{"--stats"})
	var scan rowScan
	if e.input.Closed() {
		t.dialect = &scan
	}
	r, err := b.measure(ctx, t, e.input, b.timeout)
	r.answer.rows = max(r.answer.rows, scan.rows)
	res := judge(e.name, []run{r})
	if err != nil || !r.finished() {
		return res, err
	}
	size, err := largestStep(r.stderr)
	bound := memoryBound(e.input, size, r.answer.bits)
	if res.Fault == "" {
		res.Ratio, res.Details = float64(r.PeakBytes)/bound, []string{fmt.Sprint(size), fmt.Sprintf("%.0f", bound/1e6)}
	}
	return res, err
}
