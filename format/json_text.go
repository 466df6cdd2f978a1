package format

import (
	"encoding/json"
	"errors"
	"slices"
	"strings"

	"github.com/ajar-poly/ajar/internal/notation"
)

// A jsonText walks through valid JSON and knows the place of each value, which unmarshalling loses.
type jsonText struct {
	src     string
	decoder *json.Decoder
}

func newJSONText(src string) (jsonText, error) {
	var syntax *json.SyntaxError
	if err := json.Unmarshal([]byte(src), &struct{}{}); errors.As(err, &syntax) {
		offset := min(max(int(syntax.Offset)-1, 0), len(src))
		return jsonText{}, notation.Malformed(syntax.Error(), "correct the JSON").At(src, offset)
	}
	decoder := json.NewDecoder(strings.NewReader(src))
	decoder.UseNumber()
	return jsonText{src, decoder}, nil
}

// offset returns the place of the next key or value.
func (t jsonText) offset() int {
	return len(t.src) - len(strings.TrimLeft(t.src[t.decoder.InputOffset():], " \t\r\n,:"))
}

func (t jsonText) failAt(offset int, cause, cure string) error {
	return notation.Malformed(cause, cure).At(t.src, offset)
}

// elements reads an array or object, which must start with open, and calls each for its elements.
func (t jsonText) elements(open json.Delim, what string, each func() error) error {
	offset := t.offset()
	if token, err := t.decoder.Token(); err != nil || token != open {
		return t.failAt(offset, "expected "+what, "start it with "+open.String())
	}
	for t.decoder.More() {
		if err := each(); err != nil {
			return err
		}
	}
	_, err := t.decoder.Token()
	return err
}

func (t jsonText) array(each func() error) error { return t.elements('[', "a list", each) }

// object calls each to read the value of every key, and checks that the required keys occur.
func (t jsonText) object(required []string, each func(key string, offset int) error) error {
	start, seen := t.offset(), map[string]bool{}
	err := t.elements('{', "an object", func() error {
		offset := t.offset()
		key, err := t.text()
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

func (t jsonText) text() (string, error) {
	offset := t.offset()
	token, err := t.decoder.Token()
	text, ok := token.(string)
	if err != nil || !ok {
		return "", t.failAt(offset, "expected a string", "put it in double quotes")
	}
	return text, nil
}

// number reads a JSON number or a string that holds one, exactly.
func (t jsonText) number() (notation.Number, error) {
	offset := t.offset()
	token, err := t.decoder.Token()
	if err != nil {
		return notation.Number{}, err
	}
	text, _ := token.(string)
	if text == "" {
		text = t.src[offset:t.decoder.InputOffset()]
	}
	value, n, fault := notation.ScanNumber(text)
	if fault == nil && n < len(text) {
		fault = notation.NotANumber(text)
	}
	if fault != nil {
		return value, fault.At(t.src, offset)
	}
	return value, nil
}

func (t jsonText) skip() error { return t.decoder.Decode(new(json.RawMessage)) }
