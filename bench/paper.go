package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/big"
	"runtime"
	"slices"
	"strings"
	"time"

	"github.com/ajar-poly/ajar/internal/ddtest"
	"github.com/ajar-poly/ajar/internal/family"
	"github.com/ajar-poly/ajar/internal/job"
	"github.com/ajar-poly/ajar/internal/reference"
)

// paperTables prints the paper's two tables, with its figures in brackets after ours.
func paperTables(ctx context.Context, out io.Writer, o options) error {
	if o.json != "" || o.chart != "" || o.sets != "paper" || o.ajar != "" {
		return errors.New("mode paper takes no -json, -chart, -set or -ajar")
	}
	const hulls = "hypercubes-5-50"
	entries, err := selectEntries(o)
	if err == nil {
		err = conversionTable(ctx, out, o, entries)
	}
	// The second table needs no corpus, so it is printed in any case.
	if o.filter.MatchString(hulls) {
		if errors.Is(err, errNoMatch) {
			err = nil
		}
		err = errors.Join(err, hullTable(ctx, out, o, family.DualHypercubes(5, filledPercent)))
	}
	if err == nil {
		fmt.Fprintf(out, "One thread of %s. The paper's figures are in brackets.\n", machine())
	}
	return err
}

func total(s job.Stats) time.Duration { return s.ConversionTime + s.SimplifyTime }

func milliseconds(d time.Duration) string { return figure(d.Seconds() * 1e3) }

// compare returns the counters of the best run of each computation, if their answers to
// the input agree.
func compare(ctx context.Context, o options, in family.Instance, computations ...computation) ([]job.Stats, error) {
	best := make([]job.Stats, len(computations))
	var first answer
	for i, compute := range computations {
		for n, spent := 0, time.Duration(0); n == 0 || n < maxRepeats && spent < o.repeat; n++ {
			var stats job.Stats
			runtime.GC()
			limited, cancel := context.WithTimeout(ctx, o.timeout)
			rows, err := compute(job.New(limited, job.Settings{Threads: 1, Order: job.Input, Stats: &stats}))
			if cancel(); err != nil {
				return nil, err
			}
			if spent += total(stats); n == 0 || total(stats) < total(best[i]) {
				best[i] = stats
			}
			if n > 0 {
				continue
			}
			got := digest(in, ddtest.ToReference(rows()))
			if i == 0 {
				first = got
			}
			if got.repeats || got.digest != first.digest {
				return nil, fmt.Errorf("form %d (%d rows) disagrees with the first (%d rows), or repeats a row", i+1, got.rows, first.rows)
			}
		}
	}
	return best, nil
}

func tableHead(out io.Writer, labels int, columns ...string) {
	tableLine(out, columns...)
	fmt.Fprintf(out, "|%s%s\n", strings.Repeat("---|", labels), strings.Repeat("--:|", len(columns)-labels))
}

// sorted orders the rows by their coefficients and then by their first entry. The paper's
// counts of vector operations are those of this order, not of the files' own.
func sorted(in family.Instance) family.Instance {
	in.Rows = slices.SortedStableFunc(slices.Values(in.Rows), func(a, b reference.Row) int {
		return cmp.Or(slices.CompareFunc(a.Coef[1:], b.Coef[1:], (*big.Int).Cmp), a.Coef[0].Cmp(b.Coef[0]))
	})
	return in
}

func conversionTable(ctx context.Context, out io.Writer, o options, entries []entry) error {
	tableHead(out, 2, "File", "Form", "Conversion ms", "Simplify ms", "Vector ops K", "Saturation ops M")
	for _, e := range entries {
		// A closed input never enters the code for supports: the direct form is the closed code.
		in := sorted(e.input)
		stats, err := compare(ctx, o, in, directConversion(in), slackConversion(in))
		if err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		name := e.name
		for i, form := range []string{"closed", "slack", "direct"} {
			s, p := stats[i%2], publishedCosts[e.name][i]
			tableLine(out, name, form,
				fmt.Sprintf("%s (%d)", milliseconds(s.ConversionTime), p.conversionMs),
				fmt.Sprintf("%.2f (%d)", s.SimplifyTime.Seconds()*1e3, p.simplifyMs),
				fmt.Sprintf("%.1f (%.1f)", float64(s.VectorOps)/1e3, p.vectorK),
				fmt.Sprintf("%.1f (%.1f)", float64(s.SaturationOps)/1e6, p.conversionM+p.simplifyM))
			name = ""
		}
	}
	fmt.Fprintln(out)
	return nil
}

func hullTable(ctx context.Context, out io.Writer, o options, operands [4]family.Instance) error {
	in, err := hullGenerators(ctx, operands)
	if err != nil {
		return err
	}
	stats, err := compare(ctx, o, in, slackHull(operands, false), slackHull(operands, true), directHull(operands))
	if err != nil {
		return fmt.Errorf("dual hypercubes: %w", err)
	}
	tableHead(out, 1, "Algorithm", "Iterations", "Mean size", "Median size", "Max size",
		"Full", "Full ms", "Incremental", "Incremental ms", "Time ratio")
	for i, name := range []string{"slack standard", "slack enhanced", "direct"} {
		s := stats[i]
		sizes, n, sum := slices.Sorted(slices.Values(s.Sizes)), len(s.Sizes), 0
		for _, size := range sizes {
			sum += size
		}
		cells := strings.Fields(fmt.Sprintln(n, (sum+n/2)/n, sizes[n/2], sizes[n-1], s.Full, milliseconds(s.FullTime),
			s.Incremental, milliseconds(s.IncrementalTime), fmt.Sprintf("%.1f", total(s).Seconds()/total(stats[2]).Seconds())))
		for k, published := range publishedHulls[i] {
			cells[k] += " (" + published + ")"
		}
		tableLine(out, append([]string{name}, cells...)...)
	}
	fmt.Fprintln(out)
	return nil
}
