package main

import (
	"encoding/xml"
	"math"
	"slices"
	"testing"

	"github.com/ajar-poly/ajar"
	"github.com/ajar-poly/ajar/internal/family"
)

func TestTheMemoryBoundFollowsTheStats(t *testing.T) {
	size, err := largestStep(ajar.Stats{Sizes: []int{3, 1000, 20}}.String())
	if size != 1000 || err != nil {
		t.Errorf("the largest step is %d, %v; want 1000", size, err)
	}
	// Five entries of two words, since the sign needs a bit, and eight saturation bits.
	if got, want := memoryBound(family.Cube(4), 1000, 64), 3*1000*(5*16+1)+50e6; got != want {
		t.Errorf("the bound is %v, want %v", got, want)
	}
}

func TestBarsAreLogarithmicAndNamesStayText(t *testing.T) {
	const name = `<a & "b">`
	var svg struct {
		Text []string `xml:"text"`
		Rect []struct {
			X     float64 `xml:"x,attr"`
			Width string  `xml:"width,attr"`
		} `xml:"rect"`
	}
	results := []result{{Name: name, Ratio: 10}, {Ratio: 100}, {Ratio: 0.1}, {Fault: "wrong"}}
	if err := xml.Unmarshal([]byte(chart("ratio", results)), &svg); err != nil {
		t.Fatal(err)
	}
	if !slices.Contains(svg.Text, name) || !slices.Contains(svg.Text, "fault") {
		t.Errorf("the labels are %q", svg.Text)
	}
	bars := svg.Rect[1:] // after the background
	if len(bars) != 3 || bars[0].Width != "160.0" || bars[1].Width != "320.0" || math.Abs(bars[0].X-bars[2].X-160) > 0.1 {
		t.Errorf("the bars are %v, want 160 pixels for each power of ten", bars)
	}
}
