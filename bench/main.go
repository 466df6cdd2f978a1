// Bench times ajar beside the installed peers (lrs, Normaliz, cdd, PPL, PPLite
// and 4ti2), each as a whole process, and prints a Markdown table. A time is
// shown only when the results agree.
//
//	go run ./bench -set families
//	AJAR_CORPUS=DIR go run ./bench -set paper,hard -json times.json
//	go run ./bench -set families -run sphere -mode order
//	go run ./bench -mode growth
//	go run ./bench -mode minimize -timeout 30s
//	AJAR_CORPUS=DIR go run ./bench -set hard,large -mode memory
//	AJAR_CORPUS=DIR go run ./bench -mode paper
//	go run ./bench -mode hypercubes -chart ratios.svg
//
// Every set but the families is read from the folder AJAR_CORPUS, which holds
// the example files of PPL in ppl/ and those of lrslib in lrslib/. The exit
// status is 1 if results disagree or ajar fails. The figures are in
// docs/performance.md and docs/experiments.md.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"os/signal"
	"regexp"
	"time"
)

type options struct {
	sets, mode, peers, ajar, keep, json, chart string
	filter                                     *regexp.Regexp
	timeout, repeat                            time.Duration
}

func main() {
	serveStopwatch()
	o := options{filter: regexp.MustCompile("")}
	flag.StringVar(&o.sets, "set", "paper", "`sets` to run, with commas: paper, hard, large, frontier, families")
	flag.StringVar(&o.mode, "mode", "peers", "what to compare: peers, order (of the rows), threads, growth (at ten times the size),\n"+
		"memory (with its bound), paper (its two tables), hypercubes (with PPL and PPLite), minimize, volume")
	flag.StringVar(&o.peers, "peers", "all", "all, none, or a `list` of lrs, normaliz, cdd, ppl, pplite, pplite-sort, 4ti2")
	flag.StringVar(&o.ajar, "ajar", "", "time this `program` instead of building ajar; none times only the peers")
	flag.StringVar(&o.keep, "keep", "", "write the generated instances to this `folder`")
	flag.StringVar(&o.json, "json", "", "also write the figures to this `file`")
	flag.StringVar(&o.chart, "chart", "", "also draw the ratios in this SVG `file`")
	flag.TextVar(o.filter, "run", regexp.MustCompile(""), "run only the instances whose names match this `regexp`")
	flag.DurationVar(&o.timeout, "timeout", 0, "longest time for one run (default 10m, or 20s for hypercubes)")
	flag.DurationVar(&o.repeat, "repeat", 150*time.Millisecond, "repeat a short run for this long, and take the best")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}

	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := benchmark(ctx, o)
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "bench:", err)
		os.Exit(1)
	}
}

func benchmark(ctx context.Context, o options) (err error) {
	if o.mode == "hypercubes" {
		o.timeout = cmp.Or(o.timeout, 20*time.Second)
	}
	o.timeout = cmp.Or(o.timeout, 10*time.Minute)
	if o.mode == "paper" {
		return paperTables(ctx, os.Stdout, o)
	}
	m, ok := modes[o.mode]
	if !ok {
		return fmt.Errorf("unknown mode %q: want peers, order, threads, growth, memory, paper, hypercubes, minimize or volume", o.mode)
	}
	entries, err := selectEntries(o)
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "ajar-bench-")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(dir)) }()
	b := &bench{options: o, dir: dir}
	if err := b.findTools(ctx); err != nil {
		return err
	}
	r := newReport(os.Stdout, m, b)
	for _, e := range entries {
		res, err := m.measure(b, ctx, e)
		if err != nil {
			return fmt.Errorf("%s: %w", e.name, err)
		}
		r.add(res)
	}
	return r.finish(o)
}
