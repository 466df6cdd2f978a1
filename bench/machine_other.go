//go:build !linux

package main

import (
	"os"
	"runtime"
)

// peakBytes is 0 for unknown: memory is measured on Linux only.
func peakBytes(*os.ProcessState) int64 { return 0 }

func cpuName() string { return runtime.GOARCH }
