package text_test

import (
	"strings"
	"testing"

	"banns/internal/data/frame"
	"banns/internal/data/interval"
	"banns/internal/spec"
	"banns/internal/testkit/readtest"
)

func scan(t *testing.T, content string, keys spec.Data) readtest.Scanned {
	t.Helper()
	return readtest.MustScan(t, readtest.Asking([]byte(content), keys))
}

// example is a table, the columns that it must give, and a phrase that must be detected.
type example struct {
	name, content  string
	keys           spec.Data
	want, detected string
}

func check(t *testing.T, examples []example) {
	for _, e := range examples {
		t.Run(e.name, func(t *testing.T) {
			s := scan(t, e.content, e.keys)
			s.Want(t, e.want, e.detected)
			if _, err := s.Select(s.Names()); err != nil {
				t.Error(err)
			}
			if notes := s.Notes(); len(notes) > 0 {
				t.Errorf("a false alarm: %v", notes)
			}
		})
	}
}

func TestEachColumnSettlesItsDecimalMark(t *testing.T) {
	check(t, []example{
		{name: "footnotes beside thousands", content: "n,footnotes\n\"1,250\",\"1,2\"\n\"9,875\",\n640,3\n",
			want: "n: 1250|9875|640; footnotes: 1,2||3"},
		{name: "lists under any name", content: "n,x\n\"1,250\",\"1,2\"\n640,\"1,2\"\n", want: "n: 1250|640; x: 1,2|1,2"},
		{name: "lists outnumber decimals", content: "v,x\n24.6,\"1,2\"\n25,\"1,2\"\n26,\"3,4\"\n",
			want: "v: 24.6|25|26; x: 1,2|1,2|3,4"},
		{name: "a mark each", content: "a;b\n0,5;0.5\n1.250;1.250\n", want: "a: 0.5|1250; b: 0.5|1.25",
			detected: "decimal comma in a"},
		{name: "more commas than delimiters", content: "a;b\n0,5;1,234,567\n0,5;1,234,567\n",
			want: "a: 0.5|0.5; b: 1234567|1234567"},
		{name: "borrowed comma", content: "n;rate\n1.234;0,5\n", want: "n: 1234; rate: 0.5",
			detected: "decimal mark of n taken from the other columns"},
		{name: "borrowed point", content: "n,rate\n\"1,234\",0.5\n", want: "n: 1234; rate: 0.5"},
		{name: "a point at its word", content: "w\trate\n1.234\t0.5\n", want: "w: 1.234; rate: 0.5"},
		{name: "a code is no evidence", content: "n;m\n1.234;1\n0,5;2\n99.9;3\n99.9;4\n",
			keys: spec.Data{Missing: spec.Map[[]string]{{Key: "n", Value: []string{"99.9"}}}}, want: "n: 1234|0.5||; m: 1|2|3|4"},
		{name: "a code with a comma", content: "n;m\n0,5;2\n99,9;3\n",
			keys: spec.Data{Missing: spec.Map[[]string]{{Key: "n", Value: []string{"99,9"}}}}, want: "n: 0.5|; m: 2|3"},
		{name: "percent among words", content: "quota,n\n50%,1\nnone,2\n3,3\n", want: "quota: 50%|none|3; n: 1|2|3"},
	})
}

func TestAMarkThatCouldGoEitherWayIsNeverSilent(t *testing.T) {
	for _, content := range []string{
		"n,x\n\"1,234\",\"1,2\"\n",
		"n;notes\n1.234;0,5\n",
		"n;x\n1.234;see 3,5\n",
		"n;x\n1,250;1\n640;2\n",
	} {
		if _, err := scan(t, content, spec.Data{}).Column("n"); err == nil {
			t.Errorf("%q was read without a doubt", content)
		}
	}
	for content, want := range map[string]string{
		"n,rate\n\"1,234\",\"0,5\"\n": `1,234 was read as 1.234, because column "rate" has decimal commas`,
		"n,rate\n1.234,\"0,5\"\n":     `1.234 was read as 1.234, although column "rate" has decimal commas`,
		"n;rate\n1,234;0.5\n":         `1,234 was read as 1234, because column "rate" has decimal points`,
	} {
		if notes := scan(t, content, spec.Data{}).Notes(); len(notes) != 1 || !strings.Contains(notes[0].Text, want) {
			t.Errorf("%q gives the cautions %v", content, notes)
		}
		if notes := scan(t, content, spec.Data{Decimal: "comma"}).Notes(); len(notes) > 0 {
			t.Errorf("`decimal` leaves the cautions %v", notes)
		}
	}
}

