package content

import (
	"fmt"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/base/number"
	"banns/internal/base/problem"
	"banns/internal/spec"
)

// Diagram is a path diagram, with a system of paths for each panel.
type Diagram struct {
	Systems []*System
	// Format is that of the coefficients.
	Format number.Style
	// Strongest is the path with the largest coefficient. It is nil if there are only correlations.
	Strongest *Path
	// missing counts the rows that have no coefficient to draw.
	missing int
}

// System is a recursive system: no variable is its own cause, even indirectly.
type System struct {
	Title     string
	Variables []*Variable
	Paths     []*Path
}

// Variable is a cause or an effect.
type Variable struct {
	Name string
	// Column is 0 for a variable with no cause, and otherwise one more than that of its last cause.
	Column int
	// Residual is the coefficient of the path from all that the diagram leaves out, or NaN.
	Residual float64
}

// HasResidual reports whether a residual path leads to the variable.
func (v *Variable) HasResidual() bool { return !math.IsNaN(v.Residual) }

// Path leads from a cause to its effect, or joins two correlated variables.
type Path struct {
	Cause, Effect *Variable
	Coefficient   float64
	IsCorrelation bool
}

func newDiagram(s *spec.Panels, l *Layer) (*Diagram, error) {
	panels, err := newPanels(s, []*Layer{l})
	if err != nil {
		return nil, problem.Under("panels.by", err)
	}
	d := &Diagram{Format: l.Format}
	for _, panel := range panels {
		system, err := newSystem(l, panel)
		if err != nil {
			return nil, problem.Under(l.key, err)
		}
		d.Systems = append(d.Systems, system)
		for _, p := range system.Paths {
			if !p.IsCorrelation && (d.Strongest == nil || math.Abs(p.Coefficient) > math.Abs(d.Strongest.Coefficient)) {
				d.Strongest = p
			}
		}
	}
	for _, row := range l.Data {
		if math.IsNaN(row.Value) {
			d.missing++
		}
	}
	return d, nil
}

func newSystem(l *Layer, panel *Panel) (*System, error) {
	rows := panel.rows[l]
	caused := slices.DeleteFunc(slices.Clone(rows), l.x.Missing)
	found := newLevels(l.Spec.Labels, false, l.x.Take(caused), l.y.Take(rows))
	if len(found.names) > maxVariables || len(rows) > maxPaths {
		return nil, fmt.Errorf("there are %d variables and %d paths, and a diagram can show %d and %d; "+
			"keep fewer with `where`", len(found.names), len(rows), maxVariables, maxPaths)
	}
	s := &System{Title: panel.Title}
	for _, name := range found.names {
		s.Variables = append(s.Variables, &Variable{Name: name, Residual: math.NaN()})
	}
	const several = "%s has several paths from %s to %s; tell them apart with `panels` or `where`"
	for _, row := range rows {
		d := l.Data[row]
		p := &Path{Effect: s.Variables[found.of(l.y, row)], Coefficient: d.Value, IsCorrelation: d.isCorrelation}
		if !l.x.Missing(row) {
			p.Cause = s.Variables[found.of(l.x, row)]
		}
		switch {
		case l.y.Missing(row) || p.IsCorrelation && (p.Cause == nil || p.Cause == p.Effect):
			return nil, l.frame.RowError(row, "a path lacks its effect, or a correlation its second variable; "+
				"leave the row out with `where`")
		case p.Cause == nil && p.Effect.HasResidual():
			return nil, fmt.Errorf(several, l.frameName, "no cause", p.Effect.Name)
		case p.Cause == nil:
			p.Effect.Residual = p.Coefficient
		case slices.ContainsFunc(s.Paths, p.repeats):
			return nil, fmt.Errorf(several, l.frameName, p.Cause.Name, p.Effect.Name)
		case !math.IsNaN(p.Coefficient):
			s.Paths = append(s.Paths, p)
		}
	}
	return s, s.assignColumns()
}

func (p *Path) repeats(other *Path) bool {
	same := p.Cause == other.Cause && p.Effect == other.Effect
	mirrored := p.Cause == other.Effect && p.Effect == other.Cause
	return p.IsCorrelation == other.IsCorrelation && (same || p.IsCorrelation && mirrored)
}

// assignColumns moves each effect to the right of its causes, until none has to move.
// In a circle they would move for ever, and so pass the last column there could be.
func (s *System) assignColumns() error {
	for moved := true; moved; {
		moved = false
		for _, p := range s.Paths {
			if p.IsCorrelation || p.Effect.Column > p.Cause.Column {
				continue
			}
			p.Effect.Column = p.Cause.Column + 1
			moved = true
			if p.Effect.Column >= len(s.Variables) {
				return fmt.Errorf("the paths that lead to %s run in a circle, and a diagram shows only recursive "+
					"systems; remove one with `where`", p.Effect.Name)
			}
		}
	}
	return nil
}

func (d *Diagram) notes() []note.Note {
	if d.missing == 0 {
		return nil
	}
	count := number.Count(d.missing, "path has no coefficient and is", "paths have no coefficient and are")
	return []note.Note{note.Plain("%s not drawn.", count)}
}
