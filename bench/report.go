package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"runtime"
	"slices"
	"strings"
)

// A report prints the table line by line, as the results come.
type report struct {
	Machine string   `json:"machine"`
	Missing []string `json:"missing_peers,omitempty"`
	Results []result `json:"results"`
	Mean    float64  `json:"geometric_mean,omitempty"`
	out     io.Writer
	columns []string
	mode    mode
}

func machine() string {
	return fmt.Sprintf("%s, %d cores, %s/%s", cpuName(), runtime.NumCPU(), runtime.GOOS, runtime.GOARCH)
}

func newReport(out io.Writer, m mode, b *bench) *report {
	r := &report{
		Machine: machine(),
		Missing: b.missing,
		out:     out,
		mode:    m,
	}
	if b.ajar != nil {
		r.columns = slices.Clone(m.columns)
	}
	for _, t := range b.peers {
		r.columns = append(r.columns, t.name)
	}
	r.line(slices.Concat([]string{"Input", "Result rows"}, r.columns, []string{m.ratio, "Peak MB"}, m.details))
	fmt.Fprintf(out, "|---|%s\n", strings.Repeat("--:|", len(r.columns)+len(m.details)+3))
	return r
}

func (r *report) line(cells []string) { tableLine(r.out, cells...) }

func tableLine(out io.Writer, cells ...string) {
	fmt.Fprintf(out, "| %s |\n", strings.Join(cells, " | "))
}

func (r *report) add(res result) {
	r.Results = append(r.Results, res)
	if res.Fault != "" {
		r.line(append([]string{res.Name, "**fault**"}, make([]string, len(r.columns)+len(r.mode.details)+2)...))
		return
	}
	cells := []string{res.Name, ""}
	best := fastest(slices.DeleteFunc(slices.Clone(res.Runs), func(s run) bool { return !s.peer }))
	var memory []string
	for _, name := range r.columns {
		s := res.Runs[slices.IndexFunc(res.Runs, func(s run) bool { return s.Name == name })]
		cell := string(s.Status)
		switch {
		case s == best:
			cell = "**" + figure(s.Seconds) + "**"
		case s.finished():
			cell = figure(s.Seconds)
		case s.Status == stopped:
			cell = "> " + figure(s.Seconds)
		}
		if cells = append(cells, cell); s.finished() {
			cells[1] = fmt.Sprint(res.Rows)
		}
		if s.PeakBytes > 0 && (!s.peer || s == best) {
			memory = append(memory, fmt.Sprintf("%.0f", float64(s.PeakBytes)/1e6))
		}
	}
	details := make([]string, len(r.mode.details))
	copy(details, res.Details)
	r.line(slices.Concat(cells, []string{figure(res.Ratio), strings.Join(memory, " / ")}, details))
}

// figure rounds to three digits; 0 is for unknown.
func figure(x float64) string {
	if x == 0 {
		return "–"
	}
	return fmt.Sprintf("%.*f", max(0, 2-int(math.Floor(math.Log10(x)))), x)
}

// finish prints the summary, writes the files that were asked for, and returns the faults.
func (r *report) finish(o options) error {
	var faults []error
	var ratios []float64
	logs := 0.0
	for _, res := range r.Results {
		if res.Fault != "" {
			faults = append(faults, fmt.Errorf("%s: %s", res.Name, res.Fault))
		}
		if res.Ratio > 0 {
			ratios, logs = append(ratios, res.Ratio), logs+math.Log(res.Ratio)
		}
	}
	fmt.Fprintln(r.out)
	if len(ratios) > 0 {
		r.Mean = math.Exp(logs / float64(len(ratios)))
		fmt.Fprintf(r.out, "Geometric mean of the ratio on %d of %d inputs: **%s** (from %s to %s).\n",
			len(ratios), len(r.Results), figure(r.Mean), figure(slices.Min(ratios)), figure(slices.Max(ratios)))
	}
	fmt.Fprintf(r.out, "Seconds for the whole process on %s; \"> t\" was stopped after t.\n", r.Machine)
	fmt.Fprintln(r.out, "Peak memory is for each run of ajar, then for the fastest peer (in bold), if any.")
	for _, peer := range r.Missing {
		fmt.Fprintf(r.out, "Missing peer: %s.\n", peer)
	}
	if o.json != "" {
		text, err := json.MarshalIndent(r, "", "  ")
		faults = append(faults, err, os.WriteFile(o.json, append(text, '\n'), 0o644))
	}
	if o.chart != "" {
		faults = append(faults, os.WriteFile(o.chart, []byte(chart(r.mode.ratio, r.Results)), 0o644))
	}
	return errors.Join(faults...)
}
