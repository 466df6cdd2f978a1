package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"github.com/ajar-poly/ajar"
)

const (
	progressDelay  = time.Second
	progressPeriod = 200 * time.Millisecond
	barWidth       = 20
)

// A console is standard error, where messages share the last line with the progress of a run.
// The bar is drawn by a timer, so it appears in the middle of a long step too.
type console struct {
	lock   sync.Mutex
	latest ajar.Progress
	began  time.Time
	timer  *time.Timer // nil unless a bar is due
	shown  int         // the width of the bar's line
}

// begin starts a run, which gets a bar if it lasts, one is wanted and there is a terminal.
func (c *console) begin(wanted bool) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.latest, c.began = ajar.Progress{}, time.Now()
	if wanted && term.IsTerminal(int(os.Stderr.Fd())) {
		c.timer = time.AfterFunc(progressDelay, c.draw)
	}
}

// end removes the bar until the next run.
func (c *console) end() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.timer = nil
	c.clear()
}

func (c *console) record(p ajar.Progress) {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.latest = p
}

// reached says how far the run has got, as the end of a sentence.
func (c *console) reached() string {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.latest.Total == 0 {
		return ", before any row was done"
	}
	return fmt.Sprintf(", with %d of %d rows done and a size of %d", c.latest.Done, c.latest.Total, c.latest.Size)
}

func (c *console) draw() {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.timer == nil {
		return
	}
	if c.timer.Reset(progressPeriod); c.latest.Total > 0 { // else it may be waiting for typed input
		line := bar(c.latest, time.Since(c.began))
		if width, _, err := term.GetSize(int(os.Stderr.Fd())); err == nil && width > 1 {
			line = line[:min(len(line), width-1)]
		}
		fmt.Fprintf(os.Stderr, "\r%-*s", c.shown, line)
		c.shown = max(c.shown, len(line))
	}
}

func bar(p ajar.Progress, elapsed time.Duration) string {
	memory := byteSize(p.Bytes)
	return fmt.Sprintf("[%-*s] %d/%d rows, size %d, memory %s, %s",
		barWidth, strings.Repeat("#", barWidth*p.Done/p.Total), p.Done, p.Total, p.Size, &memory, elapsed.Truncate(time.Second))
}

func (c *console) println(text string) {
	c.erase()
	fmt.Fprintln(os.Stderr, strings.TrimSuffix(text, "\n"))
}

// erase makes room for a line of text.
func (c *console) erase() {
	c.lock.Lock()
	defer c.lock.Unlock()
	c.clear()
}

func (c *console) clear() {
	if c.shown > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", c.shown, "")
		c.shown = 0
	}
}
