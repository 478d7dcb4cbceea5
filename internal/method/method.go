// Package method binds the estimators to specs: options and frames in, frames
// out. It holds the interface, the runner for `by` groups, and what methods
// share. A method is a struct of options in a package below this one, with the
// tags that package spec describes, and an entry in package catalog.
package method

import (
	"context"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/spec"
)

// Method is the options of one estimate. Errors name their key with
// problem.InKey, relative to the estimate, or their row with Frame.RowError.
type Method interface {
	// Validate reports what is wrong with the options, before any data are read.
	Validate() error
	// Inputs lists the frames that Run reads. The first forms the `by` groups.
	Inputs() []Input
	// Run estimates one group, and may be called for several at once. An error
	// means bad input and stops the build; a fit that fails is a Result with
	// Failures. It returns the same frames and columns either way.
	Run(ctx context.Context, group Group) (Result, error)
	// Standard gives the estimate's part of the default report.
	Standard(of Finished) Section
}

// Input is a frame that a method reads.
type Input struct {
	// Key is the option that names it, such as "data" or "ages.data".
	Key string
	// Frame is that option's value.
	Frame string
	// Columns are all that Run reads from it, unless AllColumns is set. Each is
	// known to exist by the time Run is called.
	Columns    []Use
	AllColumns bool
	// Categories names those of them whose values tell groups apart, and are not quantities.
	Categories []string

	// Tallied says that Run honours Frame.Tally, so that equal rows may be
	// merged as the file is read. Weight is the column to sum, if any, and
	// Design the columns that Run reads from Frame.Sample.
	Tallied bool
	Weight  string
	Design  []string
}

// NewInput starts an input, as yet without columns.
func NewInput(key, frame string) Input { return Input{Key: key, Frame: frame} }

// With adds a column that the option key names. The key is relative to the mapping
// that holds `data`, so on the input "cohorts.data", "year" means "cohorts.year".
func (in Input) With(key, column string) Input {
	in.Columns = append(slices.Clip(in.Columns), Use{strings.TrimSuffix(in.Key, "data") + key, column})
	return in
}

// WithCategories marks columns of the input as holding categories.
func (in Input) WithCategories(columns ...string) Input {
	in.Categories = slices.Concat(in.Categories, columns)
	return in
}

// Use is an option that names a column. One with no Column is ignored.
type Use struct{ Key, Column string }

// Group is the data of one `by` group.
type Group struct {
	// Frames holds each input under its Key. An input is cut down to the rows
	// of the group by whichever of the `by` columns it has.
	Frames map[string]*frame.Frame
	// Label names the group, as in "cohort 1944". It is "" without `by`.
	Label string
	// Whole is the first input before it was divided. Whatever must be the same
	// in every group, such as a list of categories, is taken from it.
	Whole *frame.Frame
}

// The names that results give to what the data do not name.
const (
	// Constant is the term that goes with no covariate.
	Constant = "(constant)"
	// Pooled stands for all the profiles, parameters or covariates together.
	Pooled = "(all)"
)

// Result is what a method returns for a group, and [Run] for all of them.
type Result struct {
	// Frames become results/<estimate>.<key>.csv. A caution goes on each frame
	// whose numbers it concerns, and [Run] gives it its source and group.
	Frames spec.Map[*frame.Frame]
	// Failures say in plain words what could not be estimated and why. Any
	// makes the build exit 1, and each becomes a caution on every frame.
	Failures []string
	// Excused are failures that the spec allows for. They are noted likewise.
	Excused []string
	// Advice tells the author what to do about the failures. It stays out of the report.
	Advice string
	// Fitted is whatever a [Comparer] keeps from the run of a group, to compare later.
	Fitted  any
	Dropped []frame.Dropped
	// Origin is what the method itself adds to the origin of its inputs.
	Origin frame.Origin
	Seeds  []int
	// By is set by [Run]: the columns that tell the groups apart in every frame.
	By []string
	// Groups is set by [Run] too: the `by` columns of the data, with one row for each group.
	Groups []*frame.Column
}

// Fail records what could not be estimated. MayFail is the spec's reason for
// allowing that, if it gives one.
func (r *Result) Fail(text, advice, mayFail string) {
	r.Advice = advice
	if mayFail == "" {
		r.Failures = append(r.Failures, text)
		return
	}
	r.Excused = append(r.Excused, text+" This failure was foreseen: "+mayFail)
}
