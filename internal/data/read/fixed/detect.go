package fixed

import (
	"fmt"
	"path"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/data/read/codebook"
	"banns/internal/data/read/source"
)

// IsDictionary reports whether the file named as the data only lays them out.
func IsDictionary(src *source.Source, _ source.Request) bool { return codebook.IsDictionary(src.Head) }

// RefuseDictionary gives the error for a file that [IsDictionary] matches.
func RefuseDictionary(src *source.Source, _ source.Request) (source.Table, error) {
	return nil, src.Fault("this is a Stata dictionary or a DDI codebook, not data; " +
		"name it as the `dictionary`, and the data that it lays out as the `file`")
}

// packedLine is a first line with digits and without delimiters.
var packedLine = lazy.Pattern(`\A[ \w.-]*\d{5}[ \w.-]*(\r|\n|\z)`)

// LacksLayout reports whether a file looks fixed-width although the spec gives no
// layout. It does if its first line has 16 digits in a row, as no header has.
// Mostly digits are enough if a dictionary of the same name lies beside it.
func LacksLayout(src *source.Source, r source.Request) bool {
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
			run = 0
		default:
			run = 0
		}
		longestRun = max(longestRun, run)
	}
	return longestRun >= 16 || digits > 2*letters && likelyDictionaries(r) != nil
}

// RefuseWithoutLayout gives the error for a file that [LacksLayout] matches.
func RefuseWithoutLayout(src *source.Source, r source.Request) (source.Table, error) {
	return nil, src.Fault("the file seems to be fixed-width data; %s", layoutAdvice(r))
}

// layoutAdvice offers a dictionary, but never uses one unasked: the spec should
// name every file that decides a number.
func layoutAdvice(r source.Request) string {
	found := likelyDictionaries(r)
	if found == nil {
		return "say where its columns lie with `dictionary`, or in a spec with `positions`"
	}
	return fmt.Sprintf("if %s beside it lays it out, name that with `dictionary`", strings.Join(found, " or "))
}

// likelyDictionaries are the files beside the data that have its name and a
// dictionary's ending. Those that usually have labels come first.
func likelyDictionaries(r source.Request) (found []string) {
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
