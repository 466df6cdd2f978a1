package notation

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// ByteOrderMark is what some editors put before UTF-8 text.
const ByteOrderMark = "\uFEFF"

type tokenKind uint8

const (
	endToken tokenKind = iota
	nameToken
	numberToken
	symbolToken // punctuation, a reserved word or a stray character
)

type token struct {
	kind       tokenKind
	text       string // a symbol has its standard spelling: "<=" for "≤"
	offset     int
	startsLine bool
	value      Number // of a number
	fault      *Fault // of a number that has no value
}

// A lexer offers one token at a time. It never fails: the parser rejects what it cannot use.
type lexer struct {
	token
	src  string
	next int // the offset after the token
}

func newLexer(src string) lexer {
	l := lexer{src: strings.TrimPrefix(src, ByteOrderMark)}
	l.advance()
	return l
}

// IsName reports whether the notation can use text as the name of a variable.
func IsName(text string) bool {
	return text != "" && nameLength(text) == len(text) && !isReserved(text)
}

func isReserved(word string) bool {
	return len(word) > 1 && len(word) <= len("false") && slices.Contains([]string{"and", "or", "not", "true", "false"}, strings.ToLower(word))
}

func nameLength(text string) int {
	for i, r := range text {
		continues := i > 0 && (r == '\'' || unicode.IsNumber(r) || unicode.IsMark(r))
		if r != '_' && !unicode.IsLetter(r) && !continues {
			return i
		}
	}
	return len(text)
}

func (l *lexer) advance() {
	startsLine := l.skipBlanks()
	l.token = token{offset: l.next, startsLine: startsLine}
	rest := l.src[l.next:]
	if rest == "" {
		return
	}
	var n int
	if l.value, n, l.fault = scanDecimal(rest); n > 0 {
		l.kind, l.text = numberToken, rest[:n]
	} else if n = nameLength(rest); n > 0 {
		l.kind, l.text = nameToken, rest[:n]
		if isReserved(l.text) {
			l.kind, l.text = symbolToken, strings.ToLower(l.text)
		}
	} else {
		n = symbolLength(rest)
		l.kind, l.text = symbolToken, standardSpelling(rest[:n])
	}
	l.next += n
}

// skipBlanks passes spaces and comments, and reports whether a line ended among them.
func (l *lexer) skipBlanks() (lineEnded bool) {
	for inComment := false; l.next < len(l.src); {
		r, size := utf8.DecodeRuneInString(l.src[l.next:])
		switch {
		case r == '\n' || r == '\r':
			lineEnded, inComment = true, false
		case r == '#':
			inComment = true
		case !inComment && !unicode.IsSpace(r):
			return lineEnded
		}
		l.next += size
	}
	return lineEnded
}

func symbolLength(text string) int {
	switch text[:min(2, len(text))] {
	case "<=", ">=", "==", "!=", "&&", "||":
		return 2
	}
	_, size := utf8.DecodeRuneInString(text)
	return size
}

func standardSpelling(symbol string) string {
	switch symbol {
	case "≤":
		return "<="
	case "≥":
		return ">="
	case "==":
		return "="
	case "−":
		return "-"
	case "&&":
		return "and"
	}
	return symbol
}

// accept passes the token if it is the given symbol.
func (l *lexer) accept(symbol string) bool {
	if l.text != symbol {
		return false
	}
	l.advance()
	return true
}

// peek returns the token after the current one.
func (l *lexer) peek() token {
	ahead := *l
	ahead.advance()
	return ahead.token
}

func (l *lexer) failAt(offset int, cause, cure string) error {
	return Malformed(cause, cure).At(l.src, offset)
}

// expected returns the error of finding the current token in place of what.
func (l *lexer) expected(what, cure string) error {
	switch l.text {
	case "or", "||", "not", "!=", "≠":
		return l.failAt(l.offset, Quote(l.text)+" does not describe a convex set", "join constraints with \"and\"")
	case "^":
		return l.failAt(l.offset, "a power is not linear", "multiply variables only by numbers")
	}
	return l.failAt(l.offset, "expected "+what+", found "+Quote(l.text), cure)
}
