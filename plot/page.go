package plot

import (
	_ "embed"
	"encoding/json"
	"io"
	"strings"
)

var (
	//go:embed page.html
	page string
	//go:embed view.js
	viewScript string
)

// writePage puts the scene in the page as JSON, in which the encoder leaves no "<". The script
// sets what it shows of it as text.
func writePage(w io.Writer, s *scene) error {
	var body string
	if len(s.Axes) < 3 {
		body = drawSVG(s)
	} else {
		data, err := json.Marshal(s)
		if err != nil {
			return err
		}
		body = `<script id="scene" type="application/json">` + string(data) + "</script>\n<script>\n" + viewScript + "</script>\n"
	}
	before, after, _ := strings.Cut(page, "<!-- picture -->\n")
	_, err := io.WriteString(w, before+body+after)
	return err
}
