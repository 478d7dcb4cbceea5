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
	// slotBytes is the unit of a record: a number, or 8 bytes of a string.
	slotBytes   = 8
	headerBytes = 176
	// systemMissing is SPSS's own missing value, and the low end of a range from LOWEST.
	systemMissing = -math.MaxFloat64
)

// The ways in which the records are packed.
const (
	uncompressed = iota
	bytecodeCompressed
	zlibCompressed
)

// variable is a variable as the dictionary has it. Its strings stay bytes
// until the encoding, which comes last, is known.
type variable struct {
	// short is the name of up to 8 bytes, by which extension records refer to it.
	short, name, label []byte
	// width is the length of a string, and 0 for a number.
	width int
	// slot is the first of its slots in a record, and slots their number.
	slot, slots int
	format      byte
	// missing holds single codes, and missingRange none or two.
	missing, missingRange [][]byte
	labels                *labelSet
}

// labelSet is a set of value labels, which variables may share.
type labelSet struct {
	codes, texts [][]byte
	// numbers are the labels once decoded.
	numbers map[float64]string
	// valid caches the labels without those of missing codes, by the list of those codes.
	valid map[string]map[float64]string
}

// file is a .sav or .zsav file being opened.
type file struct {
	record.Table
	order       binary.ByteOrder
	compression int64
	// bias is subtracted from a bytecode to give the number that it stands for.
	bias float64
	// weightSlot is the slot of the WEIGHT BY variable, or -1.
	weightSlot int64
	dictionary []*variable
	// slots gives the variable that starts in each slot, or nil.
	slots []*variable
	// extensions hold the records of type 7 that matter, by subtype.
	extensions map[int64][]byte
	// start is where the records begin, and limit the most they may unpack to.
	start, limit int64
	// labelsCopied is held to source.MaxValueLabels, since a small file could
	// have a large set of labels copied for each of its variables.
	labelsCopied int
}

func Matches(src *source.Source, _ source.Request) bool {
	return bytes.HasPrefix(src.Head, []byte("$FL2")) || bytes.HasPrefix(src.Head, []byte("$FL3"))
}

// Open reads the header and the dictionary.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	charset, err := source.CharsetOf(r)
	if err != nil {
		return nil, err
	}
	f := &file{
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
	f.RecordBytes = slotBytes * len(f.slots)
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

func (f *file) readHeader(c *record.Cursor) {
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
	c.Skip(max(0, headerBytes-c.Offset))
	soundBias := f.bias == math.Trunc(f.bias) && math.Abs(f.bias) <= 1000
	if f.compression < uncompressed || f.compression > zlibCompressed || !soundBias {
		c.Damaged("the header names an unknown compression or format of numbers")
	}
	if f.Rows <= 0 {
		f.Rows = -1
	}
}

func (f *file) readDictionary(c *record.Cursor) {
	const variableRecord, valueLabels, document, extension, end = 2, 3, 6, 7, 999
	const documentLine = 80
	for c.Err == nil {
		switch kind := c.Int32(); kind {
		case variableRecord:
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

func (f *file) readVariable(c *record.Cursor) {
	// A string has a further record, of width -1, for each slot after its first.
	const continuation, maxWidth = -1, 255
	width := c.Int32()
	hasLabel := c.Int32()
	// This is 0 to 3 for so many missing codes, -2 for a range, and -3 for a range and a code.
	missing := c.Int32()
	printFormat := c.Int32() // its third byte is the type, such as DATE
	v := &variable{width: int(width), slot: len(f.slots), slots: 1, format: byte(printFormat >> 16)}
	c.Skip(4) // the format for writing
	v.short = bytes.TrimRight(c.Bytes(slotBytes), " \x00")
	v.name = v.short
	badWidth := width < continuation || width > maxWidth
	badMissing := missing < -3 || missing > 3 || missing == -1
	if badWidth || badMissing || hasLabel != 0 && hasLabel != 1 {
		c.Damaged("a variable's description makes no sense")
		return
	}
	if hasLabel == 1 {
		size := c.Int32()
		v.label = c.Bytes(size)
		c.Skip(-size & 3) // padding to a multiple of 4 bytes
	}
	if missing < 0 {
		v.missingRange = [][]byte{c.Bytes(slotBytes), c.Bytes(slotBytes)}
		missing = -missing - 2
	}
	for range missing {
		v.missing = append(v.missing, c.Bytes(slotBytes))
	}
	switch {
	case len(f.dictionary) > source.MaxColumns || slotBytes*len(f.slots) > source.MaxLineBytes:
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

func (f *file) checkSlots(c *record.Cursor) {
	for _, v := range f.dictionary {
		if v.slots != max(1, (v.width+slotBytes-1)/slotBytes) {
			c.Damaged("variable %q has the wrong size", v.short)
		}
	}
}

func (f *file) readValueLabels(c *record.Cursor) {
	labels := &labelSet{}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		code := c.Bytes(slotBytes)
		size := int64(c.Unsigned(1))
		labels.codes = append(labels.codes, code)
		labels.texts = append(labels.texts, c.Bytes(size))
		c.Skip(-(size + 1) & 7) // padding, with the length byte, to a multiple of 8
	}
	const labelledVariables = 4
	if c.Int32() != labelledVariables {
		c.Damaged("value labels belong to no variable")
	}
	for n := c.Int32(); n > 0 && c.Err == nil; n-- {
		slot := c.Int32() - 1
		if slot >= 0 && slot < int64(len(f.slots)) && f.slots[slot] != nil {
			f.addLabels(f.slots[slot], labels)
		} else {
			c.Damaged("value labels belong to a variable that does not exist")
		}
	}
}

// addLabels gives a variable a set of labels, beside any that an earlier record
// gave it. Other variables may share either set, so the two are copied.
func (f *file) addLabels(v *variable, added *labelSet) {
	if v.labels == nil || v.labels == added {
		v.labels = added
		return
	}
	f.labelsCopied += len(v.labels.codes) + len(added.codes)
	if f.labelsCopied <= source.MaxValueLabels {
		v.labels = &labelSet{
			codes: slices.Concat(v.labels.codes, added.codes),
			texts: slices.Concat(v.labels.texts, added.texts),
		}
	}
}
