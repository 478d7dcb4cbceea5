package fixed_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"banns/internal/data/read"
	"banns/internal/spec"
	"banns/internal/testkit/readtest"
)

func byDictionary(dictionary, data string) read.Request {
	return read.Request{File: readtest.InMemory("d", []byte(data)), Dictionary: new(readtest.InMemory("d.dct", []byte(dictionary))), Data: spec.Data{Dictionary: spec.Dictionary{File: "d.dct"}}}
}

func TestFixedWidthAsPeopleSaveIt(t *testing.T) {
	const clean = "Bogotá 25\nCali   31\nPasto   7\n"
	wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
	for name, content := range map[string]string{
		"places in characters": clean,
		"places in bytes":      strings.Replace(clean, "á ", "á", 1),
		"Windows-1252":         strings.Replace(clean, "á", "\xe1", 1),
		"UTF-16":               wide,
		"byte-order mark":      "\uFEFF" + clean,
		"DOS":                  strings.ReplaceAll(clean, "\n", "\r\n") + "\x1a",
		"old Mac":              strings.ReplaceAll(clean, "\n", "\r"),
		"no last ending":       strings.TrimSpace(clean),
		"blank lines":          "\n" + clean + "\n\n",
		"gzip":                 string(readtest.GzipOf([]byte(clean))),
	} {
		t.Run(name, func(t *testing.T) {
			d := spec.Data{Positions: readtest.Positions("town", "1-7", "age", "8-9"), Text: []string{"town"}}
			readtest.MustScan(t, readtest.Asking([]byte(content), d)).Want(t, "town: Bogotá|Cali|Pasto; age: 25|31|7")
		})
	}
}

func TestPlacesCountBytesUnlessShownOtherwise(t *testing.T) {
	d := spec.Data{Positions: readtest.Positions("age", "8-9")}
	readtest.MustScan(t, readtest.Asking([]byte("Bogotá25xx\nBogotá31xx\n"), d)).Want(t, "age: 25|31")
	readtest.MustScan(t, readtest.Asking([]byte("Bogotá 25\nBogotá 31\n"), d)).Want(t, "age: 25|31", "places count characters")
	readtest.MustScan(t, readtest.Asking([]byte("Cali   25xxx\nBogotá31\n"), d)).Want(t, "age: 25|31", "taken to count bytes")
}

func TestFixedWidthNumbers(t *testing.T) {
	d := spec.Data{
		Positions: spec.Map[spec.Position]{{Key: "x", Value: spec.Position{At: "2-6", Decimals: 2}}},
		Missing:   spec.Map[[]string]{{Key: "X", Value: []string{"99999", "XX"}}},
	}
	s := readtest.MustScan(t, readtest.Asking([]byte("a02258\na -150\na  1.5\na+0010\na     \na\na    .\na   .b\na99999\na   XX\n"), d))
	s.Want(t, "x: 22.58|-1.5|1.5|0.1||||||")
	if got := strings.Join(s.Columns[0].Printed[:4], " "); got != "22.58 -1.50 1.5 0.10" {
		t.Errorf("printed %s", got)
	}
	readtest.WantRefusal(t, readtest.Asking([]byte("a02258\na12 34\n"), d), `d:2:2: column "x", at 2-6, holds "12 34"`)
	d.Decimal = "comma"
	readtest.MustScan(t, readtest.Asking([]byte("a22,58\n"), d)).Want(t, "x: 22.58")
}

func TestDecimalCommas(t *testing.T) {
	d := spec.Data{
		Positions: readtest.Positions("x", "1-12"), Decimal: "comma",
		Missing: spec.Map[[]string]{{Key: "x", Value: []string{"99,9"}}},
	}
	readtest.MustScan(t, readtest.Asking([]byte("12,5\n-1.234.567,8\n1.234\n99,9\n.\n7\n"), d)).
		Want(t, "x: 12.5|-1234567.8|1234|||7")
	for _, cell := range []string{"12.5", "0.125", ".125", "1234.567", "1.2.3", "1,234.5"} {
		readtest.WantRefusal(t, readtest.Asking([]byte(cell+"\n"), d), "not a number with a decimal comma")
	}
}

