package main

import (
	"bytes"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"time"

	"github.com/ajar-poly/ajar/bench/internal/cxx"
)

var (
	//go:embed driver/replay.hh
	replaySource string
	//go:embed driver/ppl.cc
	pplSource string
)

// A peer is a driver: a program that takes a budget in seconds as its argument and a trace on
// standard input. It prints the seconds of one round, the answers and the digests, or "unsupported".
type peer struct {
	name, program string
	missing       error
}

var (
	errUnsupported = errors.New("no such operator")
	errTooSlow     = errors.New("too slow")
)

func findPeers(ctx context.Context) []peer {
	ppl, pplite := peer{name: "PPL"}, peer{name: "PPLite"}
	ppl.program, ppl.missing = cxx.Build(ctx, strings.Replace(pplSource, `#include "replay.hh"`, replaySource, 1))
	pplite.program, pplite.missing = exec.LookPath("pplite_replay")
	return []peer{ppl, pplite}
}

func (p peer) replay(ctx context.Context, text []byte, budget, limit time.Duration) (outcome, error) {
	ctx, cancel := context.WithTimeout(ctx, limit+2*budget)
	defer cancel()
	driver := exec.CommandContext(ctx, p.program, fmt.Sprint(budget.Seconds()))
	driver.Stdin, driver.Stderr = bytes.NewReader(text), os.Stderr
	output, err := driver.Output()
	fields := strings.Fields(string(output))
	switch {
	case err != nil && ctx.Err() != nil:
		return outcome{}, errTooSlow
	case err != nil:
		return outcome{}, err
	case len(fields) == 0:
		return outcome{}, errors.New("the driver printed nothing")
	case fields[0] == "unsupported":
		return outcome{}, errUnsupported
	}
	seconds, err := strconv.ParseFloat(fields[0], 64)
	return outcome{seconds: seconds, answers: fields[1:]}, err
}

// difference describes the first answer on which two libraries disagree, or is empty.
func difference(ours, theirs []string) string {
	if len(ours) != len(theirs) {
		return fmt.Sprintf("%d answers against %d", len(ours), len(theirs))
	}
	for i := range ours {
		if ours[i] != theirs[i] {
			return fmt.Sprintf("answer %d is %s against %s", i, ours[i], theirs[i])
		}
	}
	return ""
}
