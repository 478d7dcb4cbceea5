// Package stata reads .dta files.
package stata

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"slices"
	"strconv"

	"banns/internal/data/frame"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// fieldSizes holds the sizes, in bytes, that differ between the releases of the
// format. They are from Stata's `help dta` and its pages on older releases.
type fieldSizes struct {
	// These are the sizes of a variable's name, display format and label.
	name, format, label int
	// count is the size of the number of variables, and rows of observations.
	count, rows int
	// title is the size of the length of the dataset's label.
	title int
	// longVariable is the variable's part of a reference to a long string.
	longVariable int
}

var sizesByRelease = map[int]fieldSizes{
	108: {name: 9, format: 12, label: 81, count: 2, rows: 4},
	110: {name: 33, format: 12, label: 81, count: 2, rows: 4},
	111: {name: 33, format: 12, label: 81, count: 2, rows: 4},
	113: {name: 33, format: 12, label: 81, count: 2, rows: 4},
	114: {name: 33, format: 49, label: 81, count: 2, rows: 4},
	115: {name: 33, format: 49, label: 81, count: 2, rows: 4},
	117: {name: 33, format: 49, label: 81, count: 2, rows: 4, title: 1, longVariable: 4},
	118: {name: 129, format: 57, label: 321, count: 2, rows: 8, title: 2, longVariable: 2},
	119: {name: 129, format: 57, label: 321, count: 4, rows: 8, title: 2, longVariable: 3},
}

const openingTag = "<stata_dta>"

// file is a .dta file being opened.
type file struct {
	record.Table
	release int
	sizes   fieldSizes
	order   binary.ByteOrder
	// start and end enclose the records.
	start, end  int64
	types       []storageType
	longStrings map[longStringKey]string
}

func Matches(src *source.Source, _ source.Request) bool {
	h := src.Head
	// Before release 117, a file starts with its release, its byte order and a 1.
	isUntagged := len(h) > 3 && h[0] >= 102 && h[0] <= 115 && h[1] <= 2 && h[2] == 1
	return isUntagged || bytes.HasPrefix(h, []byte(openingTag))
}

// Open reads the header, and the value labels that follow the records.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	charset, err := source.CharsetOf(r)
	if err != nil {
		return nil, err
	}
	f := &file{Table: record.Table{Src: src, Charset: charset}}
	c := record.CursorAt(src, 0, binary.LittleEndian)
	count := f.readHeader(c)
	formats, setNames := f.readVariables(c, count)
	f.skipCharacteristics(c)
	f.expectTags(c, "<data>")
	if c.Err != nil {
		return nil, src.Failure(c.Err)
	}
	if err := f.Check(r); err != nil {
		return nil, err
	}
	if f.Rows > (math.MaxInt64-c.Offset)/int64(f.RecordBytes) {
		return nil, src.Failure(io.ErrUnexpectedEOF)
	}
	f.start = c.Offset
	f.end = c.Offset + f.Rows*int64(f.RecordBytes)
	if src.Size >= 0 && f.end > src.Size {
		return nil, f.CheckEnd(io.EOF, (src.Size-f.start)/int64(f.RecordBytes))
	}
	labels, err := f.readValueLabels(setNames)
	if err != nil {
		return nil, src.Failure(err)
	}
	for i := range f.Variables {
		v := &f.Variables[i]
		f.prepare(v, f.types[i], labels[setNames[i]], source.Listed(r.Data.KeepMissing, v.Column.Name))
		v.Notes = append(v.Notes, dateNote(formats[i])...)
	}
	f.Found = []string{"Stata " + strconv.Itoa(f.release)}
	f.Records = f.startRecords
	return &f.Table, nil
}

// tagged reports whether the file's sections lie between tags.
func (f *file) tagged() bool { return f.release >= 117 }

// expectTags consumes some tags, in the releases that have them.
func (f *file) expectTags(c *record.Cursor, tags string) {
	if f.tagged() {
		c.Expect(tags)
	}
}

