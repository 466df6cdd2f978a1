package main

import (
	"fmt"
	"os"
	"strings"
	"sync"
	"time"

	"github.com/ajar-poly/ajar"
)

const (
	progressDelay  = time.Second
	progressPeriod = 200 * time.Millisecond
)

// A console is standard error, where messages share the last line with the progress of a run.
type console struct {
	lock  sync.Mutex
	next  time.Time // when to show progress again
	shown int       // the width of the progress line
}

func isTerminal(file *os.File) bool {
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func (c *console) println(text string) {
	c.erase()
	fmt.Fprintln(os.Stderr, strings.TrimSuffix(text, "\n"))
}

func (c *console) progress(p ajar.Progress) {
	c.lock.Lock()
	defer c.lock.Unlock()
	if now := time.Now(); now.After(c.next) {
		memory := byteSize(p.Bytes)
		line := fmt.Sprintf("%d of %d rows in, %d rows out, %s of memory", p.Done, p.Total, p.Size, &memory)
		fmt.Fprintf(os.Stderr, "\r%-*s", c.shown, line)
		c.next, c.shown = now.Add(progressPeriod), max(c.shown, len(line))
	}
}

func (c *console) erase() {
	c.lock.Lock()
	defer c.lock.Unlock()
	if c.shown > 0 {
		fmt.Fprintf(os.Stderr, "\r%*s\r", c.shown, "")
		c.shown = 0
	}
}
