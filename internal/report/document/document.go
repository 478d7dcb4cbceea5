// Package document writes a report: it runs the template, numbers the tables
// and figures, opens with the scorecard, closes with how to reproduce it, and
// turns the Markdown into one HTML page.
//
// [Write] runs the template twice. The first run finds the order of the exhibits, so that the second
// can refer to a later table by its number. Whatever Markdown cannot express, such as a table with
// spanning heads, leaves a slot in the text, and a [block] fills it in each of the two forms.
//
// The files fall into four groups:
//
//   - running a template: program, steps, loops, tree, condition, printf, links and demand;
//   - what a template may call: functions, query, quote, value, references and parts;
//   - tables and figures: exhibit, numbering, blocks, notes, download and origin;
//   - the parts that every report has: front, contents, scorecard, claims, paper, cautions,
//     statements, checks, cells, provenance, reproduce and page.
package document

import (
	"strings"

	"banns/internal/base/note"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/report/compare"
	"banns/internal/report/label"
	"banns/internal/report/markup"
	"banns/internal/spec"
)

// Report is everything that has been read and computed for a spec.
type Report struct {
	Spec *spec.Spec
	// Template, Page and CSS are the spec's own files; Path is "" where it has none.
	Template, Page, CSS Text

	Frames frame.Lookup
	// Lineage traces frames back to what they were made from.
	Lineage func(frames ...string) Lineage
	// Origin is that of all the report's inputs together.
	Origin    frame.Origin
	Inputs    []Input
	Estimates []Estimate
	Checks    []*compare.Result
	Claims    []*compare.Claim
	Dropped   []Dropped
	// Cautions are those of the data sets, views and estimates.
	Cautions   []note.Note
	GroupLabel label.GroupName
	Version    string
}

// Text is a template or a style sheet.
type Text struct{ Path, Content, SHA256 string }

// Lineage is what a number depends on.
type Lineage struct {
	Origin                 frame.Origin
	Data, Views, Estimates []string
}

// isArithmetic reports whether only printed values, and no method, stand behind a number.
func (l Lineage) isArithmetic() bool { return l.Origin == frame.Published && len(l.Estimates) == 0 }

// Input is a data set as it was read.
type Input struct {
	Name, Source string
	Origin       frame.Origin
	Files        []File
	// Elsewhere is set when a file was found through --data.
	Elsewhere      bool
	RowsRead, Rows int
	Detected       []string
}

// File is an input file under the name that the spec gives it.
type File struct{ Name, SHA256, URL string }

// Estimate is a method that has run, with its standard section.
type Estimate struct {
	Name, Method string
	// Heading is plain text that no other estimate has, and Text is Markdown.
	Heading, Text string
	Tables        spec.Map[spec.Table]
	Figures       spec.Map[spec.Figure]
	Failures      []string
	Seeds         []int
	// Findings are sentences of Markdown.
	Findings []string
	// Groups are its `by` columns, with at least one row for each group.
	Groups []*frame.Column
}

// Dropped is rows that a data set, a view or an estimate left out.
type Dropped struct {
	By string
	frame.Dropped
}

// Document is a finished report.
type Document struct {
	Markdown, HTML string
	// Body is the report's own part of the HTML.
	Body string
	// Exhibits are the tables and figures in order of appearance.
	Exhibits []*Exhibit
	// Cautions are all of the report's, for the reader and for the author.
	Cautions []note.Note
	Card     Card
}

// block fills a slot in each of the two forms of the report.
type block struct{ markdown, html string }

type writer struct {
	Report
	faults problem.Set
	// exhibits holds every table and figure by its ID, and placed those that
	// the template shows.
	exhibits map[string]*Exhibit
	placed   []*Exhibit
	// leftOut are the standard exhibits that could not be made.
	leftOut []*Exhibit
	// numbered is false during the first run of the template, which only finds
	// the order of the exhibits.
	numbered bool
	// blocks holds the content of each slot, by its ID.
	blocks map[string]block
	// placedParts are the slots, such as the scorecard's, that the template has placed itself.
	placedParts      map[string]bool
	referencesPlaced bool
	// appendixLetter is that of the appendix which the template has reached, or "".
	appendixLetter string

	// proseFrames names the frames that the prose quotes, and proseCautions are the cautions of those numbers.
	proseFrames   []string
	proseCautions []note.Note
	links         []link
	// quotes are the values that the prose uses, and quoted is the set of their descriptions.
	quotes []Quote
	quoted map[string]bool

	// answers and groupings are caches.
	answers   map[query]answer
	groupings map[string]*label.Grouping
}

func newWriter(r Report) *writer {
	w := &writer{
		Report:      r,
		exhibits:    map[string]*Exhibit{},
		blocks:      map[string]block{},
		placedParts: map[string]bool{},
		quoted:      map[string]bool{},
		answers:     map[query]answer{},
		groupings:   map[string]*label.Grouping{},
	}
	w.collectExhibits()
	return w
}

// Write makes the report. Problems that have no place yet carry a spec key.
func Write(r Report) (*Document, error) {
	w := newWriter(r)
	program, err := w.firstRun()
	w.faults.Add("", err)
	// The exhibits are made even for a broken template, so that all faults are reported together.
	w.makeExhibits()
	if err != nil {
		return nil, w.faults.Err()
	}
	w.numberExhibits()
	body, err := program.run()
	w.faults.Add("", err)
	w.takeNotes(program, "template")
	title := w.slot("title", w.title())
	w.setExhibits()
	source := w.assemble(title, body)
	card := w.card()
	if err := w.faults.Err(); err != nil {
		return nil, err
	}
	return w.finish(source, card)
}

// firstRun parses the template, and runs it to find the order of the exhibits. Faults in the run are left
// for the second run to report, except for an endless loop, which would take as long again.
func (w *writer) firstRun() (*program, error) {
	program, err := w.parseTemplate()
	if err != nil {
		return nil, err
	}
	_, err = program.run()
	if program.endless {
		return nil, err
	}
	return program, nil
}

func (w *writer) finish(source string, card Card) (*Document, error) {
	parsed, err := markup.Parse(source)
	if err != nil {
		return nil, problem.Under("template", err)
	}
	w.setContents(parsed.Headings)
	body := markup.FillSlots(parsed.HTML(), func(id string) string { return w.blocks[id].html })
	page, err := w.page(body)
	if err != nil {
		return nil, err
	}
	markdown := markup.FillSlots(source, func(id string) string { return w.blocks[id].markdown })
	cautions := append(w.allCautions(), w.deadLinks(page)...)
	return &Document{
		Markdown: tidy(markdown), HTML: page, Body: body, Exhibits: w.placed, Cautions: cautions, Card: card,
	}, nil
}

// slot keeps a place for a block, and returns the Markdown that stands for it.
func (w *writer) slot(id string, b block) string {
	w.blocks[id] = b
	return markup.Slot(id)
}

// tidy leaves one blank line wherever template actions left several, except
// in code.
func tidy(markdown string) string {
	var out strings.Builder
	blank := true
	fenced := false
	for line := range strings.Lines(markdown) {
		if strings.HasPrefix(line, "```") {
			fenced = !fenced
		}
		wasBlank := blank
		blank = strings.TrimSpace(line) == ""
		if fenced || !blank || !wasBlank {
			out.WriteString(line)
		}
	}
	return strings.TrimSpace(out.String()) + "\n"
}