// readHeader returns the number of variables.
func (f *file) readHeader(c *record.Cursor) int {
	f.readRelease(c)
	count := c.Unsigned(f.sizes.count)
	f.expectTags(c, "</K><N>")
	f.Rows = int64(min(c.Unsigned(f.sizes.rows), math.MaxInt64))
	if f.tagged() {
		c.Expect("</N><label>")
		c.Skip(int64(c.Unsigned(f.sizes.title)))
		c.Expect("</label><timestamp>")
		c.Skip(int64(c.Unsigned(1)))
		// The map of offsets is passed over: some writers get it wrong.
		c.Expect("</timestamp></header><map>")
		const offsets, offsetBytes = 14, 8
		c.Skip(offsets * offsetBytes)
		c.Expect("</map>")
	} else {
		const title, timestamp = 81, 18
		c.Skip(title + timestamp)
	}
	if count > source.MaxColumns {
		c.Damaged("it claims %d variables, and the limit is %d", count, source.MaxColumns)
		return 0
	}
	return int(count)
}

func (f *file) readRelease(c *record.Cursor) {
	var bigEndian bool
	if bytes.HasPrefix(f.Src.Head, []byte(openingTag)) {
		c.Expect(openingTag + "<header><release>")
		f.release, _ = strconv.Atoi(string(c.Bytes(3)))
		c.Expect("</release><byteorder>")
		bigEndian = c.Accept("MSF")
		if !bigEndian {
			c.Expect("LSF")
		}
		c.Expect("</byteorder><K>")
	} else {
		f.release = int(c.Unsigned(1))
		bigEndian = c.Unsigned(1) == 1
		c.Skip(2) // the file's type, and padding
	}
	if bigEndian {
		c.Order = binary.BigEndian
	}
	var known bool
	f.sizes, known = sizesByRelease[f.release]
	if !known {
		c.Fail(f.Src.Fault("this is Stata's format %d, and banns reads 108 to 119; "+
			"in Stata, save it with `saveold FILE, version(14)`", f.release))
	}
	f.order = c.Order
}

// readVariables returns each variable's display format and set of labels.
func (f *file) readVariables(c *record.Cursor, count int) (formats, setNames []string) {
	f.expectTags(c, "<variable_types>")
	for len(f.types) < count && c.Err == nil {
		kind, width := f.readType(c)
		f.types = append(f.types, kind)
		f.Variables = append(f.Variables, record.Variable{Offset: f.RecordBytes, Width: width})
		f.RecordBytes += width
	}
	texts := func(tags string, size int) (all []string) {
		f.expectTags(c, tags)
		for len(all) < count && c.Err == nil {
			all = append(all, f.cString(c.Borrow(size)))
		}
		return all
	}
	names := texts("</variable_types><varnames>", f.sizes.name)
	f.expectTags(c, "</varnames><sortlist>")
	c.Skip(int64((count + 1) * f.sizes.count))
	formats = texts("</sortlist><formats>", f.sizes.format)
	setNames = texts("</formats><value_label_names>", f.sizes.name)
	for i, label := range texts("</value_label_names><variable_labels>", f.sizes.label) {
		f.Variables[i].Column = frame.Column{Name: names[i], Label: label}
	}
	f.expectTags(c, "</variable_labels>")
	return formats, setNames
}

func (f *file) cString(raw []byte) string { return f.Charset.Text(source.BeforeNUL(raw)) }

func (f *file) skipCharacteristics(c *record.Cursor) {
	if f.tagged() {
		c.Expect("<characteristics>")
		for c.Accept("<ch>") {
			c.Skip(int64(c.Unsigned(4)))
			c.Expect("</ch>")
		}
		c.Expect("</characteristics>")
		return
	}
	size := 4
	if f.release < 110 {
		size = 2
	}
	// Each has a type and a length, and the last has the type 0.
	for more := true; more; {
		more = c.Unsigned(1) != 0
		c.Skip(int64(c.Unsigned(size)))
	}
}

func (f *file) startRecords(s source.Selection) (io.Reader, error) {
	isLong := func(i int) bool { return f.types[i] == typeLongString }
	if f.longStrings == nil && slices.ContainsFunc(s.Columns, isLong) {
		if err := f.loadLongStrings(); err != nil {
			return nil, err
		}
	}
	r, err := f.Src.From(f.start)
	return io.LimitReader(r, f.end-f.start), err
}
