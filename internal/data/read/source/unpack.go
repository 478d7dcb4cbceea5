package source

import (
	"io"
	"slices"
	"strings"
	"sync/atomic"

	"banns/internal/base/problem"
)

const (
	// Content may unpack to maxExpansion times its file's size, or to
	// minUnpacked if that is more. Sparse survey files reach about 100 times.
	maxExpansion = 500
	minUnpacked  = 256 << 20
	maxLayers    = 3
)

// Unpack removes compression and zip wrapping. A zip file that is a document,
// such as a workbook, stays whole.
func Unpack(f File, member string) (*Source, error) {
	packed := &countingFile{ReaderAt: f.Content, size: f.Size}
	src := Plain(File{f.Name, packed, f.Size})
	for {
		if err := src.ReadHead(); err != nil {
			return nil, src.Failure(err)
		}
		inner, err := src.unwrap(member, packed)
		switch {
		case err != nil:
			return nil, src.Failure(err)
		case inner == nil && member != "" && !slices.ContainsFunc(src.Wrapping, isZipLayer):
			return nil, problem.InKey("member", "%s is not a zip archive of data files; remove `member`", f.Name)
		case inner == nil:
			return src, nil
		case len(inner.Wrapping) > maxLayers:
			return nil, src.Fault("the file is packed more than %d times over, which is the limit; unpack it first",
				maxLayers)
		}
		src = inner
	}
}

// UnpackedLimit is how many bytes a file of the given size may unpack to.
func UnpackedLimit(packed int64) int64 { return max(minUnpacked, maxExpansion*packed) }

// countingFile is a file that knows how much has been read from it.
type countingFile struct {
	io.ReaderAt
	size int64
	read atomic.Int64
}

func (c *countingFile) ReadAt(p []byte, offset int64) (int, error) {
	c.read.Add(int64(len(p)))
	return c.ReaderAt.ReadAt(p, offset)
}

// unwrap returns the content within one layer, or nil if there is no layer.
func (s *Source) unwrap(member string, packed *countingFile) (*Source, error) {
	for _, c := range compressions {
		if c.matches(s.Head) {
			return s.within(strings.TrimSuffix(s.inner, c.ending), c.name, packed, c.unpacker(s)), nil
		}
	}
	archive, err := s.Archive()
	if archive == nil || isDocument(archive) {
		return nil, err
	}
	if slices.ContainsFunc(s.Wrapping, isZipLayer) {
		member = "" // it names a file of the outermost archive
	}
	chosen, err := s.chooseMember(archive, member)
	if err != nil {
		return nil, err
	}
	return s.within(chosen.Name, zipLayer+chosen.Name, packed, func() (io.Reader, error) { return chosen.Open() }), nil
}

// within makes the source whose bytes open unpacks from s.
func (s *Source) within(inner, layer string, packed *countingFile, open func() (io.Reader, error)) *Source {
	from := func(offset int64) (io.Reader, error) {
		r, err := open()
		if err != nil {
			return nil, s.Failure(err)
		}
		r = &Unpacking{R: r, Src: s, Limit: UnpackedLimit(packed.size), packed: packed}
		_, err = io.CopyN(io.Discard, r, offset)
		return r, s.Failure(err)
	}
	return &Source{Name: s.Name, inner: inner, Size: -1, From: from, Wrapping: append(slices.Clip(s.Wrapping), layer)}
}

// Unpacking limits how much a decompressor may give. It also turns its errors into
// messages, so that a truncated archive is never taken for the end of its content.
type Unpacking struct {
	R     io.Reader
	Src   *Source
	Limit int64
	done  int64
	// packed, if set, holds the limit down to what the bytes read so far allow,
	// so that a decompression bomb is stopped at its start.
	packed *countingFile
}

func (u *Unpacking) Read(p []byte) (int, error) {
	n, err := u.R.Read(p)
	u.done += int64(n)
	if u.done > u.Limit || u.packed != nil && u.done > UnpackedLimit(u.packed.read.Load()) {
		return 0, u.Src.Fault("the file unpacks to more than %d MiB and %d times its size, which is the limit; "+
			"unpack it first", minUnpacked>>20, maxExpansion)
	}
	if err != io.EOF {
		err = u.Src.Failure(err)
	}
	return n, err
}
