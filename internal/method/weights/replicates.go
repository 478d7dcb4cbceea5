package weights

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/method"
	"banns/internal/stats/survey"
)

// maxReplicates bounds a range of columns, against a slip in its numbers.
const maxReplicates = 5000

// Replicates is `weight.replicates`.
type Replicates struct {
	Method      string    `key:"method,required" enum:"jackknife,paired-jackknife,brr,fay,bootstrap,successive-difference" doc:"How the survey made its replicates."`
	Columns     []string  `key:"columns,required" doc:"The columns of replicate weights. A range such as PWGTP1..PWGTP80 stands for all of its columns."`
	Rho         *float64  `key:"rho" doc:"With fay, the share of its weight that the half left out keeps, such as 0.5."`
	Multipliers []float64 `key:"multipliers" doc:"What each squared deviation is multiplied by, in place of the method's own factor: one number, or one for each replicate."`
	DF          *float64  `key:"df" doc:"The degrees of freedom. The default is one less than the rank of the replicate weights."`
}

func (r *Replicates) title() string {
	switch survey.Scheme(r.Method) {
	case survey.BRR:
		return "balanced repeated replication"
	case survey.Fay:
		return "Fay’s method"
	case survey.SuccessiveDifference:
		return "successive differences"
	}
	return strings.ReplaceAll(r.Method, "-", " ")
}

func (r *Replicates) validate(faults *problem.Set) {
	const key = "weight.replicates."
	for _, entry := range r.Columns {
		if expand(entry) == nil {
			faults.Addf(key+"columns", "%q is not a range of at most %d columns; write it like PWGTP1..PWGTP80", entry,
				maxReplicates)
			return
		}
	}
	names := r.names()
	if len(names) < 2 || len(lists.AppendNew(nil, names...)) < len(names) {
		faults.Addf(key+"columns", "list two or more columns, each once, or give a range such as PWGTP1..PWGTP80")
	}
	isFay := survey.Scheme(r.Method) == survey.Fay
	switch {
	case isFay && (r.Rho == nil || *r.Rho < 0 || *r.Rho >= 1):
		faults.Addf(key+"rho", "Fay's method needs `rho`, from 0 to below 1; the survey's documentation gives it, "+
			"often as 0.5")
	case !isFay && r.Rho != nil:
		faults.Addf(key+"rho", "only Fay's method has a `rho`; remove it, or write `method: fay`")
	}
	if given := len(r.Multipliers); given > 1 && given != len(names) {
		faults.Addf(key+"multipliers", "there are %d multipliers for %d replicates; give one for all, or one for each",
			given, len(names))
	} else if given > 0 && slices.Min(r.Multipliers) <= 0 {
		faults.Addf(key+"multipliers", "a multiplier must be above 0; correct it")
	}
	if r.DF != nil && *r.DF < 1 {
		faults.Addf(key+"df", "there cannot be %s degrees of freedom; give 1 or more", number.Short(*r.DF))
	}
}

func (r *Replicates) names() (names []string) {
	for _, entry := range r.Columns {
		names = append(names, expand(entry)...)
	}
	return names
}

// expand lists the columns of a range such as rep01..rep80, keeping its leading
// zeros. It gives nil for a faulty range.
func expand(entry string) (names []string) {
	first, last, isRange := strings.Cut(entry, "..")
	if !isRange {
		return []string{entry}
	}
	stem := strings.TrimRight(first, "0123456789")
	lastNumber, sameStem := strings.CutPrefix(last, stem)
	from, fromErr := strconv.Atoi(first[len(stem):])
	to, toErr := strconv.Atoi(lastNumber)
	if !sameStem || fromErr != nil || toErr != nil || to < from || to-from >= maxReplicates {
		return nil
	}
	for i := range to - from + 1 {
		names = append(names, fmt.Sprintf("%s%0*d", stem, len(first)-len(stem), from+i))
	}
	return names
}

func (r *Replicates) read(reader *method.Reader) *survey.Replicates {
	names := r.names()
	read := &survey.Replicates{DF: method.Or(r.DF, float64(len(names)-1)), Multipliers: r.Multipliers}
	if len(r.Multipliers) < len(names) {
		multiplier := survey.Scheme(r.Method).Multiplier(len(names), method.Or(r.Rho, 0))
		if len(r.Multipliers) == 1 {
			multiplier = r.Multipliers[0]
		}
		read.Multipliers = slices.Repeat([]float64{multiplier}, len(names))
	}
	// Negative replicate weights are allowed, since the ACS has some.
	for _, name := range names {
		read.Weights = append(read.Weights, reader.Numbers(name, method.AnyNumber))
	}
	return read
}

// hasReplicates reports whether a row has all its replicate weights. If not, that is a fault.
func (w *Weights) hasReplicates(row int) bool {
	for _, weights := range w.replicates.Weights {
		if math.IsNaN(weights[row]) {
			w.reader.Fault(row, "the row has a weight but not all its replicate weights; fill them in, "+
				"or leave the row out with `where`")
			return false
		}
	}
	return true
}

// checkReplicates refuses replicates that are factors to multiply the weight by.
// Each true replicate estimates the same total as the full weight.
func (w *Weights) checkReplicates() {
	var full, replicated float64
	for row, weight := range w.values {
		sum := 0.0
		for _, weights := range w.replicates.Weights {
			sum += weights[row]
		}
		if weight > 0 && !math.IsNaN(sum) {
			full += weight
			replicated += sum / float64(len(w.replicates.Weights))
		}
	}
	const tolerated = 3
	if replicated > tolerated*full || replicated < full/tolerated {
		w.reader.Refuse("the replicate weights are not on the scale of the weight %q; if they are factors, "+
			"or the weight was rescaled, `derive` columns on one scale", w.options.Column)
	}
}
