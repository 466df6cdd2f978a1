package main

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"github.com/ajar-poly/ajar/internal/family"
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

func (b *bench) compareMemory(ctx context.Context, e entry) (result, error) {
	t := *b.ajar
	t.command = slices.Concat(t.command, []string{"--stats"})
	r, err := b.measure(ctx, t, e.input, b.timeout)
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