func TestRecordTypes(t *testing.T) {
	content := []byte("Title\nH Cali\nP25 1\nP31 2\nH Pasto\nP19 1\n")
	d := spec.Data{Positions: readtest.Positions("age", "2-3", "sex", "5"), RecordType: &spec.RecordType{At: "1", Keep: []string{"P"}}, HeaderLine: 1}
	d.Positions[1].Value.Labels.Add("2", "female")
	s := readtest.MustScan(t, readtest.Asking(content, d))
	s.Want(t, "age: 25|31|19; sex: 1|female|1", "2 lines of other record types skipped")
	if !slices.Equal(s.Lines, []int{3, 4, 6}) {
		t.Errorf("lines %v", s.Lines)
	}
	d.RecordType.Keep = []string{"P", "p"}
	readtest.WantRefusal(t, readtest.Asking(content, d), `record_type.keep.1: no line of d has "p" at 1; the codes there are "H", "P"`)
}

func TestRecordTypesNeverJoinTheLinesOfTwoRecords(t *testing.T) {
	keeping := func(data string, codes ...string) read.Request {
		r := byDictionary("infix dictionary {\n2 lines\n1: a 3-4\n2: b 3-4\n}\n", data)
		r.Data.RecordType = &spec.RecordType{At: "1", Keep: codes}
		return r
	}
	readtest.WantRefusal(t, keeping("1 25\n  11\n2 30\n  12\n1 35\n  13\n", "1"), "would join line 5 of d to line 1")
	readtest.MustScan(t, keeping("1 25\n1 11\n2 30\n2 12\n1 35\n1 13\n", "1")).Want(t, "a: 25|35; b: 11|13")
	readtest.MustScan(t, keeping("1 25\n2 99\n3 11\n1 35\n2 99\n3 13\n", "1", "3")).Want(t, "a: 25|35; b: 11|13")
}

func TestFixedWidthRefusals(t *testing.T) {
	for phrase, r := range map[string]read.Request{
		"d:3:1: the last line is shorter":  readtest.Asking([]byte("1234\n5678\n901"), spec.Data{Positions: readtest.Positions("a", "1-4")}),
		`d: column "a" lies at 5`:          readtest.Asking([]byte("1234\n567\n"), spec.Data{Positions: readtest.Positions("a", "5")}),
		"positions.a.at: 12-4 ends before": readtest.Asking([]byte("1\n"), spec.Data{Positions: readtest.Positions("a", "12-4")}),
		"starts at 0":                      readtest.Asking([]byte("1\n"), spec.Data{Positions: readtest.Positions("a", "0-4")}),
		`text.0: no column "b"`:            readtest.Asking([]byte("1\n"), spec.Data{Positions: readtest.Positions("a", "1"), Text: []string{"b"}}),
		"nothing lays out this":            readtest.Asking([]byte("1\n"), spec.Data{RecordType: &spec.RecordType{At: "1"}}),
		"longer than 16 MiB":               readtest.Asking(make([]byte, 33<<20), spec.Data{Positions: readtest.Positions("a", "1")}),
		"a DDI codebook, not data":         readtest.Asking([]byte("infix dictionary {\na 1\n}\n"), spec.Data{}),
		"dictionary is this file's":        byDictionary("infix dictionary {\na 1\nb 9\n}", "12\n34\n"),
		"seems to be fixed-width":          readtest.Asking([]byte("1980000000200020 35122\n1980000000200020 35122\n"), spec.Data{}),
		"has 1 of its 2 lines":             byDictionary("infix dictionary {\n2 lines\na 1\n}", "1\n2\n3\n"),
	} {
		readtest.WantRefusal(t, r, phrase)
	}
}

var dictionaries = []struct{ name, dictionary, data, want string }{
	{"infile", "* A comment\r\ninfile dictionary using \"c:\\x.raw\" {\r\n_column(3) byte age %2f \"Age\"\r\n_skip(1) float w:lbl %3.1f\r\n_column(1) str2 id %2s\r\n\t}\r\n",
		"0125 105\n0231 2.5\n", "age: 25|31; w: 10.5|2.5; id: 01|02"},
	{"infile on several lines", "dictionary {\n_firstlineoffile(2)\n_lines(3)\na %1f b %1f\n_newline c %1f\n_line(1) _column(3) d %1f\n}",
		"title\n123\n4\n\n567\n8\n\n", "a: 1|5; b: 2|6; c: 4|8; d: 3|7"},
	{"no line endings", "dictionary {\n_lrecl(3)\na %2f\n}", "12x34x56x", "a: 12|34|56"},
	{"infix as DHS writes it", "infix dictionary using \"C:\\DATA\\XXIR71FL.DAT\" {\n1 lines\n    str   caseid   1:   1-4\n    byte  v012   1:   5-6\n    byte  v511   1:   7-8\n}\n",
		" 1 22519\n 1 331\n", "caseid: 1 2|1 3; v012: 25|31; v511: 19|"},
	{"infix lists and lines", "infix dictionary {\n2 firstlineoffile\nx1-x2 y 1-3\n/\nz 1\n1: w 4\n}", "title\n1234\n5\n", "x1: 1; x2: 2; y: 3; z: 5; w: 4"},
	{"do-file", "clear\nquietly infix ///\n double w 1-4 ///\n byte s 5-6 ///\n using `\"a.dat\"'\nreplace w = w / 100\n" +
		"label define s_lbl -1 `\"Not \"asked\"\"'\nlabel define s_lbl 02 `\"Female\"', add\nlabel values s s_lbl\n",
		"125002\n0033-1\n", `w: 12.5|0.33; s: Female|Not "asked"`},
}

