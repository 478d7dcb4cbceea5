// Package source holds what the readers of all formats share: the [Request]
// that they take, the [Table] that they give, and a file's bytes once unpacked
// and decoded.
package source

import (
	"errors"
	"io"

	"banns/internal/base/problem"
)

// headBytes is how much of its start tells a file's format.
const headBytes = 4 << 10

// Source is the content of a file, once out of any gzip or zip wrapping.
type Source struct {
	// Name is the file's name for messages, and inner the name of the content:
	// that of the zip member, or the file's own less ".gz".
	Name, inner string
	// Head is the first headBytes bytes, or all if there are fewer.
	Head []byte
	// Size is -1 for compressed content, whose stated size is not trusted.
	Size int64
	// From starts a new pass at an offset. Compressed content is unpacked up to
	// there again. Passes are independent, and not buffered.
	From func(offset int64) (io.Reader, error)
	// Wrapping names the layers that were removed, for Table.Detected.
	Wrapping []string
}

// Plain makes a source of a file as it is. Its Head is empty until ReadHead is called.
func Plain(f File) *Source {
	return &Source{Name: f.Name, inner: f.Name, Size: f.Size, From: func(offset int64) (io.Reader, error) {
		return io.NewSectionReader(f.Content, offset, max(0, f.Size-offset)), nil
	}}
}

func (s *Source) ReadHead() error {
	r, err := s.From(0)
	if err != nil {
		return err
	}
	s.Head, err = io.ReadAll(io.LimitReader(r, headBytes))
	return err
}

// Drain reads to the end, because a decompressor verifies its checksum only there.
func Drain(r io.Reader) error {
	_, err := io.Copy(io.Discard, r)
	return err
}

// Fault reports what is wrong with the file as a whole.
func (s *Source) Fault(format string, args ...any) error {
	return problem.At(problem.Place{File: s.Name}, format, args...)
}

// FaultAt reports what is wrong with a line or an observation.
func (s *Source) FaultAt(line int, format string, args ...any) error {
	return problem.At(problem.Place{File: s.Name, Line: line, Column: 1}, format, args...)
}

// Failure turns an error from reading into a message. It keeps nil, and errors
// that are messages already.
func (s *Source) Failure(err error) error {
	if _, known := errors.AsType[*problem.Problem](err); known || err == nil {
		return err
	}
	if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
		return s.Fault("the file ends too soon, so it is truncated; download or copy it again")
	}
	return s.Fault("the file is damaged or cannot be read (%v); download or copy it again", err)
}
