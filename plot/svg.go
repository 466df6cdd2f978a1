package plot

import (
	"fmt"
	"slices"
	"strings"
)

// The layout, in pixels.
const (
	wholeSide, stepSide = 440.0, 230.0 // of the window
	leftMargin          = 84.0
	rightMargin         = 28.0
	bottomMargin        = 58.0
	lineHeight          = 20.0
	trackHeight         = 36.0 // of one set of one variable
	axisGap             = 10.0 // keeps an axis from looking like an edge
	stepsInARow         = 3
	ink                 = "#333"
)

// A panel draws one view.
type panel struct {
	*canvas
	axes          []axis
	origin        xy // the top left corner of the window
	width, height float64
}

func drawSVG(s *scene) string {
	p, first := panel{canvas: new(canvas), axes: s.Axes, width: wholeSide}, s.Views[0]
	if first.step {
		p.width = stepSide
	}
	if p.height = p.width; len(s.Axes) == 1 {
		p.height = trackHeight * float64(len(first.Figures))
	}
	top := p.legend(first)
	pitch := xy{leftMargin + p.width + rightMargin, p.height + bottomMargin + 14}
	if first.step {
		pitch.y += lineHeight
	}
	for i, v := range s.Views {
		p.origin = xy{float64(i%stepsInARow)*pitch.x + leftMargin, top + float64(i/stepsInARow+1)*pitch.y - p.height - bottomMargin}
		p.view(v)
	}
	width := pitch.x * float64(min(len(s.Views), stepsInARow))
	if first.step {
		width = max(width, 2*pitch.x) // for the key
	}
	height := top + pitch.y*float64((len(s.Views)+stepsInARow-1)/stepsInARow)
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" `+
		`font-family="sans-serif" font-size="13" fill="%s">`+"\n%s"+`<rect width="100%%" height="100%%" fill="#fff"/>`+"\n%s</svg>\n",
		width, height, ink, fades(), p.String())
}

// fades defines a gradient to white towards each wall.
func fades() string {
	var defs strings.Builder
	for wall, ends := range []string{`x1="1" x2="0"`, `x1="0" x2="1"`, `x2="0" y1="0" y2="1"`, `x2="0" y1="1" y2="0"`} {
		fmt.Fprintf(&defs, `<linearGradient id="fade%d" %s><stop stop-color="#fff" stop-opacity="0"/><stop offset="1" stop-color="#fff"/></linearGradient>`, wall, ends)
	}
	return "<defs>" + defs.String() + "</defs>\n"
}

// legend draws the names of several sets, or the key to the steps, and returns its height.
func (p *panel) legend(v view) float64 {
	at := xy{leftMargin, lineHeight}
	if v.step {
		p.vertex(at.plus(5, -4), colours[0], true, "")
		p.text(at.plus(18, 0), "", "point")
		p.vertex(at.plus(80, -4), colours[0], false, "")
		p.text(at.plus(93, 0), "", "closure point")
		p.head(at.plus(190, -4), at.plus(206, -4), colours[0], 11)
		p.text(at.plus(215, 0), "", "ray or line")
		p.diamond(at.plus(310, -4))
		p.text(at.plus(323, 0), "", "support, tied to its closure points")
		return at.y + 6
	}
	if len(v.Figures) == 1 {
		return 0
	}
	for _, f := range v.Figures {
		p.shape("rect", fmt.Sprintf(`x="%g" y="%g" width="22" height="12" fill="%s" fill-opacity="0.25" stroke="%[3]s" stroke-width="2"`, at.x, at.y-11, f.Colour), "")
		p.text(at.plus(30, 0), "", f.Name+map[bool]string{true: " (empty)"}[f.Empty])
		at.y += lineHeight
	}
	return at.y - lineHeight
}

// at returns the place of a spot of figure number k.
func (p *panel) at(s spot, k int) xy {
	if len(p.axes) == 1 {
		return p.origin.plus(s[0]*p.width, trackHeight*(float64(k)+0.5))
	}
	return p.origin.plus(s[0]*p.width, (1-s[1])*p.height)
}

func (p *panel) view(v view) {
	p.grid()
	for _, f := range v.Figures {
		p.fill(f)
	}
	p.fadeOut()
	p.drawAxes()
	if v.Caption != "" {
		p.text(p.origin.plus(0, -10), `font-weight="bold"`, shortened(v.Caption, 34))
	}
	if len(v.Cut) == 2 {
		p.line(p.at(v.Cut[0], 0), p.at(v.Cut[1], 0), `stroke="#999"`)
	}
	for k, f := range v.Figures {
		p.edges(f, k)
	}
	for _, spots := range v.Supports {
		for _, member := range spots[1:] {
			p.line(p.at(spots[0], 0), p.at(member, 0), `stroke="`+colours[1]+`" stroke-width="1.5" stroke-dasharray="1.5 3"`)
		}
		p.diamond(p.at(spots[0], 0))
	}
	for k, f := range v.Figures {
		for _, c := range f.Cells[0] {
			p.vertex(p.at(c.Spots[0], k), f.Colour, c.Belongs, c.Label)
		}
	}
	if !slices.ContainsFunc(v.Figures, func(f *figure) bool { return !f.Empty }) {
		p.text(p.origin.plus(p.width/2, p.height/2-6), `text-anchor="middle" font-size="16"`, "the empty set")
	}
}

