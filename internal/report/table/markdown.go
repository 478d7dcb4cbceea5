package table

import (
	"slices"
	"strings"

	"banns/internal/report/markup"
)

// Markdown writes the grid as pipe tables, without caption or notes. These
// have one row of headings, so spanning heads are repeated in each column.
func (t *Table) Markdown() string {
	blocks := make([]string, len(t.Blocks))
	for i, block := range t.Blocks {
		blocks[i] = block.markdown()
	}
	return strings.Join(blocks, "\n")
}

// flatHead gives each column one Markdown heading.
func (b Block) flatHead() []string {
	flat := make([]string, b.Width())
	for _, row := range b.Head {
		column := 0
		for _, h := range row.Headings {
			for range h.Span {
				if !row.NamesVariable && h.Text != "" {
					flat[column] = strings.TrimPrefix(flat[column]+", "+h.Text, ", ")
				}
				column++
			}
		}
	}
	return flat
}

func (b Block) markdown() string {
	var out strings.Builder
	stubs := slices.Clone(b.Stubs)
	if len(stubs) == 0 && len(b.Rows[0].Groups) > 0 {
		stubs = []string{""}
	}
	for _, row := range b.Head {
		if row.NamesVariable {
			out.WriteString("Columns: " + markup.OneLine(row.Headings[0].Text) + "\n\n")
		}
	}
	line := func(labels, cells []string) {
		out.WriteString("|")
		noLabels := make([]string, len(stubs)-len(labels))
		noCells := make([]string, b.Width()-len(cells))
		for _, text := range slices.Concat(labels, noLabels, cells, noCells) {
			out.WriteString(" " + escapePipes(markup.OneLine(text)) + " |")
		}
		out.WriteString("\n")
	}
	line(stubs, b.flatHead())
	rules := slices.Repeat([]string{"--:"}, b.Width())
	for i := range rules {
		if b.IsWords(i) {
			rules[i] = ":--"
		}
	}
	line(slices.Repeat([]string{":--"}, len(stubs)), rules)
	for _, row := range b.Rows {
		for _, group := range row.Groups[row.SharedGroups:] {
			if group != "" {
				line([]string{"**" + group + "**"}, nil)
			}
		}
		main := make([]string, b.Width())
		beneath := make([]string, b.Width())
		for i, cell := range row.Cells {
			main[i] = cell.Main.markdown()
			beneath[i] = cell.Beneath.markdown()
		}
		line(append(make([]string, row.SharedLabels), row.Labels[row.SharedLabels:]...), main)
		if strings.Join(beneath, "") != "" {
			line(nil, beneath)
		}
	}
	return out.String()
}

func (e Entry) markdown() string {
	text := e.Before + e.TextAsMarkdown() + markup.Escape(e.After)
	if e.Flag != "" {
		text += "<sup>" + e.Flag + "</sup>"
	}
	return text
}

// escapePipes keeps a bar, as in a formula, from ending its cell.
func escapePipes(text string) string {
	if !strings.Contains(text, "|") {
		return text
	}
	return strings.NewReplacer(`\|`, `\|`, "|", `\|`).Replace(text)
}
