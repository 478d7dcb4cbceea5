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

// IsDictionary reports whether the file named as the data only lays them out.
func IsDictionary(src *source.Source, _ source.Request) bool { return codebook.IsDictionary(src.Head) }

// RefuseDictionary is the outcome for a file of which IsDictionary holds.
func RefuseDictionary(src *source.Source, _ source.Request) (source.Table, error) {
	return nil, src.Fault("this is a Stata dictionary or a DDI codebook, not data; " +
		"name it as the `dictionary`, and the data that it lays out as the `file`")
}

// packedLine is a first line with digits and without delimiters.
var packedLine = source.LazyPattern(`\A[ \w.-]*\d{5}[ \w.-]*(\r|\n|\z)`)

// Seems reports whether a file that nothing lays out looks fixed-width. No
// header has 16 digits in a row. Fewer suffice beside a dictionary of its name.
func Seems(src *source.Source, r source.Request) bool {
	if r.Data.Delimiter != "" || r.Data.Names != nil || r.Data.HeaderLine != 0 {
		return false
	}
	var digits, letters, run, longestRun int
	for _, b := range packedLine().Find(src.Head) {
		switch {
		case b >= '0' && b <= '9':
			digits++
			run++
		case b >= 'A':
			letters++
			fallthrough
		default:
			run = 0
		}
		longestRun = max(longestRun, run)
	}
	return longestRun >= 16 || digits > 2*letters && namesakes(r) != nil
}

// RefuseUnplaced is the outcome for a file of which Seems holds.
func RefuseUnplaced(src *source.Source, r source.Request) (source.Table, error) {
	return nil, src.Fault("the file seems to be fixed-width data; %s", layoutAdvice(r))
}

// layoutAdvice offers a dictionary, but never uses one unasked: the spec should
// name every file that decides a number.
func layoutAdvice(r source.Request) string {
	found := namesakes(r)
	if found == nil {
		return "say where its columns lie with `dictionary`, or in a spec with `positions`"
	}
	return fmt.Sprintf("if %s beside it lays it out, name that with `dictionary`", strings.Join(found, " or "))
}

// namesakes are the files beside the data that are named like its dictionary.
// Those that usually have labels come first.
func namesakes(r source.Request) (found []string) {
	if r.Beside == nil {
		return nil
	}
	stem := baseName(r.File.Name)
	for _, packing := range []string{".gz", ".bz2", ".xz"} {
		stem = strings.TrimSuffix(stem, packing)
	}
	stem = strings.TrimSuffix(stem, path.Ext(stem))
	beside := r.Beside(r.File.Name)
	for _, ending := range []string{".xml", ".do", ".sps", ".dct"} {
		for _, name := range beside {
			if strings.EqualFold(baseName(name), stem+ending) && name != r.File.Name {
				found = append(found, name)
			}
		}
	}
	return found
}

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
