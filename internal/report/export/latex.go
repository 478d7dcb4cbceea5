package export

import (
	"fmt"
	"strings"

	"banns/internal/report/document"
	"banns/internal/report/markup"
	"banns/internal/report/table"
	"banns/internal/report/tex"
)

const latexPackages = `\usepackage[T1]{fontenc}
\usepackage{amsmath,amssymb,array,booktabs,dcolumn,graphicx,longtable}
`

// fitCommand shrinks a table that is wider than the line, whatever the page.
const fitCommand = `\providecommand{\bannsfit}[1]{\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{#1}}`

// tableType is the size of type and the column spacing that the estimates of width assume.
const tableType = `\small\setlength{\tabcolsep}{4pt}`

// maxFloatLines is what a float may hold, with its caption and notes. A table
// of more lines breaks across pages.
const maxFloatLines = 36

// latexFiles gives each table a file to \input, and a document that inputs them all.
func latexFiles(doc *document.Document) map[string][]byte {
	files := map[string][]byte{}
	var inputs strings.Builder
	for _, e := range tablesOf(doc) {
		name := withExtension(e.File(), ".tex")
		files[name] = []byte(latexTable(e))
		fmt.Fprintf(&inputs, "\\renewcommand{\\thetable}{%s}\n\\input{%s}\n\\clearpage\n", tex.Literal(e.Number), name)
	}
	if len(files) > 0 {
		files["tables.tex"] = []byte("\\documentclass{article}\n\\usepackage[margin=25mm]{geometry}\n" +
			"\\IfFileExists{lmodern.sty}{\\usepackage{lmodern}}{}\n" +
			latexPackages + foreignIfUsed(inputs.String()) +
			"\\begin{document}\n" + inputs.String() + "\\end{document}\n")
	}
	return files
}

// foreignIfUsed defines the command for characters outside T1, if the text uses it.
func foreignIfUsed(latex string) string {
	if strings.Contains(latex, tex.ForeignCommand) {
		return tex.Foreign + "\n"
	}
	return ""
}

func latexTable(e *document.Exhibit) string {
	var grids []latexGrid
	for _, block := range fitToPage(e.Table) {
		grids = append(grids, newLatexGrid(block))
	}
	environment := floatingTable
	if linesOf(e, grids) > maxFloatLines {
		environment = longTable
	}
	body := environment(e, grids)
	needs := "% Written by banns. The preamble needs:\n% " +
		strings.ReplaceAll(strings.TrimSpace(latexPackages), "\n", "\n% ") + "\n"
	return needs + foreignIfUsed(body) + body
}

func latexCaption(e *document.Exhibit) string {
	return `\caption{` + latexLine(e.Caption) + latexWarning(e) + `}\label{table:` + e.Name + "}"
}

func latexWarning(e *document.Exhibit) string {
	if e.Warning == "" {
		return ""
	}
	return ` \textbf{[` + e.Warning + "]}"
}

func linesOf(e *document.Exhibit, grids []latexGrid) int {
	lines := linesIn(e.Caption, table.PageWidth)
	for _, note := range e.Notes {
		lines += linesIn(note, table.PageWidth)
	}
	for _, g := range grids {
		lines += g.lines()
	}
	return lines
}

func floatingTable(e *document.Exhibit, grids []latexGrid) string {
	tabulars := make([]string, len(grids))
	for i, g := range grids {
		tabulars[i] = "\\bannsfit{\\begin{tabular}{" + g.columnTypes() + "}\n" +
			g.head() + g.body() + "\\bottomrule\n\\end{tabular}}\n"
	}
	return fitCommand + "\n\\begin{table}[!htbp]\n\\centering\n" + latexCaption(e) +
		"\n\\smallskip" + tableType + "\n" +
		strings.Join(tabulars, "\\par\\medskip\n") + latexNotes(e.Notes) + "\\end{table}\n"
}

// longTable repeats the head on every page. Each longtable counts as a table,
// so a further block takes its count back.
func longTable(e *document.Exhibit, grids []latexGrid) string {
	var out strings.Builder
	out.WriteString("\\begingroup" + tableType + "\\setlength{\\LTcapwidth}{\\linewidth}\\setlength{\\LTpost}{0pt}\n")
	for i, g := range grids {
		if i > 0 {
			out.WriteString("\\addtocounter{table}{-1}\n")
		}
		out.WriteString("\\begin{longtable}{" + g.columnTypes() + "}\n")
		if i == 0 {
			out.WriteString(latexCaption(e) + "\\\\\n" + g.head() + "\\endfirsthead\n")
		}
		out.WriteString("\\caption[]{(continued)" + latexWarning(e) + "}\\\\\n" + g.head() +
			"\\endhead\n\\bottomrule\n\\endfoot\n" + g.body() + "\\end{longtable}\n")
	}
	return out.String() + latexNotes(e.Notes) + "\\endgroup\n"
}

func latexNotes(notes []string) string {
	var out strings.Builder
	for _, note := range notes {
		out.WriteString(latexLine(note) + "\\par\n")
	}
	return "\\par\\smallskip\n{\\footnotesize\\raggedright\n" + out.String() + "}\n"
}

// latexLine sets a line of Markdown. A link gives its words.
func latexLine(markdown string) string {
	var out strings.Builder
	for _, span := range markup.Spans(markdown) {
		text := tex.Literal(span.Text)
		if span.Formula != nil {
			text = "$" + tex.Portable(span.Formula.TeX) + "$"
		} else if span.Break {
			text = " "
		}
		within := func(applies bool, command string) {
			if applies {
				text = command + "{" + text + "}"
			}
		}
		within(span.Code, `\texttt`)
		within(span.Italic, `\emph`)
		within(span.Bold, `\textbf`)
		within(span.Raised, `\textsuperscript`)
		within(span.Lowered, `\textsubscript`)
		out.WriteString(text)
	}
	return out.String()
}
