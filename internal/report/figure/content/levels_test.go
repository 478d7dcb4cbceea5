package content

import (
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/spec"
)

func TestOrderOfLevels(t *testing.T) {
	coded := frame.Numbers("", []float64{2, -1, 1})
	coded.Labels = map[float64]string{1: "one", 2: "two"}
	labels := spec.Map[string]{{Key: "2", Value: "Two"}, {Key: "m", Value: "M"}}
	for want, c := range map[string]*frame.Column{
		"5-9 10-14 15+ (missing)": frame.Texts("", []string{"10-14", "", "15+", "5-9"}),
		"M z a":                   frame.Texts("", []string{"z", "a", "m"}),
		"Two −1 one":              coded,
	} {
		if got := strings.Join(newLevels(labels, true, c).names, " "); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
