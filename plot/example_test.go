package plot_test

import (
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/plot"
)

func Example() {
	triangle, err := ajar.Parse("x >= 0, y >= 0, x + y < 1")
	if err != nil {
		log.Fatal(err)
	}
	var svg strings.Builder
	if err := plot.New(plot.Layer{Set: ajar.NewUnion(triangle)}).WriteSVG(context.Background(), &svg); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(svg.String(), "closed edge"), "solid,", strings.Count(svg.String(), "open edge"), "dashed")
	// Output: 2 solid, 1 dashed
}
