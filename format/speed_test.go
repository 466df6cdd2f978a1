package format

import (
	"fmt"
	"io"
	"strings"
	"testing"
)

// BenchmarkRead has each format at two sizes. Reading is linear if their speeds are the same.
func BenchmarkRead(b *testing.B) {
	for _, f := range []struct {
		format          Format
		head, row, tail string
	}{
		{CDD, "begin\nCOUNT 4 rational\n", "1 -12 345 6/7\n", "end"},
		{Poly, "", "-12x + 345y <= 6z/7 + 1\n", ""},
		{JSON, `{"variables": ["x", "y", "z"], "generators": [`, `{"kind": "point", "coordinates": ["-12", 345, "6/7"]},`, `{"kind": "ray", "coordinates": [1, 0, 0]}]}`},
		{Normaliz, "amb_space 3\ninhom_inequalities COUNT\n", "-12 345 6/7 1\n", ""},
		{Table, "x,y,z\n", "-12,345,0.67\n", ""},
	} {
		for _, rows := range []int{50_000, 500_000} {
			b.Run(fmt.Sprint(f.format, "/", rows), func(b *testing.B) {
				text := strings.Replace(f.head, "COUNT", fmt.Sprint(rows), 1) + strings.Repeat(f.row, rows) + f.tail
				b.SetBytes(int64(len(text)))
				for b.Loop() {
					if _, err := Read(strings.NewReader(text)); err != nil {
						b.Fatal(err)
					}
				}
			})
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, format := range []Format{CDD, Poly, JSON} {
		b.Run(string(format), func(b *testing.B) {
			p, style := cube(b), Style{Format: format, Representation: V, Threads: 1}
			b.SetBytes(int64(len(written(b, p, style)))) // which also converts and sorts
			for b.Loop() {
				if err := Write(b.Context(), io.Discard, p, style); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
