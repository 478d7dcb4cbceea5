// Package read turns data files into frames. [Open] detects the format by the
// file's content, and every format gives a [Table]: its columns first, then
// its rows in batches, with only the wanted columns decoded.
//
// Errors name a place in the file, or a key relative to `data.<name>`.
package read

import (
	"banns/internal/data/frame"
	"banns/internal/data/read/source"
)

// Open reads as much of a file as it takes to know its columns.
func Open(r source.Request) (source.Table, error) {
	src, err := source.Unpack(r.File, r.Data.Member)
	if err != nil {
		return nil, err
	}
	return openFormat(src, r)
}

// The types that callers need. The formats share them through package source.
type (
	File      = source.File
	Request   = source.Request
	Table     = source.Table
	Selection = source.Selection
	Batch     = source.Batch
)

// ErrRescan is [source.ErrRescan]: the caller must scan the table again.
var ErrRescan = source.ErrRescan

// Recycle lets later batches reuse the Values and Lines of a batch's frame,
// which nothing may refer to afterwards.
func Recycle(batch *frame.Frame) { source.Recycle(batch) }
