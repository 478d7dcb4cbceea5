package document

import (
	"slices"
	"strings"
	"text/template/parse"

	"banns/internal/data/demand"
	"banns/internal/report/figure/content"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/spec"
)

// Demand is what a report shows, as far as can be known before it is written.
type Demand struct {
	// Exhibits is what tables and figures read, and Prose what template functions do.
	Exhibits, Prose demand.Frames
	// Sections names the estimates whose standard tables or figures may be placed.
	Sections demand.Frames
}

// DemandOf finds the demand of a spec and its template.
func DemandOf(s *spec.Spec, own Text) Demand {
	d := Demand{Exhibits: demand.Frames{}, Prose: demand.Frames{}, Sections: demand.Frames{}}
	d.addTemplate(templateOf(own).Content)
	// These lines of the spec may call template functions too.
	lines := []string{s.Abstract, s.Finding}
	for _, c := range s.Claims {
		lines = append(lines, c.Value.Evidence)
	}
	for _, t := range s.Tables {
		table.Demand(t.Value, s.Checks, d.Exhibits)
		lines = append(lines, t.Value.Caption)
		lines = append(lines, t.Value.Notes...)
	}
	for _, f := range s.Figures {
		content.Demand(f.Value, d.Exhibits)
		lines = append(lines, f.Value.Caption)
		lines = append(lines, f.Value.Notes...)
	}
	for _, line := range lines {
		d.addTemplate(markup.OneLine(line))
	}
	return d
}

// addTemplate passes over a template with a fault, which is reported when it runs.
func (d Demand) addTemplate(source string) {
	tree := parse.New("demand")
	trees := map[string]*parse.Tree{}
	tree.Mode = parse.SkipFuncCheck
	if _, err := tree.Parse(source, "", "", trees); err != nil {
		return
	}
	for _, t := range trees {
		walk(t.Root, func(n parse.Node) {
			pipe, isPipe := n.(*parse.PipeNode)
			if !isPipe {
				return
			}
			for i, call := range pipe.Cmds {
				args := call.Args[1:]
				if i > 0 {
					// A pipe supplies the last argument.
					args = append(slices.Clip(args), pipe.Cmds[i-1])
				}
				d.addCall(functionOf(call), args)
			}
		})
	}
}

// addCall adds what one call reads. A name or an expression that is not a literal could be anything.
func (d Demand) addCall(function string, args []parse.Node) {
	if len(args) == 0 {
		return
	}
	name := demand.AnyFrame
	if text, isLiteral := args[0].(*parse.StringNode); isLiteral {
		name = text.Text
	}
	switch function {
	case "standard":
		d.Sections.Of(name)
	case "table", "figure":
		if estimate, _, isStandard := strings.Cut(name, "."); isStandard || name == demand.AnyFrame {
			d.Sections.Of(estimate)
		}
	case "rows":
		d.Prose.Of(name).AddAll()
	case "value", "holds", "list":
		read := d.Prose.Of(name)
		for _, arg := range args[1:] {
			if text, isLiteral := arg.(*parse.StringNode); isLiteral {
				read.AddExpressions(text.Text)
			} else {
				read.AddAll()
			}
		}
	}
}
