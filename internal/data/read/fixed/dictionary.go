package fixed

import (
	"fmt"
	"io"
	"path"
	"slices"
	"strings"
	"unicode/utf8"

	"banns/internal/base/problem"
	"banns/internal/data/read/codebook"
	"banns/internal/data/read/source"
)

// maxDictionaryBytes is some forty times the dictionary of 3,000 variables.
const maxDictionaryBytes = 16 << 20

// baseName is the last part of a path from any system.
func baseName(file string) string { return file[strings.LastIndexAny(file, `/\:`)+1:] }

func layoutOf(r source.Request) (*codebook.Layout, error) {
	switch {
	case r.Dictionary != nil && r.Data.Positions != nil:
		return nil, problem.InKey("positions", "`positions` and `dictionary` both lay out the file; keep one")
	case r.Dictionary != nil:
		text, err := dictionaryText(*r.Dictionary, r.Data.Encoding)
		if err != nil {
			return nil, err
		}
		return codebook.Parse(r.Dictionary.Name, text, openerBeside(r))
	case len(r.Data.Positions) == 0:
		return nil, problem.InKey("file", "nothing lays out this fixed-width file; %s", layoutAdvice(r))
	}
	l, err := codebook.FromPositions(r.Data.Positions)
	return l, problem.Under("positions", err)
}

// openerBeside finds the dictionary that a do-file names in the do-file's own
// folder. The path that it gives is that of its author's computer, and is never followed.
func openerBeside(r source.Request) codebook.Opener {
	return func(given string) (file, text string, err error) {
		wanted := baseName(given)
		if path.Ext(wanted) == "" {
			wanted += ".dct"
		}
		var beside []string
		if r.Beside != nil {
			beside = r.Beside(r.Dictionary.Name)
		}
		i := slices.IndexFunc(beside, func(name string) bool { return baseName(name) == wanted })
		if i < 0 {
			i = slices.IndexFunc(beside, func(name string) bool { return strings.EqualFold(baseName(name), wanted) })
		}
		if i < 0 {
			return "", "", fmt.Errorf("the do-file reads the dictionary %s, which is not beside it; "+
				"put it there, or name it as the `dictionary` and do without the labels", wanted)
		}
		f, err := r.OpenBeside(beside[i])
		if err != nil {
			return "", "", err
		}
		text, err = dictionaryText(f, r.Data.Encoding)
		return f.Name, text, err
	}
}

func dictionaryText(f source.File, statedEncoding string) (string, error) {
	src, err := source.Unpack(f, "")
	if err != nil {
		return "", err
	}
	encoding, err := source.DetectEncoding(src.Head, statedEncoding)
	if err != nil {
		return "", err
	}
	content, err := encoding.Open(src)
	if err != nil {
		return "", src.Failure(err)
	}
	raw, err := io.ReadAll(io.LimitReader(content, maxDictionaryBytes+1))
	switch {
	case err != nil:
		return "", src.Failure(err)
	case len(raw) > maxDictionaryBytes:
		return "", src.Fault("a dictionary may have %d MiB at most; check that this is not the data file",
			maxDictionaryBytes>>20)
	case !utf8.Valid(raw):
		return new(source.Charset).Text(raw), nil
	}
	return string(raw), nil
}
