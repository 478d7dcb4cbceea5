package export

import (
	"archive/zip"
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/report/document"
	"banns/internal/report/markup"
)

const (
	pandoc  = "pandoc"
	pngType = "image/png"
)

var errNoPandoc = errors.New("a Word file needs pandoc 2.15 or later, which is not on the PATH; " +
	"install it, or leave docx out of --export")

// HasPandoc reports whether a Word file can be made.
func HasPandoc() bool {
	_, err := exec.LookPath(pandoc)
	return err == nil
}

// wordOf runs pandoc twice, since many builds of it cannot write Word files in
// its sandbox. The page is read in the sandbox, and the writer is given only a
// document that names nothing to fetch.
func wordOf(ctx context.Context, title string, doc *document.Document,
	images map[*document.Exhibit]maker) ([]byte, error) {
	page, err := pageForWord(title, doc, images)
	if err != nil {
		return nil, err
	}
	parsed, err := runPandoc(ctx, []byte(page), "--sandbox", "--from=html", "--to=json")
	if err != nil {
		return nil, err
	}
	var tree any
	if err := json.Unmarshal(parsed, &tree); err != nil || !isSelfContained(tree) {
		return nil, errors.New("pandoc did not read the report as one self-contained document; " +
			"leave docx out of --export")
	}
	written, err := runPandoc(ctx, parsed, "--from=json", "--to=docx", "--output=-")
	if err != nil {
		return nil, err
	}
	return withSmallTables(written)
}

const stylesPart = "word/styles.xml"

var (
	// cellStyleEnd is the end of the style that pandoc gives to a table's text.
	cellStyleEnd = lazy.Pattern(`(?s)(w:styleId="Compact".*?)</w:style>`)
	cellMargin   = lazy.Pattern(`(<w:(?:left|right) [^>]*w:w=")108"`)
)

// withSmallTables sets tables in 8.5 pt with narrow margins, as their columns
// were measured. In pandoc's 12 pt, numbers would break across lines.
func withSmallTables(docx []byte) ([]byte, error) {
	archive, err := zip.NewReader(bytes.NewReader(docx), int64(len(docx)))
	if err != nil {
		return nil, err
	}
	styles, err := fs.ReadFile(archive, stylesPart)
	if err != nil {
		return nil, err
	}
	// Word counts type in half points, and margins in twentieths of a point.
	styles = cellStyleEnd().ReplaceAll(styles, []byte(`$1<w:rPr><w:sz w:val="17"/></w:rPr></w:style>`))
	styles = cellMargin().ReplaceAll(styles, []byte(`${1}60"`))
	var out bytes.Buffer
	// Writing to memory cannot fail.
	w := zip.NewWriter(&out)
	for _, file := range archive.File {
		if file.Name != stylesPart {
			w.Copy(file)
			continue
		}
		part, err := w.CreateHeader(&zip.FileHeader{
			Name: file.Name, Method: zip.Deflate, Modified: file.Modified,
		})
		if err == nil {
			part.Write(styles)
		}
	}
	err = w.Close()
	return out.Bytes(), err
}

// runPandoc keeps the clock and the user's own pandoc settings out of the result.
func runPandoc(ctx context.Context, input []byte, args ...string) ([]byte, error) {
	empty, err := os.MkdirTemp("", "banns-pandoc-")
	if err != nil {
		return nil, fmt.Errorf("cannot make a folder for pandoc: %v; check the folder for temporary files", err)
	}
	defer os.RemoveAll(empty)
	var complaint bytes.Buffer
	command := exec.CommandContext(ctx, pandoc, append(args, "--data-dir="+empty)...)
	command.Dir = empty
	command.Stdin = bytes.NewReader(input)
	command.Stderr = &complaint
	command.Env = append(os.Environ(), "SOURCE_DATE_EPOCH=0")
	out, err := command.Output()
	if err != nil {
		return nil, fmt.Errorf("pandoc failed (%v): %s; install pandoc 2.15 or later, or leave docx out of --export",
			err, markup.OneLine(complaint.String()))
	}
	return out, nil
}

// isSelfContained reports whether pandoc's tree is free of raw markup, and of
// images other than embedded ones.
func isSelfContained(node any) bool {
	switch node := node.(type) {
	case []any:
		for _, child := range node {
			if !isSelfContained(child) {
				return false
			}
		}
	case map[string]any:
		// In pandoc's JSON, "t" is the type of a node and "c" its content.
		kind := node["t"]
		if kind == "RawBlock" || kind == "RawInline" || kind == "Image" && !isEmbedded(node["c"]) {
			return false
		}
		for _, child := range node {
			if !isSelfContained(child) {
				return false
			}
		}
	}
	return true
}

// isEmbedded takes an image as [attributes, description, [address, title]].
func isEmbedded(image any) bool {
	parts, _ := image.([]any)
	if len(parts) != 3 {
		return false
	}
	target, _ := parts[2].([]any)
	return len(target) > 0 && strings.HasPrefix(fmt.Sprint(target[0]), document.DataURL(pngType, nil))
}
