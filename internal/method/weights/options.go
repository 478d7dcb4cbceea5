// Package weights is the `weight` option that methods share. It reads a group's
// weights, and places its rows in the design of the survey.
//
// A method has a field `Weight *weights.Options`, which is nil for unweighted
// data; every method of Options allows for that. It calls [Options.Validate] and
// [Options.Declare] from its own Validate and Inputs. Its Run goes:
//
//	w := m.Weight.Read(reader)
//	… keep the rows for which w.Usable(row), and check reader.Err() …
//	design := w.Design(rows)
//	… estimate with design.Weight(row), and call design.Covariance …
package weights

import (
	"fmt"
	"slices"

	"banns/internal/base/problem"
	"banns/internal/method"
)

// The values of `weight.kind`.
const (
	Frequency  = "frequency"
	Normalized = "normalized"
	Sampling   = "sampling"
)

// Options is the `weight` of an estimate.
type Options struct {
	Column  string `key:"column,required" doc:"The column of weights."`
	Kind    string `key:"kind,required" enum:"frequency,normalized,sampling" doc:"Counts of people (frequency), or survey weights with the ordinary variance (normalized) or a design-based one (sampling)."`
	Strata  string `key:"strata" doc:"With sampling weights, the column of strata."`
	Cluster string `key:"cluster" doc:"With sampling weights, the column of primary sampling units within strata."`

	Replicates *Replicates `key:"replicates" doc:"With sampling weights, replicate weights in place of strata and clusters."`

	Survey        string   `key:"survey" doc:"The column that tells pooled surveys apart. By default each stacked data set is a survey."`
	WithoutDesign []string `key:"without_design" doc:"The pooled surveys that have no strata or no clusters."`
	Rescale       string   `key:"rescale" enum:"sample-size,equal,average" doc:"Rescale each pooled survey's weights: to add up to its respondents (sample-size), to the same total as the others (equal), or by the number of surveys (average)."`

	samples sampleCache
}

// KindOf is `kind`. Unweighted rows have frequency weights of 1.
func (o *Options) KindOf() string {
	if o == nil {
		return Frequency
	}
	return o.Kind
}

// DesignBased reports whether variances are to come from the survey's design.
func (o *Options) DesignBased() bool { return o.KindOf() == Sampling }

// Validate reports faults under the key `weight`.
func (o *Options) Validate(faults *problem.Set) {
	if o == nil {
		return
	}
	hasDesign := o.Strata != "" || o.Cluster != ""
	switch {
	case !o.DesignBased() && hasDesign:
		faults.Addf("weight.kind", "%s weights ignore strata and clusters; write `kind: sampling`", o.Kind)
	case !o.DesignBased() && o.Replicates != nil:
		faults.Addf("weight.kind", "%s weights ignore replicates; write `kind: sampling`", o.Kind)
	case o.Replicates != nil && hasDesign:
		faults.Addf("weight.replicates",
			"replicate weights already allow for the strata and clusters; remove `strata` and `cluster`, or `replicates`")
	case o.Replicates != nil:
		o.Replicates.validate(faults)
	}
	if o.Kind == Frequency && o.Rescale != "" {
		faults.Addf("weight.rescale", "frequency weights count people, and cannot be rescaled; remove `rescale`, "+
			"or write `kind: sampling`")
	}
	if o.WithoutDesign != nil && !hasDesign {
		faults.Addf("weight.without_design",
			"no `strata` or `cluster` is named, so no survey has a design; name them, or remove `without_design`")
	}
}

// Declare adds the columns of the weights and design to a method's input. Set
// the input's Tallied first: it is turned off where rows must not be merged.
func (o *Options) Declare(in method.Input) method.Input {
	if o == nil {
		return in
	}
	in = in.With("weight.column", o.Column).With("weight.survey", o.Survey)
	in = in.With("weight.strata", o.Strata).With("weight.cluster", o.Cluster)
	in = in.WithCategories(o.Survey, o.Strata, o.Cluster)
	// Frequency weights are not summed as rows are merged, since a sum could hide a fraction.
	if o.Kind != Frequency {
		in.Weight = o.Column
	}
	in.Design = o.designColumns()
	if o.Replicates != nil {
		for _, column := range o.Replicates.names() {
			in = in.With("weight.replicates.columns", column)
		}
	}
	// Merging would sum only the full weight, and only over the rows that are kept.
	in.Tallied = in.Tallied && o.Replicates == nil && o.Rescale == ""
	return in
}

func (o *Options) designColumns() []string {
	return slices.DeleteFunc([]string{o.Survey, o.Strata, o.Cluster}, func(column string) bool { return column == "" })
}

// Variance completes "Standard errors are …" for design-based weights, up to the
// last full stop. Once the estimate has run, it also says what the sample made necessary.
func (o *Options) Variance() string {
	if o.Replicates != nil {
		return fmt.Sprintf("from %d replicate weights (%s)", len(o.Replicates.names()), o.Replicates.title())
	}
	text := o.linearisation()
	s := o.samples.described
	if s == nil {
		return text
	}
	if s.hasLoneCluster {
		text += ". A stratum that has only one cluster is compared with the mean of the whole sample"
	}
	if len(s.surveys) > 1 && o.Survey == "" && (o.Strata != "" || o.Cluster != "") {
		text += ". The stacked data sets are taken as independent surveys, with no cluster in common"
	}
	return text
}

func (o *Options) linearisation() string {
	switch {
	case o.Strata != "" && o.Cluster != "":
		return "design-based (Taylor linearisation), allowing for the weights, strata and clusters"
	case o.Strata != "":
		return "design-based (Taylor linearisation), allowing for the weights and strata"
	case o.Cluster != "":
		return "design-based (Taylor linearisation), allowing for the weights and clusters"
	}
	return "design-based (Taylor linearisation), allowing for the weights but for no strata or clusters"
}

// NormalizedText is the sentence for a report whose variance treats normalized
// weights as counts of people. It is empty for the other kinds.
func (o *Options) NormalizedText() string {
	if o.KindOf() != Normalized {
		return ""
	}
	return " Estimates are weighted, but the standard errors take no account of unequal weights or of clustering, " +
		"and so tend to be too small."
}
