package spss

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/record"
	"banns/internal/data/read/source"
)

// segmentBytes is how many bytes of a very long string each 256 hold.
const segmentBytes = 255

func (f *file) variableOf(v *variable, r source.Request) record.Variable {
	made := record.Variable{
		Column: frame.Column{Name: f.Charset.Text(v.name), Label: f.Charset.Text(v.label)},
		Offset: slotBytes * v.slot, Width: slotBytes * v.slots,
	}
	if source.Listed(r.Data.KeepMissing, made.Column.Name) {
		if v.width == 0 {
			made.Column.IsMissingCode = f.missingCodes(v).Has
		}
		v.missing = nil
		v.missingRange = nil
	}
	if v.labels == nil {
		v.labels = &labelSet{}
	}
	if v.width == 0 {
		f.prepareNumber(&made, v)
	} else {
		f.prepareString(&made, v)
	}
	return made
}

func (f *file) float(cell []byte) float64 { return math.Float64frombits(f.order.Uint64(cell)) }

// missingCodes are the numbers that a variable declares missing.
func (f *file) missingCodes(v *variable) (missing declared.Missing) {
	for _, cell := range v.missing {
		missing.Codes = append(missing.Codes, f.float(cell))
	}
	for _, cell := range v.missingRange {
		missing.Range = append(missing.Range, f.float(cell))
	}
	return missing
}

func (f *file) prepareNumber(made *record.Variable, v *variable) {
	labels := f.numberLabels(v.labels)
	missing := f.missingCodes(v)
	made.Number = func(cell []byte) float64 {
		x := f.float(cell)
		if x == systemMissing || missing.Has(x) {
			return math.NaN()
		}
		return x
	}
	made.Notes = append(missing.Note(labels), dateNote(v.format)...)
	if missing.Any() {
		labels = f.validLabels(v.labels, missing)
	}
	if len(labels) > 0 {
		made.Column.Labels = labels
	}
}

func (f *file) numberLabels(l *labelSet) map[float64]string {
	if l.numbers == nil {
		l.numbers = map[float64]string{}
		l.valid = map[string]map[float64]string{}
		for i, cell := range l.codes {
			code := f.float(cell)
			label := f.Charset.Text(l.texts[i])
			if label != "" && !math.IsNaN(code) {
				l.numbers[code] = label
			}
		}
	}
	return l.numbers
}

// validLabels gives the labels without those of missing codes. Variables that
// declare the same codes share the result.
func (f *file) validLabels(l *labelSet, missing declared.Missing) map[float64]string {
	key := fmt.Sprint(missing)
	if _, done := l.valid[key]; !done {
		f.labelsCopied += len(l.numbers)
		if f.labelsCopied > source.MaxValueLabels {
			return nil
		}
		l.valid[key] = missing.Without(l.numbers)
	}
	return l.valid[key]
}

func (f *file) prepareString(made *record.Variable, v *variable) {
	text := func(cell []byte) string {
		if v.width > segmentBytes {
			var whole []byte
			for segment := range slices.Chunk(cell, segmentBytes+1) {
				whole = append(whole, segment[:min(len(segment), segmentBytes)]...)
			}
			cell = whole
		}
		return f.Charset.Text(source.BeforeNUL(cell[:min(len(cell), v.width)]))
	}
	var missing, labels []string
	for _, cell := range v.missing {
		if code := text(cell); code != "" {
			missing = append(missing, code)
		}
	}
	const maxShown = 9
	for i, cell := range v.labels.codes[:min(len(v.labels.codes), maxShown)] {
		labels = append(labels, declared.Labelled(text(cell), f.Charset.Text(v.labels.texts[i])))
	}
	made.Column.Kind = frame.Text
	made.Notes = declared.MissingNote(missing)
	if labels != nil {
		made.Notes = append(made.Notes, "text, read as its codes "+source.SomeOf(labels))
	}
	made.Text = func(cell []byte) (string, error) {
		if value := text(cell); !slices.Contains(missing, value) {
			return value, nil
		}
		return "", nil
	}
}

// dateNote gives the unit of a variable whose format is a date's or a time's.
func dateNote(format byte) []string {
	switch format {
	case 20, 22, 23, 24, 28, 29, 30, 38, 39, 41: // DATE, DATETIME, ADATE and the like
		return []string{"a date, in seconds since the start of 14 October 1582"}
	case 21, 25, 40: // TIME, DTIME, MTIME
		return []string{"a time, in seconds"}
	}
	return nil
}
