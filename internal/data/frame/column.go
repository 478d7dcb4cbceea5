package frame

import (
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"banns/internal/data/interval"
)

// Kind is the type of a column.
type Kind uint8

const (
	Number  Kind = iota
	Text         // Values index Levels
	Logical      // Values are 0 or 1
)

func (k Kind) String() string { return [...]string{"number", "text", "logical"}[k] }

// Column is one variable. Every kind is stored as float64 with NaN for
// missing, so that selecting, grouping and collapsing have one code path.
// A column is never changed once it is in a frame.
type Column struct {
	Name string
	// Label describes the variable, where its file does.
	Label  string
	Kind   Kind
	Values []float64
	// Levels are the distinct strings of a Text column. Some may be unused.
	Levels []string
	// Ordered is set where the file gives the Levels in their order, as for a factor of R.
	Ordered bool
	// LevelNumbers holds each level as a number in its file's notation, or
	// NaN. When nil, levels are read as plain decimals.
	LevelNumbers []float64
	// Labels name some of the codes of a Number column.
	Labels map[float64]string
	// Printed holds each cell of a Number column as a plain decimal with the
	// digits that its file shows, such as "10.0" or "-.31". It is nil for
	// computed columns, and "" in a missing cell.
	Printed []string
	// Written holds the cells of a Number column that have a flag, such as "29.8 p"
	// and ": c", and "" for the others. Tests on text see these. It is nil unless
	// the file's column held more than numbers. They are kept if a stack makes the column Text.
	Written []string
	// FlagsDeclared is set where the spec names the column under `flags`, so that "1 b" is surely no label.
	FlagsDeclared bool
	// Cells says which printed cell each value is. It is nil unless some come
	// unchanged from a published data set, and the zero CellID for any other.
	Cells []CellID
	// Traces says which cells follow from printed values alone. Where it is nil, all are Independent.
	Traces []Trace
	// Decimal is the decimal mark of the numbers within its texts, if the spec says.
	Decimal interval.Mark
	// IsMissingCode picks out the codes that `keep_missing` kept as values. They
	// can be compared and counted, but never computed with. It is nil if none was.
	IsMissingCode func(value float64) bool

	// Computed is set where banns calculated the cells or chose them from other rows.
	// They may still have the digits of a file, as the result of min(x) does.
	Computed bool
	// Wording is set for a column of banns's own sentences, such as a diagnosis.
	// Locks leave it out, since a later version may say the same in other words.
	Wording bool
	// Fault, if set, is why the column cannot be used. It is reported only when
	// something uses the column, so that loading one more never fails a build.
	Fault error
}

// CellID tells one printed value from all others, through whatever views it passes.
type CellID struct {
	// Table names the data set, and Line is the row's place in its file.
	Table, Column string
	Line          int
}

// Numbers makes a Number column.
func Numbers(name string, values []float64) *Column {
	return &Column{Name: name, Values: values}
}

// Texts makes a Text column, in which "" is missing.
func Texts(name string, texts []string) *Column {
	b := newTextBuilder(len(texts))
	for _, text := range texts {
		b.Add(text, text == "")
	}
	return b.Column(name)
}

// Truth is the value that a Logical column stores.
func Truth(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// Missing reports whether a cell has no value.
func (c *Column) Missing(row int) bool { return math.IsNaN(c.Values[row]) }

// Text is a cell as it prints: its label if it has one, and "" if missing.
func (c *Column) Text(row int) string {
	v := c.Values[row]
	switch {
	case math.IsNaN(v):
		return ""
	case c.Kind == Text:
		return c.Levels[int(v)]
	case c.Kind == Logical:
		return strconv.FormatBool(v != 0)
	}
	if label, ok := c.Labels[v]; ok {
		return label
	}
	return NumberText(v)
}

// NumberText writes v with the fewest digits that read back as v.
func NumberText(v float64) string { return string(appendNumber(make([]byte, 0, numberBytes), v)) }

func appendNumber(text []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case size < 1e15 && v == math.Trunc(v):
		return strconv.AppendInt(text, int64(v), 10)
	case size < 1e-5 || size >= 1e15:
		return strconv.AppendFloat(text, v, 'g', -1, 64)
	}
	return strconv.AppendFloat(text, v, 'f', -1, 64)
}

