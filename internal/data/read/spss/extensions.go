package spss

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"strconv"
	"strings"

	"banns/internal/data/read/record"
)

// The subtypes of extension record that change how data are read.
const (
	spssMachine       = 3
	spssLongNames     = 13
	spssVeryLong      = 14
	spssEncoding      = 20
	spssStringLabels  = 21
	spssStringMissing = 22
)

func (f *spssFile) readExtension(c *record.Cursor) {
	subtype := c.Int32()
	size := c.Int32() * c.Int32()
	switch subtype {
	case spssMachine, spssLongNames, spssVeryLong, spssEncoding, spssStringLabels, spssStringMissing:
		f.extensions[subtype] = append(f.extensions[subtype], c.Bytes(size)...)
	default:
		c.Skip(size)
	}
}

func (f *spssFile) applyExtensions() error {
	if err := errors.Join(f.chooseCharset(), f.joinVeryLongStrings()); err != nil {
		return err
	}
	byName := map[string]*spssVariable{}
	for _, v := range f.dictionary {
		byName[string(v.short)] = v
	}
	for short, long := range spssPairs(f.extensions[spssLongNames]) {
		if v := byName[short]; v != nil {
			v.name = []byte(long)
		}
	}
	for _, v := range f.dictionary {
		byName[string(v.name)] = v
	}
	named := func(c *record.Cursor) *spssVariable {
		if v := byName[string(c.Bytes(c.Int32()))]; v != nil && v.width > 0 {
			return v
		}
		return &spssVariable{}
	}
	labels := record.CursorOver(f.extensions[spssStringLabels], f.order)
	missing := record.CursorOver(f.extensions[spssStringMissing], f.order)
	for labels.More() {
		f.addLabels(named(labels), readStringLabels(labels))
	}
	for missing.More() {
		named(missing).readStringMissing(missing)
	}
	if labels.Err != nil || missing.Err != nil {
		return errors.New("the labels or missing values of its long strings make no sense")
	}
	return nil
}

// spssPairs reads a list of the form NAME=value, separated by tabs.
func spssPairs(list []byte) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for pair := range strings.SplitSeq(string(list), "\t") {
			if key, value, ok := strings.Cut(strings.Trim(pair, "\x00"), "="); ok && !yield(key, value) {
				return
			}
		}
	}
}

func readStringLabels(c *record.Cursor) *spssLabels {
	c.Skip(4) // the variable's width
	labels := &spssLabels{}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		labels.codes = append(labels.codes, c.Bytes(c.Int32()))
		labels.texts = append(labels.texts, c.Bytes(c.Int32()))
	}
	return labels
}

func (v *spssVariable) readStringMissing(c *record.Cursor) {
	count := c.Unsigned(1)
	size := c.Bytes(4)
	for i := range count {
		if i > 0 {
			c.Accept(string(size)) // which some writers repeat
		}
		v.missing = append(v.missing, c.Bytes(int64(record.UnsignedOf(size, c.Order))))
	}
}

// joinVeryLongStrings makes one variable of the segments into which a string
// of more than 255 bytes is split: one segment for every 252 bytes.
func (f *spssFile) joinVeryLongStrings() error {
	const perSegment = 252
	widths := map[string]int{}
	for short, width := range spssPairs(f.extensions[spssVeryLong]) {
		widths[short], _ = strconv.Atoi(width)
	}
	var joined []*spssVariable
	for rest := f.dictionary; len(rest) > 0; {
		v := rest[0]
		segments := 1
		if width := widths[string(v.short)]; width > spssSegment && v.width == spssSegment {
			segments = (width-1)/perSegment + 1
			if segments > len(rest) {
				return fmt.Errorf("the long string %q lacks a part", v.short)
			}
			last := rest[segments-1]
			v.width = width
			v.slots = last.slot + last.slots - v.slot
		}
		joined = append(joined, v)
		rest = rest[segments:]
	}
	f.dictionary = joined
	return nil
}

// chooseCharset takes the spec's encoding, else the one that the file names,
// else that of its code page. Old files have none that can be trusted.
func (f *spssFile) chooseCharset() error {
	if f.Charset.Encoding != nil {
		return nil
	}
	name := strings.ToLower(string(bytes.Trim(f.extensions[spssEncoding], " \x00")))
	if name == "" {
		machine := record.CursorOver(f.extensions[spssMachine], f.order)
		machine.Skip(7 * 4)
		name = "cp" + strconv.FormatInt(machine.Int32(), 10)
	}
	if digits, isPage := strings.CutPrefix(name, "cp"); isPage {
		page, _ := strconv.Atoi(digits)
		name = codePageName(page)
		if name == "" {
			return nil
		}
	}
	return f.Charset.UseDeclared(name, f.Src)
}

// codePageName gives "" for a page that says nothing, as 2 (ASCII) does.
func codePageName(page int) string {
	const iso8859 = 28590
	switch {
	case page == 874 || page >= 1250 && page <= 1258:
		return "windows-" + strconv.Itoa(page)
	case page > iso8859 && page <= iso8859+16:
		return "iso-8859-" + strconv.Itoa(page-iso8859)
	}
	return map[int]string{
		866: "ibm866", 932: "shift_jis", 936: "gbk", 949: "euc-kr", 950: "big5",
		10000: "macintosh", 20866: "koi8-r", 51949: "euc-kr", 65001: "utf-8",
	}[page]
}
