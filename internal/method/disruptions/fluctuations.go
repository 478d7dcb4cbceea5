package disruptions

import (
	"cmp"

	"banns/internal/base/note"
	"banns/internal/method"
)

// readFluctuations gives the life tables a factor for the mortality of single years.
func (d *run) readFluctuations(r *method.Reader) error {
	c := d.Fluctuations
	allowed := factorCells
	if c.Series != "" {
		allowed = mortalitySeriesCells
	}
	values, err := readSeries(r, c.Year, cmp.Or(c.Factor, c.Series), allowed)
	if err != nil {
		return err
	}
	if c.Series == "" {
		for _, mortality := range d.life.bySex {
			mortality.Fluctuations = values
		}
		return nil
	}
	var adjusted []int
	for _, mortality := range d.life.bySex {
		mortality.Fluctuations = mortality.Tables.Fluctuations(values)
		adjusted = append(adjusted, mortality.Fluctuations.Years()...)
	}
	if adjusted == nil {
		r.Refuse("the series gives no year a factor; it needs values for the years of two successive life tables " +
			"and for years between them. To change a year that has its own table, give a `factor`")
		return r.Err()
	}
	d.Note(note.Plain("Mortality in %s follows the yearly series, about the trend of the life tables.",
		yearRuns(adjusted)))
	return nil
}
