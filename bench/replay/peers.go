package main

import (
	"bytes"
	"context"
	"crypto/sha256"
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"time"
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
	ppl.program, ppl.missing = buildPPLDriver(ctx)
	pplite.program, pplite.missing = exec.LookPath("pplite_replay")
	return []peer{ppl, pplite}
}

// buildPPLDriver compiles the driver once for each version of its source.
func buildPPLDriver(ctx context.Context) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	source := strings.Replace(pplSource, `#include "replay.hh"`, replaySource, 1)
	program := filepath.Join(cache, "ajar", fmt.Sprintf("ppl-replay-%.8x", sha256.Sum256([]byte(source))))
	if _, err := os.Stat(program); err == nil {
		return program, nil
	}
	if err := os.MkdirAll(filepath.Dir(program), 0o755); err != nil {
		return "", err
	}
	partial := fmt.Sprint(program, ".", os.Getpid())
	compile := exec.CommandContext(ctx, "g++", "-O3", "-DNDEBUG", "-o", partial, "-x", "c++", "-", "-lppl", "-lgmpxx", "-lgmp")
	compile.Stdin = strings.NewReader(source)
	if output, err := compile.CombinedOutput(); err != nil {
		return "", fmt.Errorf("its driver needs g++ and libppl-dev: %w\n%s", err, output)
	}
	if err := os.Rename(partial, program); err != nil {
		return "", err
	}
	return program, nil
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
