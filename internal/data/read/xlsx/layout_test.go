package xlsx_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/spec"
	"banns/internal/testkit/readtest"
)

// sheetOf makes a workbook of rows whose cells are parted by commas. A number
// after @ is a date. Its main part has an unusual name, as some programs give it.
func sheetOf(rows string, merged ...string) []byte {
	var xml strings.Builder
	for r, row := range strings.Split(rows, "\n") {
		xml.WriteString("<row>")
		for c, cell := range strings.Split(row, ",") {
			place := fmt.Sprintf("%c%d", 'A'+c, r+1)
			if serial, isDate := strings.CutPrefix(cell, "@"); isDate {
				fmt.Fprintf(&xml, `<c r="%s" s="1"><v>%s</v></c>`, place, serial)
			} else if math.IsNaN(frame.ParseNumber(cell)) {
				fmt.Fprintf(&xml, `<c r="%s" t="str"><v>%s</v></c>`, place, cell)
			} else {
				fmt.Fprintf(&xml, `<c r="%s"><v>%s</v></c>`, place, cell)
			}
		}
		xml.WriteString("</row>")
	}
	xml.WriteString("</sheetData>")
	for _, block := range merged {
		fmt.Fprintf(&xml, `<mergeCell ref="%s"/>`, block)
	}
	return readtest.ZipOf(
		"[Content_Types].xml", "<Types/>",
		"_rels/.rels", `<Relationships><Relationship Type="x/officeDocument" Target="xl/book2.xml"/></Relationships>`,
		"xl/book2.xml", `<workbook><sheets><sheet name="S" r:id="a"/></sheets></workbook>`,
		"xl/_rels/book2.xml.rels", `<Relationships><Relationship Id="a" Type="x/worksheet" Target="s.xml"/>`+
			`<Relationship Id="b" Type="x/styles" Target="t.xml"/></Relationships>`,
		"xl/t.xml", `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/></cellXfs></styleSheet>`,
		"xl/s.xml", "<worksheet><sheetData>"+xml.String()+"</worksheet>",
	)
}

func TestLayoutsOfSheets(t *testing.T) {
	const spanned = "Age,Men,,Women\n,Single,Married,Single,Married\n15-19,9,1,8,2"
	const bySex = "Age: 15-19; Men Single: 9; Men Married: 1; Women Single: 8; Women Married: 2"
	for _, c := range []struct{ name, rows, merged, want string }{
		{"merged for looks", "Age,Single,,Married\n15-19,900,,100\n20-24,500,,480", "B1:C1 D1:E1 B2:C2 D2:E2 B3:C3 D3:E3",
			"Age: 15-19|20-24; Single: 900|500; Married: 100|480"},
		{"spans right above data", "Age,Men,,Women\n15-19,9,1,8,2\n20-24,5,4,3,6", "B1:C1 D1:E1",
			"Age: 15-19|20-24; Men: 9|5; column_3: 1|4; Women: 8|3; column_5: 2|6"},
		{"spans", spanned, "B1:C1 D1:E1", bySex},
		{"a link above spans", "Marriages,,,Back to contents\n" + spanned, "A1:C1 D1:E1 B2:C2 D2:E2", bySex},
		{"a date above spans", "Marriages,,,,@44272\n" + spanned, "A2:A3 B2:C2 D2:E2", bySex},
		{"a date below a title", "Marriages,Peru\nAs of,@44272\nage,n\n15,1\n16,2", "", "age: 15|16; n: 1|2"},
		{"dates as spans", "Area,@40269,,@43922\n,Men,Women,Men,Women\nA,1,2,3,4", "B1:C1 D1:E1",
			"Area: A; 2010-04-01 Men: 1; 2010-04-01 Women: 2; 2020-04-01 Men: 3; 2020-04-01 Women: 4"},
		{"last rows without values", "area,smam\nAland,25.1\nDemocratic Republic of Cland\nDland", "",
			"area: Aland|Democratic Republic of Cland|Dland; smam: 25.1||"},
		{"old values beside", "age,men,women\n15,1,2\n16,3,77", "B3:C3", "age: 15|16; men: 1|3; women: 2|"},
		{"old values below", "age,n\n15,1\n16,77\n17,3", "B2:B3", "age: 15|16|17; n: 1||3"},
		{"old values under an empty block", "age,a,b\n15,1,2\n16,,77\n17,78,79\n18,5,6", "B3:C4",
			"age: 15|16|17|18; a: 1|||5; b: 2|||6"},
		{"an old row", "area,n\nA,1\nold,77\nB,2", "A2:A3 B2:B3", "area: A|B; n: 1|2"},
		{"an old heading", strings.Replace(spanned, "Men,", "Men,old", 1), "B1:C1 D1:E1", bySex},
		{"a value filled down", "age,year\n15,1970\n16,1970", "B2:B3", "age: 15|16; year: 1970|1970"},
		{"flags", "area,n\nAland,1200\nBland,1 300 (p)", "", "area: Aland|Bland; n: 1200|1300"},
	} {
		t.Run(c.name, func(t *testing.T) {
			readtest.MustScan(t, readtest.Asking(sheetOf(c.rows, strings.Fields(c.merged)...), spec.Data{})).Want(t, c.want)
		})
	}
}

func TestASheetMarksItsRowOfTotals(t *testing.T) {
	book := sheetOf("Marriages\nage,n\n15,1\n16,2\nTotal,3\nSource: made up")
	for _, cells := range []string{"", "A2:B5"} {
		err := readtest.MustScan(t, readtest.Asking(book, spec.Data{Range: cells})).CheckTotals(nil)
		if err == nil || !strings.Contains(err.Error(), "`last_line: 4`") {
			t.Errorf("within %q the error is %v", cells, err)
		}
	}
}

func TestOtherDocumentsAreNoWorkbooks(t *testing.T) {
	document := readtest.ZipOf("[Content_Types].xml", "<Types/>", "word/document.xml", "<document/>",
		"_rels/.rels", `<Relationships><Relationship Type="x/officeDocument" Target="word/document.xml"/></Relationships>`)
	readtest.WantRefusal(t, readtest.Asking(document, spec.Data{}), "not a workbook")
}
