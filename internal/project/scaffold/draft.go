package scaffold

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"banns/internal/spec"
)

// The two words that mark what the user has to look at.
const (
	GuessMark   = "GUESS"
	Placeholder = "FILL_IN"
)

// draft is a spec in the making. A starter finds columns by their [role], builds a [term] for each
// quantity from them, and records an [answer] for each option of the estimate under its dotted path.
type draft struct {
	ctx     context.Context
	data    spec.Data
	columns []column
	rows    int

	// shape says what the file's rows are taken to be.
	shape string
	// doubts are the guesses that could go either way, and would change the results.
	doubts []string

	// proviso is an assumption that the report's title must state.
	proviso string
	// groups are the columns under `by`, as expressions.
	groups []string

	// These are keys of the data set. missing has the likely codes for missing in the columns chosen.
	missing spec.Map[[]string]
	derived spec.Map[answer]
	labels  spec.Map[string]
	where   answer
	// view holds the lines of a view that stands between the file and the estimate.
	view []string

	// answers hold the values chosen so far.
	answers map[string]answer
	// wanted are optional keys to write even without an answer.
	wanted []string
	// fileIsUsed is set once the file stands for one of the method's tables.
	fileIsUsed bool
}

// answer is a value as YAML. One with a reason is a guess.
type answer struct{ value, reason string }

// term is a quantity that the file holds, or that follows from it.
type term struct {
	// expression reads only columns of the file.
	expression, reason string
	// column is set if the expression is a bare column.
	column *column
	// whole is set if the values are whole numbers.
	whole bool
}

func termOf(c *column) term {
	return term{expression: c.ref(), reason: c.evidence(), column: c, whole: c.Whole}
}

func (t term) found() bool { return t.expression != "" }

// completed is the term in whole years.
func (t term) completed() term {
	if t.whole {
		return t
	}
	return term{expression: "floor(" + t.expression + ")", reason: t.reason, whole: true}
}

// operand is the expression in a form that may stand within another.
func (t term) operand() string {
	if t.column != nil {
		return t.expression
	}
	return "(" + t.expression + ")"
}

func (d *draft) guess(path, value, reason string, args ...any) {
	d.answers[path] = answer{value, fmt.Sprintf(reason, args...)}
}

func (d *draft) doubt(text string, args ...any) {
	d.doubts = append(d.doubts, fmt.Sprintf(text, args...))
}

func (d *draft) want(paths ...string) { d.wanted = append(d.wanted, paths...) }

// find looks for an option's column, among those that the other options of its mapping have not taken.
func (d *draft) find(path string) *column {
	// For status.age, the prefix is "status." and the role is that of status.age or else of age.
	prefix := path[:strings.LastIndex(path, ".")+1]
	r, known := roles[path]
	if !known {
		r, known = roles[path[len(prefix):]]
	}
	if !known {
		return nil
	}
	var taken []string
	for other, a := range d.answers {
		if other != path && strings.HasPrefix(other, prefix) {
			taken = append(taken, a.value)
		}
	}
	return r.best(slices.DeleteFunc(slices.Clone(d.columns), func(c column) bool {
		return slices.Contains(taken, quoted(c.Name))
	}))
}

// named returns the first column that has one of some names, or nil.
func (d *draft) named(names string) *column { return role{names: names}.best(d.columns) }

// choose answers an option with its likeliest column, and returns that or nil.
func (d *draft) choose(path string) *column {
	c := d.find(path)
	if c == nil {
		return nil
	}
	d.guess(path, quoted(c.Name), "%s", c.evidence())
	// Without labels, a value such as 999 may well be a true count or weight.
	if c.Labelled {
		d.markMissing(c, c.Suspects)
	}
	return c
}

func (d *draft) markMissing(c *column, codes []string) {
	if _, listed := d.missing.Get(c.Name); !listed && codes != nil {
		d.missing.Add(c.Name, codes)
	}
}

// markMissingExcept marks a column's likely missing codes, but for some that have a
// meaning. A 9 that stands for never married, for one, only looks like a missing code.
func (d *draft) markMissingExcept(c *column, meaningful []string) {
	d.markMissing(c, slices.DeleteFunc(slices.Clone(c.Suspects), func(code string) bool {
		return slices.Contains(meaningful, code)
	}))
}

// derive adds a column to the data set, and returns its name. That differs from
// the name asked for if it would hide another column of the file.
func (d *draft) derive(name, label string, t term) string {
	// No other term reads the sex, so it may be reworded in place.
	mayReplace := name == "sex" || t.column != nil && strings.EqualFold(t.column.Name, name)
	for !mayReplace && d.named(name) != nil {
		name += "_2"
	}
	d.derived.Add(name, answer{expressionText(t.expression), t.reason})
	if label != "" {
		d.labels.Add(name, label)
	}
	return name
}

// use answers an option with a term, which is derived unless it is a column already.
func (d *draft) use(path, name, label string, t term) {
	if t.column == nil {
		d.answers[path] = answer{value: d.derive(name, label, t)}
		return
	}
	d.guess(path, quoted(t.column.Name), "%s", t.reason)
}
