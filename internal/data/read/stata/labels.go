package stata

import (
	"banns/internal/data/read/declared"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// labelSet is one named set of value labels.
type labelSet struct {
	values  map[float64]string
	letters declared.LetterLabels
}

// readValueLabels reads the sets that variables use. They follow the records,
// so this also proves that the file is whole.
func (f *file) readValueLabels(used []string) (map[string]*labelSet, error) {
	sets := map[string]*labelSet{}
	for _, name := range used {
		sets[name] = nil
	}
	c := record.CursorAt(f.Src, f.end, f.order)
	if f.tagged() {
		f.walkLongStrings(c, func(_ longStringKey, size int64) { c.Skip(size) })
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
		f.expectTags(c, "</lbl>")
	}
	f.expectTags(c, "</value_labels></stata_dta>")
	if c.Err == nil {
		c.Fail(source.Drain(c.R))
	}
	return sets, c.Err
}

func (f *file) readLabelSet(c *record.Cursor, size int64) *labelSet {
	count := c.Int32()
	textSize := c.Int32()
	offsets := c.Bytes(4 * count)
	codes := c.Bytes(4 * count)
	text := c.Bytes(textSize)
	c.Skip(size - 8 - 8*count - textSize) // whatever the set has beyond the parts above
	if c.Err != nil {
		return nil
	}
	const maxLabelBytes = 32_000
	labels := &labelSet{values: map[float64]string{}}
	byOffset := map[int64]string{}
	// Codes may share a label, but labels may not overlap, so together they fit in the text.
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
