package family

import (
	"fmt"
	"math/big"
	"strings"

	"github.com/ajar-poly/ajar/internal/reference"
)

// File returns a file name and its text: cdd for a closed instance, and the
// notation for any other, which cdd cannot hold.
func (in Instance) File() (name, text string) {
	switch {
	case !in.Closed():
		return in.Name + ".poly", in.Notation()
	case in.Generators:
		return in.Name + ".ext", in.cdd("V")
	default:
		return in.Name + ".ine", in.cdd("H")
	}
}

func (in Instance) cdd(representation string) string {
	var linearity, matrix strings.Builder
	singular, numbers := 0, "integer"
	for i, r := range in.Rows {
		if r.Kind == reference.Singular {
			singular++
			fmt.Fprintf(&linearity, " %d", i+1)
		}
		fmt.Fprintln(&matrix, strings.Join(in.entries(r), " "))
	}
	head := representation + "-representation\n"
	if singular > 0 {
		head += fmt.Sprintf("linearity %d%s\n", singular, &linearity)
	}
	if strings.Contains(matrix.String(), "/") {
		numbers = "rational"
	}
	return fmt.Sprintf("%sbegin\n%d %d %s\n%send\n", head, len(in.Rows), in.Dim+1, numbers, &matrix)
}

// Notation returns the instance as a .poly text over x1, x2, ….
func (in Instance) Notation() string {
	names := make([]string, in.Dim)
	for j := range names {
		names[j] = fmt.Sprint("x", j+1)
	}
	var items []string
	for _, r := range in.Rows {
		if in.Generators {
			items = append(items, generatorName(r)+"("+strings.Join(in.entries(r)[1:], ", ")+")")
		} else {
			items = append(items, constraintText(names, r))
		}
	}
	if len(items) == 0 {
		items = append(items, fmt.Sprint(!in.Generators))
	}
	return fmt.Sprintf("{ [%s] : %s }\n", strings.Join(names, ", "), strings.Join(items, ",\n  "))
}

// entries returns the numbers of a row, a point's divided by its denominator.
func (in Instance) entries(r reference.Row) []string {
	words := make([]string, len(r.Coef))
	for j, x := range r.Coef {
		if in.Generators && r.Coef[0].Sign() > 0 {
			words[j] = new(big.Rat).SetFrac(x, r.Coef[0]).RatString()
		} else {
			words[j] = x.String()
		}
	}
	return words
}

func generatorName(r reference.Row) string {
	if r.Kind == reference.Weak && r.Coef[0].Sign() > 0 {
		return "closure_point"
	}
	return [...]string{"line", "ray", "point"}[r.Kind]
}

func constraintText(names []string, r reference.Row) string {
	text := r.Coef[0].String()
	for j, x := range r.Coef[1:] {
		if x.Sign() != 0 {
			text += fmt.Sprintf(" + %d*%s", x, names[j])
		}
	}
	return strings.ReplaceAll(text, "+ -", "- ") + [...]string{" = 0", " >= 0", " > 0"}[r.Kind]
}
