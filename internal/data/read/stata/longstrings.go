package stata

import (
	"errors"
	"fmt"

	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// longStringKey names a long string (Stata's strL) by the cell that first held it.
// The records hold only these keys, and the strings follow the records.
type longStringKey struct{ variable, row uint64 }

// walkLongStrings calls visit before each string, which visit must read or skip.
func (f *file) walkLongStrings(c *record.Cursor, visit func(at longStringKey, size int64)) {
	c.Expect("</data><strls>")
	for c.Accept("GSO") {
		at := longStringKey{c.Unsigned(4), c.Unsigned(f.sizes.rows)}
		c.Skip(1) // whether it is text or binary
		visit(at, int64(c.Unsigned(4)))
	}
	c.Expect("</strls>")
}

// overlong stands for a string that is past the limit. No other has a NUL.
const overlong = "\x00"

// loadLongStrings reads them all, since one column may refer to another's.
func (f *file) loadLongStrings() error {
	c := record.CursorAt(f.Src, f.end, f.order)
	all := map[longStringKey]string{{}: ""}
	f.walkLongStrings(c, func(at longStringKey, size int64) {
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

func (f *file) longString(cell []byte) (string, error) {
	split := f.sizes.longVariable
	at := longStringKey{record.UnsignedOf(cell[:split], f.order), record.UnsignedOf(cell[split:], f.order)}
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