// IgnoresCase reports whether c holds a sex in words, where "Female" and
// "FEMALE" can only be one value.
func (c *Column) IgnoresCase() bool {
	return c.Kind == Text && (strings.EqualFold(c.Name, "sex") || strings.EqualFold(c.Name, "gender"))
}

// Renamed returns the column under another name, sharing its cells.
func (c *Column) Renamed(name string) *Column {
	renamed := *c
	renamed.Name = name
	return &renamed
}

// Take returns the given rows. A negative row gives a missing cell.
func (c *Column) Take(rows []int) *Column {
	taken := *c
	taken.Values = take(c.Values, rows, math.NaN())
	taken.Printed = takeOptional(c.Printed, rows, "")
	taken.Written = takeOptional(c.Written, rows, "")
	taken.Cells = takeOptional(c.Cells, rows, CellID{})
	taken.Traces = takeOptional(c.Traces, rows, Neutral)
	return &taken
}

// LevelNumber is a level of a Text column as a number, or NaN.
func (c *Column) LevelNumber(level int) float64 {
	if c.LevelNumbers != nil {
		return c.LevelNumbers[level]
	}
	return ParseNumber(c.Levels[level])
}

// Number is what a cell reads as, which is NaN for a word or a missing value.
// A labelled code reads as its label does.
func (c *Column) Number(row int) float64 {
	v := c.Values[row]
	_, labelled := c.Labels[v]
	switch {
	case math.IsNaN(v):
		return v
	case c.Kind == Text:
		return c.LevelNumber(int(v))
	case labelled || c.Kind == Logical:
		return ParseNumber(c.Text(row))
	}
	return v
}

// AsWritten is a cell with any flag that it had in its file.
func (c *Column) AsWritten(row int) string {
	if c.Written != nil && c.Written[row] != "" {
		return c.Written[row]
	}
	return c.Text(row)
}

// DecimalMark is the one that the spec gives, or else the one that the column's
// own texts prove.
func (c *Column) DecimalMark() interval.Mark {
	if c.Decimal != 0 {
		return c.Decimal
	}
	return interval.MarkOf(slices.AppendSeq(slices.Clip(c.Levels), maps.Values(c.Labels)))
}

// Floats returns the cells as numbers. For a Text column that holds something
// else, it returns instead the first such row; otherwise that row is -1.
func (c *Column) Floats() (values []float64, textRow int) {
	if c.Kind != Text {
		return c.Values, -1
	}
	numbers := make([]float64, len(c.Levels))
	for level := range numbers {
		numbers[level] = c.LevelNumber(level)
	}
	values = make([]float64, len(c.Values))
	for row, code := range c.Values {
		values[row] = code
		if !math.IsNaN(code) {
			values[row] = numbers[int(code)]
			if math.IsNaN(values[row]) {
				return nil, row
			}
		}
	}
	return values, -1
}

// ParseNumber reads a plain finite decimal, and gives NaN for anything else.
func ParseNumber(text string) float64 {
	for _, r := range text {
		if (r < '0' || r > '9') && r != '.' && r != '-' && r != '+' && r != 'e' && r != 'E' {
			return math.NaN()
		}
	}
	v, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return v
}

// takeOptional is take for a slice that is nil where it does not apply.
func takeOptional[T any](from []T, rows []int, absent T) []T {
	if from == nil {
		return nil
	}
	return take(from, rows, absent)
}

func take[T any](from []T, rows []int, absent T) []T {
	taken := make([]T, len(rows))
	for i, row := range rows {
		if row < 0 {
			taken[i] = absent
		} else {
			taken[i] = from[row]
		}
	}
	return taken
}
