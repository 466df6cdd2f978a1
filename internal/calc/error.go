package calc

import (
	"errors"
	"fmt"
	"strings"
	"unicode"

	"github.com/ajar-poly/ajar/internal/notation"
)

// ErrAssertion means that the condition of an assert is false.
var ErrAssertion = errors.New("assertion failed")

// An Error is a failure at one place in a script.
type Error struct {
	script       script
	line, column int
	cause        error
}

// Error returns "name:line:column: cause".
func (e *Error) Error() string { return e.place() + ": " + e.cause.Error() }

// Unwrap returns the cause.
func (e *Error) Unwrap() error { return e.cause }

func (e *Error) place() string { return fmt.Sprintf("%s:%d:%d", e.script.name, e.line, e.column) }

// Excerpt returns the line, or the part of a long one round the place, with a caret below it.
func (e *Error) Excerpt() string {
	const reach = 60
	lines := strings.Split(strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(e.script.text), "\n")
	line, at := []rune(lines[e.line-1]), e.column-1
	if len(line) > at+reach {
		line = append(line[:at+reach], '…')
	}
	if at > reach {
		line, at = append([]rune{'…'}, line[at-reach:]...), reach+1
	}
	indent := []byte(strings.Repeat(" ", at))
	for i, r := range line {
		if r == '\t' && i < at {
			indent[i] = '\t'
		} else if r != '\t' && !unicode.IsGraphic(r) { // it must not drive the terminal
			line[i] = unicode.ReplacementChar
		}
	}
	return "  " + string(line) + "\n  " + string(indent) + "^"
}

func mistake(cause, cure string) error { return errors.New(cause + "; " + cure) }

// A script is a text with the name that messages give it.
type script struct{ name, text string }

// newScript drops trailing blanks, so that an error at the end points just after the last word.
func newScript(name, text string) script {
	return script{name, strings.TrimRightFunc(strings.TrimLeft(text, notation.ByteOrderMark), unicode.IsSpace)}
}

// failAt gives err a place, unless it has one.
func (s script) failAt(offset int, err error) *Error {
	if placed, ok := errors.AsType[*Error](err); ok {
		return placed
	}
	e := s.placed(notation.Malformed("", "").At(s.text, offset))
	e.cause = err
	return e
}

// placed converts an error that package notation found in the script.
func (s script) placed(err error) *Error {
	fault, _ := errors.AsType[*notation.Error](err)
	return &Error{s, fault.Line, fault.Column, mistake(fault.Cause, fault.Cure)}
}
