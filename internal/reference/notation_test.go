package reference

import (
	"math/big"
	"slices"
	"strings"
)

// parse reads the plain subset of the notation that the cases use, so that the
// judge's tests do not depend on the parser that it helps to judge.
func parse(text string) Set {
	head, body, _ := strings.Cut(strings.Trim(text, "{} "), " : ")
	names := strings.FieldsFunc(head, func(c rune) bool { return strings.ContainsRune("[], ", c) })
	var rows []Row
	switch {
	case body == "true":
		return FromConstraints(len(names), nil)
	case body == "false":
		return FromGenerators(len(names), nil)
	case strings.Contains(body, "("):
		for item := range strings.SplitSeq(strings.TrimSuffix(body, ")"), "), ") {
			rows = append(rows, parseGenerator(item))
		}
		return FromGenerators(len(names), rows)
	}
	for item := range strings.SplitSeq(body, " and ") {
		rows = append(rows, parseConstraint(names, item))
	}
	return FromConstraints(len(names), rows)
}

// scaled multiplies a vector by the product of its denominators.
func scaled(v []*big.Rat) []*big.Int {
	coef, product := []*big.Int{}, big.NewInt(1)
	for _, x := range v {
		for _, c := range coef {
			c.Mul(c, x.Denom())
		}
		coef = append(coef, new(big.Int).Mul(x.Num(), product))
		product.Mul(product, x.Denom())
	}
	return coef
}

func parseGenerator(text string) Row {
	name, coordinates, _ := strings.Cut(text, "(")
	coef := scaled(parsePoint("1, " + coordinates))
	if !strings.HasSuffix(name, "point") {
		coef[0].SetInt64(0)
	}
	return Row{map[string]Kind{"line": Singular, "ray": Weak, "closure_point": Weak, "point": Strict}[name], coef}
}

func parsePoint(text string) []*big.Rat {
	var point []*big.Rat
	for word := range strings.FieldsSeq(strings.ReplaceAll(text, ",", " ")) {
		x, _ := new(big.Rat).SetString(word)
		point = append(point, x)
	}
	return point
}

// parseConstraint reads "2*x - y + 3 >= 0".
func parseConstraint(names []string, text string) Row {
	words := strings.Fields(strings.NewReplacer("+ ", "", "- ", "-").Replace(text))
	terms, relation := words[:len(words)-2], words[len(words)-2]
	coef := parsePoint(strings.Repeat("0, ", len(names)+1))
	for _, term := range terms {
		name := strings.TrimLeft(term, "-0123456789/*")
		number := strings.TrimRight(term, "*"+name)
		if number == "" || number == "-" {
			number += "1"
		}
		coef[slices.Index(names, name)+1].SetString(number)
	}
	return Row{map[string]Kind{"=": Singular, ">=": Weak, ">": Strict}[relation], scaled(coef)}
}

// written returns the rows that s was made from.
func (s Set) written() []Row {
	if s.generated {
		return s.rows
	}
	return s.rows[:len(s.rows)-1]
}
