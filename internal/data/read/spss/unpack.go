package spss

import (
	"bufio"
	"compress/zlib"
	"encoding/binary"
	"io"
	"math"

	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

func (f *file) startRecords(source.Selection) (io.Reader, error) {
	if f.compression == uncompressed {
		return f.Src.From(f.start)
	}
	c := record.CursorAt(f.Src, f.start, f.order)
	codes := c.R
	if f.compression == zlibCompressed {
		header := int64(c.Unsigned(8))
		trailer := int64(c.Unsigned(8))
		c.Skip(8) // the length of the trailer
		if header != f.start || trailer < c.Offset {
			c.Damaged("the compressed blocks are not where the header says")
		}
		packed := &io.LimitedReader{R: c.R, N: trailer - c.Offset}
		blocks := &zlibBlocks{packed: packed, buffered: bufio.NewReader(packed)}
		codes = bufio.NewReaderSize(&source.Unpacking{R: blocks, Src: f.Src, Limit: f.limit}, source.BatchBytes)
	}
	return f.bytecodes(codes), c.Err
}

// zlibBlocks reads zlib streams that follow one another.
type zlibBlocks struct {
	packed   *io.LimitedReader
	buffered *bufio.Reader
	block    io.Reader
}

func (z *zlibBlocks) Read(p []byte) (n int, err error) {
	for n == 0 && err == nil {
		if z.block == nil {
			if z.packed.N == 0 && z.buffered.Buffered() == 0 {
				return 0, finish(z.packed.R)
			}
			z.block, err = zlib.NewReader(z.buffered)
			if err != nil {
				return 0, err
			}
		}
		n, err = z.block.Read(p)
		if err == io.EOF {
			z.block = nil
			err = nil
		}
	}
	return n, err
}

// In compressed records each slot is one code, and codes come in groups of 8.
// The codes not named here stand for small whole numbers.
const (
	codePadding = 0
	codeEnd     = 252
	// codeLiteral says that the slot follows the group of codes.
	codeLiteral = 253
	codeSpaces  = 254
	codeMissing = 255
)

// bytecodeReader gives compressed records as if they were plain. It is read in
// whole slots.
type bytecodeReader struct {
	r *bufio.Reader
	// slots holds what each code stands for.
	slots [256][slotBytes]byte
	// group holds the codes still to be expanded, the next in its lowest byte.
	group uint64
	// window is what is buffered in r and not yet used.
	window []byte
}

func (f *file) bytecodes(r *bufio.Reader) *bytecodeReader {
	b := &bytecodeReader{r: r}
	for code := range b.slots {
		f.order.PutUint64(b.slots[code][:], math.Float64bits(float64(code)-f.bias))
	}
	copy(b.slots[codeSpaces][:], "        ")
	f.order.PutUint64(b.slots[codeMissing][:], math.Float64bits(systemMissing))
	return b
}

func (b *bytecodeReader) Read(p []byte) (n int, err error) {
	for n+slotBytes <= len(p) {
		code := byte(b.group)
		if (b.group == 0 || code == codeLiteral) && len(b.window) == 0 {
			err := b.refill()
			if err == io.EOF && code == codeLiteral {
				err = io.ErrUnexpectedEOF
			}
			if err != nil {
				return n, err
			}
		}
		switch {
		case b.group == 0:
			b.group = binary.LittleEndian.Uint64(b.window)
			b.window = b.window[slotBytes:]
			continue
		case code == codeLiteral:
			*(*[slotBytes]byte)(p[n:]) = [slotBytes]byte(b.window)
			b.window = b.window[slotBytes:]
			n += slotBytes
		case code == codeEnd:
			return n, finish(b.r)
		case code != codePadding:
			*(*[slotBytes]byte)(p[n:]) = b.slots[code]
			n += slotBytes
		}
		b.group >>= 8
	}
	return n, nil
}

// refill takes all the whole slots that are buffered.
func (b *bytecodeReader) refill() error {
	rest, err := b.r.Peek(slotBytes)
	if err == io.EOF && len(rest) > 0 {
		return io.ErrUnexpectedEOF
	}
	if err != nil {
		return err
	}
	// Neither call can fail, since they stay within the buffer.
	b.window, _ = b.r.Peek(b.r.Buffered() &^ (slotBytes - 1))
	_, _ = b.r.Discard(len(b.window))
	return nil
}

// finish gives io.EOF, unless the rest of the file proves to be damaged.
func finish(r io.Reader) error {
	if err := source.Drain(r); err != nil {
		return err
	}
	return io.EOF
}
