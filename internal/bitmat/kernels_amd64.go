//go:build !purego

package bitmat

import "golang.org/x/sys/cpu"

var useAVX2 = cpu.X86.HasAVX2 && cpu.X86.HasBMI1 && cpu.X86.HasPOPCNT

// Each kernel does what its twin, named with Go at the end, does.

func sharing(out []int32, words, probe []uint64, least, base int) int {
	switch {
	case !useAVX2:
		return sharingGo(out, words, probe, least, base)
	case len(probe) == 1:
		return sharingWordAVX2(out, words, probe[0], least, base)
	default:
		return sharingPOPCNT(out, words, probe, least, base)
	}
}

func supersetOfWord(words []uint64, s uint64) int {
	if !useAVX2 || len(words) < 8 {
		return supersetOfWordGo(words, s)
	}
	return supersetOfWordAVX2(words, s)
}

func meetWithin(a, b, c []uint64) bool {
	if !useAVX2 || len(a) < 8 {
		return meetWithinGo(a, b, c)
	}
	return meetWithinAVX2(a, b[:len(a)], c[:len(a)])
}

func fewMisses(alive []lanes, blocks []int32, misses []lanes, stride int, columns []int32, allowed int) int {
	if !useAVX2 {
		return fewMissesGo(alive, blocks, misses, stride, columns, allowed)
	}
	return fewMissesAVX2(alive, blocks, misses, stride, columns, allowed)
}

//go:noescape
func sharingWordAVX2(out []int32, words []uint64, probe uint64, least, base int) int

//go:noescape
func sharingPOPCNT(out []int32, words, probe []uint64, least, base int) int

// supersetOfWordAVX2 needs at least eight words.
//
//go:noescape
func supersetOfWordAVX2(words []uint64, s uint64) int

// meetWithinAVX2 needs at least eight words.
//
//go:noescape
func meetWithinAVX2(a, b, c []uint64) bool

// fewMissesAVX2 needs a positive multiple of four columns.
//
//go:noescape
func fewMissesAVX2(alive []lanes, blocks []int32, misses []lanes, stride int, columns []int32, allowed int) int
