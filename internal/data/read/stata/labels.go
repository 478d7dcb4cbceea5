package stata

import (
	"errors"
	"fmt"

	"banns/internal/data/read/declared"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// stataLabels is one named set of value labels.
type stataLabels struct {
	values  map[float64]string
	letters declared.LetterLabels
}

// readValueLabels reads the sets that variables use. They follow the records,
// so this also proves that the file is whole.
func (f *stataFile) readValueLabels(used []string) (map[string]*stataLabels, error) {
	sets := map[string]*stataLabels{}
	for _, name := range used {
		sets[name] = nil
	}
	c := record.CursorAt(f.Src, f.end, f.order)
	if f.tagged() {
		f.walkLongStrings(c, func(_ stataReference, size int64) { c.Skip(size) })
		c.Expect("<value_labels>")
	}
	for f.tagged() && c.Accept("<lbl>") || !f.tagged() && c.More() {
		const padding = 3
		size := c.Int32()
		name := f.cString(c.Borrow(f.sizes.name))
		c.Skip(padding)
		if _, wanted := sets[name]; wanted && name != "" {
			sets[name] = f.readLabelSet(c, size)
		} else {
			c.Skip(size)
		}
		f.tag(c, "</lbl>")
	}
	f.tag(c, "</value_labels></stata_dta>")
	if c.Err == nil {
		c.Fail(source.Drain(c.R))
	}
	return sets, c.Err
}

func (f *stataFile) readLabelSet(c *record.Cursor, size int64) *stataLabels {
	count := c.Int32()
	textSize := c.Int32()
	offsets := c.Bytes(4 * count)
	codes := c.Bytes(4 * count)
	text := c.Bytes(textSize)
	c.Skip(size - 8 - 8*count - textSize)
	if c.Err != nil {
		return nil
	}
	const maxLabelBytes = 32_000
	labels := &stataLabels{values: map[float64]string{}}
	byOffset := map[int64]string{}
	decoded := int64(0)
	for i := range count {
		offset := int64(f.order.Uint32(offsets[4*i:]))
		code := int32(f.order.Uint32(codes[4*i:]))
		label, known := byOffset[offset]
		if !known {
			raw := source.BeforeNUL(text[min(offset, textSize):min(offset+maxLabelBytes, textSize)])
			decoded += int64(len(raw))
			if offset > textSize || decoded > textSize {
				c.Damaged("value labels lie outside their table")
				return nil
			}
			label = f.Charset.Text(raw)
			byOffset[offset] = label
		}
		if code >= declared.Dot {
			labels.letters[code-declared.Dot] = label
		} else if label != "" {
			labels.values[float64(code)] = label
		}
	}
	return labels
}

// stataReference names a long string by the cell that first held it.
type stataReference struct{ variable, row uint64 }

// walkLongStrings calls visit before each string, which visit must pass.
func (f *stataFile) walkLongStrings(c *record.Cursor, visit func(at stataReference, size int64)) {
	c.Expect("</data><strls>")
	for c.Accept("GSO") {
		at := stataReference{c.Unsigned(4), c.Unsigned(f.sizes.rows)}
		c.Skip(1) // whether it is text or binary
		visit(at, int64(c.Unsigned(4)))
	}
	c.Expect("</strls>")
}

// overlong stands for a string that is past the limit. No other has a NUL.
const overlong = "\x00"

// loadLongStrings reads them all, since one column may refer to another's.
func (f *stataFile) loadLongStrings() error {
	c := record.CursorAt(f.Src, f.end, f.order)
	all := map[stataReference]string{{}: ""}
	f.walkLongStrings(c, func(at stataReference, size int64) {
		if size > source.MaxCellBytes {
			all[at] = overlong
			c.Skip(size)
		} else {
			all[at] = f.cString(c.Bytes(size))
		}
	})
	if c.Err == nil {
		f.longStrings = all
	}
	return c.Err
}

func (f *stataFile) longString(cell []byte) (string, error) {
	split := f.sizes.longVariable
	at := stataReference{record.UnsignedOf(cell[:split], f.order), record.UnsignedOf(cell[split:], f.order)}
	text, found := f.longStrings[at]
	switch {
	case !found:
		return "", errors.New("refers to a long string that the file lacks; save the file again")
	case text == overlong:
		return "", fmt.Errorf("holds more than %d MiB in one cell, which is the limit; leave the column out",
			source.MaxCellBytes>>20)
	}
	return text, nil
}
