package scaffold

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"

	"banns/internal/spec"
)

// Dictionaries lists the files beside fixed-width data that are named like its
// dictionary. Those that usually have labels come first.
func Dictionaries(file string) (found []string) {
	// The NSFG lays out FemRespData.dat in FemRespSetup.dct.
	stem := func(name string) string {
		return pattern(`(_?(data|setup))?(\.\w{1,4})?(\.(gz|bz2|xz|zip))?$`).ReplaceAllString(name, "")
	}
	// A folder that cannot be listed offers nothing.
	entries, _ := os.ReadDir(filepath.Dir(file))
	base := filepath.Base(file)
	for _, ending := range []string{".xml", ".do", ".sps", ".dct"} {
		for _, entry := range entries {
			name := entry.Name()
			if name != base && strings.EqualFold(filepath.Ext(name), ending) && strings.EqualFold(stem(name), stem(base)) {
				found = append(found, filepath.Join(filepath.Dir(file), name))
			}
		}
	}
	return found
}

// dataLines writes the keys of the data set.
func (d *draft) dataLines(foundDictionary bool) []string {
	lines := readingLines(d.data, foundDictionary)
	lines = append(lines, "source: "+quoted("The file "+filepath.Base(d.data.File))+"  # Say who made the data.")
	if d.missing != nil {
		lines = append(lines, "missing:")
	}
	for _, codes := range d.missing {
		guess := answer{list(codes.Value), "these look like codes, not values"}
		lines = append(lines, "  "+guess.line(quoted(codes.Key)))
	}
	if d.derived != nil {
		lines = append(lines, "derive:")
	}
	for _, entry := range d.derived {
		lines = append(lines, "  "+entry.Value.line(entry.Key))
	}
	if d.where.value != "" {
		lines = append(lines, d.where.line("where"))
	}
	var labels []string
	for _, entry := range d.labels {
		labels = append(labels, quoted(entry.Key)+": "+quoted(entry.Value))
	}
	if labels != nil {
		lines = append(lines, "labels: {"+strings.Join(labels, ", ")+"}")
	}
	return lines
}

// readingLines writes the file's name, and the keys that the flags have set.
func readingLines(data spec.Data, foundDictionary bool) (lines []string) {
	data.File = fromSpecFolder(data.File)
	for _, f := range spec.Fields(reflect.TypeFor[spec.Data]()) {
		switch value := f.In(reflect.ValueOf(data)); {
		case value.IsZero():
		case f.Key == "dictionary":
			dictionary := answer{value: quoted(fromSpecFolder(data.Dictionary.File))}
			if foundDictionary {
				dictionary.reason = "it lies beside the file, and is named like it"
			}
			lines = append(lines, dictionary.line(f.Key))
		case value.Kind() == reflect.Slice:
			lines = append(lines, f.Key+": "+list(value.Interface().([]string)))
		default:
			lines = append(lines, f.Key+": "+quoted(fmt.Sprint(value)))
		}
	}
	return lines
}

// fromSpecFolder keeps a path absolute only if it lies outside the project.
func fromSpecFolder(name string) string {
	if here, err := filepath.Abs("."); err == nil && filepath.IsAbs(name) {
		if within, _ := filepath.Rel(here, name); filepath.IsLocal(within) {
			name = within
		}
	}
	if name != "" && !filepath.IsAbs(name) {
		name = filepath.Join("..", name)
	}
	return filepath.ToSlash(name)
}
