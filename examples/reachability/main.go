// Reachability checks Fischer's mutual exclusion protocol, in which safety hangs on the
// difference between x > b and x >= b, and derives the delays for which it is safe.
//
//	go run ./examples/reachability [-n PROCESSES]
package main

import (
	"flag"
	"fmt"
	"io"
	"os"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/examples/reachability/fischer"
)

func main() {
	processes := flag.Int("n", 3, "the number of `processes`")
	flag.Parse()
	if *processes < 2 || *processes > fischer.MaxProcesses || flag.NArg() > 0 {
		fmt.Fprintf(os.Stderr, "usage: reachability [-n PROCESSES], with 2 to %d processes\n", fischer.MaxProcesses)
		os.Exit(2)
	}
	report(os.Stdout, *processes)
}

func report(w io.Writer, processes int) {
	fmt.Fprintf(w, "Fischer's protocol, %d processes: each writes the lock within a, then waits for b.\n", processes)
	for _, guard := range []ajar.Relation{ajar.Greater, ajar.GreaterEq} {
		protocol := fischer.Protocol{Processes: processes, Guard: guard}
		fmt.Fprintf(w, "\nWith the guard x %s b\n", guard)

		verdict := "safe"
		collisions, zones := fischer.Explore(protocol, ajar.Universe(protocol.Dim()), fischer.A.Equal(fischer.B))
		if len(collisions) > 0 {
			verdict = "UNSAFE"
		}
		fmt.Fprintf(w, "  equal delays: %s (%d zones)\n", verdict, zones)

		safe, zones := safeDelays(protocol)
		fmt.Fprintf(w, "  safe exactly on %v (%d zones)\n", safe, zones)
	}
}

// safeDelays returns the delays that allow no collision, and how many zones it took to find them.
func safeDelays(protocol fischer.Protocol) (*ajar.Union, int) {
	collisions, zones := fischer.Explore(protocol, ajar.Universe(protocol.Dim()))
	unsafe := ajar.NewUnion(ajar.Empty(2))
	for _, zone := range collisions {
		unsafe = unsafe.Add(zone.Project(0, 1))
	}
	zero := ajar.Const(0)
	delays := ajar.FromConstraints(2, fischer.A.GreaterEq(zero), fischer.B.GreaterEq(zero)).WithVariables("a", "b")
	return ajar.NewUnion(delays).Minus(unsafe).Merge(), zones
}
