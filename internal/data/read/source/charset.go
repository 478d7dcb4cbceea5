package source

import (
	"bytes"
	"strings"
	"sync/atomic"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/unicode/norm"

	"banns/internal/base/problem"
)

// Charset decodes the strings of a binary or fixed-width file one by one.
// With no encoding, a string that is not UTF-8 is taken for Windows-1252.
type Charset struct {
	Name     string
	Encoding encoding.Encoding
	// assumed says that some string has been taken for Windows-1252.
	assumed atomic.Bool
}

// CharsetOf gives the charset that the spec names, if it names one.
func CharsetOf(r Request) (*Charset, error) {
	if r.Data.Encoding == "" {
		return &Charset{}, nil
	}
	e, err := EncodingNamed(r.Data.Encoding)
	return &Charset{Name: r.Data.Encoding, Encoding: e}, err
}

// UseDeclared takes the encoding that a file declares for its strings.
func (c *Charset) UseDeclared(name string, src *Source) error {
	e, err := EncodingNamed(name)
	if err != nil {
		return problem.InKey("file", "%s is in the encoding %q, which banns does not know; "+
			"name a known one with `encoding`", src.Name, Shorten(name))
	}
	c.Name = name
	c.Encoding = e
	return nil
}

// Text decodes a string, without the spaces and NULs that pad it.
func (c *Charset) Text(raw []byte) string {
	raw = bytes.Trim(raw, " \x00")
	if PlainASCII(raw) {
		return string(raw)
	}
	return norm.NFC.String(c.decode(raw))
}

func (c *Charset) decode(raw []byte) string {
	e := c.Encoding
	switch {
	case e == unicode.UTF8:
		// A string cut to its column's width may end within a character.
		return strings.TrimRight(strings.ToValidUTF8(string(raw), "\uFFFD"), "\uFFFD")
	case e == nil && utf8.Valid(raw):
		return string(raw)
	case e == nil:
		c.assumed.Store(true)
		e = charmap.Windows1252
	}
	// These decoders replace what they cannot read, and never fail.
	decoded, _ := e.NewDecoder().Bytes(raw)
	return string(decoded)
}

// Detected gives the encoding's part of Table.Detected.
func (c *Charset) Detected() []string {
	switch {
	case c.assumed.Load():
		return []string{"encoding Windows-1252, assumed"}
	case c.Name != "":
		return []string{"encoding " + c.Name}
	}
	return nil
}

func PlainASCII(raw []byte) bool {
	for _, b := range raw {
		if b >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// BeforeNUL cuts off the end of a C string, and the stale bytes after it.
func BeforeNUL(raw []byte) []byte {
	raw, _, _ = bytes.Cut(raw, []byte{0})
	return raw
}
