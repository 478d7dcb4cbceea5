package rdata

import (
	"math"
	"slices"

	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/source"
)

// The package haven keeps what a Stata or SPSS file declares in attributes:
// labels, na_values and na_range. Stata's .a to .z become NAs with a letter in
// their bits. A column reads here as it would from the file that haven read.

// letterOf gives 1 for .a, 26 for .z, and 0 for any other value.
func letterOf(v float64) int64 {
	tag := byte(math.Float64bits(v) >> 32) // haven's tagged NA has its letter in this byte
	if !math.IsNaN(v) || tag < 'a' || tag > 'z' {
		return 0
	}
	return int64(tag-'a') + 1
}

// withLetterCode turns .a to .z into the codes that Stata gives them.
func withLetterCode(v float64) float64 {
	if math.IsNaN(v) {
		return declared.LetterCode(letterOf(v))
	}
	return v
}

func (t *table) labelNumbers(c *column, o *object, keepMissing bool) {
	labels, letters := t.valueLabels(o)
	missing := declaredMissing(o)
	if keepMissing {
		c.number = func(row int) float64 { return withLetterCode(o.number(row)) }
		c.IsMissingCode = func(v float64) bool { return missing.Has(v) || declared.IsLetterCode(v) }
		c.Labels = letters.AddedTo(labels)
		return
	}
	c.number = func(row int) float64 {
		v := o.number(row)
		if math.IsNaN(v) || missing.Has(v) {
			return math.NaN()
		}
		return v
	}
	c.notes = append(missing.Note(labels), letters.Note()...)
	c.Labels = missing.Without(labels)
}

func (t *table) valueLabels(o *object) (labels map[float64]string, letters declared.LetterLabels) {
	codes := o.attribute("labels")
	if codes == none {
		codes = o.attribute("value.labels") // as the package foreign has it
	}
	t.labels += float64(codes.length)
	if codes.length == 0 || t.labels > source.MaxValueLabels {
		return nil, letters
	}
	labels = map[float64]string{}
	names := codes.attribute("names")
	for i := range codes.length {
		code := codes.numberAt(i)
		if codes.text != nil {
			code = frame.ParseNumber(codes.text(i))
		}
		switch label := names.textAt(i); {
		case math.IsNaN(code):
			letters[letterOf(code)] = label
		case label != "":
			labels[code] = label
		}
	}
	return labels, letters
}

// maxMissingCodes is far past the three that SPSS allows, and keeps a search short.
const maxMissingCodes = 100

func declaredMissing(o *object) (missing declared.Missing) {
	codes := o.attribute("na_values")
	for i := range codes.length {
		missing.Codes = append(missing.Codes, codes.numberAt(i))
	}
	if bounds := o.attribute("na_range"); bounds.length == 2 {
		missing.Range = []float64{bounds.numberAt(0), bounds.numberAt(1)}
	}
	return missing
}

func (c *column) asText(o *object, keepMissing bool) {
	c.Kind = frame.Text
	codes := o.attribute("na_values")
	if keepMissing || codes.length == 0 {
		return
	}
	var missing []string
	for i := range codes.length {
		missing = append(missing, codes.textAt(i))
	}
	c.notes = declared.MissingNote(missing)
	c.text = func(row int) string {
		if slices.Contains(missing, o.text(row)) {
			return ""
		}
		return o.text(row)
	}
}
