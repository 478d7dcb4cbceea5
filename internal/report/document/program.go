package document

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"sort"
	"strconv"
	"strings"
	"text/template"
	"text/template/parse"
	"unicode/utf8"

	"banns/internal/base/lazy"
	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/report/markup"
	"banns/templates"
)

// program is a Go template that knows, as it runs, which of its lines is
// writing. So a fault in a value or a formula is reported at its own line, and
// the run goes on to find the others.
type program struct {
	template *template.Template
	source   string
	// locate gives a fault the place, in a file or in the spec, of an offset in the source.
	locate func(offset int, p *problem.Problem)

	// markers finds the step that a byte of the template's text stands for; see [program.addSteps].
	markers map[*byte]marker
	// selectRows and constants serve to find the length of a loop. constants maps each variable
	// to its value if it is set only once, and otherwise to nil.
	selectRows func(frame, where string) answer
	constants  map[string]*parse.PipeNode
	// code has each result of printf in the form that an expression needs.
	code map[string]string
	// endless is set once a run has passed the limit on steps or output.
	endless bool

	// The other fields describe the latest run.
	out   strings.Builder
	steps []step
	// spent is the cost of those steps.
	spent  int
	faults problem.Set
	// failed holds the offsets of the actions that have a fault.
	failed map[int]bool
	// rows and lists keep the answers of the two functions that take long on a large frame.
	rows  map[query][]map[string]Value
	lists map[query]string
	// notes are the cautions of the numbers that it used.
	notes []note.Note
	// links maps the target of each link within the page to the caution to give if it is dead.
	links map[string]note.Note
}

// templateOf is the spec's own template, or else the default one.
func templateOf(own Text) Text {
	if own.Path == "" {
		return Text{Path: "default.md", Content: templates.Default}
	}
	return own
}

// placeOf turns an offset in bytes into a line and a column.
func (t Text) placeOf(offset int) problem.Place {
	before := t.Content[:min(offset, len(t.Content))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return problem.Place{File: t.Path, Line: 1 + strings.Count(before, "\n"), Column: 1 + utf8.RuneCountInString(line)}
}

func (w *writer) parseTemplate() (*program, error) {
	file := templateOf(w.Template)
	p := &program{source: file.Content, selectRows: w.wholeRows}
	p.locate = func(offset int, fault *problem.Problem) { fault.Place = file.placeOf(offset) }
	if err := p.parse(functions{w, p}.all()); err != nil {
		return nil, err
	}
	return p, nil
}

// expand runs the template functions in a caption or another line of the spec.
func (w *writer) expand(key, source string) string {
	source = markup.OneLine(source)
	if !strings.Contains(source, "{{") && !strings.Contains(source, "](#") {
		w.faults.Add(key, markup.Check(source))
		return source
	}
	p := &program{source: source, selectRows: w.wholeRows}
	p.locate = func(_ int, fault *problem.Problem) {
		fault.Key = key
		fault.Offset = 0
	}
	if w.faults.Add("", p.parse(functions{w, p}.inline())) {
		return ""
	}
	text, err := p.run()
	w.faults.Add("", err)
	w.takeNotes(p, key)
	return text
}

func (p *program) parse(available template.FuncMap) (err error) {
	p.markers = map[*byte]marker{}
	p.code = map[string]string{}
	p.template, err = template.New("").Option("missingkey=error").Funcs(available).Parse(p.source)
	if err != nil {
		return p.templateError(err, available)
	}
	p.template.Funcs(template.FuncMap{testedFunction: p.tested, "printf": p.printf}).Funcs(p.comparisons())
	for _, t := range p.template.Templates() {
		if t.Tree != nil {
			guardConditions(t.Root)
			p.constants = map[string]*parse.PipeNode{}
			walk(t.Root, p.findConstants)
			walk(t.Root, p.addSteps)
		}
	}
	return nil
}

// fail records a fault at the action that is running, and reports whether
// there was one.
func (p *program) fail(err error) bool {
	if err == nil {
		return false
	}
	// In a loop, an action that has failed once would only fail again.
	if !p.failed[p.running()] {
		p.failed[p.running()] = true
		p.faults.Add("", p.at(p.running(), err))
	}
	return true
}

// at places an error at an offset in the source, unless it has a place already.
func (p *program) at(offset int, err error) error {
	return problem.Map(err, func(fault *problem.Problem) {
		if fault.Place.File == "" {
			p.locate(offset, fault)
		}
	})
}

// run returns Markdown whose formulas are known to be sound.
func (p *program) run() (string, error) {
	p.out.Reset()
	p.steps = nil
	p.spent = 0
	p.faults = problem.Set{}
	p.failed = map[int]bool{}
	p.rows = map[query][]map[string]Value{}
	p.lists = map[query]string{}
	p.notes = nil
	p.links = map[string]note.Note{}
	if len(strings.TrimSpace(p.source)) == 0 {
		return "", nil
	}
	err := p.template.Execute(p, nil)
	switch {
	case errors.Is(err, errEndless), isTooDeep(err):
		p.endless = true
		p.faults.Add("", p.at(p.running(), errEndless))
		return "", p.faults.Err()
	case err != nil:
		p.faults.Add("", p.templateError(err, nil))
	}
	parsed, err := markup.Parse(p.out.String())
	for _, fault := range problem.List(err) {
		p.faults.Add("", p.at(p.sourceOf(fault.Offset), &fault))
	}
	p.checkReferences(parsed)
	return p.out.String(), p.faults.Err()
}

// isTooDeep recognises a template that calls itself without end. text/template has no error value for that.
func isTooDeep(err error) bool {
	return err != nil && strings.Contains(err.Error(), "exceeded maximum template depth")
}

// sourceOf turns an offset in the output into the offset in the source of the node that wrote it.
func (p *program) sourceOf(output int) int {
	next := sort.Search(len(p.steps), func(i int) bool { return int(p.steps[i].output) > output })
	s := p.steps[max(0, next-1)]
	if s.isText {
		return int(s.source-s.output) + output
	}
	return int(s.source)
}

// goTemplateError captures the line, the column if there is one, and the message.
var goTemplateError = lazy.Pattern(`(?s)^template: [^:]*:(\d+):(?:(\d+):)? (?:executing "[^"]*" at )?(.*)`)

// templateError restates an error of text/template, which holds its line as text.
func (p *program) templateError(err error, available template.FuncMap) error {
	parts := goTemplateError().FindStringSubmatch(err.Error())
	if parts == nil {
		return p.at(0, err)
	}
	line, _ := strconv.Atoi(parts[1])
	offset, _ := strconv.Atoi(parts[2])
	message := parts[3]
	lines := strings.SplitAfter(p.source, "\n")
	start := len(strings.Join(lines[:min(max(line-1, 0), len(lines))], ""))
	if rest, aboutFunction := strings.CutPrefix(message, `function "`); aboutFunction {
		name, _, _ := strings.Cut(rest, `"`)
		offset = max(0, strings.Index(p.source[start:], name))
		advice := problem.Suggest(name, slices.Sorted(maps.Keys(available)))
		return p.at(start+offset, fmt.Errorf("unknown function %q; %s", name, advice))
	}
	return p.at(start+offset, fmt.Errorf(`%s; check the {{ }} here, and in a formula write "{ {" for two braces`,
		message))
}
