package plot

import (
	"fmt"
	"html"
	"math"
	"strings"
	"unicode"
)

// A canvas collects SVG. Only its text method, and the titles of its shapes, take users' words.
type canvas struct{ strings.Builder }

type xy struct{ x, y float64 }

func (p xy) String() string { return fmt.Sprintf("%.2f %.2f", p.x, p.y) }

func (p xy) plus(dx, dy float64) xy { return xy{p.x + dx, p.y + dy} }

// escaped returns text as it must stand in XML or HTML to stay text.
func escaped(text string) string {
	printable := strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xFFFE || r == 0xFFFF {
			return unicode.ReplacementChar
		}
		return r
	}, strings.ToValidUTF8(text, string(unicode.ReplacementChar)))
	return html.EscapeString(printable)
}

func (c *canvas) text(at xy, attributes, words string) {
	fmt.Fprintf(c, `<text x="%.2f" y="%.2f" %s>%s</text>`+"\n", at.x, at.y, attributes, escaped(words))
}

// shape writes an element, with a title that a viewer shows when one points at it.
func (c *canvas) shape(element, attributes, title string) {
	if title == "" {
		fmt.Fprintf(c, "<%s %s/>\n", element, attributes)
	} else {
		fmt.Fprintf(c, "<%s %s><title>%s</title></%[1]s>\n", element, attributes, escaped(title))
	}
}

func outline(points ...xy) string {
	parts := make([]string, len(points))
	for i, p := range points {
		parts[i] = p.String()
	}
	return "M" + strings.Join(parts, "L")
}

func (c *canvas) line(from, to xy, attributes string) {
	c.shape("path", fmt.Sprintf(`d="%s" %s`, outline(from, to), attributes), "")
}

var classes = map[bool]string{true: "closed", false: "open"}

func (c *canvas) edge(from, to xy, colour string, belongs bool, title string) {
	dashes := map[bool]string{false: ` stroke-dasharray="7 5"`}[belongs]
	c.shape("path", fmt.Sprintf(`class="%s edge" d="%s" stroke="%s" stroke-width="2.5"%s`, classes[belongs], outline(from, to), colour, dashes), title)
}

func (c *canvas) vertex(at xy, colour string, belongs bool, title string) {
	fill := map[bool]string{true: colour, false: "#fff"}[belongs]
	c.shape("circle", fmt.Sprintf(`class="%s vertex" cx="%.2f" cy="%.2f" r="5" fill="%s" stroke="%s" stroke-width="2"`, classes[belongs], at.x, at.y, fill, colour), title)
}

// head draws the head of an arrow that ends at to.
func (c *canvas) head(from, to xy, colour string, size float64) {
	sin, cos := math.Sincos(math.Atan2(to.y-from.y, to.x-from.x))
	barb := func(side float64) xy { return to.plus(size*(-cos-0.45*side*sin), size*(-sin+0.45*side*cos)) }
	c.shape("path", fmt.Sprintf(`class="arrow" d="%sZ" fill="%s"`, outline(to.plus(3*cos, 3*sin), barb(1), barb(-1)), colour), "")
}

func (c *canvas) diamond(at xy) {
	corners := outline(at.plus(0, -6), at.plus(6, 0), at.plus(0, 6), at.plus(-6, 0))
	c.shape("path", fmt.Sprintf(`class="support" d="%sZ" fill="%s"`, corners, colours[1]), "")
}
