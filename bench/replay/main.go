// Replay times the same sequences of operations in ajar, PPL and PPLite, and prints a Markdown table.
//
//	go run ./bench/replay [-run REGEXP] [-long] [-time D] [-limit D] [-peers=false] [-cpuprofile FILE]
//
// The traces come from the two analysers in examples, from seeded chains of hulls, and from each
// operator alone. A peer updates a dead operand in place and copies only a live one. Parsing is not
// timed. A peer's time is shown only if its answers and digests are ajar's, or if the trace widens.
//
// An operator's result is forced to have both systems. PPL is spared the strong minimisation of its
// slack encoding, which favours it. Each round gives a peer new copies of the operands, off the
// clock, and gives ajar the same immutable ones.
//
// The driver of PPL is built with g++ and libppl-dev. PPLite is timed when pplite_replay, a driver
// on the pattern of driver/ppl.cc, is on PATH. In a profile, -tagfocus=section=timed keeps the
// timed steps and leaves out the recording, the check and the background collector.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"os"
	"regexp"
	"runtime/pprof"
	"slices"
	"time"
)

var (
	filter  = flag.String("run", "", "replay only the traces whose names match this `regexp`")
	long    = flag.Bool("long", false, "add reachability/5 and widen-precise/20; raise -limit with it")
	budget  = flag.Duration("time", 20*time.Millisecond, "how long each library repeats each trace")
	limit   = flag.Duration("limit", 3*time.Second, "when to give up on a peer's process")
	compare = flag.Bool("peers", true, "run the peers and check the answers")
	profile = flag.String("cpuprofile", "", "write a CPU profile to this `file`")
)

func main() {
	flag.Parse()
	if err := run(context.Background()); err != nil {
		fmt.Fprintln(os.Stderr, "replay:", err)
		os.Exit(1)
	}
}

func run(ctx context.Context) (err error) {
	if flag.NArg() > 0 {
		return fmt.Errorf("unexpected argument %q; choose traces with -run", flag.Arg(0))
	}
	pattern, err := regexp.Compile(*filter)
	if err != nil {
		return err
	}
	chosen, err := workloads(*long)
	if err != nil {
		return err
	}
	chosen = slices.DeleteFunc(chosen, func(w workload) bool { return !pattern.MatchString(w.name) })
	if len(chosen) == 0 {
		return fmt.Errorf("no trace matches %q", *filter)
	}
	if *profile != "" {
		file, createErr := os.Create(*profile)
		if createErr != nil {
			return createErr
		}
		defer func() { err = errors.Join(err, file.Close()) }()
		if err := pprof.StartCPUProfile(file); err != nil {
			return err
		}
		defer pprof.StopCPUProfile()
	}
	var peers []peer
	if *compare {
		peers = findPeers(ctx)
	}
	return table(ctx, chosen, peers)
}

func table(ctx context.Context, chosen []workload, peers []peer) error {
	header, rule := "| Trace | Calls | ajar, µs | Allocations |", "|---|--:|--:|--:|"
	for _, p := range peers {
		header += fmt.Sprintf(" %s, µs | %[1]s / ajar |", p.name)
		rule += "--:|--:|"
	}
	fmt.Printf("%s\n%s\n", header, rule)
	var faults []error
	for _, w := range chosen {
		t := w.trace()
		ours, calls := replay(ctx, t, *budget), float64(t.calls)
		fmt.Printf("| %s | %d | %.2f | %.1f |", w.name, t.calls, 1e6*ours.seconds/calls, ours.allocations/calls)
		var text bytes.Buffer
		if len(peers) > 0 {
			t.write(&text)
		}
		for _, p := range peers {
			cells, err := p.cells(ctx, t, text.Bytes(), ours)
			if err != nil {
				faults = append(faults, fmt.Errorf("%s, ajar against %s: %w", w.name, p.name, err))
			}
			fmt.Printf(" %s |", cells)
		}
		fmt.Println()
	}
	fmt.Println("\nTimes and allocations are per call. † marks a widening that gave other sets than ajar's.")
	for _, p := range peers {
		if p.missing != nil {
			fmt.Printf("\n%s is missing: %v\n", p.name, p.missing)
		}
	}
	return errors.Join(faults...)
}

// cells returns a peer's time and ratio, or what stands in their place.
func (p peer) cells(ctx context.Context, t *trace, text []byte, ours outcome) (string, error) {
	if p.program == "" {
		return "missing | ", nil
	}
	theirs, err := p.replay(ctx, text, *budget, *limit)
	switch {
	case errors.Is(err, errUnsupported):
		return err.Error() + " | ", nil
	case errors.Is(err, errTooSlow):
		return fmt.Sprintf("not within %v | ", *limit), nil
	case err != nil:
		return "failed | ", err
	}
	cells := fmt.Sprintf("%.2f | %.2f", 1e6*theirs.seconds/float64(t.calls), theirs.seconds/ours.seconds)
	switch d := difference(ours.answers, theirs.answers); {
	case d == "":
		return cells, nil
	case t.widens:
		return cells + " †", nil
	default:
		return "DISAGREES | ", errors.New(d)
	}
}
