package method

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync/atomic"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/parallel"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// maxGroups is the limit on the `by` groups of one estimate.
const maxGroups = 20_000

// Job is an estimate that is ready to run.
type Job struct {
	// Source is its key in the spec, for its cautions.
	Source string
	Method Method
	By     []string
	Frames frame.Lookup
	// Progress, if set, hears how many groups have finished, from any goroutine.
	Progress func(done, total int64)
}

// Run estimates every group, in parallel, and stacks the results in ascending
// order of the `by` columns.
func Run(ctx context.Context, job Job) (Result, error) {
	inputs := job.Method.Inputs()
	frames, err := findInputs(inputs, job.Frames)
	if err != nil {
		return Result{}, err
	}
	for i, in := range inputs {
		if cautions := frames[i].KeyCautions(slices.Concat(job.By, in.Categories)...); cautions != nil {
			frames[i] = frames[i].Noted(note.From(job.Source, cautions...)...)
		}
	}
	split, err := splitGroups(inputs, frames, job.By)
	if err != nil {
		return Result{}, err
	}
	results := make([]outcome, len(split.labels))
	if job.Progress != nil {
		job.Progress(0, int64(len(results)))
	}
	var finished atomic.Int64
	errs := parallel.Each(ctx, len(results), func(g int) (err error) {
		results[g], err = runGroup(ctx, job.Method, inputs, split.group(g))
		if job.Progress != nil {
			job.Progress(finished.Add(1), int64(len(results)))
		}
		return err
	})
	if err := groupErrors(split.labels, errs); err != nil {
		return Result{}, err
	}
	return compareGroups(ctx, job, split, results)
}

func runGroup(ctx context.Context, m Method, inputs []Input, group Group) (o outcome, err error) {
	for _, in := range inputs {
		f := group.Frames[in.Key]
		if err := f.CheckTotals(nil); err != nil {
			return o, problem.Under(in.Key, err)
		}
		o.inherited = append(o.inherited, f.Notes()...)
	}
	o.Result, err = m.Run(ctx, group)
	return o, err
}

// CheckInputs reports the frames and columns that Run would not find.
func CheckInputs(job Job) error {
	_, err := findInputs(job.Method.Inputs(), job.Frames)
	return err
}

func findInputs(inputs []Input, lookup frame.Lookup) ([]*frame.Frame, error) {
	var faults problem.Set
	frames := make([]*frame.Frame, len(inputs))
	for i, in := range inputs {
		f, err := lookup(in.Frame)
		if faults.Add(in.Key, err) {
			continue
		}
		frames[i] = f
		for _, use := range in.Columns {
			if use.Column != "" {
				_, err := f.Column(use.Column)
				faults.Add(use.Key, err)
			}
		}
	}
	return frames, faults.Err()
}

// groupErrors reports each distinct fault once, from the first group that has
// it. It takes no further group once it has [MaxRowFaults] faults.
func groupErrors(labels []string, errs []error) error {
	groupsWith := map[string]int{}
	for _, err := range errs {
		for _, p := range problem.List(err) {
			groupsWith[p.Key+p.Text]++
		}
	}
	var reported []error
	for g, err := range errs {
		if len(reported) >= MaxRowFaults {
			break
		}
		for _, p := range problem.List(err) {
			groups := groupsWith[p.Key+p.Text]
			delete(groupsWith, p.Key+p.Text)
			switch {
			case groups == 0:
				continue // An earlier group has reported it.
			case groups >= len(errs) || p.Place.File != "":
				// A fault of every group, or one with a place in a file, needs no group's name.
			case groups == 1:
				p.Text = labels[g] + ": " + p.Text
			default:
				others := number.Count(groups-1, "more group", "more groups")
				p.Text = fmt.Sprintf("%s, and %s: %s", labels[g], others, p.Text)
			}
			reported = append(reported, &p)
		}
	}
	return errors.Join(reported...)
}
