// Package codebook says where the columns of fixed-width data lie. A layout
// comes from positions in a spec, a Stata dictionary or do-file, SPSS syntax,
// or a DDI codebook. No command is run, and one that might change the data is
// refused rather than passed over.
package codebook

import (
	"fmt"
	"math"
	"strconv"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
	"banns/internal/data/read/source"
	"banns/internal/spec"
)

const (
	// maxNumber bounds every place, width and count in a layout.
	maxNumber = 16 << 20
	// maxLines bounds the lines of one record, and maxFields its fields.
	maxLines    = 1000
	maxFields   = source.MaxColumns
	maxDecimals = 22
	// maxMissingCodes bounds those of one field, which every cell is compared with.
	maxMissingCodes = 100
)

// Layout describes the records of a file.
type Layout struct {
	Fields []Field
	// Lines is how many lines make a record.
	Lines int
	// Skip is how many lines come before the first record.
	Skip int
	// LineBytes is the length of a line in a file without line endings, or 0.
	LineBytes int
	// Types are the codes of the types of record, if lines are of several, and
	// TypeAt is where a line has its code.
	Types  []string
	TypeAt Span
}

// Span is a part of a line, counted from 0. To is one past its end.
type Span struct{ From, To int }

func (s Span) String() string {
	if s.To == s.From+1 {
		return strconv.Itoa(s.To)
	}
	return fmt.Sprintf("%d-%d", s.From+1, s.To)
}

// Field is one column.
type Field struct {
	Name, Label string
	// Line is the line of the record that holds it, counted from 0.
	Line int
	Span
	Text bool
	// Decimals are implied in a number that is written without a point.
	Decimals int
	// Divisor, unless it is 0, divides every number.
	Divisor float64
	Labels  map[float64]string
	// Missing are the codes that the dictionary declares missing, and
	// MissingTexts the same for text.
	Missing      declared.Missing
	MissingTexts []string
	// Type is the code of the records that hold it, where the layout has Types.
	Type string
}

var spanPattern = lazy.Pattern(`^\s*(\d{1,9})\s*(?:[-–]\s*(\d{1,9})\s*)?$`)

// ParseSpan reads places as codebooks print them: 12-15, or 12 alone.
func ParseSpan(text string) (Span, error) {
	m := spanPattern().FindStringSubmatch(text)
	if m == nil {
		return Span{}, fmt.Errorf("%q is not a place in a line; "+
			"write the first and the last place, as in 12-15, or a single one", text)
	}
	first, _ := strconv.Atoi(m[1])
	last := first
	if m[2] != "" {
		last, _ = strconv.Atoi(m[2])
	}
	switch {
	case first < 1:
		return Span{}, fmt.Errorf("%s starts at 0; count the places in a line from 1", text)
	case last < first:
		return Span{}, fmt.Errorf("%s ends before it starts; write the first and the last place, not a width", text)
	case last > maxNumber:
		return Span{}, fmt.Errorf("%s is past the limit of %d places in a line; correct it", text, maxNumber)
	}
	return Span{first - 1, last}, nil
}

// FromPositions makes the layout that a spec writes out. The keys of its
// errors are relative to `positions`.
func FromPositions(positions spec.Map[spec.Position]) (*Layout, error) {
	var faults problem.Set
	l := &Layout{Lines: 1}
	for _, p := range positions {
		field, err := fieldAt(p.Key, p.Value)
		faults.Add(p.Key, err)
		l.Fields = append(l.Fields, field)
	}
	return l, faults.Err()
}

func fieldAt(name string, p spec.Position) (Field, error) {
	var faults problem.Set
	span, err := ParseSpan(p.At)
	faults.Add("at", err)
	field := Field{Name: name, Span: span, Decimals: p.Decimals}
	if p.Decimals < 0 || p.Decimals > maxDecimals {
		faults.Addf("decimals", "there cannot be %d decimals; give a number from 0 to %d", p.Decimals, maxDecimals)
	}
	if len(p.Labels) > 0 {
		field.Labels = map[float64]string{}
	}
	for _, label := range p.Labels {
		code := frame.ParseNumber(label.Key)
		if math.IsNaN(code) {
			faults.Addf("labels."+label.Key, "the code %q is not a number; "+
				"write the code and then its label, as in {1: single}", label.Key)
		}
		field.Labels[code] = label.Value
	}
	return field, faults.Err()
}
