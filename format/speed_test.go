package format

import (
	"io"
	"strings"
	"testing"
)

func eachFormat(b *testing.B, body func(b *testing.B, text string, style Style)) {
	for _, format := range []Format{CDD, Poly, JSON} {
		b.Run(string(format), func(b *testing.B) {
			style := Style{Format: format, Representation: V, Threads: 1}
			text := written(b, cube(b), style)
			b.SetBytes(int64(len(text)))
			body(b, text, style)
		})
	}
}

func BenchmarkRead(b *testing.B) {
	eachFormat(b, func(b *testing.B, text string, _ Style) {
		for b.Loop() {
			if _, err := Read(strings.NewReader(text)); err != nil {
				b.Fatal(err)
			}
		}
	})
}

func BenchmarkWrite(b *testing.B) {
	eachFormat(b, func(b *testing.B, _ string, style Style) {
		p := cube(b)
		written(b, p, style) // converts and sorts
		for b.Loop() {
			if err := Write(b.Context(), io.Discard, p, style); err != nil {
				b.Fatal(err)
			}
		}
	})
}
