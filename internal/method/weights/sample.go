package weights

import (
	"fmt"
	"slices"
	"strings"
	"sync"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// sample describes the whole sample, before `where` and `by` cut it down.
type sample struct {
	surveys []*wave
	byName  map[string]*wave
	// hasLoneCluster says that some stratum has only one.
	hasLoneCluster bool
	// fault is why the options do not suit the sample, or "".
	fault string
}

// wave is one of the pooled surveys, or the only one.
type wave struct {
	name string
	// sizes is the number of clusters in each stratum, by its name.
	sizes map[string]float64
	// noStrata and noClusters say that the column is named but is empty throughout.
	noStrata, noClusters bool
	// excused says that the spec lists the survey under `without_design`.
	excused bool
	// factor rescales the weights.
	factor float64
}

func (s *sample) survey(name string) *wave {
	if found := s.byName[name]; found != nil {
		return found
	}
	return &wave{name: name, factor: 1}
}

func (w *Weights) waveOf(row int) *wave { return w.sample.survey(w.surveyName(row)) }

// sampleCache describes a whole sample once for all its groups.
type sampleCache struct {
	mutex     sync.Mutex
	frame     *frame.Frame
	described *sample
}

// readSample describes the whole sample, since a group's variance counts the clusters
// that hold none of its rows, and a rescaling needs each survey's total weight.
func (w *Weights) readSample() {
	o := w.options
	whole := w.reader.Sample()
	lacking := func(column string) bool { return whole.Find(column) == nil }
	if o.Rescale != "" && (lacking(o.Column) || o.Survey != "" && lacking(o.Survey)) {
		w.sample = &sample{fault: "`weight.rescale` needs the weights of the whole sample, " +
			"but they were made after rows were left out; `derive` the weight and the survey before any `where`"}
		w.reader.Refuse("%s", w.sample.fault)
		return
	}
	if slices.ContainsFunc(o.designColumns(), lacking) {
		whole = w.reader.Frame
		w.reader.Note(designAfterFilter())
	}
	cache := &o.samples
	cache.mutex.Lock()
	defer cache.mutex.Unlock()
	if cache.frame != whole {
		cache.frame = whole
		cache.described = o.describe(whole)
	}
	w.sample = cache.described
	if w.sample.fault != "" {
		w.reader.Refuse("%s", w.sample.fault)
		return
	}
	w.refuseUnexcused()
}

func (o *Options) describe(whole *frame.Frame) *sample {
	u := o.unitsOf(whole)
	s := &sample{byName: map[string]*wave{}}
	byCode := map[uint64]*wave{}
	// Rows of one survey mostly come together, which saves looking each one up.
	var last *wave
	surveyAt := func(row int) *wave {
		if last != nil && row > 0 && code(u.surveys, row) == code(u.surveys, row-1) {
			return last
		}
		last = byCode[code(u.surveys, row)]
		if last == nil {
			last = &wave{name: u.surveyName(row), sizes: map[string]float64{}}
			// These hold until a row shows a stratum or a cluster.
			last.noStrata = u.strata != nil
			last.noClusters = u.clusters != nil
			last.excused = slices.Contains(o.WithoutDesign, last.name)
			byCode[code(u.surveys, row)] = last
			s.byName[last.name] = last
			s.surveys = append(s.surveys, last)
		}
		return last
	}
	for row := range whole.Rows {
		within := surveyAt(row)
		within.noStrata = within.noStrata && u.strata.Missing(row)
		within.noClusters = within.noClusters && u.clusters.Missing(row)
	}
	s.countClusters(whole, u, surveyAt)
	s.fault = o.checkSurveys(s)
	if o.Rescale != "" && s.fault == "" {
		o.setFactors(s, whole, surveyAt)
	}
	return s
}

func (s *sample) countClusters(whole *frame.Frame, u units, surveyAt func(row int) *wave) {
	type stratum struct {
		within *wave
		name   string
		size   float64
	}
	var strata []stratum
	strataSeen := numbering{}
	clustersSeen := numbering{}
	for row := range whole.Rows {
		within := surveyAt(row)
		number, isNew := strataSeen.number(code(u.surveys, row), code(u.strata, row))
		if isNew {
			strata = append(strata, stratum{within: within, name: name(u.strata, row)})
		}
		if u.clusters == nil || within.noClusters {
			strata[number].size += whole.Count(row) // Each person is a cluster.
		} else if !u.clusters.Missing(row) {
			_, isNew = clustersSeen.number(uint64(number), code(u.clusters, row))
			strata[number].size += frame.Truth(isNew)
		}
	}
	for _, each := range strata {
		each.within.sizes[each.name] = each.size
		s.hasLoneCluster = s.hasLoneCluster || each.size == 1
	}
}

func (o *Options) checkSurveys(s *sample) (fault string) {
	pooled := len(s.surveys) > 1 || len(s.surveys) == 1 && s.surveys[0].name != ""
	if !pooled && len(s.surveys) > 0 && (o.Rescale != "" || o.WithoutDesign != nil) {
		return "`weight.rescale` and `weight.without_design` are for pooled surveys, and these rows are of one; " +
			"stack the surveys in a view, or name the column that tells them apart as `weight.survey`"
	}
	return ""
}

// refuseUnexcused names, in one message for all the groups, the pooled surveys
// that have no design although the spec does not say so.
func (w *Weights) refuseUnexcused() {
	var names, lacking []string
	for _, s := range w.sample.surveys {
		names = append(names, s.name)
		if (s.noStrata || s.noClusters) && !s.excused && s.name != "" {
			lacking = append(lacking, s.name)
		}
	}
	if lacking == nil {
		return
	}
	used := false
	for row := 0; row < w.reader.Rows && !used; row++ {
		used = slices.Contains(lacking, w.surveyName(row))
	}
	if !used {
		return
	}
	column := w.options.Cluster
	if w.sample.survey(lacking[0]).noStrata {
		column = w.options.Strata
	}
	list := strings.Join(lacking, ", ")
	fault := fmt.Sprintf("column %q is empty in every row from %s; if that survey has no design, "+
		"add `without_design: [%s]` to `weight`, or else leave it out", column, list, list)
	for _, listed := range w.options.WithoutDesign {
		if !slices.Contains(names, listed) {
			fault = fmt.Sprintf("`weight.without_design` lists %q, which is none of the surveys; %s", listed,
				problem.Suggest(listed, names))
		}
	}
	w.sample = &sample{fault: fault}
	w.reader.Refuse("%s", fault)
}

// setFactors rescales by the whole of each survey, so that a subgroup keeps the
// weight that it has within its survey.
func (o *Options) setFactors(s *sample, whole *frame.Frame, surveyAt func(row int) *wave) {
	people := map[*wave]float64{}
	totals := map[*wave]float64{}
	grandTotal := 0.0
	weights, _ := whole.Find(o.Column).Floats()
	for row, weight := range weights {
		within := surveyAt(row)
		if weight > 0 {
			people[within]++
			totals[within] += weight
			grandTotal += weight
		}
	}
	surveys := float64(len(totals))
	for within, total := range totals {
		switch o.Rescale {
		case "sample-size":
			within.factor = people[within] / total
		case "equal":
			// The surveys have equal shares of a total that is the mean of their own totals.
			within.factor = grandTotal / surveys / surveys / total
		case "average":
			within.factor = 1 / surveys
		}
	}
}
