package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/format"
)

// An output holds the flags of a subcommand that writes a polyhedron.
type output struct {
	destination
	to      format.Representation
	format  format.Format
	closure bool
}

// addFlags defines the flags; usual says which representation the subcommand writes unasked.
func (o *output) addFlags(cmd *cobra.Command, usual string) {
	to := oneOf(&o.to, format.H, format.V, format.Both)
	formats := oneOf(&o.format, format.CDD, format.Poly, format.JSON)
	flags := cmd.Flags()
	flags.Var(to, "to", "write constraints (h), generators (v) or both (default: "+usual+")")
	flags.Var(formats, "format", "write in this format (default: that of the input)")
	flags.BoolVar(&o.closure, "closure", false, "write the topological closure, which the cdd format can hold")
	o.addFlag(cmd)
	to.complete(cmd, "to")
	formats.complete(cmd, "format")
}

// write converts p and writes it.
func (r *run) write(p *ajar.Polyhedron, o output) error {
	if err := r.minimize(p); err != nil {
		return err
	}
	if o.closure && !p.IsClosed() {
		p = p.Closure()
		if err := r.minimize(p); err != nil {
			return err
		}
	}
	style := format.Style{Format: o.format, Representation: o.to, Threads: int(r.settings.threads)}
	return r.send(o.destination, func(w io.Writer) error { return format.Write(r.ctx, w, p, style) })
}
