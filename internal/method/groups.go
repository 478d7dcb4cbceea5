package method

import (
	"slices"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// split is an estimate's inputs, divided into `by` groups.
type split struct {
	inputs []Input
	frames []*frame.Frame
	// keys and labels have a row for each group.
	keys   []*frame.Column
	labels []string
	// rows holds, for each input, the rows of each group, or nil if the groups
	// share the whole input.
	rows    [][][]int
	dropped []frame.Dropped
}

func splitGroups(inputs []Input, frames []*frame.Frame, by []string) (*split, error) {
	s := &split{inputs: inputs, frames: frames, labels: []string{""}, rows: make([][][]int, len(inputs))}
	if len(by) == 0 {
		return s, nil
	}
	if len(inputs) == 0 {
		return nil, problem.InKey("by", "this estimate reads no data, so it has no groups; remove `by`")
	}
	if len(lists.AppendNew(nil, by...)) < len(by) {
		return nil, problem.InKey("by", "a column is listed twice; remove one")
	}
	if err := s.findGroups(by); err != nil {
		return nil, problem.Under("by", err)
	}
	for i := 1; i < len(frames); i++ {
		var groupKeys, rowKeys []*frame.Column
		for _, key := range s.keys {
			if c := frames[i].Find(key.Name); c != nil {
				groupKeys = append(groupKeys, key)
				rowKeys = append(rowKeys, c)
			}
		}
		if groupKeys != nil {
			s.rows[i] = frame.Match(len(s.labels), groupKeys, frames[i].Rows, rowKeys)
		}
	}
	return s, nil
}

// findGroups divides the first input, leaving out rows that belong to no group.
func (s *split) findGroups(by []string) error {
	f := s.frames[0]
	keys, err := f.Select(by)
	if err != nil {
		return err
	}
	// lost counts the rows left out, under the first column in which each has no value.
	lost := make([]int, len(keys))
	groups := slices.DeleteFunc(frame.SortedGroups(f.Rows, keys), func(rows []int) bool {
		i := slices.IndexFunc(keys, func(c *frame.Column) bool { return c.Missing(rows[0]) })
		if i >= 0 {
			for _, row := range rows {
				lost[i] += int(f.Count(row))
			}
		}
		return i >= 0
	})
	switch {
	case len(groups) == 0:
		return problem.InKey("", "no row of %s is in any group; "+
			"check its `where`, and that these columns have values", s.inputs[0].Frame)
	case len(groups) > maxGroups:
		return problem.InKey("", "there are %d groups, above the limit of %d; "+
			"group the values first, as with cut()", len(groups), maxGroups)
	}
	s.rows[0] = groups
	s.labels = make([]string, len(groups))
	for g, rows := range groups {
		s.labels[g] = GroupLabel(keys, rows[0])
	}
	for i, c := range keys {
		key := c.Take(frame.Firsts(groups))
		if s.inputs[0].Tallied {
			key.Printed = nil // merged rows have no printed digits, and the labels must not depend on merging
		}
		s.keys = append(s.keys, key)
		if lost[i] > 0 {
			reason := c.Name + " is missing, so they are in no group"
			s.dropped = append(s.dropped, frame.Dropped{Reason: reason, Rows: lost[i]})
		}
	}
	return nil
}

// GroupLabel names a group as "cohort 1944" or, where the file describes the
// variable, as "place of residence (urban)".
func GroupLabel(keys []*frame.Column, row int) string {
	parts := make([]string, len(keys))
	for i, c := range keys {
		parts[i] = frame.Describe(keys[i:i+1], row)
		if c.Label != "" && !strings.EqualFold(c.Label, c.Name) {
			parts[i] = InSentence(c.Label) + " (" + c.Text(row) + ")"
		}
	}
	return strings.Join(parts, ", ")
}

// group copies a group's rows only when it runs, so that few copies exist at once.
func (s *split) group(g int) Group {
	group := Group{Frames: map[string]*frame.Frame{}, Label: s.labels[g]}
	if len(s.frames) > 0 {
		group.Whole = s.frames[0]
	}
	for i, in := range s.inputs {
		group.Frames[in.Key] = s.frames[i]
		// A group that has every row needs no copy.
		if s.rows[i] != nil && len(s.rows[i][g]) < s.frames[i].Rows {
			group.Frames[in.Key] = s.frames[i].Filter(s.rows[i][g])
		}
	}
	return group
}
