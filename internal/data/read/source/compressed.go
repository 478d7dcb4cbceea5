package source

import (
	"bufio"
	"bytes"
	"compress/bzip2"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"io"

	"github.com/ulikunitz/xz"
)

// compression is a way of packing one file. R uses all three for its own.
type compression struct {
	name, ending string
	matches      func(head []byte) bool
	open         func(packed *bufio.Reader) (io.Reader, error)
}

var compressions = []compression{
	{"gzip", ".gz", isGzip, func(r *bufio.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"bzip2", ".bz2", isBzip2, func(r *bufio.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", ".xz", isXZ, openXZ},
}

func isGzip(head []byte) bool { return bytes.HasPrefix(head, []byte("\x1f\x8b")) }

// isBzip2 also checks the magic number of the first block, which follows a digit
// for the block size, since a text file could start with "BZh".
func isBzip2(head []byte) bool {
	return len(head) > 4 && bytes.HasPrefix(head, []byte("BZh")) && bytes.HasPrefix(head[4:], []byte("1AY&SY"))
}

func isXZ(head []byte) bool { return bytes.HasPrefix(head, []byte("\xfd7zXZ\x00")) }

func openXZ(packed *bufio.Reader) (io.Reader, error) {
	// The decoder allocates a window of 2^(12 + code/2) bytes. The strongest
	// preset has code 28, which is 64 MiB.
	const maxWindowCode = 32
	head, _ := packed.Peek(64)
	if xzWindowCode(head) > maxWindowCode {
		return nil, errors.New("it asks for more than 256 MiB of memory to be unpacked")
	}
	ending := &xzEnding{packed: packed}
	unpacked, err := xz.NewReader(bufio.NewReader(ending))
	return wholeXZ{unpacked, ending}, err
}

// xzEnding remembers the last two bytes of a file, less the zeros that may pad it.
type xzEnding struct {
	packed io.Reader
	last   []byte
}

func (e *xzEnding) Read(p []byte) (int, error) {
	n, err := e.packed.Read(p)
	content := bytes.TrimRight(p[:n], "\x00")
	e.last = append(e.last, content[max(0, len(content)-2):]...)
	e.last = e.last[max(0, len(e.last)-2):]
	return n, err
}

// wholeXZ checks that the file ends with xz's footer, "YZ". The library reports
// no error for a file that is truncated between two blocks.
type wholeXZ struct {
	unpacked io.Reader
	ending   *xzEnding
}

func (x wholeXZ) Read(p []byte) (int, error) {
	n, err := x.unpacked.Read(p)
	if err == io.EOF && string(x.ending.last) != "YZ" {
		return n, io.ErrUnexpectedEOF
	}
	return n, err
}

// xzWindowCode finds how much memory the first block asks for, or gives 0.
func xzWindowCode(head []byte) byte {
	const flagsAt, lzma2 = 13, "\x21\x01"
	if len(head) <= flagsAt {
		return 0
	}
	rest := head[flagsAt+1:]
	// The two highest flags say whether the packed and unpacked sizes follow.
	for _, flag := range []byte{0x40, 0x80} {
		if head[flagsAt]&flag != 0 {
			_, size := binary.Uvarint(rest)
			rest = rest[max(size, 0):]
		}
	}
	properties, found := bytes.CutPrefix(rest, []byte(lzma2))
	if !found || len(properties) == 0 {
		return 0
	}
	return properties[0]
}

// unpacker gives the function that starts a pass over the content of s.
func (c compression) unpacker(s *Source) func() (io.Reader, error) {
	return func() (io.Reader, error) {
		r, err := s.From(0)
		if err != nil {
			return nil, err
		}
		return c.open(bufio.NewReaderSize(r, 32<<10))
	}
}
