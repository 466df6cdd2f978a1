package format

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ajar-poly/ajar/internal/notation"
)

const relationSigns = "<=>≤≥"

// detect finds the format of a text, and the line at which it starts below any title.
// What looks like no other format is taken for the notation.
func detect(src string) (_ Format, start int) {
	if strings.HasPrefix(strings.TrimSpace(src), "{") {
		return braced(src), 0
	}
	// Titles and comments can hold anything, so the lines that only one format has come first.
	brace, related, numbers, inComment := -1, false, false, false
	for text := (cddText{src: src}); text.skipSpace(); {
		offset := text.pos
		word, rest := text.word(), text.restOfLine()
		line := src[offset:text.pos]
		switch {
		case representationOf(word) != "",
			strings.EqualFold(word, "begin") && !inComment && !strings.ContainsAny(rest, relationSigns+",]"): // it may be a variable
			return CDD, 0
		case isNormalizStart(line) && (!inComment || strings.Contains(line, "*/")):
			return Normaliz, offset + strings.Index(strings.ToLower(line), "amb_space")
		case word[0] == '#':
		case word[0] == '{' && brace < 0 && !related:
			brace = lineStart(src, offset)
		case isNotation(line) && !strings.HasPrefix(line, "sep="):
			related = true
		default:
			numbers = numbers || startsWithNumber(line)
		}
		inComment = strings.LastIndex(line, "/*") > strings.LastIndex(line, "*/") || inComment && !strings.Contains(line, "*/")
	}
	switch {
	case brace >= 0:
		return braced(src[brace:]), titleEnd(src[:brace], func(string) bool { return true })
	case numbers && !related:
		return Table, 0
	case strings.HasPrefix(strings.TrimSpace(src), "*"):
		return CDD, 0
	case related:
		return Poly, titleEnd(src, isProse)
	}
	return Poly, 0
}

func braced(src string) Format {
	if rest := strings.TrimSpace(strings.TrimSpace(src)[1:]); strings.HasPrefix(rest, `"`) || rest == "}" {
		return JSON
	}
	return Poly
}

func lineStart(src string, offset int) int { return strings.LastIndexAny(src[:offset], "\r\n") + 1 }

func isNormalizStart(line string) bool {
	if strings.HasPrefix(line, "/*") || strings.Contains(line, "*/") {
		line = strings.TrimSpace(line[max(strings.Index(line, "*/")+2, 0):])
	}
	return len(line) >= 9 && strings.EqualFold(line[:9], "amb_space") && !strings.ContainsAny(line[9:min(len(line), 12)], relationSigns)
}

// isNotation reports whether a line has a relation or a generator.
func isNotation(line string) bool {
	word, _, called := strings.Cut(line, "(")
	_, _, isGenerator := notation.GeneratorShape(strings.TrimSpace(word))
	return strings.ContainsAny(line, relationSigns) || called && isGenerator
}

func startsWithNumber(line string) bool {
	_, n, fault := notation.ScanNumber(strings.TrimLeft(line, `"`))
	return n > 0 || fault != nil
}

// isProse reports whether a line has a real word and nothing of a constraint, not even of a faulty one.
func isProse(line string) bool {
	words := strings.FieldsFunc(strings.ToLower(line), func(r rune) bool { return !unicode.IsLetter(r) })
	return slices.ContainsFunc(words, func(word string) bool { return len(word) > 3 }) &&
		!slices.Contains(words, "true") && !slices.Contains(words, "false") &&
		!isNotation(line) && !strings.ContainsAny(line, "+*^") && !strings.Contains(line, " - ")
}

// titleEnd returns the end of the last of the first lines that are part of a title.
func titleEnd(src string, isTitle func(line string) bool) (end int) {
	for text := (cddText{src: src}); text.skipSpace(); {
		switch line := text.restOfLine(); {
		case line[0] == '#':
		case !isTitle(line):
			return end
		default:
			end = text.pos
		}
	}
	return end
}