func TestPercentAndPlainAmongWordsAreNeverBothNumbers(t *testing.T) {
	c := scan(t, "quota,n\n50%,1\nnone,2\n3,3\n", spec.Data{}).Find("quota")
	if _, textRow := c.Take([]int{0, 2}).Floats(); textRow != 0 {
		t.Errorf("the first row of text is %d", textRow)
	}
}

func TestTextColumnsCarryTheMarkThatTheyProve(t *testing.T) {
	s := scan(t, "a;b;c;n\n0,5 to 1;0.5 to 1;1.000-4.999;0,5\n1.000+;1,000+;5.000+;1\n", spec.Data{})
	for name, want := range map[string]interval.Mark{"a": ',', "b": '.', "c": 0} {
		if got := s.Find(name).Decimal; got != want {
			t.Errorf("column %s has the mark %q, want %q", name, got, want)
		}
	}
}

func TestFlags(t *testing.T) {
	const eurostat = "unit,geo\\time\t2019 \t2020 \nNR,AA\t29.4 \t12 p\nNR,BB\t: \t: c\nNR,CC\t-1.5 ep\t12 p\n"
	colon := spec.Map[[]string]{{Key: "*", Value: []string{":"}}}
	check(t, []example{
		{name: "Eurostat", content: eurostat, keys: spec.Data{Missing: colon},
			want:     `unit,geo\time: NR,AA|NR,BB|NR,CC; 2019: 29.4||-1.5; 2020: 12||12`,
			detected: `4 flagged cells ("c" on 1, "ep" on 1, "p" on 2) in 2019, 2020`},
		{name: "kept and split", content: eurostat, keys: spec.Data{Flags: []string{"*"}, Split: true, Missing: colon},
			want: "unit: NR|NR|NR; geo: AA|BB|CC; 2019: 29.4||-1.5; 2019_flag: ||ep; 2020: 12||12; 2020_flag: p|c|p"},
		{name: "brackets", content: "a;n\nx;12 345 (p)\ny;7,5[r]\nz;8 [note 2]\n", want: "a: x|y|z; n: 12345|7.5|8"},
		{name: "flagged years as names", content: "age,2019,2020 p\n15,1,2\n", want: "age: 15; 2019: 1; 2020 p: 2"},
		{name: "labels and units", content: "a,b,c,d,n\n1 a,7 d,5 sec,4b,1\n1 b,28 d,6,5,2\n",
			want: "a: 1 a|1 b; b: 7 d|28 d; c: 5 sec|6; d: 4b|5; n: 1|2"},
		{name: "stars and brackets stay", content: "a,b\n0.25**,12 (3)\n1,2\n", want: "a: 0.25**|1; b: 12 (3)|2"},
		{name: "stars on request", content: "a,b\n0.25**,12E\n1,..\n", keys: spec.Data{Flags: []string{"a", "b"}},
			want: "a: 0.25|1; a_flag: **|; b: 12|; b_flag: E|"},
		{name: "as text", content: "a,b\n29.8 p,1\n", keys: spec.Data{Text: []string{"a"}}, want: "a: 29.8 p; b: 1"},
		{name: "signs for zero", content: "a,b\nx,-\ny,2\n", keys: spec.Data{Zero: []string{"-"}}, want: "a: x|y; b: 0|2"},
	})
	alone := readtest.MustScan(t, readtest.Asking([]byte(eurostat), spec.Data{Flags: []string{"2020"}}), "2020_flag")
	alone.Want(t, "2020_flag: p|c|p")
	readtest.WantRefusal(t, readtest.Asking([]byte(eurostat), spec.Data{Flags: []string{"2021"}}), `no column "2021"`)
	readtest.WantRefusal(t, readtest.Asking([]byte("a,b\n1,2\n"), spec.Data{Split: true}), "remove `split`")
}

func TestANumberMayStandForZero(t *testing.T) {
	keys := spec.Data{Zero: []string{"88", "7,7"}}
	scan(t, "a,n\nx,88\nx,188\nx,\"88\"\nx,\nx,88.0\nx,8\n", keys).Want(t, "a: x|x|x|x|x|x; n: 0|188|0||0|8")
	scan(t, "a;n\nx;0,5\nx;7,7\nx;88\n", keys).Want(t, "a: x|x|x; n: 0.5|0|0")
	scan(t, "a,n\nx,50%\nx,88\nx,88%\n", keys).Want(t, "a: x|x|x; n: 0.5|0|0.88")
	scan(t, "a;n\nx;0,5\nx;1.000\nx;1\n", spec.Data{Zero: []string{"1.000"}}).Want(t, "a: x|x|x; n: 0.5|0|1")
	keys.Text = []string{"a"}
	scan(t, "a,n\n88,88\n7,7\n", keys).Want(t, "a: 88|7; n: 0|7")
}

