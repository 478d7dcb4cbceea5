package document

import (
	"fmt"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/report/markup"
	"banns/internal/report/table"
)

func inputID(in Input) string { return "input--" + in.Name }

// howToReproduce is the only section that shows the spec's names for its data and steps. It names no
// folder, so that the report is the same wherever it is built.
func (w *writer) howToReproduce() string {
	spec := shellWord(filepath.Base(w.Spec.Path))
	command := "banns build " + spec
	if slices.ContainsFunc(w.Inputs, func(in Input) bool { return in.Elsewhere }) {
		command += " --data FOLDER"
	}
	steps := markup.Code(command)
	hasURL := func(in Input) bool { return slices.ContainsFunc(in.Files, func(f File) bool { return f.URL != "" }) }
	if slices.ContainsFunc(w.Inputs, hasURL) {
		steps = markup.Code("banns fetch "+spec) + " to download the data, and then " + steps
	}
	text := fmt.Sprintf("## How to reproduce this report\n\nWith banns %s, in the folder of the spec, run %s. "+
		"Another processor may change the last bits of the results, far below the digits printed here.\n\n",
		markup.Escape(w.Version), steps)
	inputs := w.slot("report--inputs", block{anchor("report--inputs"), anchor("report--inputs")}) + w.inputList()
	return text + w.seeds() + w.omissions() + w.fold("inputs", "The inputs and their checksums", inputs) +
		w.droppedRows() + w.records()
}

// shellWord quotes a file's name if a shell would need that.
func shellWord(file string) string {
	unsafe := func(r rune) bool {
		return r > unicode.MaxASCII || !unicode.IsLetter(r) && !unicode.IsDigit(r) && !strings.ContainsRune("_.-", r)
	}
	if strings.HasPrefix(file, "-") || strings.ContainsFunc(file, unsafe) {
		return "'./" + strings.ReplaceAll(file, "'", `'\''`) + "'"
	}
	return file
}

// PublicName shortens an absolute path to its base name, since the folders may include a user's name.
func PublicName(file string) string {
	slashed := strings.ReplaceAll(file, `\`, "/")
	if path.IsAbs(slashed) || strings.Contains(slashed, ":/") {
		return path.Base(slashed)
	}
	return file
}

func nameAndChecksum(name, sum string) string {
	return markup.Code(PublicName(name)) + ", SHA-256 " + markup.Code(sum) + "."
}

func (w *writer) inputList() string {
	text := ""
	for _, in := range w.Inputs {
		text += w.entry(inputID(in), w.describeInput(in))
	}
	text += "**The spec.** " + nameAndChecksum(filepath.Base(w.Spec.Path), w.Spec.SHA256) + "\n\n"
	own := func(what, name string, file Text) {
		if name != "" {
			text += "**The " + what + ".** " + nameAndChecksum(name, file.SHA256) + "\n\n"
		}
	}
	own("template", w.Spec.Template, w.Template)
	own("page template", w.Spec.Page, w.Page)
	own("style sheet", w.Spec.CSS, w.CSS)
	return text
}

func (w *writer) describeInput(in Input) string {
	text := fmt.Sprintf("**%s** (%s, %s), %s. %s",
		markup.Escape(in.Name), in.Origin, w.lines("data."+in.Name), rowsUsed(in), sourceOf(in))
	if len(in.Files) == 0 {
		text += " Written in the spec."
	}
	for _, f := range in.Files {
		text += " " + nameAndChecksum(f.Name, f.SHA256)
		if f.URL != "" {
			text += " From " + markup.Code(f.URL) + "."
		}
	}
	if len(in.Detected) > 0 {
		text += " Read as: " + markup.Escape(strings.Join(in.Detected, "; ")) + "."
	}
	return text
}

func (w *writer) omissions() (text string) {
	for _, e := range w.leftOut {
		text += fmt.Sprintf("The standard %s %s is left out: %s. Its numbers are in the results folder.\n\n",
			e.Kind, markup.Code(e.Name), markup.Escape(e.leftOut))
	}
	return text
}

func rowsUsed(in Input) string {
	read := number.Count(in.RowsRead, "row", "rows")
	if in.Rows == in.RowsRead {
		return read
	}
	return read + " read and " + table.Count(in.Rows).Text + " kept"
}

func (w *writer) droppedRows() string {
	if len(w.Dropped) == 0 {
		return ""
	}
	var rows [][]table.Entry
	for _, d := range w.Dropped {
		rows = append(rows, []table.Entry{table.Word(markup.Code(d.By)), table.Count(d.Rows),
			table.Word(markup.Escape(d.Reason))})
	}
	listing := w.listing("dropped", []string{"By", "Rows", "Because"}, rows)
	return w.fold("dropped", "The rows that were dropped", listing)
}

func (w *writer) seeds() string {
	var seeds []string
	for _, e := range w.Estimates {
		for _, seed := range e.Seeds {
			seeds = append(seeds, strconv.Itoa(seed)+" for "+markup.Code(e.Name))
		}
	}
	if seeds == nil {
		return ""
	}
	return "Random numbers are drawn with the seed " + lists.InWords(seeds) + ".\n\n"
}
