// Package rdata reads a table from one of R's files: an .rds, which holds one
// object, or an .RData, which holds several by name.
//
// The format is that of "Serialization Formats" in the manual R Internals.
// Functions, environments and promises are passed over, and nothing is evaluated.
package rdata

import (
	"encoding/binary"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// fileStart matches the mark of a workspace, or the header of a lone object. An
// ASCII header is matched as far as the oldest version of R that reads it (2.3.0
// or 3.5.0), since a text table with one column named A could start the same way.
var fileStart = lazy.Pattern(`\A(RD[XAB]\d\r?\n|X\n\0\0\0|B\n[\x02\x03]\0\0\0|` +
	`A\s+[23]\s+\d+\s+(131840|197888)\s)`)

// Matches reports whether a file is R's.
func Matches(src *source.Source, _ source.Request) bool {
	return len(src.Head) > 0 && strings.IndexByte("RXAB", src.Head[0]) >= 0 && fileStart().Match(src.Head)
}

// Open reads the whole file, which has no index by which to find one object.
func Open(src *source.Source, r source.Request) (source.Table, error) {
	charset, err := source.CharsetOf(r)
	if err != nil {
		return nil, err
	}
	d := &decoder{stream: stream{Cursor: record.CursorAt(src, 0, binary.BigEndian)}, src: src, native: charset}
	root := d.file()
	if d.Err == nil {
		d.Fail(source.Drain(d.R))
	}
	if d.Err != nil {
		return nil, src.Failure(d.Err)
	}
	chosen, err := choose(root, r.Data.Object, src.Name)
	if err != nil {
		return nil, err
	}
	t := &table{file: src.Name, keepMissing: r.Data.KeepMissing, maxCells: maxCells(r.File.Size)}
	t.addObject(chosen.object)
	if err := t.checkSize(src); err != nil {
		return nil, err
	}
	t.separateNames()
	t.found = append([]string{"R, " + chosen.String()}, charset.Detected()...)
	_, err = frame.New(t.Columns()...).Select(r.Data.KeepMissing)
	return t, problem.Under("keep_missing", err)
}