func (p *panel) grid() {
	const faint = `stroke="#e8e8e8"`
	for _, t := range p.axes[0].Ticks {
		p.line(p.origin.plus(t.At*p.width, 0), p.origin.plus(t.At*p.width, p.height), faint)
	}
	for i := 0; len(p.axes) > 1 && i < len(p.axes[1].Ticks); i++ {
		at := p.axes[1].Ticks[i].At
		p.line(p.at(spot{0, at}, 0), p.at(spot{1, at}, 0), faint)
	}
}

// fill paints all the pieces as one shape, turned the same way, so that neither overlaps nor seams show.
func (p *panel) fill(f *figure) {
	var path strings.Builder
	for _, c := range f.Cells[2] {
		corners, area := make([]xy, len(c.Spots)), 0.0
		for i, s := range c.Spots {
			next := c.Spots[(i+1)%len(c.Spots)]
			corners[i], area = p.at(s, 0), area+s[0]*next[1]-s[1]*next[0]
		}
		if area < 0 {
			slices.Reverse(corners)
		}
		path.WriteString(outline(corners...) + "Z")
	}
	if path.Len() > 0 {
		p.shape("path", fmt.Sprintf(`class="region" d="%s" fill="%s" fill-opacity="0.22"`, &path, f.Colour), f.Name)
	}
}

// fadeOut lets the colour run out towards the walls, where no set ends.
func (p *panel) fadeOut() {
	if len(p.axes) == 1 {
		return
	}
	depth, side := p.width/12, p.width
	for wall, r := range [][4]float64{{0, 0, depth, side}, {side - depth, 0, depth, side}, {0, side - depth, side, depth}, {0, 0, side, depth}} {
		p.shape("rect", fmt.Sprintf(`x="%.2f" y="%.2f" width="%.2f" height="%.2f" fill="url(#fade%d)"`, p.origin.x+r[0]-0.5, p.origin.y+r[1]-0.5, r[2]+1, r[3]+1, wall), "")
	}
}

func (p *panel) drawAxes() {
	const pen = `stroke="#777"`
	start := p.origin.plus(0, p.height+axisGap)
	p.line(start, start.plus(p.width, 0), pen)
	for _, t := range p.axes[0].Ticks {
		at := start.plus(t.At*p.width, 0)
		p.line(at, at.plus(0, 5), pen)
		p.text(at.plus(0, 19), `text-anchor="middle" font-size="11"`, t.Label)
	}
	p.text(start.plus(p.width/2, 39), `text-anchor="middle" font-style="italic" font-size="15"`, p.axes[0].Name)
	if len(p.axes) == 1 {
		return
	}
	start = p.origin.plus(-axisGap, p.height)
	p.line(start, start.plus(0, -p.height), pen)
	for _, t := range p.axes[1].Ticks {
		at := start.plus(0, -t.At*p.height)
		p.line(at, at.plus(-5, 0), pen)
		p.text(at.plus(-8, 4), `text-anchor="end" font-size="11"`, t.Label)
	}
	at, turn := start.plus(-58, -p.height/2), ""
	if len([]rune(p.axes[1].Name)) > 2 {
		turn = fmt.Sprintf(` transform="rotate(-90 %s)"`, at)
	}
	p.text(at, `text-anchor="middle" font-style="italic" font-size="15"`+turn, p.axes[1].Name)
}

func (p *panel) edges(f *figure, k int) {
	for _, exit := range f.Exits {
		from, to := p.at(exit[0], k), p.at(exit[1], k)
		p.WriteString(`<g opacity="0.6">`)
		p.line(from, to, `stroke="`+f.Colour+`"`)
		p.head(from, to, f.Colour, 6)
		p.WriteString("</g>\n")
	}
	for _, c := range f.Cells[1] {
		ends := [2]xy{p.at(c.Spots[0], k), p.at(c.Spots[1], k)}
		if ends[1].x < ends[0].x || ends[1].x == ends[0].x && ends[1].y < ends[0].y { // so that dashes drawn twice coincide
			ends[0], ends[1], c.Arrows[0], c.Arrows[1] = ends[1], ends[0], c.Arrows[1], c.Arrows[0]
		}
		p.edge(ends[0], ends[1], f.Colour, c.Belongs, c.Label)
		for end, goesOn := range c.Arrows {
			if goesOn {
				p.head(ends[1-end], ends[end], f.Colour, 11)
			}
		}
	}
}
