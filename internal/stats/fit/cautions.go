package fit

import (
	"banns/internal/base/note"
	"banns/internal/base/number"
)

// The ways in which these results may mislead. The method's page of the manual lists them.
var (
	everAboveOne = note.Kind{Name: "ever-above-one", Title: "A share marrying above 100%",
		Meaning: "No proportion can pass 1, so the curve overshoots at the older ages."}
	everFromShape = note.Kind{Name: "ever-from-shape", Title: "A share marrying from the ever-married alone",
		Meaning: "The proportion ever marrying then rests on the shape of the curve alone, " +
			"and is a poor guide to how many marry."}
	youngCohort = note.Kind{Name: "young-cohort", Title: "Observed only to a young age",
		Meaning: "The estimates rest on the shape of the curve more than on the data, " +
			"and their intervals do not allow for that."}
	edgeOfGrid = note.Kind{Name: "edge-of-grid", Title: "The best fit lies on the edge of the grid",
		Meaning: "Values outside the grid may fit better."}
	influentialRows = note.Kind{Name: "influential-rows", Title: "A few people move the estimates",
		Meaning: "The estimates depend on a few unusual records, which may be errors."}
)

func (e *Estimate) addCautions() {
	if e.highestEver() > 1 {
		whom := ""
		if len(e.Covariates[e.Ever()]) > 0 {
			whom = " for some people"
		}
		e.Cautions = append(e.Cautions, everAboveOne.Caution("The fitted proportion ever marrying passes 1%s.", whom).
			Advise("`ever_link: logit` keeps it below 1."))
	}
	if e.EverMarried && !e.IsFixed(e.Ever()) {
		e.Cautions = append(e.Cautions, everFromShape.Caution("Only the ever-married were sampled."))
	}
	if (e.ExposureEnd <= youngAge || e.observedShare() < youngShare) && len(e.Free()) > 0 {
		e.Cautions = append(e.Cautions, youngCohort.Caution("The %s, early in the cohort’s marrying.", e.endText()).
			Advise("The method `cohort-forecast` draws on older cohorts, and measures its own error."))
	}
}

// endText reads "data end at age 24", to follow "the" in a sentence.
func (e *Estimate) endText() string {
	if e.Oldest < e.ExposureEnd+1 {
		return "data end at age " + number.Short(number.Round(e.Oldest, 1))
	}
	return "data end at age " + number.Short(number.Round(e.ExposureEnd, 1)) + " for all but a few people"
}
