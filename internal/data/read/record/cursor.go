package record

import (
	"bufio"
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math"

	"banns/internal/data/read/source"
)

// Cursor reads the parts of a binary header in order. After the first error
// it gives zeros, so a caller checks Err once per loop or section.
type Cursor struct {
	R      *bufio.Reader
	Order  binary.ByteOrder
	Offset int64
	Err    error
}

// CursorAt starts a pass over the source.
func CursorAt(src *source.Source, offset int64, order binary.ByteOrder) *Cursor {
	r, err := src.From(offset)
	return &Cursor{R: bufio.NewReaderSize(r, 32<<10), Order: order, Offset: offset, Err: err}
}

func CursorOver(content []byte, order binary.ByteOrder) *Cursor {
	return &Cursor{R: bufio.NewReader(bytes.NewReader(content)), Order: order}
}

// Damaged records that the bytes just read make no sense.
func (c *Cursor) Damaged(format string, args ...any) {
	c.Fail(fmt.Errorf("%s, near byte %d", fmt.Sprintf(format, args...), c.Offset))
}

// Fail records an error, unless there is an earlier one.
func (c *Cursor) Fail(err error) {
	if c.Err == nil {
		c.Err = err
	}
}

// Bytes reads n bytes. Memory grows as they arrive, since a damaged file may
// claim any n.
func (c *Cursor) Bytes(n int64) []byte {
	if n < 0 || n > source.MaxLineBytes {
		c.Damaged("a part claims %d bytes, and the limit is %d MiB", n, source.MaxLineBytes>>20)
	}
	if c.Err != nil {
		return nil
	}
	content := make([]byte, 0, min(n, int64(c.R.Size())))
	for int64(len(content)) < n && c.Err == nil {
		step := min(n-int64(len(content)), int64(c.R.Size()))
		content = append(content, c.Borrow(int(step))...)
	}
	if c.Err != nil {
		return nil
	}
	return content
}

// Borrow reads n bytes without copying them. They are valid until the next read.
func (c *Cursor) Borrow(n int) []byte {
	if c.Err != nil {
		return nil
	}
	content, err := c.R.Peek(n)
	c.Fail(err)
	c.Skip(int64(len(content)))
	return content
}

func (c *Cursor) Skip(n int64) {
	if n < 0 {
		c.Damaged("a part has a negative size")
	}
	for n > 0 && c.Err == nil {
		done, err := c.R.Discard(int(min(n, math.MaxInt32)))
		c.Offset += int64(done)
		n -= int64(done)
		c.Err = err
	}
}

// Unsigned reads a whole number of up to 8 bytes.
func (c *Cursor) Unsigned(size int) uint64 {
	content := c.Borrow(size)
	if c.Err != nil {
		return 0
	}
	return UnsignedOf(content, c.Order)
}

func (c *Cursor) Int32() int64 { return int64(int32(c.Unsigned(4))) }

func UnsignedOf(content []byte, order binary.ByteOrder) uint64 {
	var padded [8]byte
	if order == binary.BigEndian {
		copy(padded[8-len(content):], content)
		return binary.BigEndian.Uint64(padded[:])
	}
	copy(padded[:], content)
	return binary.LittleEndian.Uint64(padded[:])
}

// Accept consumes text if it comes next, and reports whether it did.
func (c *Cursor) Accept(text string) bool {
	if c.Err != nil {
		return false
	}
	next, err := c.R.Peek(len(text))
	c.Fail(err)
	if string(next) != text {
		return false
	}
	c.Skip(int64(len(text)))
	return true
}

func (c *Cursor) Expect(text string) {
	if !c.Accept(text) {
		c.Damaged("%s is missing", text)
	}
}

// More reports whether there is anything left to read.
func (c *Cursor) More() bool {
	if c.Err != nil {
		return false
	}
	_, err := c.R.Peek(1)
	if err != io.EOF {
		c.Fail(err)
	}
	return err == nil
}