func TestDictionaries(t *testing.T) {
	for _, c := range dictionaries {
		t.Run(c.name, func(t *testing.T) { readtest.MustScan(t, byDictionary(c.dictionary, c.data)).Want(t, c.want) })
	}
	s := readtest.MustScan(t, byDictionary("dictionary {\na %1f \"Said \"yes\" twice\"\nb %1f \"A\xf1o\nc %1f \"C\" d %1f \"D\"\n}", "12345\n12345\n"))
	s.Want(t, "a: 1|1; b: 2|2; c: 3|3; d: 4|4", "lines have 5 places and the dictionary lays out 4")
	for i, want := range []string{"Said yes twice", "Año", "C", "D"} {
		if got := s.Columns[i].Label; got != want {
			t.Errorf("label %q, want %q", got, want)
		}
	}
}

func TestNumericIsATypeBeforeAName(t *testing.T) {
	dictionary := "infile dictionary {\n_column(1) numeric AGE %2f \"Age\"\nnumeric %1f\n}"
	readtest.MustScan(t, byDictionary(dictionary, "251\n302\n")).Want(t, "AGE: 25|30; numeric: 1|2")
}

func TestFaultyDictionaries(t *testing.T) {
	for dictionary, phrase := range map[string]string{
		"dictionary {\na %1f\n":                        "ends without its }",
		"dictionary {\n\nbyte a\n}":                    `d.dct:3:1: the variable "a" has no format with a width`,
		"dictionary {\na %1f\na %1f\n}":                `d.dct:3:1: the variable "a" is defined twice`,
		"dictionary {\n_column(0) a %1f\n}":            "a whole number from 1",
		"dictionary {\na %1f\n}\n1\n":                  "d.dct:4:1: something follows",
		"infix dictionary {\na b 1-3\n}":               "a, b cannot lie in places 1-3",
		"infix dictionary {\nx1-x999999999 1-3\n}":     "not a range of names",
		"age,sex\n1,2\n":                               "no variables are laid out",
		"infix a 1 using x.dat\ndrop if a == 1\n":      `d.dct:2:1: banns cannot follow "drop"`,
		"infix a 1 using x.dat if a == 1\n":            `cannot follow "if"`,
		"infix a 1 using x\nreplace a = a / 10 if a\n": `cannot follow "if"`,
		"infix a 1 using x\nreplace a = a * 10\n":      `cannot follow "replace"`,
	} {
		readtest.WantRefusal(t, byDictionary(dictionary, "1\n"), phrase)
	}
}

func TestRecordsOfSeveralLinesAcrossBatches(t *testing.T) {
	const records = 30_000
	var data strings.Builder
	for i := range records {
		fmt.Fprintf(&data, "%7d\r\nfiller\r\n%6d\r\n", i, -i)
	}
	s := readtest.MustScan(t, byDictionary("infix dictionary {\na 1-7\nb 3:1-6\n}", data.String()))
	for row := range records {
		if a, b := s.Columns[0].Values[row], s.Columns[1].Values[row]; a != float64(row) || b != -a || s.Lines[row] != 3*row+1 {
			t.Fatalf("record %d is %v, %v on line %d", row, a, b, s.Lines[row])
		}
	}
}

func FuzzDictionary(f *testing.F) {
	for _, c := range slices.Concat(dictionaries, syntaxes) {
		f.Add(c.dictionary, c.data)
	}
	for _, dictionary := range []string{ipumsDo, ipumsSyntax, ipumsDDI} {
		f.Add(dictionary, households)
	}
	f.Add(string(readtest.Fixture(f, "ipums.do")), "198000000020002035122\n")
	f.Fuzz(func(t *testing.T, dictionary, data string) { readtest.CheckShape(t, byDictionary(dictionary, data)) })
}
