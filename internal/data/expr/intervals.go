package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
)

// NeedsWholeColumns reports whether the expression reads a label, such as "-19", whose meaning depends
// on the other labels of its column; see [interval.Respell]. It must then not be evaluated on a part of the rows.
func (e *Expr) NeedsWholeColumns(f *frame.Frame) bool {
	if !e.readsStarts && !e.readsEnds {
		return false
	}
	inDoubt := func(label string) bool {
		return e.readsStarts && interval.StartIsInDoubt(label) || e.readsEnds && interval.EndIsInDoubt(label)
	}
	return slices.ContainsFunc(e.columnsIn(f), func(c *frame.Column) bool {
		return slices.ContainsFunc(c.Levels, inDoubt)
	})
}

// numberInText gives one end of each label; see [interval.Ends].
func numberInText(last bool) operation {
	return func(f *frame.Frame, args []value) (value, error) {
		c := args[0]
		mark := c.DecimalMark()
		spellings := interval.Respell(c.Levels)
		ends, err := mapCells(f, c, func(row int) (float64, error) {
			label, respelt := spellings[c.Text(row)]
			if x, isNumber := plainNumber(c.Column, row); isNumber && !respelt {
				return x, nil
			}
			first, final, err := interval.Ends(cmp.Or(label, c.Text(row)), mark)
			switch {
			case last:
				return final, err
			case errors.Is(err, interval.ErrMonthOrYears):
				return first, nil
			}
			return first, err
		})
		return value{frame.Numbers("", ends), c.constant}, err
	}
}

// plainNumber reads a cell that is a number in its file's notation and has no
// label. A kept missing code is NaN.
func plainNumber(c *frame.Column, row int) (x float64, isNumber bool) {
	x = c.Values[row]
	if c.Kind == frame.Text {
		if c.LevelNumbers == nil {
			return 0, false
		}
		x = c.LevelNumbers[int(x)]
		return x, !math.IsNaN(x)
	}
	if c.IsMissingCode != nil && c.IsMissingCode(x) {
		return math.NaN(), true
	}
	_, labelled := c.Labels[x]
	return x, c.Kind == frame.Number && !labelled
}

// mapCells reads each distinct cell once, and names the first row with a fault.
func mapCells(f *frame.Frame, c value, read func(row int) (float64, error)) ([]float64, error) {
	out := slices.Clone(c.Values)
	known := map[float64]float64{}
	for row, v := range c.Values {
		if math.IsNaN(v) {
			continue
		}
		result, seen := known[v]
		if !seen {
			var err error
			result, err = read(row)
			if err != nil && !c.constant {
				return nil, f.RowError(row, "%v", err)
			} else if err != nil {
				return nil, err
			}
			known[v] = result
		}
		out[row] = result
	}
	return out, nil
}

// group is one of the groups that regroup brings labels to.
type group struct {
	label string
	// bounds apply unless the label is a name, such as "Not stated".
	bounds interval.Interval
	isName bool
}

// regroup gives each label the group that holds the whole of it.
func regroup(f *frame.Frame, args []value) (value, error) {
	groups, err := readGroups(args[1:])
	if err != nil {
		return value{}, err
	}
	c := args[0]
	mark := c.DecimalMark()
	spellings := interval.Respell(c.Levels)
	places, err := mapCells(f, c, func(row int) (float64, error) {
		if c.IsMissingCode != nil && c.IsMissingCode(c.Values[row]) {
			return placeOfMissingCode(c.Values[row], c.Text(row), groups), nil
		}
		label, respelt := spellings[c.Text(row)]
		bounds, err := interval.Parse(cmp.Or(label, c.Text(row)), mark)
		if x, isNumber := plainNumber(c.Column, row); isNumber && !respelt {
			// A number is one point, so 24.5 is in 20-24.
			bounds = interval.Interval{From: x, To: math.Nextafter(x, math.Inf(1)), Unit: groups[0].bounds.Unit}
			err = nil
		}
		if errors.Is(err, interval.ErrNotInterval) {
			return placeOfName(c.Text(row), groups)
		} else if err != nil {
			return 0, err
		}
		return placeOfInterval(c.Text(row), bounds, groups)
	})
	regrouped := &frame.Column{Kind: frame.Text, Values: places}
	for _, g := range groups {
		regrouped.Levels = append(regrouped.Levels, g.label)
	}
	return value{regrouped, c.constant}, err
}

