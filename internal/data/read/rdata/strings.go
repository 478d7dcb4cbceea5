package rdata

import (
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"banns/internal/data/read/source"
)

// The flags with which R marks a string's encoding.
const (
	markedLatin1 flags = 1 << 14
	markedUTF8   flags = 1 << 15
)

// overlong stands for a string that is past the limit. R's strings have no NUL.
const overlong = "\x00"

// markedString is a string as the file has it.
type markedString struct {
	mark flags
	raw  string
}

// chooseEncoding takes that of the session that wrote the file, unless the spec
// names one. Sessions in ASCII or UTF-8 often hold unmarked strings in another
// encoding, so theirs are left to be detected.
func (d *decoder) chooseEncoding(name string) {
	switch strings.ToUpper(name) {
	case "", "UTF-8", "UTF8", "ASCII", "US-ASCII", "ANSI_X3.4-1968", "646", "UNKNOWN":
		return
	}
	if d.native.Encoding == nil {
		d.Fail(d.native.UseDeclared(name, d.src))
	}
}

func (d *decoder) strings(n int) (all []string) {
	for len(all) < n && d.Err == nil {
		all = append(all, d.string(d.flags()))
	}
	return all
}

func (d *decoder) string(f flags) string {
	const missingLength = -1
	if f.kind() != oneString {
		d.Damaged("a string is missing")
	}
	n := d.integer()
	if n == missingLength {
		return ""
	}
	text := d.decoded(f&(markedLatin1|markedUTF8), d.characters(n))
	if f.hasAttributes() {
		d.next() // which only old versions of R wrote
	}
	return text
}

// decoded gives equal strings the same memory, as long as there are few.
func (d *decoder) decoded(mark flags, raw []byte) string {
	const maxKnown = 100_000
	if len(raw) > source.MaxCellBytes {
		return overlong
	}
	text, known := d.known[markedString{mark, string(raw)}]
	if known {
		return text
	}
	charset := d.native
	switch mark {
	case markedUTF8:
		charset = &source.Charset{Encoding: unicode.UTF8}
	case markedLatin1:
		// R itself reads Latin-1 as its superset.
		charset = &source.Charset{Encoding: charmap.Windows1252}
	}
	text = charset.Text(raw)
	if d.known == nil {
		d.known = map[markedString]string{}
	}
	if len(d.known) < maxKnown {
		d.known[markedString{mark, string(raw)}] = text
	}
	return text
}
