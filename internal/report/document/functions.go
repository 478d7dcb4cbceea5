package document

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/template"

	"banns/internal/base/lists"
	"banns/internal/base/problem"
	"banns/internal/base/words"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// functions are what a template may call. None reads a file or the
// environment. They report faults to the program and carry on.
type functions struct {
	*writer
	program *program
}

// inline are the functions that make sense within a line, such as a caption.
func (f functions) inline() template.FuncMap {
	return template.FuncMap{
		"value": f.value, "holds": f.holds, "rows": f.cachedRows, "list": f.cachedList,
		"digits": f.digits, "significant": f.significant, "percent": f.percent, "scale": f.scale,
		"signed": f.signed, "thousands": f.thousands,
		"claim": f.claim, "ref": f.ref, "cite": f.cite, "citep": f.citeInParentheses,
	}
}

func (f functions) all() template.FuncMap {
	all := template.FuncMap{
		"table":      func(name string) string { return f.place(tableKind, name) },
		"figure":     func(name string) string { return f.place(figureKind, name) },
		"toc":        f.toc,
		"findings":   f.findings,
		"scorecard":  func() string { return f.placeOnce(scorecardSlot) },
		"claims":     f.placeClaims,
		"appendix":   f.appendix,
		"references": f.references,
		"sources":    f.sources,
		"standard":   f.standard,
		"heading":    f.heading,
		"estimates":  f.Spec.Estimates.Keys,
		"tables":     f.Spec.Tables.Keys,
		"figures":    f.Spec.Figures.Keys,
	}
	maps.Copy(all, f.inline())
	return all
}

// FunctionNames lists the template functions.
func FunctionNames() []string {
	return slices.Sorted(maps.Keys(functions{writer: &writer{Report: Report{Spec: &spec.Spec{}}}}.all()))
}

func (f functions) toc() string {
	f.placedParts[contentsSlot] = true
	return markup.Slot(contentsSlot)
}

func (f functions) place(kind, name string) string {
	e, err := f.findExhibit(name, kind)
	if f.program.fail(err) {
		return ""
	}
	// The first run records where each exhibit stands, and the second reports any that stands twice.
	switch {
	case f.numbered:
		if e.placedTwice {
			f.program.fail(fmt.Errorf("the %s %q is placed twice; place it once, and refer to it with ref", kind, name))
		}
	case slices.Contains(f.placed, e):
		e.placedTwice = true
	default:
		e.appendixLetter = f.appendixLetter
		f.placed = append(f.placed, e)
	}
	return markup.Slot(e.ID())
}

func (f functions) ref(name string) string {
	e, err := f.findExhibit(name, tableKind, figureKind)
	if f.program.fail(err) {
		return ""
	}
	if !slices.Contains(f.placed, e) {
		f.program.fail(fmt.Errorf(`the template never places %q, so it has no number; add {{ %s %[1]q }}`, name,
			e.Kind))
	}
	return e.link()
}

func (f functions) estimate(name string) (Estimate, bool) {
	i := slices.IndexFunc(f.Estimates, func(e Estimate) bool { return e.Name == name })
	if i < 0 {
		f.program.fail(fmt.Errorf("unknown estimate %q; %s", name, problem.Suggest(name, f.Spec.Estimates.Keys())))
		return Estimate{}, false
	}
	return f.Estimates[i], true
}

func (f functions) heading(name string) string {
	e, _ := f.estimate(name)
	return markup.Escape(e.Heading)
}

func (f functions) standard(name string) string {
	e, _ := f.estimate(name)
	text := "\n\n" + e.Text + "\n\n"
	for _, key := range e.Tables.Keys() {
		text += f.place(tableKind, name+"."+key)
	}
	for _, key := range e.Figures.Keys() {
		text += f.place(figureKind, name+"."+key)
	}
	return text
}

// findings gives a paragraph for each estimate whose method has put its results into words.
func (f functions) findings() string {
	text := ""
	for _, e := range f.Estimates {
		if len(e.Findings) == 0 {
			continue
		}
		// The findings quote the estimate's numbers, so the prose takes on its lineage.
		f.proseFrames = lists.AppendNew(f.proseFrames, e.Name+".findings")
		text += "\n\n"
		if len(f.Estimates) > 1 {
			text += "**" + withoutStop(markup.Escape(e.Heading)) + ".** "
		}
		text += markup.OneLine(strings.Join(e.Findings, " "))
	}
	if text == "" {
		return ""
	}
	return text + "\n\n"
}

// sources says in a line for each data set where it is from and how large it is.
func (w *writer) sources() string {
	var lines []string
	for _, in := range w.Inputs {
		kind := words.Capitalized(OriginInWords(in.Origin.String()))
		lines = append(lines, fmt.Sprintf("%s %s: %s.", sourceOf(in), kind, rowsUsed(in)))
	}
	switch len(lines) {
	case 0:
		return ""
	case 1:
		return "\n\n" + lines[0] + "\n\n"
	}
	return "\n\n- " + strings.Join(lines, "\n- ") + "\n\n"
}

func sourceOf(in Input) string {
	return cmp.Or(withoutStop(markup.Escape(in.Source)), "The source is not stated") + "."
}
