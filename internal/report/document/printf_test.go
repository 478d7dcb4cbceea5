package document

import (
	"fmt"
	"testing"
)

func TestPrintfGivesANumberWholeOrComplains(t *testing.T) {
	for _, c := range []struct {
		format string
		number float64
		want   string
	}{
		{"%s", 0, "0"}, {"%v", 12345, "12,345"}, {"%4s", 12, "  12"},
		{"%.2f", 0, "%!"}, {"%d", 0, "%!"}, {"%.2v", 123, "%!"}, {"%x", 12, "%!"},
	} {
		if got := fmt.Sprintf(c.format, guardNumber(cell{number: c.number}.value())); got != c.want {
			t.Errorf("%s of %v is %q, want %q", c.format, c.number, got, c.want)
		}
	}
}
