package source

import (
	"bytes"
	"io"
	"strings"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"banns/internal/base/problem"
)

// EncodingNamed looks up an encoding by any of its usual names.
func EncodingNamed(name string) (encoding.Encoding, error) {
	bare := strings.TrimPrefix(strings.ToLower(name), "cp")
	aliases := []string{name, "windows-" + bare, "ibm" + bare, strings.ReplaceAll(name, "-", ""), eastAsianPages[bare]}
	for _, alias := range aliases {
		if e, err := htmlindex.Get(alias); err == nil && e != encoding.Replacement {
			return e, nil
		}
		if e, err := ianaindex.IANA.Encoding(alias); err == nil && e != nil {
			return e, nil
		}
	}
	return nil, problem.InKey("encoding", "no encoding is called %q; "+
		"use a name such as utf-8, windows-1252, windows-1251, iso-8859-2, macintosh, shift_jis or gbk", name)
}

var eastAsianPages = map[string]string{"932": "shift_jis", "936": "gbk", "950": "big5"}

// Encoding is how a text file's bytes become UTF-8.
type Encoding struct {
	// Name is set if the encoding was detected and is worth recording.
	Name string
	// mark is the length of the byte-order mark.
	mark int64
	// Encoding is nil for UTF-8, and where each cell is left to [CellText].
	encoding.Encoding
}

var byteOrderMarks = []struct {
	mark, name string
	encoding.Encoding
}{
	{"\xef\xbb\xbf", "", nil},
	{"\xff\xfe\x00\x00", "UTF-32", utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM)},
	{"\x00\x00\xfe\xff", "UTF-32", utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM)},
	{"\xff\xfe", "UTF-16", utf16.UTF16(utf16.LittleEndian, utf16.IgnoreBOM)},
	{"\xfe\xff", "UTF-16", utf16.UTF16(utf16.BigEndian, utf16.IgnoreBOM)},
}

// DetectEncoding trusts a byte-order mark first, and the spec next.
func DetectEncoding(head []byte, stated string) (Encoding, error) {
	for _, m := range byteOrderMarks {
		if bytes.HasPrefix(head, []byte(m.mark)) {
			return Encoding{m.name, int64(len(m.mark)), m.Encoding}, nil
		}
	}
	if stated != "" {
		e, err := EncodingNamed(stated)
		return Encoding{Encoding: e}, err
	}
	// In UTF-16 every other byte of digits and separators is zero.
	var zeros [2]int
	for i, b := range head {
		if b == 0 {
			zeros[i%2]++
		}
	}
	for side, order := range []utf16.Endianness{utf16.BigEndian, utf16.LittleEndian} {
		if zeros[side] > len(head)/4 && zeros[1-side] <= zeros[side]/16 {
			return Encoding{Name: "UTF-16", Encoding: utf16.UTF16(order, utf16.IgnoreBOM)}, nil
		}
	}
	return Encoding{}, nil
}

// Open starts a pass over the text, in which every line ends in "\n".
func (e Encoding) Open(src *Source) (io.Reader, error) {
	r, err := src.From(e.mark)
	if err != nil {
		return nil, err
	}
	if e.Encoding != nil {
		r = e.NewDecoder().Reader(r)
	}
	return &lineEnds{r: r}, nil
}

// lineEnds turns "\r\n" and "\r" into "\n".
type lineEnds struct {
	r io.Reader
	// afterCR says that the last byte was "\r", so that a "\n" after it is dropped.
	afterCR bool
}

func (l *lineEnds) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	rest := p[:n]
	kept := 0
	if !l.afterCR && bytes.IndexByte(rest, '\r') < 0 {
		return n, err
	}
	for len(rest) > 0 {
		if l.afterCR && rest[0] == '\n' {
			rest = rest[1:]
		}
		cr := bytes.IndexByte(rest, '\r')
		l.afterCR = cr >= 0
		if !l.afterCR {
			return kept + copy(p[kept:], rest), err
		}
		rest[cr] = '\n'
		kept += copy(p[kept:], rest[:cr+1])
		rest = rest[cr+1:]
	}
	return kept, err
}
