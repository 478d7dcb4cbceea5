package rdata

import (
	"encoding/binary"
	"math"
	"strconv"
	"strings"

	"banns/internal/data/read/record"
)

const (
	// missingInteger is NA in a vector of integers or of logicals.
	missingInteger = math.MinInt32
	integerBytes   = 4
	realBytes      = 8
)

// stream reads numbers and strings, which R writes as bytes or, for
// save(ascii = TRUE), as a word to a line.
type stream struct {
	*record.Cursor
	ascii bool
}

// readFormat reads the letter that says how the rest is written.
func (s *stream) readFormat() {
	switch s.word() {
	case "X":
	case "B":
		s.Order = binary.LittleEndian
	case "A":
		s.ascii = true
	default:
		s.Damaged("the header names an unknown format")
	}
}

func (s *stream) byte() byte {
	b := s.Borrow(1)
	if len(b) == 0 {
		return 0
	}
	return b[0]
}

// firstVisible skips white space, and gives the byte after it.
func (s *stream) firstVisible() byte {
	for {
		b := s.byte()
		if b > ' ' || s.Err != nil {
			return b
		}
	}
}

func (s *stream) word() string {
	const longest = 64
	var word []byte
	for b := s.firstVisible(); b > ' ' && len(word) < longest; b = s.byte() {
		word = append(word, b)
	}
	return string(word)
}

func (s *stream) integer() int {
	if !s.ascii {
		return int(s.Int32())
	}
	word := s.word()
	if word == "NA" {
		return missingInteger
	}
	n, err := strconv.ParseInt(word, 10, 32)
	if err != nil {
		s.Damaged("%q is not a whole number", word)
	}
	return int(n)
}

func (s *stream) asciiReal() float64 {
	word := s.word()
	if word == "NA" {
		return math.NaN()
	}
	v, err := strconv.ParseFloat(word, 64)
	if err != nil {
		s.Damaged("%q is not a number", word)
	}
	return v
}

// length reads the length of a vector. R marks one of 2³¹ or more with -1.
func (s *stream) length() int {
	n := s.integer()
	if n < 0 {
		s.Damaged("a vector claims more than %d elements", math.MaxInt32)
		return 0
	}
	return n
}

// numbers reads n integers or reals, as bytes in the stream's order. Memory
// grows as they arrive, since a damaged file may claim any n.
func (s *stream) numbers(n, size int) (raw []byte) {
	for n > 0 && s.Err == nil {
		count := 1
		switch {
		case !s.ascii:
			count = min(n, s.R.Size()/size)
			raw = append(raw, s.Borrow(count*size)...)
		case size == integerBytes:
			raw = binary.BigEndian.AppendUint32(raw, uint32(s.integer()))
		default:
			raw = binary.BigEndian.AppendUint64(raw, math.Float64bits(s.asciiReal()))
		}
		n -= count
	}
	return raw
}

// skipElements skips n raw bytes or reals.
func (s *stream) skipElements(n int64, size int64) {
	if !s.ascii {
		s.Skip(n * size)
		return
	}
	for ; n > 0 && s.Err == nil; n-- {
		s.word()
	}
}

// characters reads a string of n bytes, which are valid until the next read.
func (s *stream) characters(n int) []byte {
	switch {
	case n < 0:
		s.Damaged("a string has a negative length")
		return nil
	case s.ascii:
		return s.escaped(n)
	case n <= s.R.Size():
		return s.Borrow(n)
	}
	return s.numbers(n, 1)
}

// escaped reads a string in which blanks and odd bytes are written as in C.
func (s *stream) escaped(n int) (text []byte) {
	const letters, meanings = "ntvbrfa", "\n\t\v\b\r\f\a"
	for len(text) < n && s.Err == nil {
		b := s.firstVisible()
		if b == '\\' {
			b = s.byte()
			if i := strings.IndexByte(letters, b); i >= 0 {
				b = meanings[i]
			} else if b >= '0' && b <= '7' {
				// The byte is written as three octal digits.
				second := s.byte()
				third := s.byte()
				b = (b-'0')<<6 | (second-'0')<<3 | (third - '0')
			}
		}
		text = append(text, b)
	}
	return text
}
