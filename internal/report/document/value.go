package document

import (
	"fmt"
	"math"
	"strconv"

	"banns/internal/base/number"
	"banns/internal/data/frame"
	"banns/internal/report/markup"
)

// Value is a cell on its way into prose. It prints as Markdown.
//
// Go's templates take any struct to be true, and a slice to be true unless it is
// empty. So a Value is a slice with room for one cell, whose length is 0 if the
// cell is false, zero or missing. Every form of condition then tests it rightly.
type Value []cell

type cell struct {
	// number is NaN for a missing value and for text. A labelled code has both a number and a text.
	number float64
	// hasText is set for a cell that prints as text.
	text    string
	hasText bool
	logical bool
	// style applies once digits have been printed or asked for.
	style     number.Style
	hasDigits bool
	suffix    string
	// used is called whenever the cell is printed or tested.
	used func()
}

func (c cell) value() Value {
	isFalseOrZero := c.number == 0 && (c.logical || !c.hasText)
	if c.isMissing() || isFalseOrZero {
		return Value{c}[:0]
	}
	return Value{c}
}

func (v Value) cell() cell {
	if cap(v) == 0 {
		return noValue
	}
	return v[:1][0]
}

var noValue = cell{number: math.NaN()}

func (c cell) isMissing() bool { return math.IsNaN(c.number) && !c.hasText }

// isTrueOrFalse accepts a logical value, the numbers 1 and 0, and a missing value.
func (c cell) isTrueOrFalse() bool {
	return c.logical || !c.hasText && (c.number == 0 || c.number == 1 || math.IsNaN(c.number))
}

// quote records that the report rests on the cell.
func (c cell) quote() {
	if c.used != nil {
		c.used()
	}
}

// cellOf takes a cell from a column. from describes it, as [Quote.From] does.
func (f functions) cellOf(c *frame.Column, row int, from string) cell {
	v := cell{number: c.Values[row], logical: c.Kind == frame.Logical}
	v.used = func() {
		if !f.program.fail(c.Fault) && !c.Wording {
			f.quote(from, c, row)
		}
	}
	_, labelled := c.Labels[v.number]
	switch {
	case c.Missing(row):
	case c.Kind != frame.Number || labelled:
		v.text = c.Text(row)
		v.hasText = true
	case c.Printed != nil:
		v.style = number.AsPrinted(c.Printed[row])
		v.hasDigits = true
	}
	if c.Kind == frame.Text {
		v.number = math.NaN()
	}
	return v
}

func (v Value) String() string {
	c := v.cell()
	c.quote()
	switch {
	case c.hasText:
		return markup.Escape(c.text)
	case math.IsNaN(c.number):
		return number.Dash
	}
	style := c.style
	style.Thousands = style.Thousands || math.Abs(c.shown()) >= 10000
	if !c.hasDigits {
		style.Digits = number.PrintedPlaces(number.Short(c.number))
	}
	return style.Format(c.shown()) + c.suffix
}

// shown is the number to format. Negative places round it to tens, hundreds and so on,
// which a style does not do.
func (c cell) shown() float64 {
	if c.hasDigits && c.style.Digits < 0 {
		return number.Round(c.number, c.style.Digits)
	}
	return c.number
}

// formatted changes how a number is set, and refuses text.
func (f functions) formatted(v Value, change func(*cell)) Value {
	c := v.cell()
	if c.hasText {
		f.program.fail(fmt.Errorf("%q is text, and only a number has digits; remove the formatting", c.text))
		return v
	}
	change(&c)
	return c.value()
}

func (f functions) digits(places int, v Value) Value {
	if places < 0 || places > number.MaxDigits {
		f.program.fail(fmt.Errorf("%d is not a number of decimal places; use 0 to %d", places, number.MaxDigits))
	}
	return f.formatted(v, func(c *cell) {
		c.style.Digits = places
		c.hasDigits = true
	})
}

func (f functions) significant(count int, v Value) Value {
	if count < 1 || count > number.MaxDigits {
		f.program.fail(fmt.Errorf("%d is not a number of significant digits; use 1 to %d", count, number.MaxDigits))
		return v
	}
	return f.formatted(v, func(c *cell) {
		c.style.Digits = number.Places(c.number, count)
		// The last significant digit of a large number lies before the point, where Places stops.
		if last := number.PrintedPlaces(strconv.FormatFloat(c.number, 'e', count-1, 64)); last < 0 {
			c.style.Digits = last
		}
		c.hasDigits = true
	})
}

func (f functions) scale(factor float64, v Value) Value {
	return f.formatted(v, func(c *cell) {
		c.number *= factor
		c.hasDigits = false
	})
}

// percent changes only the digits of a value that is a percentage already.
func (f functions) percent(places int, v Value) Value {
	if v.cell().suffix != "%" {
		v = f.formatted(f.scale(100, v), func(c *cell) { c.suffix = "%" })
	}
	return f.digits(places, v)
}

func (f functions) signed(v Value) Value {
	return f.formatted(v, func(c *cell) { c.style.Sign = true })
}

func (f functions) thousands(v Value) Value {
	return f.formatted(v, func(c *cell) { c.style.Thousands = true })
}
