package spec

import (
	"bytes"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"banns/internal/base/problem"
)

// MaxBytes is the size limit of a spec or a template.
const MaxBytes = 4 << 20

// DecodeText reads a spec or a template as editors save them: UTF-8 or UTF-16,
// with or without a byte-order mark, or Windows-1252; with any line ending.
func DecodeText(path string, content []byte) (string, error) {
	at := problem.Place{File: path, Line: 1, Column: 1}
	if len(content) > MaxBytes {
		return "", problem.At(at, "the file is larger than %d MiB, the limit for a spec or template; "+
			"keep tables in data files", MaxBytes>>20)
	}
	// unmarked decodes a file that has no byte-order mark. In UTF-16, one of the
	// two bytes of the first character is zero.
	var unmarked transform.Transformer = transform.Nop
	zero := bytes.IndexByte(content[:min(2, len(content))], 0)
	switch {
	case zero == 0:
		unmarked = unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	case zero == 1:
		unmarked = unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case !bytes.ContainsFunc(content, func(r rune) bool { return r >= utf8.RuneSelf && r != utf8.RuneError }):
		// Nothing in it is UTF-8 beyond ASCII, so it is what Notepad calls ANSI.
		unmarked = charmap.Windows1252.NewDecoder()
	}
	decoded, _, err := transform.Bytes(unicode.BOMOverride(unmarked), content)
	if err != nil {
		return "", problem.At(at, "the file is not text (%v); save it as UTF-8", err)
	}
	text := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(decoded))
	for _, r := range text {
		if r == 0 || r == utf8.RuneError {
			return "", problem.At(at, "this character cannot be read, so the file is damaged or mixes encodings; "+
				"type it again, and save as UTF-8")
		}
		at.Column++
		if r == '\n' {
			at.Line++
			at.Column = 1
		}
	}
	return text, nil
}
