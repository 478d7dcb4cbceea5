// Package xlsx reads the stored values of an Excel workbook (ECMA-376). It
// streams a sheet's XML, fails if that is cut short, and hands the rows to
// package text, which finds the table among them.
package xlsx

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"path"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/data/read/source"
)

// Opener starts reading a part of the zip archive. It gives nil for one that
// is not there.
type Opener func(part string) (io.Reader, error)

// Workbook is an open file.
type Workbook struct {
	Sheets []Sheet
	// From1904 says that dates count days from 1904, not from the end of 1899.
	From1904 bool

	open   Opener
	shared []string
	// dateStyles says of each cell style whether it shows a date.
	dateStyles []bool
}

// Sheet is a worksheet. Sheets that hold only a chart are left out.
type Sheet struct {
	Name   string
	Hidden bool
	part   string
}

type relationships struct {
	List []struct {
		ID     string `xml:"Id,attr"`
		Type   string `xml:"Type,attr"`
		Target string `xml:"Target,attr"`
	} `xml:"Relationship"`
}

// mainPart finds the part that lists the sheets. It gives "" for any other kind of document.
func mainPart(open Opener) string {
	const usual = "xl/workbook.xml"
	if r, err := open(usual); r != nil || err != nil {
		return usual
	}
	w := &Workbook{open: open}
	var links relationships
	if w.decode("_rels/.rels", &links) != nil {
		return ""
	}
	for _, link := range links.List {
		if path.Base(link.Type) != "officeDocument" {
			continue
		}
		part := strings.TrimPrefix(link.Target, "/")
		var root struct {
			XMLName xml.Name `xml:"workbook"`
		}
		if w.decode(part, &root) == nil {
			return part
		}
		break
	}
	return ""
}

// openBook reads the list of sheets, and the strings and styles that they share.
func openBook(open Opener) (*Workbook, error) {
	w := &Workbook{open: open}
	main := mainPart(open)
	var links relationships
	if err := w.decode(path.Join(path.Dir(main), "_rels", path.Base(main)+".rels"), &links); err != nil {
		return nil, err
	}
	sheetParts := map[string]string{}
	for _, link := range links.List {
		part, absolute := strings.CutPrefix(link.Target, "/")
		if !absolute {
			part = path.Join(path.Dir(main), part)
		}
		var err error
		switch kind := path.Base(link.Type); {
		case kind == "worksheet":
			sheetParts[link.ID] = part
		case kind == "sharedStrings" && w.shared == nil:
			err = w.readSharedStrings(part)
		case kind == "styles" && w.dateStyles == nil:
			err = w.readStyles(part)
		}
		if err != nil {
			return nil, err
		}
	}
	return w, w.readSheets(main, sheetParts)
}

func (w *Workbook) readSheets(main string, parts map[string]string) error {
	var book struct {
		Properties struct {
			From1904 bool `xml:"date1904,attr"`
		} `xml:"workbookPr"`
		Sheets []struct {
			Name  string `xml:"name,attr"`
			State string `xml:"state,attr"`
			Link  string `xml:"id,attr"`
		} `xml:"sheets>sheet"`
	}
	err := w.decode(main, &book)
	w.From1904 = book.Properties.From1904
	for _, s := range book.Sheets {
		if part, ok := parts[s.Link]; ok {
			w.Sheets = append(w.Sheets, Sheet{Name: s.Name, Hidden: s.State != "" && s.State != "visible", part: part})
		}
	}
	return err
}

func (w *Workbook) reader(part string) (*bufio.Reader, error) {
	r, err := w.open(part)
	if r == nil && err == nil {
		err = fmt.Errorf("the workbook lacks %s", part)
	}
	return bufio.NewReaderSize(r, 64<<10), err
}

func (w *Workbook) decode(part string, into any) error {
	r, err := w.reader(part)
	if err != nil {
		return err
	}
	if err := xml.NewDecoder(r).Decode(into); err != nil {
		return err
	}
	return source.Drain(r)
}

// readSharedStrings allows the part to be absent: some writers link to it always.
func (w *Workbook) readSharedStrings(part string) error {
	w.shared = []string{}
	r, err := w.open(part)
	if r == nil {
		return err
	}
	d := xml.NewDecoder(r)
	err = walk(d, "sst", func(e xml.StartElement) error {
		if e.Name.Local != "si" {
			return nil
		}
		text, err := richText(d, "si")
		w.shared = append(w.shared, text)
		return err
	})
	if err != nil {
		return err
	}
	return source.Drain(r)
}

// literals are the parts of a number format that are shown as they are.
var literals = lazy.Pattern(`"[^"]*"|\[[^\]]*\]|[\\_*].|(?i:general|standard)`)

func (w *Workbook) readStyles(part string) error {
	var styles struct {
		Formats []struct {
			ID   int    `xml:"numFmtId,attr"`
			Code string `xml:"formatCode,attr"`
		} `xml:"numFmts>numFmt"`
		Cells []struct {
			Format int `xml:"numFmtId,attr"`
		} `xml:"cellXfs>xf"`
	}
	err := w.decode(part, &styles)
	// These built-in formats show dates, as does any other with a day or a year in it.
	isDate := map[int]bool{14: true, 15: true, 16: true, 17: true, 22: true}
	for _, f := range styles.Formats {
		isDate[f.ID] = strings.ContainsAny(literals().ReplaceAllString(f.Code, ""), "dDyY")
	}
	w.dateStyles = make([]bool, len(styles.Cells))
	for i, style := range styles.Cells {
		w.dateStyles[i] = isDate[style.Format]
	}
	return err
}

func (w *Workbook) isDate(style string) bool {
	i, _ := strconv.Atoi("0" + style) // the 0 makes an absent or negative style the default
	return i < len(w.dateStyles) && w.dateStyles[i]
}
