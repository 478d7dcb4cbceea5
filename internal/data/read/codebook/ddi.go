package codebook

import (
	"cmp"
	"encoding/xml"
	"errors"
	"io"
	"math"
	"slices"
	"strings"

	"banns/internal/base/lazy"
	"banns/internal/data/frame"
)

// The elements are those of DDI Codebook 2.5. IPUMS adds the attribute rectype.

type ddiFile struct {
	Format    string `xml:"fileTxt>format"`
	Structure struct {
		Type string `xml:"type,attr"`
	} `xml:"fileTxt>fileStrc"`
}

type ddiVariable struct {
	Name     string `xml:"name,attr"`
	Decimals int    `xml:"dcml,attr"`
	// Types lists the types of record that hold it, with spaces between.
	Types    string `xml:"rectype,attr"`
	Location struct {
		Start int `xml:"StartPos,attr"`
		End   int `xml:"EndPos,attr"`
		Width int `xml:"width,attr"`
		Line  int `xml:"RecSegNo,attr"`
	} `xml:"location"`
	Label  string `xml:"labl"`
	Format struct {
		Type string `xml:"type,attr"`
	} `xml:"varFormat"`
	Categories []struct {
		Missing string `xml:"missing,attr"`
		Code    string `xml:"catValu"`
		Label   string `xml:"labl"`
	} `xml:"catgry"`
	Instructions string `xml:"codInstr"`
	InvalidCodes []struct {
		Code string `xml:"VALUE,attr"`
	} `xml:"invalrng>item"`
	InvalidRanges []struct {
		Low  string `xml:"min,attr"`
		High string `xml:"max,attr"`
	} `xml:"invalrng>range"`
}

// ddi reads a codebook. Go's decoder expands no entity and opens no other file.
func (p *parser) ddi(content string) {
	decoder := xml.NewDecoder(strings.NewReader(content))
	// The text has been decoded already, whatever its declaration says.
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	var files []ddiFile
	for p.err == nil {
		item, err := decoder.Token()
		p.line, _ = decoder.InputPos()
		start, _ := item.(xml.StartElement)
		switch start.Name.Local {
		case "fileDscr":
			files = append(files, ddiFile{})
			err = decoder.DecodeElement(&files[len(files)-1], &start)
			p.checkDDIFiles(files)
		case "var":
			var v ddiVariable
			err = decoder.DecodeElement(&v, &start)
			if err == nil {
				p.addDDIVariable(v)
			}
		}
		if errors.Is(err, io.EOF) {
			break
		}
		if err != nil {
			p.failf("the codebook is damaged (%v); download or copy it again", err)
		}
	}
	p.findDDITypes(len(files) > 0 && files[0].Structure.Type == "hierarchical")
}

func (p *parser) checkDDIFiles(files []ddiFile) {
	format := strings.ToLower(files[0].Format)
	switch {
	case len(files) > 1:
		p.failf("the codebook describes several files; download that of this file alone, or give `positions`")
	case strings.Contains(format, "delimited") || strings.Contains(format, "csv"):
		p.failf("the codebook is that of a CSV file, which needs none; remove `dictionary`")
	}
}

func (p *parser) addDDIVariable(v ddiVariable) {
	at := v.Location
	last := cmp.Or(at.End, at.Start+at.Width-1)
	if v.Name == "" || at.Start < 1 || last < at.Start || at.Width != 0 && at.Width != last-at.Start+1 {
		p.failf("the variable %q has no sound place in a line; if the data are not fixed-width, remove `dictionary`",
			v.Name)
		return
	}
	f := Field{
		Name: v.Name, Label: strings.Join(strings.Fields(v.Label), " "),
		Line: max(at.Line, 1) - 1, Span: Span{at.Start - 1, last},
		Text: v.Format.Type == "character",
	}
	if !f.Text {
		f.Decimals = v.Decimals
		f.Labels = v.labels(f)
	}
	p.declareDDIMissing(v, &f)
	types := strings.Fields(v.Types)
	if len(types) == 0 {
		types = []string{""}
	}
	for _, code := range types {
		p.recordType = code
		p.add(f)
	}
}

