package ajar_test

import (
	"context"
	"errors"
	"fmt"

	"github.com/ajar-poly/ajar"
)

func Example() {
	p, err := ajar.Parse("{ [x] : 1 <= x < 3 }")
	if err != nil {
		panic(err)
	}
	for g := range p.Generators() {
		fmt.Println(g)
	}
	// Output:
	// point(1)
	// closure_point(3)
}

func ExampleFromConstraints() {
	x, y, zero := ajar.Var(0), ajar.Var(1), ajar.Const(0)
	p := ajar.FromConstraints(2, x.GreaterEq(zero), y.Greater(x.Div(2)), x.Add(y).Less(ajar.Const(3)), y.Less(ajar.Const(9)))
	fmt.Println(p.WithVariables("x", "y"))
	// Output: { [x, y] : x >= 0 and x - 2*y < 0 and x + y < 3 }
}

func ExampleFromGenerators() {
	p := ajar.FromGenerators(2, ajar.Point(0, 0), ajar.ClosurePoint(2, 0), ajar.Ray(0, 1))
	for c := range p.Constraints() {
		fmt.Println(c)
	}
	// Output:
	// x1 >= 0
	// x1 < 2
	// x2 >= 0
}

func ExamplePolyhedron_AddGenerators() {
	segment := ajar.FromGenerators(1, ajar.Point(0), ajar.Point(1))
	fmt.Println(segment.AddGenerators(ajar.ClosurePoint(5)))
	fmt.Println(segment)
	// Output:
	// { [x1] : x1 >= 0 and x1 < 5 }
	// { [x1] : x1 >= 0 and x1 <= 1 }
}

func ExamplePolyhedron_Minimize() {
	cube := ajar.Universe(60) // it will have 2^60 vertices
	for i := range cube.Dim() {
		cube = cube.AddConstraints(ajar.Var(i).GreaterEq(ajar.Const(0)), ajar.Var(i).LessEq(ajar.Const(1)))
	}
	err := cube.Minimize(context.Background(), ajar.MaxMemory(1<<20))
	fmt.Println(errors.Is(err, ajar.ErrMemory))
	// Output: true
}
