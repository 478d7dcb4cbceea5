package document

import (
	"math"
	"testing"
)

func TestSignificantRoundsOnEitherSideOfThePoint(t *testing.T) {
	var f functions
	for value, want := range map[float64]string{
		12345: "12,000", -12500: "−13,000", 9960: "10,000", 123.4: "120", 12.34: "12", 0.01234: "0.012", 0: "0",
		math.NaN(): "—",
	} {
		if got := f.significant(2, cell{number: value}.value()).String(); got != want {
			t.Errorf("%v to two digits is %s, want %s", value, got, want)
		}
	}
	rounded := f.significant(2, cell{number: 12345}.value())
	if got := rounded.cell().code(); got != "12000" {
		t.Errorf("in an expression it is %s", got)
	}
	if got := f.digits(0, rounded).String(); got != "12,345" {
		t.Errorf("a later pipe gives %s, and so has lost digits", got)
	}
}

func TestPercentMultipliesOnce(t *testing.T) {
	var f functions
	if got := f.percent(1, f.percent(0, cell{number: 0.12345}.value())).String(); got != "12.3%" {
		t.Errorf("got %s, want 12.3%%", got)
	}
}
