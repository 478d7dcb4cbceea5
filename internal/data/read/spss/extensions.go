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
	machineInfo       = 3
	longNames         = 13
	veryLongStrings   = 14
	encodingName      = 20
	longStringLabels  = 21
	longStringMissing = 22
)

func (f *file) readExtension(c *record.Cursor) {
	subtype := c.Int32()
	itemBytes := c.Int32()
	items := c.Int32()
	size := itemBytes * items
	switch subtype {
	case machineInfo, longNames, veryLongStrings, encodingName, longStringLabels, longStringMissing:
		f.extensions[subtype] = append(f.extensions[subtype], c.Bytes(size)...)
	default:
		c.Skip(size)
	}
}

func (f *file) applyExtensions() error {
	if err := errors.Join(f.chooseCharset(), f.joinVeryLongStrings()); err != nil {
		return err
	}
	byName := map[string]*variable{}
	for _, v := range f.dictionary {
		byName[string(v.short)] = v
	}
	for short, long := range namedValues(f.extensions[longNames]) {
		if v := byName[short]; v != nil {
			v.name = []byte(long)
		}
	}
	for _, v := range f.dictionary {
		byName[string(v.name)] = v
	}
	// What is declared for any but a string variable is read into a dummy, and dropped.
	readVariable := func(c *record.Cursor) *variable {
		name := c.Bytes(c.Int32())
		if v := byName[string(name)]; v != nil && v.width > 0 {
			return v
		}
		return &variable{}
	}
	labels := record.CursorOver(f.extensions[longStringLabels], f.order)
	missing := record.CursorOver(f.extensions[longStringMissing], f.order)
	for labels.More() {
		v := readVariable(labels)
		f.addLabels(v, readStringLabels(labels))
	}
	for missing.More() {
		v := readVariable(missing)
		v.readStringMissing(missing)
	}
	if labels.Err != nil || missing.Err != nil {
		return errors.New("the labels or missing values of its long strings make no sense")
	}
	return nil
}

// namedValues reads a list of the form NAME=value, separated by tabs.
func namedValues(list []byte) iter.Seq2[string, string] {
	return func(yield func(string, string) bool) {
		for pair := range strings.SplitSeq(string(list), "\t") {
			key, value, ok := strings.Cut(strings.Trim(pair, "\x00"), "=")
			if ok && !yield(key, value) {
				return
			}
		}
	}
}

func readStringLabels(c *record.Cursor) *labelSet {
	c.Skip(4) // the variable's width
	labels := &labelSet{}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		labels.codes = append(labels.codes, c.Bytes(c.Int32()))
		labels.texts = append(labels.texts, c.Bytes(c.Int32()))
	}
	return labels
}

func (v *variable) readStringMissing(c *record.Cursor) {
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
func (f *file) joinVeryLongStrings() error {
	const perSegment = 252
	widths := map[string]int{}
	for short, width := range namedValues(f.extensions[veryLongStrings]) {
		widths[short], _ = strconv.Atoi(width)
	}
	var joined []*variable
	for rest := f.dictionary; len(rest) > 0; {
		v := rest[0]
		segments := 1
		if width := widths[string(v.short)]; width > segmentBytes && v.width == segmentBytes {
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
func (f *file) chooseCharset() error {
	if f.Charset.Encoding != nil {
		return nil
	}
	name := strings.ToLower(string(bytes.Trim(f.extensions[encodingName], " \x00")))
	if name == "" {
		machine := record.CursorOver(f.extensions[machineInfo], f.order)
		machine.Skip(7 * 4) // the code page is its eighth integer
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
