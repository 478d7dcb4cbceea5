// Package build runs the stages of a report:
//
//	spec → read → estimate → compare → tables and figures → Markdown → HTML
//
// It reads files and writes none; package output does that.
package build

import (
	"context"
	"errors"
	"fmt"
	"sync"

	"banns/internal/base/problem"
	"banns/internal/data/demand"
	"banns/internal/data/frame"
	"banns/internal/data/load"
	"banns/internal/data/view"
	"banns/internal/method"
	"banns/internal/report/compare"
	"banns/internal/report/document"
)

// Options are the settings of a build that do not come from the spec.
type Options struct {
	// DataDirs are searched for a data file that is not beside its spec.
	DataDirs []string
	Version  string
	// Progress, if set, hears how far each long task has come, from any goroutine.
	Progress func(task string, done, total int64)
	// Watch, if set, hears each path at which a spec's files are about to be
	// looked for, from any goroutine.
	Watch func(path string)
	// Locked, if set, gives the columns of each frame that a spec's lock records.
	// They are loaded even if the report no longer needs them.
	Locked func(specPath string) map[string][]string
	// Public leaves out of a report's files the results that hold a withheld value.
	Public bool
	// LoadEverything reads every column and merges no rows. It changes no result,
	// which is what tests use it to show.
	LoadEverything bool
}

// Run is a spec whose frames and checks have been computed.
type Run struct {
	*plan
	options             Options
	template, page, css document.Text
	// shown is what the tables, figures and prose read.
	shown document.Demand
	// locked has the columns that the lock records, by frame.
	locked map[string][]string
	// wanted has the columns that anything reads from each step.
	wanted map[*step]demand.Columns
	// faulty is set once the spec is known to have faults. The data are still
	// read, to report their faults at the same time, but nothing is estimated.
	faulty bool
}

// outcome is what a step leaves. Its fields are set before done is closed.
type outcome struct {
	done chan struct{}
	// read is closed as soon as a data set has been loaded.
	read chan struct{}
	// ok is false if the step, or one that it needs, ended in an error.
	ok      bool
	frame   *frame.Frame
	origin  frame.Origin
	dropped []frame.Dropped

	loaded load.Loaded
	// elsewhere is set if a data set's file was found in a --data folder, and not beside the spec.
	elsewhere bool

	result  method.Result
	section method.Section
	// views makes each of the section's views when it is first wanted.
	views map[string]func() (*frame.Frame, error)
	check *compare.Result
	claim *compare.Claim
}

// Compute reads a spec and its data, and runs its estimates and checks.
func Compute(ctx context.Context, path string, options Options) (*Run, error) {
	s, specErr := ReadSpec(path)
	if s == nil {
		return nil, specErr
	}
	r := &Run{options: options}
	plan, err := newPlan(s)
	r.plan = plan
	err = errors.Join(specErr, err, r.readTemplates())
	r.faulty = err != nil
	if options.Locked != nil {
		r.locked = options.Locked(path)
	}
	r.shown = document.DemandOf(s, r.template)
	r.wanted = r.demandOf()
	err = errors.Join(err, r.runSteps(ctx))
	if err != nil {
		return nil, s.Locate(errors.Join(err, r.exhibitFaults()))
	}
	return r, nil
}

// runSteps starts each step as soon as those that it needs have finished.
func (r *Run) runSteps(ctx context.Context) error {
	errs := make([]error, len(r.steps))
	for _, st := range r.steps {
		st.done = make(chan struct{})
		st.read = make(chan struct{})
	}
	var all sync.WaitGroup
	for i, st := range r.steps {
		all.Go(func() {
			defer close(st.done)
			if st.broken {
				return
			}
			for _, needed := range st.needs {
				<-needed.done
				if !needed.ok {
					return
				}
				st.origin |= needed.origin
			}
			errs[i] = problem.Under(st.key, problem.Guard(func() error { return r.runStep(ctx, st) }))
			onlyChecked := r.faulty && st.method != nil // such an estimate has no results
			st.ok = errs[i] == nil && !onlyChecked
		})
	}
	all.Wait()
	return errors.Join(errs...)
}

func (r *Run) runStep(ctx context.Context, st *step) (err error) {
	switch {
	case st.is("data"):
		return r.loadData(ctx, st)
	case st.is("views"):
		v, _ := r.Views.Get(st.name)
		st.frame, st.dropped, err = view.Make(v, st.key, r.Frame)
		if err == nil && r.isArithmetic(st) {
			// Even a count of rows then follows from printed values alone.
			st.frame = tracedAs(st.frame, frame.FromPrinted)
		}
		return err
	case st.is("estimates"):
		return r.estimate(ctx, st)
	case st.is("claims"):
		return r.testClaim(st)
	}
	return r.runCheck(st)
}

func (r *Run) estimate(ctx context.Context, st *step) (err error) {
	e, _ := r.Estimates.Get(st.name)
	job := method.Job{Source: st.key, Method: st.method, By: e.By, Frames: r.Frame,
		Progress: r.progress("estimating " + st.name)}
	if r.faulty {
		return method.CheckInputs(job)
	}
	st.result, err = method.Run(ctx, job)
	if err != nil {
		return err
	}
	for i, f := range st.result.Frames {
		st.result.Frames[i].Value = tracedAs(f.Value, frame.Independent)
	}
	st.origin |= st.result.Origin
	st.dropped = st.result.Dropped
	st.section = st.method.Standard(method.Finished{Name: st.name, Result: st.result})
	st.views = map[string]func() (*frame.Frame, error){}
	for _, v := range st.section.Views {
		st.views[v.Key] = sync.OnceValues(func() (*frame.Frame, error) {
			f, _, err := view.Make(v.Value, st.key, r.Frame)
			return f, err
		})
	}
	return nil
}

func (r *Run) progress(task string) func(done, total int64) {
	if r.options.Progress == nil {
		return nil
	}
	return func(done, total int64) { r.options.Progress(r.Name+": "+task, done, total) }
}

// Frame finds a frame by name, as in "women", "fit.parameters" or "checks.table2".
func (r *Run) Frame(name string) (*frame.Frame, error) {
	st, part, err := r.stepOf(name)
	switch {
	case err != nil:
		return nil, err
	case !st.is("estimates") && part != "":
		return nil, fmt.Errorf("%s is a single frame, so there is no %q; use %[1]q", st.name, name)
	case !st.is("estimates"):
		return st.frame, nil
	}
	if f, found := st.result.Frames.Get(part); found {
		return f, nil
	}
	if makeView := st.views[part]; makeView != nil {
		return makeView()
	}
	valid := st.result.Frames.Keys()
	for i, key := range valid {
		valid[i] = st.name + "." + key
	}
	return nil, fmt.Errorf("the estimate %s has no frame %q; %s", st.name, name, problem.Suggest(name, valid))
}
