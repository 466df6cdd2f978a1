package main

import "golang.org/x/sys/unix"

func availableMemory() uint64 {
	size, _ := unix.SysctlUint64("hw.memsize") // 0 if unknown
	return size
}