func readGroups(labels []value) (groups []group, err error) {
	for _, label := range labels {
		if !label.constant || label.Missing(0) {
			return nil, errors.New(`the groups of regroup must be written out, as in ["Under 20", "20-24", "25+"]`)
		}
		g := group{label: label.Text(0)}
		g.bounds, err = interval.Parse(g.label, '.')
		g.isName = errors.Is(err, interval.ErrNotInterval)
		for _, other := range groups {
			if g.label == other.label || !g.isName && !other.isName && g.bounds.Overlaps(other.bounds) {
				return nil, fmt.Errorf("the groups %q and %q overlap; give each value one group", other.label, g.label)
			}
		}
		groups = append(groups, g)
	}
	return groups, nil
}

// placeOfMissingCode is NaN unless a group is named by the code or its label,
// since a kept code such as 98 is no age.
func placeOfMissingCode(code float64, label string, groups []group) float64 {
	for place, g := range groups {
		if strings.EqualFold(g.label, label) || g.label == frame.NumberText(code) {
			return float64(place)
		}
	}
	return math.NaN()
}

func placeOfName(label string, groups []group) (float64, error) {
	place := slices.IndexFunc(groups, func(g group) bool { return strings.EqualFold(g.label, label) })
	if place < 0 {
		return 0, fmt.Errorf("%q is not a number or a range; "+
			"add it to the groups to keep it apart, or leave its rows out first", label)
	}
	return float64(place), nil
}

func placeOfInterval(label string, bounds interval.Interval, groups []group) (float64, error) {
	for place, g := range groups {
		if g.isName || !bounds.Overlaps(g.bounds) {
			continue
		}
		if !bounds.Within(g.bounds) || bounds.RightClosed != g.bounds.RightClosed {
			return 0, fmt.Errorf("%q lies only partly in the group %q, and regroup never splits a group; "+
				"choose groups that hold the whole of it", label, g.label)
		}
		return float64(place), nil
	}
	return 0, fmt.Errorf(`%q lies in none of the groups; add one that holds it, such as "Under 15" or "50+"`, label)
}

// cut puts x into the interval that starts at or below it and ends above it.
func cut(f *frame.Frame, args []value) (value, error) {
	breaks := make([]float64, len(args)-1)
	for i, arg := range args[1:] {
		isNumber := arg.constant && arg.Kind == frame.Number && !arg.Missing(0)
		if !isNumber || i > 0 && arg.Values[0] <= breaks[i-1] {
			return value{}, errors.New("the breaks of cut must be numbers that increase; write them as in [15, 20, 25]")
		}
		breaks[i] = arg.Values[0]
	}
	groups, err := mapNumber(f, frame.Text, args[0], func(x float64) float64 {
		above := sort.Search(len(breaks), func(i int) bool { return breaks[i] > x })
		if above == 0 || above == len(breaks) {
			return math.NaN()
		}
		return float64(above - 1)
	})
	if err == nil {
		groups.Levels = intervalLabels(breaks)
	}
	return groups, err
}

// intervalLabels writes "15-19" between whole breaks, and "1.5 to <2" if any break is not whole.
func intervalLabels(breaks []float64) []string {
	whole := !slices.ContainsFunc(breaks, func(b float64) bool { return b != math.Trunc(b) || b < 0 || b > 1e15 })
	labels := make([]string, len(breaks)-1)
	for i := range labels {
		from := breaks[i]
		to := breaks[i+1]
		labels[i] = frame.NumberText(from)
		switch {
		case !whole:
			labels[i] += " to <" + frame.NumberText(to)
		case to > from+1:
			labels[i] += "-" + frame.NumberText(to-1)
		}
	}
	return labels
}
