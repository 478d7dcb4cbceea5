package build

import (
	"errors"
	"slices"
	"strings"

	"banns/internal/base/problem"
	"banns/internal/data/load"
	"banns/internal/data/view"
	"banns/internal/method"
	"banns/internal/method/catalog"
	"banns/internal/report/compare"
	"banns/internal/spec"
)

// step is one data set, view, estimate, check or claim.
type step struct {
	// key is where the spec defines it, as in "views.by_year".
	key string
	// name is what other steps call its frame, as in "by_year" or "checks.table2".
	name string
	// reads maps the step's own keys to the frames that they name.
	reads spec.Map[string]
	// needs are the steps that make those frames, in the same order.
	needs []*step
	// method is set for an estimate.
	method method.Method
	// broken is set where the spec has a fault that keeps the step from running.
	broken bool

	outcome
}

// plan is a spec as a graph of steps.
type plan struct {
	*spec.Spec
	// steps are in the order of the spec: data, views, estimates, checks, claims.
	steps []*step
	byKey map[string]*step
}

// newPlan decodes the methods' options and links the steps.
func newPlan(s *spec.Spec) (*plan, error) {
	p := &plan{Spec: s, byKey: map[string]*step{}}
	var faults problem.Set
	// An entry that could not be decoded is not also blamed for the keys that it then seems to lack.
	validate := func(st *step, err error) {
		if !st.broken {
			st.broken = faults.Add(st.key, err)
		}
	}
	for _, d := range s.Data {
		st := p.add(&step{key: "data." + d.Key, name: d.Key})
		validate(st, load.Validate(d.Value))
	}
	for _, v := range s.Views {
		p.add(&step{key: "views." + v.Key, name: v.Key, reads: view.Inputs(v.Value)})
	}
	for _, e := range s.Estimates {
		st := p.add(&step{key: "estimates." + e.Key, name: e.Key})
		err := st.decodeMethod(s, e.Value)
		faults.Add(st.key, err)
		st.broken = st.broken || err != nil
	}
	for _, c := range s.Checks {
		st := p.add(&step{key: "checks." + c.Key, name: spec.ChecksPrefix + "." + c.Key})
		validate(st, compare.Validate(c.Value))
		for _, side := range compare.Sides(c.Value) {
			frame, _ := p.splitColumn(side.Value)
			st.reads.Add(side.Key, frame)
		}
	}
	for _, c := range s.Claims {
		st := p.add(&step{key: "claims." + c.Key, name: "claims." + c.Key})
		validate(st, compare.ValidateClaim(c.Value))
		if c.Value.From != "" {
			st.reads.Add("from", c.Value.From)
		}
	}
	for _, st := range p.steps {
		if !st.broken {
			faults.Add(st.key, p.link(st))
		}
	}
	faults.Add("", p.findCycles())
	return p, faults.Err()
}

// link finds the steps that a step needs.
func (p *plan) link(st *step) error {
	var faults problem.Set
	for _, read := range st.reads {
		source, _, err := p.stepOf(read.Value)
		if faults.Add(read.Key, err) {
			st.broken = true
		} else {
			st.needs = append(st.needs, source)
		}
	}
	return faults.Err()
}

func (p *plan) add(st *step) *step {
	p.steps = append(p.steps, st)
	p.byKey[st.key] = st
	st.broken = !p.Sound(st.key)
	return st
}

func (st *step) decodeMethod(s *spec.Spec, e spec.Estimate) error {
	if e.Method == "" && st.broken {
		return nil // the spec has reported it
	}
	m, err := catalog.New(e.Method)
	if err != nil {
		return problem.Under("method", err)
	}
	if err := s.DecodeOptions(st.name, m); err != nil {
		return err
	}
	if err := m.Validate(); err != nil {
		return err
	}
	st.method = m
	for _, in := range m.Inputs() {
		st.reads.Add(in.Key, in.Frame)
	}
	return nil
}

func (p *plan) findCycles() error {
	var faults []error
	done := map[*step]bool{}
	var visit func(st *step, trail []*step)
	visit = func(st *step, trail []*step) {
		if start := slices.Index(trail, st); start >= 0 {
			var names []string
			for _, member := range trail[start:] {
				names = append(names, member.name)
				member.broken = true
			}
			faults = append(faults, problem.InKey(st.key, "there is a cycle, in which each needs the next: %s → %s; "+
				"make one of them start from another frame", strings.Join(names, " → "), st.name))
			return
		}
		if !done[st] {
			for _, needed := range st.needs {
				visit(needed, append(trail, st))
			}
			done[st] = true
		}
	}
	for _, st := range p.steps {
		visit(st, nil)
	}
	return errors.Join(faults...)
}

// upstream lists the given steps and all that they need, in the spec's order.
func (p *plan) upstream(from ...*step) []*step {
	found := map[*step]bool{}
	var visit func(*step)
	visit = func(st *step) {
		if !found[st] {
			found[st] = true
			for _, needed := range st.needs {
				visit(needed)
			}
		}
	}
	for _, st := range from {
		visit(st)
	}
	return slices.DeleteFunc(slices.Clone(p.steps), func(st *step) bool { return !found[st] })
}

// is reports whether the step belongs to a section of the spec, such as "views".
func (st *step) is(section string) bool { return strings.HasPrefix(st.key, section+".") }
