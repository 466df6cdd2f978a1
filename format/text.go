package format

import (
	"io"
	"io/fs"
	"strings"
	"unicode/utf16"

	"github.com/ajar-poly/ajar/internal/notation"
)

// The byte order marks of UTF-16, which is what redirection writes in Windows PowerShell.
const (
	littleEndianMark = "\xFF\xFE"
	bigEndianMark    = "\xFE\xFF"
)

// readText returns all of r as UTF-8 without a byte order mark.
func readText(r io.Reader) (string, error) {
	var buffer textBuffer
	if file, ok := r.(fs.File); ok {
		const trusted = 1 << 30 // a sparse file may claim any size
		if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
			buffer.text.Grow(int(min(info.Size(), trusted)))
		}
	}
	if _, err := io.Copy(&buffer, r); err != nil {
		return "", err
	}
	text := buffer.text.String()
	if isUTF16(text) {
		text = decodeUTF16(text)
	}
	return strings.TrimPrefix(text, notation.ByteOrderMark), nil
}

// A textBuffer collects input up to the first NUL, so that endless binary input is refused at once.
type textBuffer struct{ text strings.Builder }

func (b *textBuffer) Write(chunk []byte) (int, error) {
	start := b.text.Len()
	b.text.Grow(len(chunk)) // doubles, where Write alone would grow by a quarter
	b.text.Write(chunk)
	text := b.text.String()
	if i := strings.IndexByte(text[start:], 0); i >= 0 && !isUTF16(text) {
		return i, notation.Malformed("the input is not text", "unpack it or save it as UTF-8").At(text, start+i)
	}
	return len(chunk), nil
}

func isUTF16(text string) bool {
	return strings.HasPrefix(text, littleEndianMark) || strings.HasPrefix(text, bigEndianMark)
}

func decodeUTF16(text string) string {
	low := 0
	if strings.HasPrefix(text, bigEndianMark) {
		low = 1
	}
	units := make([]uint16, len(text)/2, len(text)/2+1)
	for i := range units {
		units[i] = uint16(text[2*i+low]) | uint16(text[2*i+1-low])<<8
	}
	if len(text)%2 == 1 { // half a character must not vanish
		units = append(units, '\uFFFD')
	}
	return string(utf16.Decode(units))
}
