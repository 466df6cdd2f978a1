// Package cxx compiles the benchmarks' drivers for PPL.
package cxx

import (
	"context"
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
)

// Build returns the program of a C++ source that uses PPL. It compiles each version of the source once.
func Build(ctx context.Context, source string) (string, error) {
	cache, err := os.UserCacheDir()
	if err != nil {
		return "", err
	}
	program := filepath.Join(cache, "ajar", fmt.Sprintf("ppl-driver-%.8x", sha256.Sum256([]byte(source))))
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
		cause, _, _ := strings.Cut(string(output), "\n")
		return "", fmt.Errorf("its driver needs g++ and libppl-dev: %w %s", err, cause)
	}
	if err := os.Rename(partial, program); err != nil {
		return "", err
	}
	return program, nil
}
