package format_test

import (
	"context"
	"log"
	"os"
	"strings"

	"github.com/ajar-poly/ajar/format"
)

func Example() {
	doc, err := format.Read(strings.NewReader("V-representation\nbegin\n2 2 real\n1 0.5\n0 1\nend\n"))
	if err != nil {
		log.Fatal(err)
	}
	style := format.Style{Format: format.Poly, Representation: format.H}
	if err := format.Write(context.Background(), os.Stdout, doc.Polyhedron, style); err != nil {
		log.Fatal(err)
	}
	// Output:
	// { [x1] :
	//   2*x1 >= 1
	// }
}
