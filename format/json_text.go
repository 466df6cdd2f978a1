package format

import (
	"cmp"
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/ajar-poly/ajar/internal/notation"
)

// A jsonText walks through JSON that encoding/json has found valid. It knows the place of each
// value, which unmarshalling loses, and is many times faster than a decoder's tokens.
type jsonText struct {
	src string
	pos int
}

func newJSONText(src string) (jsonText, error) {
	if syntax, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(src), new(anyJSON))); ok {
		offset := min(max(int(syntax.Offset)-1, 0), len(src))
		return jsonText{}, notation.Malformed(syntax.Error(), "correct the JSON").At(src, offset)
	}
	return jsonText{src: src}, nil
}

// anyJSON accepts every valid value and keeps nothing.
type anyJSON struct{}

func (anyJSON) UnmarshalJSON([]byte) error { return nil }

// offset moves to the next key, value or closing bracket, and returns its place.
func (t *jsonText) offset() int {
	for isJSONSeparator(t.src[t.pos]) {
		t.pos++
	}
	return t.pos
}

func isJSONSeparator(c byte) bool { return c <= ' ' || c == ',' || c == ':' }

func isJSONOpener(c byte) bool { return c == '[' || c == '{' }

func isJSONCloser(c byte) bool { return c == ']' || c == '}' }

// token passes and returns a bracket, a string with its quotes, or a literal.
func (t *jsonText) token() string {
	start := t.offset()
	t.pos++
	switch first := t.src[start]; {
	case first == '"':
		for ; t.src[t.pos] != '"'; t.pos++ {
			if t.src[t.pos] == '\\' {
				t.pos++
			}
		}
		t.pos++
	case !isJSONOpener(first) && !isJSONCloser(first):
		for !isJSONSeparator(t.src[t.pos]) && !isJSONCloser(t.src[t.pos]) {
			t.pos++
		}
	}
	return t.src[start:t.pos]
}

// skip passes a whole value.
func (t *jsonText) skip() {
	for depth := 0; ; {
		if first := t.token()[0]; isJSONOpener(first) {
			depth++
		} else if isJSONCloser(first) {
			depth--
		}
		if depth == 0 {
			return
		}
	}
}

func (t *jsonText) failAt(offset int, cause, cure string) error {
	return notation.Malformed(cause, cure).At(t.src, offset)
}

// elements reads an array or object, which must start with open, and calls each for its elements.
func (t *jsonText) elements(open, what string, each func() error) error {
	if offset := t.offset(); t.token() != open {
		return t.failAt(offset, "expected "+what, "start it with "+open)
	}
	for !isJSONCloser(t.src[t.offset()]) {
		if err := each(); err != nil {
			return err
		}
	}
	t.pos++
	return nil
}

func (t *jsonText) array(each func() error) error { return t.elements("[", "a list", each) }

// object calls each to read the value of every key, and checks that the required keys occur.
func (t *jsonText) object(required []string, each func(key string, offset int) error) error {
	start, seen := t.offset(), map[string]bool{}
	err := t.elements("{", "an object", func() error {
		offset := t.offset()
		key, err := t.text()
		key = strings.ToLower(key)
		if err != nil {
			return err
		}
		if seen[key] {
			return t.failAt(offset, "the key "+notation.Quote(key)+" is repeated", "remove one")
		}
		seen[key] = true
		return each(key, offset)
	})
	if i := slices.IndexFunc(required, func(key string) bool { return !seen[key] }); err == nil && i >= 0 {
		return t.failAt(start, "the key "+notation.Quote(required[i])+" is missing", "add it")
	}
	return err
}

// text reads a string, which may share the storage of the source.
func (t *jsonText) text() (string, error) {
	offset := t.offset()
	token := t.token()
	switch {
	case token[0] != '"':
		return "", t.failAt(offset, "expected a string", "put it in double quotes")
	case !strings.Contains(token, `\`):
		return token[1 : len(token)-1], nil
	}
	var text string
	err := json.Unmarshal([]byte(token), &text)
	return text, err
}

// number reads a JSON number or a string that holds one, exactly.
func (t *jsonText) number() (value notation.Number, err error) {
	var text string
	offset := t.offset()
	if t.src[offset] != '"' {
		text = t.token()
	} else if text, err = t.text(); err != nil {
		return value, err
	}
	value, n, fault := notation.ScanNumber(text)
	if fault == nil && (n == 0 || n < len(text)) {
		fault = notation.NotANumber(cmp.Or(text, `""`))
	}
	if fault != nil {
		return value, fault.At(t.src, offset)
	}
	return value, nil
}
