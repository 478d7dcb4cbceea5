package source

import (
	"bytes"
	"path"
	"slices"
	"strings"

	"banns/internal/base/lazy"
)

const (
	saveAsSheet = "open it in Excel or LibreOffice, and save it as .xlsx or CSV"
	fromSAS     = "convert it in R with haven::write_dta(haven::read_sas(file), \"data.dta\")"
	unpackFirst = "unpack it, or pack it again with gzip or zip"
	exportCSV   = "export the table as CSV"
)

// foreignFormats are those that users bring and banns does not read. Each is
// told by how it starts, or, where that says little, by the end of its name.
var foreignFormats = []struct {
	starts, endings []string
	name, cure      string
}{
	{[]string{"\xd0\xcf\x11\xe0"}, nil, "an Excel 97-2003 workbook (.xls), or a workbook locked with a password",
		saveAsSheet},
	{[]string{strings.Repeat("\x00", 12) + "\xc2\xea\x81\x60"}, []string{".sas7bdat"}, "a SAS data set", fromSAS},
	{[]string{"HEADER RECORD*******LIB"}, nil, "a SAS transport file (.xpt)",
		strings.Replace(fromSAS, "read_sas", "read_xpt", 1)},
	{[]string{"**COMPRESSED**"}, nil, "a SAS CPORT file", "import it in SAS with PROC CIMPORT, and " + exportCSV},
	{nil, []string{".por"}, "an SPSS portable file (.por)", strings.Replace(fromSAS, "read_sas", "read_por", 1)},
	{[]string{"PAR1\x15"}, []string{".parquet"}, "a Parquet file",
		"convert it in R with write.csv(arrow::read_parquet(file), \"data.csv\")"},
	{[]string{"ARROW1\x00", "FEA1\x00"}, []string{".feather"}, "an Arrow file",
		"convert it in R with write.csv(arrow::read_feather(file), \"data.csv\")"},
	{[]string{"SQLite format 3\x00"}, nil, "an SQLite database", exportCSV},
	{[]string{"\x00\x01\x00\x00Standard "}, nil, "an Access database", exportCSV},
	{nil, []string{".dbf"}, "a dBase file", saveAsSheet},
	{[]string{"\x89HDF"}, nil, "an HDF5 file", exportCSV},
	{[]string{"%PDF-"}, nil, "a PDF document", "copy its table into a CSV file"},
	{[]string{"CHARSET=\"", "AXIS-VERSION="}, nil, "a PC-Axis file (.px)", "download the table as CSV"},
	{[]string{"version https://git-lfs"}, nil, "a Git LFS pointer, not the data", "fetch them with `git lfs pull`"},
	{[]string{"\x28\xb5\x2f\xfd"}, nil, "packed with Zstandard", unpackFirst},
	{[]string{"7z\xbc\xaf"}, nil, "a 7-Zip archive", unpackFirst},
	{[]string{"Rar!\x1a"}, nil, "a RAR archive", unpackFirst},
	{nil, []string{".tar", ".tgz"}, "a tar archive", unpackFirst},
	{[]string{"PK\x05\x06"}, nil, "an empty zip archive", "download or copy it again"},
}

// RefuseForeign names a format that banns does not read.
func RefuseForeign(src *Source) error {
	ending := strings.ToLower(path.Ext(src.inner))
	startsWith := func(start string) bool { return bytes.HasPrefix(src.Head, []byte(start)) }
	for _, f := range foreignFormats {
		if slices.Contains(f.endings, ending) || slices.ContainsFunc(f.starts, startsWith) {
			return src.Fault("the file is %s, which banns does not read; %s", f.name, f.cure)
		}
	}
	if hasREnding(src.inner) {
		return src.Fault("the file is named as one of R's, but R did not write it so; " +
			"save it again with saveRDS or save, or give it the ending of its own format")
	}
	switch archive, err := src.Archive(); {
	case archive == nil:
		return err
	case Holds(archive, "mimetype"):
		return src.Fault("the file is an OpenDocument file (.ods), which banns does not read; %s", saveAsSheet)
	case Holds(archive, "xl/workbook.bin"):
		return src.Fault("the file is a binary Excel workbook (.xlsb), which banns does not read; %s", saveAsSheet)
	}
	return src.Fault("the file is an Office document but not a workbook; copy its table into a CSV file")
}

var (
	markupStart = lazy.Pattern(`^\s*<(?i:\?xml|!doctype|html|head|body|table)\b`)
	jsonStart   = lazy.Pattern(`^\s*(?:\[\s*)?(?:\{\s*"[^"\n]*"\s*:|\[\s*\[)`)
)

// RefuseNonText looks at the start of what should be a text table.
func RefuseNonText(src *Source, text []byte) error {
	text = text[:min(len(text), headBytes)]
	controls := 0
	for _, b := range text {
		if b < '\t' || '\r' < b && b < 0x1a {
			controls++
		}
	}
	switch {
	case controls > 2+len(text)/32:
		return src.Fault("the file is neither text nor in a format that banns reads; " +
			"save it as CSV, .xlsx, .dta, .sav or .rds")
	case markupStart().Match(text):
		return src.Fault("the file is a web page or XML, not a table; "+
			"if a download gave it, download the data again, or else %s", saveAsSheet)
	case jsonStart().Match(text):
		return src.Fault("the file is JSON, which banns does not read; %s", exportCSV)
	}
	return nil
}