func TestFlagsAreCountedOnceWhenAColumnChangesItsKind(t *testing.T) {
	// Until the plain number at the end, these cells could be labels.
	s := scan(t, "a,n\n"+strings.Repeat("x,5 p\n", 100_000)+"x,6\n", spec.Data{})
	detected := strings.Join(s.Table.Detected(), "; ")
	if s.Find("n").Kind != frame.Number || !strings.Contains(detected, "100,000 flagged cells") {
		t.Errorf("the column is %v; detected %s", s.Find("n").Kind, detected)
	}
}

func TestHeadersOfSeveralRows(t *testing.T) {
	const (
		rows   = "15-19,9,1,8,2\n20-24,5,4,3,6\n"
		bySex  = "Age: 15-19|20-24; Men Single: 9|5; Men Married: 1|4; Women Single: 8|3; Women Married: 2|6"
		byYear = "Age: 15-19|20-24; Men 1990: 9|5; Men 2000: 1|4; Women 1990: 8|3; Women 2000: 2|6"
	)
	check(t, []example{
		{name: "one repeated heading", content: "Title;;\n;Sex;Sex\n;Men;Women\n20;1;2\n21;3;4\n",
			want: "column_1: 20|21; Men: 1|3; Women: 2|4", detected: "a header on lines 2 to 3"},
		{name: "repeated headings", content: ",Men,Men,Women,Women\nAge,Single,Married,Single,Married\n" + rows, want: bySex},
		{name: "repeated corner", content: "Age,Men,Men,Women,Women\nAge,Single,Married,Single,Married\n" + rows, want: bySex},
		{name: "three rows", content: "Age,Sex,Sex,Sex,Sex\n,Men,Men,Women,Women\n,Single,Married,Single,Married\n" + rows, want: bySex},
		{name: "years with a corner", content: ",Men,,Women,\nAge,1990,2000,1990,2000\n" + rows, want: byYear},
		{name: "years without a corner", content: "Age,Men,,Women,\n,1990,2000,1990,2000\n" + rows, want: byYear},
		{name: "years above words", content: ",1990,1990,2000,2000\nAge,m,f,m,f\n" + rows,
			want: "Age: 15-19|20-24; 1990 m: 9|5; 1990 f: 1|4; 2000 m: 8|3; 2000 f: 2|6"},
		{name: "wide spans", content: ",Men,,,Women,,\nAge,1,2,3,1,2,3\nx,9,8,7,6,5,5\n",
			want: "Age: x; Men 1: 9; Men 2: 8; Men 3: 7; Women 1: 6; Women 2: 5; Women 3: 5"},
		{name: "on request", content: "Age,Men,,Women,\n,Single,Married,Single,Married\n" + rows,
			keys: spec.Data{HeaderLine: 1, HeaderRows: 2}, want: bySex},
		{name: "units", content: "Age,Married,Share\n,(thousands),%\n15,1,2\n", want: "Age: 15; Married: 1; Share: 2",
			detected: `units on line 2 ("(thousands)")`},
		{name: "units under years, and again", content: "Age,2021,2022\n,Persons,\nAll,5,6\n,Years,\nMedian,41.5,42\n",
			want: "Age: All|Median; 2021: 5|41.5; 2022: 6|42", detected: `a change of unit on line 4 ("Years")`},
		{name: "dashes for no unit", content: "Year,n,m\n,-,-\n1990,1,2\n", want: "Year: 1990; n: 1; m: 2"},
		{name: "years before the labels", content: "2001,1991,area\n5,6,A\n", want: "2001: 5; 1991: 6; area: A"},
		{name: "units kept on request", content: "Age,n\n,Persons\n15,1\n", keys: spec.Data{HeaderLine: 1, HeaderRows: 1},
			want: "Age: |15; n: Persons|1"},
	})
	s := scan(t, ",Men,,Women,\nAge,Single,Married,Single,Married\n"+rows, spec.Data{})
	if c := s.Find("Single_2"); c == nil || c.Label != "Women Single" {
		t.Errorf("names that repeat are %v, and the third is %+v", s.Names(), c)
	}
	readtest.WantRefusal(t, readtest.Asking([]byte("a,b\n1,2\n"), spec.Data{HeaderRows: 2}), "give both")
	readtest.WantRefusal(t, readtest.Asking([]byte("a,b\n1,2\n"), spec.Data{HeaderLine: 1, HeaderRows: 2}), "no rows left")
}

