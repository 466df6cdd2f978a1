package format

import (
	"strings"

	"github.com/ajar-poly/ajar/internal/notation"
)

// A cddText is a place in a cdd file, which is read by words and, outside the matrix, by lines.
type cddText struct {
	src string
	pos int
}

func isSpace(c byte) bool { return c == ' ' || '\t' <= c && c <= '\r' }

// skipSpace passes spaces and line breaks, and reports whether any text is left.
func (t *cddText) skipSpace() bool {
	for t.pos < len(t.src) && isSpace(t.src[t.pos]) {
		t.pos++
	}
	return t.pos < len(t.src)
}

// skipComments passes spaces, line breaks and comments, but not lrs's row count of five stars.
func (t *cddText) skipComments(beforeSize bool) {
	for t.skipSpace() && (t.src[t.pos] == '*' || t.src[t.pos] == '#') {
		if beforeSize && t.atUnknownCount() {
			return
		}
		t.restOfLine()
	}
}

const unknownCount = "*****"

func (t *cddText) atUnknownCount() bool {
	ahead := *t
	if ahead.word() != unknownCount {
		return false
	}
	ahead.skipSpace()
	return ahead.atNumber()
}

func (t *cddText) atNumber() bool {
	_, n, _ := notation.ScanNumber(t.src[t.pos:])
	return n > 0
}

// word passes and returns the text up to the next space.
func (t *cddText) word() string {
	start := t.pos
	for t.pos < len(t.src) && !isSpace(t.src[t.pos]) {
		t.pos++
	}
	return t.src[start:t.pos]
}

// peek returns the word without passing it.
func (t *cddText) peek() string {
	ahead := *t
	return ahead.word()
}

// restOfLine passes and returns the text up to the next line break.
func (t *cddText) restOfLine() string {
	start := t.pos
	for t.pos < len(t.src) && t.src[t.pos] != '\n' && t.src[t.pos] != '\r' {
		t.pos++
	}
	return t.src[start:t.pos]
}

// beginsAgain reports whether a line starts with "begin" before any starts with "end".
func (t *cddText) beginsAgain() bool {
	for ahead := *t; ahead.skipSpace(); ahead.restOfLine() {
		switch strings.ToLower(ahead.word()) {
		case "begin":
			return true
		case "end":
			return false
		}
	}
	return false
}

// A listItem is one of the numbers after a keyword.
type listItem struct {
	text   string
	offset int
}

// list passes the numbers after a keyword. Commas may part them, and they may wrap over lines.
func (t *cddText) list() []listItem {
	var items []listItem
	for end := t.pos; ; end = t.pos {
		for t.skipSpace() && t.src[t.pos] == ',' {
			t.pos++
		}
		start := t.pos
		_, n, _ := notation.ScanNumber(t.src[start:])
		t.pos += n
		if n == 0 || t.pos < len(t.src) && !isSpace(t.src[t.pos]) && t.src[t.pos] != ',' {
			t.pos = end
			return items
		}
		items = append(items, listItem{t.src[start:t.pos], start})
	}
}

func (t *cddText) failAt(offset int, cause, cure string) error {
	return notation.Malformed(cause, cure).At(t.src, offset)
}

// expected returns the error of finding the current word in place of what.
func (t *cddText) expected(what, cure string) error {
	return t.failAt(t.pos, "expected "+what+", found "+notation.Quote(t.peek()), cure)
}

// representationOf returns what a keyword declares, or "" for any other word.
func representationOf(word string) Representation {
	switch {
	case strings.EqualFold(word, "H-representation"):
		return H
	case strings.EqualFold(word, "V-representation"):
		return V
	default:
		return ""
	}
}
