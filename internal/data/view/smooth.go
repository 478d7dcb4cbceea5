package view

import (
	"math"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

const maxWindow = 999

func (m *maker) smooth(f *frame.Frame) (*frame.Frame, error) {
	s := m.Smooth
	if s == nil {
		return f, nil
	}
	if s.Window < 1 || s.Window%2 == 0 || s.Window > maxWindow {
		return nil, problem.InKey("smooth.window", "a centred average cannot span %d values; "+
			"use an odd number up to %d", s.Window, maxWindow)
	}
	windows, err := m.windows(f)
	if err != nil {
		return nil, err
	}
	f = m.withCautions(f, "by", f.KeyCautions(m.By...))
	for _, column := range s.Columns {
		key := "smooth." + column.Key
		c, noted, err := m.eval(f, key, column.Key, column.Value)
		if err != nil {
			return nil, err
		}
		values, err := f.FloatsOf(c)
		if err != nil {
			return nil, problem.Under(key, err)
		}
		averages := make([]float64, f.Rows)
		for row, window := range windows {
			for _, neighbour := range window {
				averages[row] += values[neighbour]
			}
			switch {
			case len(window) == s.Window:
				averages[row] /= float64(s.Window)
			case s.Ends == "keep":
				averages[row] = values[row]
			default:
				averages[row] = math.NaN()
			}
		}
		f = noted.With(frame.Numbers(column.Key, averages).Traced(traceWindows(c, windows)))
	}
	return f.Pooled(), nil
}

// windows lists each row's neighbours by their position along the axis, not
// by row order, so that a gap in the years is not averaged across.
func (m *maker) windows(f *frame.Frame) ([][]int, error) {
	along, err := f.Floats(m.Smooth.Along)
	if err != nil {
		return nil, problem.Under("smooth.along", err)
	}
	groups, err := m.groups(f)
	if err != nil {
		return nil, err
	}
	windows := make([][]int, f.Rows)
	reach := m.Smooth.Window / 2
	for _, rows := range groups {
		rowAt := map[float64]int{}
		for _, row := range rows {
			_, repeated := rowAt[along[row]]
			if repeated || along[row] != math.Trunc(along[row]) {
				return nil, problem.InKey("smooth.along", "%s %v is repeated or not a whole number; "+
					"list the columns that tell series apart under `by`", m.Smooth.Along, along[row])
			}
			rowAt[along[row]] = row
		}
		for _, row := range rows {
			for step := -reach; step <= reach; step++ {
				if neighbour, ok := rowAt[along[row]+float64(step)]; ok {
					windows[row] = append(windows[row], neighbour)
				}
			}
		}
	}
	return windows, nil
}
