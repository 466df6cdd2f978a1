package main

import (
	"os"
	"regexp"
	"runtime"
	"syscall"
)

func peakBytes(s *os.ProcessState) int64 {
	return int64(s.SysUsage().(*syscall.Rusage).Maxrss) << 10 //nolint:unconvert // int32 on 32-bit systems
}

func cpuName() string {
	info, _ := os.ReadFile("/proc/cpuinfo") // without it, the architecture will do
	if m := regexp.MustCompile(`model name\s*: (.*)`).FindSubmatch(info); m != nil {
		return string(m[1])
	}
	return runtime.GOARCH
}