// instructedCode is a line such as "999999999 = N.I.U.", by which IPUMS gives
// the special codes of an amount.
var instructedCode = lazy.Pattern(`(?m)^(?:Codes)?[ \t]*(-?\d+(?:\.\d+)?)[ \t]*=[ \t]*(\S.*)$`)

func (v ddiVariable) labels(f Field) map[float64]string {
	labels := map[float64]string{}
	add := func(code, label string) {
		value := f.valueOf(code)
		label = strings.Join(strings.Fields(label), " ")
		if !math.IsNaN(value) && label != "" {
			labels[value] = label
		}
	}
	for _, line := range instructedCode().FindAllStringSubmatch(v.Instructions, -1) {
		add(line[1], line[2])
	}
	for _, category := range v.Categories {
		add(category.Code, category.Label)
	}
	if len(labels) == 0 {
		return nil
	}
	return labels
}

// valueOf reads a code as its cell would be read. One that fills the field has
// the field's implied decimals.
func (f Field) valueOf(code string) float64 {
	code = strings.TrimSpace(code)
	value := frame.ParseNumber(code)
	if len(code) == f.To-f.From && !strings.Contains(code, ".") {
		return value / math.Pow10(f.Decimals)
	}
	return value
}

func (p *parser) declareDDIMissing(v ddiVariable, f *Field) {
	for _, category := range v.Categories {
		if category.Missing == "Y" {
			f.MissingTexts = append(f.MissingTexts, strings.TrimSpace(category.Code))
		}
	}
	for _, item := range v.InvalidCodes {
		f.MissingTexts = append(f.MissingTexts, strings.TrimSpace(item.Code))
	}
	slices.Sort(f.MissingTexts)
	f.MissingTexts = slices.Compact(f.MissingTexts)
	for _, code := range f.MissingTexts {
		if !f.Text && !math.IsNaN(f.valueOf(code)) {
			f.Missing.Codes = append(f.Missing.Codes, f.valueOf(code))
		}
	}
	for _, bounds := range v.InvalidRanges {
		low := f.valueOf(cmp.Or(bounds.Low, "-1e308"))
		high := f.valueOf(cmp.Or(bounds.High, "1e308"))
		if f.Text || f.Missing.Range != nil || !(low <= high) || bounds.Low+bounds.High == "" {
			p.failf("banns reads one range of invalid numbers, by its min and max, and %q has another kind; "+
				"remove it, and list its codes under `missing`", v.Name)
		}
		f.Missing.Range = []float64{low, high}
	}
	if len(f.MissingTexts) > maxMissingCodes {
		p.failf("the variable %q is past the limit of %d missing codes; shorten the list", v.Name, maxMissingCodes)
	}
}

// findDDITypes gives a hierarchical file its types of record, which RECTYPE tells apart.
func (p *parser) findDDITypes(hierarchical bool) {
	fields := p.layout.Fields
	if !hierarchical {
		// A rectangular extract may still say which record each variable came from.
		same := func(a, b Field) bool { return a.Name == b.Name && a.Span == b.Span }
		p.layout.Fields = slices.CompactFunc(fields, same)
		p.refuseRepeatedNames()
		return
	}
	for _, f := range fields {
		if strings.EqualFold(f.Name, "RECTYPE") {
			p.addType(f.Type, f.Span)
		}
	}
	if slices.ContainsFunc(fields, func(f Field) bool { return !slices.Contains(p.layout.Types, f.Type) }) {
		p.failf("the codebook is hierarchical, but does not say by RECTYPE which records hold each variable; " +
			"give `positions` and `record_type`")
	}
}

func (p *parser) refuseRepeatedNames() {
	seen := map[string]bool{}
	for _, f := range p.layout.Fields {
		if seen[f.Name] {
			p.failf("the variable %q is defined twice; rename or remove one", f.Name)
		}
		seen[f.Name] = true
	}
}
