//go:build !linux && !darwin

package main

func availableMemory() uint64 { return 0 }
