// Package xlsx writes Excel workbooks of styled numbers and text, as the standard
// ECMA-376 lays them out: a zip archive of XML parts. A general library builds its
// tables when the program starts, which would slow every command.
package xlsx

import (
	"archive/zip"
	"bytes"
	"encoding/xml"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
)

// Excel's limits. Lengths are in the 16-bit units of UTF-16.
const (
	maxRows       = 1 << 20
	maxColumns    = 1 << 14
	maxWidth      = 255
	maxNameLength = 31
	maxTextLength = 1<<15 - 1
)

// The standard's names for kinds of XML. Nothing is fetched from them.
const (
	schemas         = "http://schemas.openxmlformats.org/"
	spreadsheet     = schemas + "spreadsheetml/2006/main"
	officeRelations = schemas + "officeDocument/2006/relationships"
	packaging       = schemas + "package/2006/"
	spreadsheetType = "application/vnd.openxmlformats-officedocument.spreadsheetml."
	packagingType   = "application/vnd.openxmlformats-package."
)

// Workbook is a file being written. The same calls give the same bytes.
type Workbook struct {
	Title  string
	sheets []*Sheet
	styles styles
}

// AddSheet adds a sheet after the others. It is given a number instead of a
// name that Excel refuses, or has already.
func (w *Workbook) AddSheet(name string) *Sheet {
	taken := slices.ContainsFunc(w.sheets, func(s *Sheet) bool { return strings.EqualFold(s.name, name) })
	if taken || name == "" || name != shortened(name, maxNameLength) || strings.ContainsAny(name, `:\/?*[]'"`) {
		name = "Sheet " + strconv.Itoa(len(w.sheets))
	}
	s := &Sheet{name: name, styles: &w.styles, row: 1}
	w.sheets = append(w.sheets, s)
	return s
}

// part is a file in the archive.
type part struct{ path, contentType, content string }

// Bytes is the content of the file. It fails if a sheet is larger than Excel allows.
func (w *Workbook) Bytes() ([]byte, error) {
	parts := []part{
		{"docProps/core.xml", packagingType + "core-properties+xml", w.properties()},
		{"xl/workbook.xml", spreadsheetType + "sheet.main+xml", w.sheetList()},
		{"xl/styles.xml", spreadsheetType + "styles+xml", w.styles.xml()},
	}
	links := relationship("styles", officeRelations+"/styles", "styles.xml")
	for i, s := range w.sheets {
		if s.err != nil {
			return nil, s.err
		}
		path := "worksheets/" + sheetID(i) + ".xml"
		parts = append(parts, part{"xl/" + path, spreadsheetType + "worksheet+xml", s.xml()})
		links += relationship(sheetID(i), officeRelations+"/worksheet", path)
	}
	roots := relationship("workbook", officeRelations+"/officeDocument", "xl/workbook.xml") +
		relationship("properties", packaging+"relationships/metadata/core-properties", "docProps/core.xml")
	parts = append(parts, relationships("_rels/.rels", roots), relationships("xl/_rels/workbook.xml.rels", links))
	return archive(slices.Insert(parts, 0, contentTypes(parts)))
}

func sheetID(index int) string { return "sheet" + strconv.Itoa(index+1) }

func (w *Workbook) properties() string {
	return `<cp:coreProperties xmlns:cp="` + packaging + `metadata/core-properties"` +
		` xmlns:dc="http://purl.org/dc/elements/1.1/">` +
		`<dc:title>` + escaped(w.Title) + `</dc:title><dc:creator>banns</dc:creator></cp:coreProperties>`
}

func (w *Workbook) sheetList() string {
	var list strings.Builder
	for i, s := range w.sheets {
		fmt.Fprintf(&list, `<sheet name="%s" sheetId="%d" r:id="%s"/>`, escaped(s.name), i+1, sheetID(i))
	}
	return `<workbook xmlns="` + spreadsheet + `" xmlns:r="` + officeRelations + `">` +
		`<bookViews><workbookView/></bookViews>` + element("sheets", list.String()) + `</workbook>`
}

// relationship tells a reader where one part finds another.
func relationship(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s" Target="%s"/>`, id, kind, target)
}

func relationships(path, list string) part {
	content := `<Relationships xmlns="` + packaging + `relationships">` + list + `</Relationships>`
	return part{path, packagingType + "relationships+xml", content}
}

// contentTypes is the part that says what the others are.
func contentTypes(parts []part) part {
	var list strings.Builder
	list.WriteString(`<Default Extension="rels" ContentType="` + packagingType + `relationships+xml"/>`)
	list.WriteString(`<Default Extension="xml" ContentType="application/xml"/>`)
	for _, p := range parts {
		if strings.HasSuffix(p.path, ".xml") {
			fmt.Fprintf(&list, `<Override PartName="/%s" ContentType="%s"/>`, p.path, p.contentType)
		}
	}
	content := `<Types xmlns="` + packaging + `content-types">` + list.String() + `</Types>`
	return part{path: "[Content_Types].xml", content: content}
}

func archive(parts []part) ([]byte, error) {
	var out bytes.Buffer
	w := zip.NewWriter(&out)
	for _, p := range parts {
		file, err := w.Create(p.path)
		if err != nil {
			return nil, err
		}
		if _, err := io.WriteString(file, xml.Header+p.content); err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return out.Bytes(), err
}

// element wraps some XML in a tag. Excel refuses an empty list, so empty content gives no tag.
func element(tag, content string) string {
	if content == "" {
		return ""
	}
	return "<" + tag + ">" + content + "</" + tag + ">"
}

// escaped is text fit for an element or an attribute.
func escaped(text string) string {
	var out strings.Builder
	xml.EscapeText(&out, []byte(text))
	return out.String()
}

// shortened cuts text to a length in UTF-16, between two characters.
func shortened(text string, length int) string {
	for at, r := range text {
		length -= utf16.RuneLen(r)
		if length < 0 {
			return text[:at]
		}
	}
	return text
}