func TestDatesAndLinksBesideATitle(t *testing.T) {
	const spaced = "Year  Age  Rate\n1990  12-  0.1\n1990  13   0.2\n"
	const want = "Year: 1990|1990; Age: 12-|13; Rate: 0.1|0.2"
	commas := "Year,Age,Rate\n1990,12-,0.1\n1990,13,0.2\n"
	check(t, []example{
		{name: "last modified", content: "Made-up rates by year and age\nLast modified: 01/02/2020\n" + spaced, want: want},
		{name: "a date in words", content: "Made-up rates by age\nUpdated 17 Mar 2021\n" + spaced, want: want},
		{name: "as many words as columns", content: "Invented fertility rates\n" + spaced, want: want},
		{name: "date and link", content: "Rates,2021-03-17,https://example.org/rates\n" + commas, want: want},
		{name: "way back", content: "Marriages,Back to contents\nage,n\n15,1\n", want: "age: 15; n: 1"},
		{name: "year of release", content: "Country,Peru\nReleased,2020\nage,n\n15,1\n16,2\n", want: "age: 15|16; n: 1|2"},
		{name: "above years", content: "Table 1,Marriages,Back to contents\nage,1990,1991\n15,1,2\n", want: "age: 15; 1990: 1; 1991: 2"},
		{name: "dates as names", content: "area,31.12.2019,31.12.2020\nA,1650,1700\nB,5,6\n",
			want: "area: A|B; 31.12.2019: 1650|5; 31.12.2020: 1700|6"},
		{name: "dates as data", content: "name,date,n\na,2020-01-01,1\nb,later,few\nc,2020-01-03,3\nd,2020-01-04,4\n",
			want: "name: a|b|c|d; date: 2020-01-01|later|2020-01-03|2020-01-04; n: 1|few|3|4"},
	})
}

func TestNoRowOfDataIsTakenForAHeaderOrANote(t *testing.T) {
	check(t, []example{
		{name: "signs under years", content: "age,1990,1991\nUnder 15,-,x\n15-19,1,2\n", want: "age: Under 15|15-19; 1990: -|1; 1991: x|2"},
		{name: "rising numbers under gaps", content: "Age,Men,,Women,\n15-19,1,2,3,4\n", want: "Age: 15-19; Men: 1; column_3: 2; Women: 3; column_5: 4"},
		{name: "rising numbers, in a margin", content: ",,Census,2010,2011\n,Aland,5000,6000,7000\n,Bland,3,2,5\n",
			want: "column_2: Aland|Bland; Census: 5000|3; 2010: 6000|2; 2011: 7000|5"},
		{name: "words after a gap", content: "place,n\n\nAland,n/a\nBland,1\n", want: "place: Aland|Bland; n: n/a|1"},
		{name: "signs under a repeated name", content: "place,n,n\nAland,<5,-\nBland,1,2\n",
			want: "place: Aland|Bland; n_1: <5|1; n_2: -|2"},
		{name: "years under a repeated name", content: "id,year,year\na,1990,1991\nb,1970,1980\n",
			want: "id: a|b; year_1: 1990|1970; year_2: 1991|1980"},
		{name: "no label and no values", content: "id,a,b\n,n/a,n/a\nx,1,2\n", want: "id: |x; a: n/a|1; b: n/a|2"},
		{name: "long names at the end", content: "area,n\nAland,1\nDemocratic Republic of Cland,\nDland,\n",
			want: "area: Aland|Democratic Republic of Cland|Dland; n: 1||"},
		{name: "a long status at the end", content: "status,n\nSingle,1\nWidowed and not remarried,\n",
			want: "status: Single|Widowed and not remarried; n: 1|", detected: "kept as a row without values"},
		{name: "a sentence at the end", content: "area,n\nAland,1\nFigures for 2020 are provisional,\n", want: "area: Aland; n: 1"},
		{name: "a footnote at the end", content: "area,n\nAland,1\n1) Without the Outer Isles,\n", want: "area: Aland; n: 1"},
		{name: "sources in the first column", content: "from,n\nSource: census,1\nSource: survey,2\n",
			want: "from: Source: census|Source: survey; n: 1|2"},
	})
}
