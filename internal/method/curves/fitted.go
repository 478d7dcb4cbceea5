package curves

import (
	"math"

	"banns/internal/data/frame"
	"banns/internal/stats/fit"
)

// observedLine is one age of the data. A share is NaN where the data do not give it.
type observedLine struct {
	// marrying is the share who marry between the exact ages from and to.
	from, to, marrying float64
	// married is the share married by the exact age at. With a width, it is the share
	// in the age group that has that middle.
	at, width, married float64
	weight, people     float64
	// expected is the fit's counterpart of married.
	expected float64
}

// observe tabulates the sample. A sample of the ever-married shows only the
// shape of the schedule, so its level is taken from the fit.
func (r *fitResult) observe(sample *fit.Sample) []observedLine {
	var lines []observedLine
	if sample.Status {
		for _, year := range fit.StatusTable(sample) {
			from := math.Floor(year.Age)
			lines = append(lines, observedLine{from: from, to: from + 1, marrying: year.Marrying,
				at: year.Age, width: year.Width, married: year.Married, weight: year.Weight, people: year.People})
		}
		return lines
	}
	years := fit.LifeTable(sample)
	level := 1.0
	if sample.EverMarried && len(years) > 0 && r.Fault == nil {
		last := years[len(years)-1]
		level = r.Married(r.Population, last.Age+last.Width).Estimate
	}
	for _, year := range years {
		end := year.Age + year.Width
		lines = append(lines, observedLine{from: year.Age, to: end, marrying: level * year.Marrying,
			at: end, married: level * year.Married, weight: year.Weight, people: year.People})
	}
	return lines
}

func (r *fitResult) fitted() *frame.Frame {
	type record struct {
		Age                float64 `column:"age"`
		Observed           float64 `column:"observed"`
		Expected           float64 `column:"expected"`
		ExactAge           float64 `column:"exact_age"`
		ObservedCumulative float64 `column:"observed_cumulative"`
		ExpectedCumulative float64 `column:"expected_cumulative"`
		Weight             float64 `column:"n"`
		People             float64 `column:"n_unweighted"`
		Gap                float64 `column:"gap"`
		Pearson            float64 `column:"pearson_residual"`
	}
	pearson := map[float64]float64{}
	if r.goodness != nil {
		for _, class := range r.goodness.Classes {
			pearson[class.From] = r.goodness.Pearson(class)
		}
	}
	records := make([]record, 0, len(r.observed))
	for _, line := range r.observed {
		residual, found := pearson[line.from]
		if !found {
			residual = math.NaN()
		}
		records = append(records, record{
			Age: line.from, Observed: line.marrying, Expected: r.Marrying(r.Population, line.from, line.to),
			ExactAge: line.at, ObservedCumulative: line.married, ExpectedCumulative: line.expected,
			Weight: line.weight, People: line.people, Gap: line.married - line.expected, Pearson: residual,
		})
	}
	return frame.Of(records)
}
