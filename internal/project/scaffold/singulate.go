package scaffold

import (
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

// The singulate mean starts at usualFirstAge, and would be far too high if it started after latestFirstAge.
const (
	usualFirstAge  = 15
	latestFirstAge = 20
)

func startSingulate(d *draft) error {
	if c, found := d.findCounts(); found {
		d.startCounts(c)
		d.chooseFirstAge(termOf(c.age))
		// The first group may be a short one, as in 16, 20, 25.
		later := *c.age
		later.Values = later.Values[min(1, len(later.Values)):]
		if step := stepOf(later); step > 1 {
			d.guess("status.width", frame.NumberText(step), "each age starts a group")
		}
		return nil
	}
	p, found := d.startStatus()
	switch {
	case !found:
		d.want("status", "status.ever_married")
		return nil
	case p.everMarriedOnly():
		return errEverMarriedOnly
	case p.youngest > latestFirstAge || !p.reachesFifty():
		return fmt.Errorf("the singulate mean needs people from 15 or 20 up to 49, and the file has ages %v to %v; "+
			"use --method life-table if it has ages at marriage", p.youngest, p.oldest)
	}
	d.chooseFirstAge(p.age.completed())
	if p.grouped == nil {
		d.guess("status.width", "5", "five-year groups are steadier than single years")
	}
	if p.overAge > 0 {
		d.keepAdults(p, p.age.completed().expression)
	}
	return nil
}

// chooseFirstAge starts the mean where the file does, if that is after 15.
func (d *draft) chooseFirstAge(age term) {
	starts := d.youngestOfGroups(age)
	if len(starts) == 0 {
		return
	}
	first := max(slices.Min(starts), usualFirstAge)
	if first > latestFirstAge {
		return
	}
	if first > usualFirstAge {
		d.guess("from_age", frame.NumberText(first), "the youngest age in the file")
		d.doubt("The file has nobody under %v, so the mean takes no one to marry before %[1]v. It is too high if some do.",
			first)
		d.proviso = fmt.Sprintf(", if no one marries before %v", first)
	}
	if slices.Max(starts) > first {
		d.answers["may_fail"] = answer{value: fmt.Sprintf("Some groups have nobody aged %v.", first)}
	}
}

// youngestOfGroups gives the youngest age in each of the groups under `by`.
func (d *draft) youngestOfGroups(age term) []float64 {
	youngest := map[string]float64{}
	for _, c := range d.tabulate(append([]string{"string(" + age.expression + ")"}, d.groups...)...) {
		from, _, err := interval.Ends(c.codes[0], '.')
		if err != nil || math.IsNaN(from) {
			continue
		}
		group := strings.Join(c.codes[1:], "\n")
		if least, seen := youngest[group]; !seen || from < least {
			youngest[group] = math.Floor(from)
		}
	}
	return slices.Collect(maps.Values(youngest))
}

// reachesFifty allows for a file of age groups, whose oldest age is the start of the last group.
func (p people) reachesFifty() bool { return p.oldest >= 49 || p.grouped != nil && p.oldest >= 45 }
