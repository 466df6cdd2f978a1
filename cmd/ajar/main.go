//go:build !manual

// Ajar computes exactly with convex polyhedra that are not necessarily closed.
// Run "ajar help", or see docs/cli.md.
package main

func main() {
	r := newRun()
	cmd, err := newRoot(r).ExecuteC()
	if err != nil && !r.started {
		err = advise(err, "see '"+cmd.CommandPath()+" --help'")
	}
	r.exit(err)
}
