package weights

import (
	"math"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/stats/survey"
)

// The ways in which weights and designs may mislead. docs/weights.md lists them.
var (
	designIgnored = note.Kind{Name: "design-ignored", Title: "The survey’s design is not fully allowed for",
		Meaning: "The standard errors may be too small or too large."}
	loneCluster = note.Kind{Name: "single-cluster-stratum", Title: "Strata with one cluster",
		Meaning: "Such a cluster is compared with the mean of the whole sample, which tends to overstate the variance."}
	fewClusters = note.Kind{Name: "few-clusters", Title: "Few degrees of freedom",
		Meaning: "Standard errors that rest on so few sampling units are themselves imprecise, and are often too small."}
	fractionalCounts = note.Kind{Name: "fractional-counts", Title: "Counts that are not whole numbers",
		Meaning: "The standard errors hold only if these are true counts, and not survey weights or proportions."}
	noVariance = note.Kind{Name: "no-variance", Title: "No standard error",
		Meaning: "The precision of the estimate is unknown."}
	dominantWeight = note.Kind{Name: "dominant-weight", Title: "A few weights outweigh the rest",
		Meaning: "The estimates rest on a few people, and neither they nor their standard errors are reliable."}
)

const (
	// minDF is the fewest degrees of freedom that pass without a caution.
	minDF = 8
	// maxLoneShare is the most weight that strata of one cluster may hold without one.
	maxLoneShare = 0.05
)

// FractionalCounts is the caution for counts of people that are not whole.
func FractionalCounts() note.Note {
	return fractionalCounts.Caution("Some counts of people are not whole numbers.").
		Advise("If they are survey weights, give a row for each person, and `weight` with `kind: sampling`.")
}

// NormalizedTests is the caution for tests made with normalized weights.
func NormalizedTests() note.Note {
	return designIgnored.Caution("The tests ignore the survey’s design, and tend to overstate significance.").
		Advise("`kind: sampling` allows for it.")
}

func designAfterFilter() note.Note {
	return designIgnored.Caution("Clusters that hold none of the people selected are not counted in the variance.").
		Advise("The design's columns were made after rows were left out; `derive` them before any `where`.")
}

// noteDominance judges the weights by Σw and Σw² alone, which are the same whether
// or not equal rows were merged.
func (w *Weights) noteDominance(d *survey.Design) {
	var people, total, squares float64
	for _, row := range d.Rows {
		people += d.Count(row)
		total += d.Weight(row)
		squares += d.Square(row)
	}
	// Kish's effective sample size is below 25 whenever one person has a fifth of the weight.
	effective := total * total / squares
	if people >= 100 && effective < 25 {
		w.reader.Note(dominantWeight.Caution("The weights are so unequal that %s "+
			"count for no more than %.0f of equal weight.", number.Count(int(people), "person", "people"), math.Ceil(effective)).
			Advise("Check column %q for a missing code.", w.options.Column))
	}
}

func (w *Weights) noteSurvey(s *wave) {
	if s.noClusters {
		w.reader.Note(designIgnored.Caution("The survey %s names no clusters, "+
			"so its respondents are taken as sampled one by one.", s.name))
	} else if s.noStrata {
		w.reader.Note(designIgnored.Caution("The survey %s names no strata, so it is taken as one stratum.", s.name))
	}
}

func (w *Weights) noteDesign(e survey.Extent) {
	if e.DF == 0 {
		return // the method reports that there is no variance
	}
	if e.LoneShare > maxLoneShare {
		w.reader.Note(loneCluster.Caution("%s only one cluster, with %.0f%% of the weight.",
			number.Count(e.LoneStrata, "stratum has", "strata have"), 100*e.LoneShare).
			Advise("Merge each with a similar stratum in the column `weight.strata`."))
	}
	if e.DF >= minDF {
		return
	}
	df := number.Count(int(e.DF), "degree of freedom", "degrees of freedom")
	if w.replicates != nil {
		w.reader.Note(fewClusters.Caution("The replicate weights give %s here.", df))
		return
	}
	clusters := number.Count(int(e.Clusters), "sampling unit", "sampling units")
	strata := number.Count(int(e.Strata), "stratum", "strata")
	w.reader.Note(fewClusters.Caution("The sample here has %s in %s, which leaves %s.", clusters, strata, df).
		Advise("Use larger groups."))
}

// NoVariance is the caution for an estimate whose design has no degrees of freedom.
func NoVariance() note.Note {
	return noVariance.Caution("The cases lie in one sampling unit, or in strata that have only one each.").
		Advise("Use larger groups, and check the columns of strata and clusters.")
}
