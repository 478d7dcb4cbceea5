// Package spss reads .sav and .zsav files.
package spss

import (
	"bytes"
	"encoding/binary"
	"math"
	"slices"

	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// The layout of an SPSS system file is from the GNU PSPP developers' guide.
const (
	// spssSlot is the unit of a record: a number, or 8 bytes of a string.
	spssSlot        = 8
	spssHeaderBytes = 176
	// spssSystemMissing is the dot, and the low end of a range from LOWEST.
	spssSystemMissing = -math.MaxFloat64
)

// The ways in which the records are packed.
const (
	spssPlain = iota
	spssBytecode
	spssZlib
)

// spssVariable is a variable as the dictionary has it. Its strings stay bytes
// until the encoding, which comes last, is known.
type spssVariable struct {
	short, name, label []byte
	// width is 0 for a number.
	width, slot, slots int
	format             byte
	// missing holds single codes, and missingRange none or two.
	missing, missingRange [][]byte
	labels                *spssLabels
}

// spssLabels is a set of value labels, which variables may share.
type spssLabels struct {
	codes, texts [][]byte
	// numbers are the labels once decoded, and valid the same less those of
	// missing codes, by the list of those codes.
	numbers map[float64]string
	valid   map[string]map[float64]string
}

// spssFile is a .sav or .zsav file being opened.
type spssFile struct {
	record.Table
	order       binary.ByteOrder
	compression int64
	bias        float64
	weightSlot  int64
	dictionary  []*spssVariable
	// slots gives the variable that starts in each slot, or nil.
	slots []*spssVariable
	// extensions hold the records of type 7 that matter, by subtype.
	extensions map[int64][]byte
	// start is where the records begin, and limit the most they may unpack to.
	start, limit int64
	labelsCopied int
}

func Matches(src *source.Source, _ source.Request) bool {
	return bytes.HasPrefix(src.Head, []byte("$FL2")) || bytes.HasPrefix(src.Head, []byte("$FL3"))
}

func Open(src *source.Source, r source.Request) (source.Table, error) {
	charset, err := source.CharsetOf(r)
	if err != nil {
		return nil, err
	}
	f := &spssFile{
		Table:      record.Table{Src: src, Charset: charset},
		extensions: map[int64][]byte{},
		limit:      source.UnpackedLimit(r.File.Size),
	}
	c := record.CursorAt(src, 0, binary.LittleEndian)
	f.readHeader(c)
	f.readDictionary(c)
	if c.Err == nil {
		c.Fail(f.applyExtensions())
	}
	if c.Err != nil {
		return nil, src.Failure(c.Err)
	}
	f.start = c.Offset
	f.RecordBytes = spssSlot * len(f.slots)
	f.Records = f.startRecords
	f.Found = []string{[]string{"SPSS", "SPSS, compressed", "SPSS, compressed with zlib"}[f.compression]}
	for _, v := range f.dictionary {
		if f.labelsCopied > source.MaxValueLabels {
			break
		}
		f.Variables = append(f.Variables, f.variableOf(v, r))
		if int64(v.slot) == f.weightSlot {
			f.Found = append(f.Found, "saved as weighted by "+f.Charset.Text(v.name)+", which applies only where an "+
				"estimate's `weight` names it")
		}
	}
	if f.labelsCopied > source.MaxValueLabels {
		return nil, src.Fault("the variables have more than %d value labels, which is the limit; "+
			"save the file with fewer variables", source.MaxValueLabels)
	}
	if err := f.Check(r); err != nil {
		return nil, err
	}
	return &f.Table, nil
}

func (f *spssFile) readHeader(c *record.Cursor) {
	const markAndProduct = 64
	c.Skip(markAndProduct)
	// The layout code is 2 or 3, so its bytes show their order.
	if c.Unsigned(4) > math.MaxUint8 {
		c.Order = binary.BigEndian
	}
	c.Skip(4) // the number of slots, which not every writer fills in
	f.order = c.Order
	f.compression = c.Int32()
	f.weightSlot = c.Int32() - 1
	f.Rows = c.Int32()
	f.bias = math.Float64frombits(c.Unsigned(8))
	c.Skip(max(0, spssHeaderBytes-c.Offset))
	soundBias := f.bias == math.Trunc(f.bias) && math.Abs(f.bias) <= 1000
	if f.compression < spssPlain || f.compression > spssZlib || !soundBias {
		c.Damaged("the header names an unknown compression or format of numbers")
	}
	if f.Rows <= 0 {
		f.Rows = -1
	}
}

func (f *spssFile) readDictionary(c *record.Cursor) {
	const variable, valueLabels, document, extension, end = 2, 3, 6, 7, 999
	const documentLine = 80
	for c.Err == nil {
		switch kind := c.Int32(); kind {
		case variable:
			f.readVariable(c)
		case valueLabels:
			f.readValueLabels(c)
		case document:
			c.Skip(documentLine * c.Int32())
		case extension:
			f.readExtension(c)
		case end:
			c.Skip(4)
			f.checkSlots(c)
			return
		default:
			c.Damaged("a record has the unknown type %d", kind)
		}
	}
}

func (f *spssFile) readVariable(c *record.Cursor) {
	const continuation, maxWidth = -1, 255
	width := c.Int32()
	hasLabel := c.Int32()
	missing := c.Int32()
	v := &spssVariable{width: int(width), slot: len(f.slots), slots: 1, format: byte(c.Int32() >> 16)}
	c.Skip(4) // the format for writing
	v.short = bytes.TrimRight(c.Bytes(spssSlot), " \x00")
	v.name = v.short
	if width < continuation || width > maxWidth || hasLabel>>1 != 0 || missing < -3 || missing > 3 || missing == -1 {
		c.Damaged("a variable's description makes no sense")
		return
	}
	if hasLabel == 1 {
		size := c.Int32()
		v.label = c.Bytes(size)
		c.Skip(-size & 3)
	}
	if missing < 0 {
		v.missingRange = [][]byte{c.Bytes(spssSlot), c.Bytes(spssSlot)}
		missing = -missing - 2
	}
	for range missing {
		v.missing = append(v.missing, c.Bytes(spssSlot))
	}
	switch {
	case len(f.dictionary) > source.MaxColumns || spssSlot*len(f.slots) > source.MaxLineBytes:
		c.Fail(f.Src.Fault("the file is past the limit of %d variables or %d MiB an observation; "+
			"save it with fewer variables", source.MaxColumns, source.MaxLineBytes>>20))
	case width != continuation:
		f.dictionary = append(f.dictionary, v)
		f.slots = append(f.slots, v)
	case len(f.dictionary) == 0:
		c.Damaged("a string continues before it starts")
	default:
		f.dictionary[len(f.dictionary)-1].slots++
		f.slots = append(f.slots, nil)
	}
}

func (f *spssFile) checkSlots(c *record.Cursor) {
	for _, v := range f.dictionary {
		if v.slots != max(1, (v.width+spssSlot-1)/spssSlot) {
			c.Damaged("variable %q has the wrong size", v.short)
		}
	}
}

func (f *spssFile) readValueLabels(c *record.Cursor) {
	labels := &spssLabels{}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		code := c.Bytes(spssSlot)
		size := int64(c.Unsigned(1))
		labels.codes = append(labels.codes, code)
		labels.texts = append(labels.texts, c.Bytes(size))
		c.Skip(-(size + 1) & 7)
	}
	const labelledVariables = 4
	if c.Int32() != labelledVariables {
		c.Damaged("value labels belong to no variable")
	}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		if slot := c.Int32() - 1; slot >= 0 && slot < int64(len(f.slots)) && f.slots[slot] != nil {
			f.addLabels(f.slots[slot], labels)
		} else {
			c.Damaged("value labels belong to a variable that does not exist")
		}
	}
}

// addLabels gives a variable a set of labels, beside any that an earlier record
// gave it. Other variables may share either set, so the two are copied.
func (f *spssFile) addLabels(v *spssVariable, added *spssLabels) {
	if v.labels == nil || v.labels == added {
		v.labels = added
		return
	}
	f.labelsCopied += len(v.labels.codes) + len(added.codes)
	if f.labelsCopied <= source.MaxValueLabels {
		v.labels = &spssLabels{
			codes: slices.Concat(v.labels.codes, added.codes),
			texts: slices.Concat(v.labels.texts, added.texts),
		}
	}
}
