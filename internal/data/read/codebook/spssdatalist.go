package codebook

import (
	"fmt"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
)

// dataList reads the rest of: DATA LIST options /[line] variables /[line] variables ...
func (s *spssReader) dataList() {
	last := len(s.layout.Fields) - 1
	switch {
	case s.mixed && s.recordType == "":
		s.failf("this DATA LIST has no RECORD TYPE before it; add one")
	case last >= 0 && s.layout.Fields[last].Type == s.recordType && s.layout.Fields[last].Name != s.typeField.Name:
		s.failf("a second DATA LIST lays out another file; keep only that of these data")
	}
	s.dataListOptions()
	at := cursor{line: -1}
	for s.accept("/") {
		at = cursor{line: at.line + 1}
		if _, err := strconv.Atoi(s.peek(0)); err == nil {
			at.line = s.count(maxLines) - 1
		}
		s.layout.Lines = max(s.layout.Lines, min(at.line+1, maxLines))
		for s.atName() {
			s.placeVariables(&at)
			s.accept(",")
		}
	}
}

func (s *spssReader) dataListOptions() {
	for !s.atLineEnd() && s.peek(0) != "/" {
		switch {
		case s.keyword("FIXED"), s.keyword("TABLE"), s.keyword("NOTABLE"):
		case s.keyword("FILE"), s.keyword("ENCODING"):
			s.accept("=")
			s.next()
		case s.keyword("RECORDS"):
			s.accept("=")
			s.layout.Lines = max(s.layout.Lines, s.count(maxLines))
		case s.keyword("SKIP"):
			s.accept("=")
			if !s.accept("0") {
				s.layout.Skip = s.count(maxNumber)
			}
		case s.keyword("FREE"), s.keyword("LIST"):
			s.failf("this DATA LIST is for values that spaces or commas separate; " +
				"remove `dictionary`, and list the columns under `names`")
		default:
			s.refuse()
		}
	}
}

// placeVariables reads: names first[-last] [(format)], or names (formats with widths).
func (s *spssReader) placeVariables(at *cursor) {
	names := s.newNames()
	if s.accept("(") {
		s.placeByWidths(names, at)
		return
	}
	first, last := s.places()
	f := Field{Line: at.line}
	s.columnFormat(&f)
	s.addSideBySide(names, first, last, f)
	at.place = last
}

// newNames reads a list in which V01 TO V03 stands for V01, V02 and V03.
func (s *spssReader) newNames() []string {
	names := []string{s.newName()}
	for s.accept(",") || s.atName() {
		if !s.keyword("TO") {
			names = append(names, s.newName())
			continue
		}
		first := names[len(names)-1]
		stem := strings.TrimRight(first, "0123456789")
		last := s.next()
		if len(last) > len(stem) && strings.EqualFold(last[:len(stem)], stem) {
			last = stem + last[len(stem):]
		}
		for _, name := range s.namesAfter(first, last) {
			n, _ := strconv.Atoi(name[len(stem):])
			names = append(names, s.spelling(fmt.Sprintf("%s%0*d", stem, len(first)-len(stem), n)))
			s.spend(1)
		}
	}
	return names
}

// columnFormat reads (A), (2), (F) or (F,2), if one comes next.
func (s *spssReader) columnFormat(f *Field) {
	if !s.accept("(") {
		return
	}
	if s.atName() {
		f.Text = s.isTextFormat(s.next())
		s.accept(",")
	}
	decimals, err := strconv.Atoi(s.peek(0))
	if err == nil && !f.Text {
		s.next()
		f.Decimals = decimals
	}
	if !s.accept(")") {
		s.failf("%q stands where the format's ) belongs; correct it", s.next())
	}
}

// isTextFormat refuses the formats of dates, money and binary numbers.
func (s *spssReader) isTextFormat(format string) bool {
	switch strings.ToUpper(format) {
	case "A":
		return true
	case "F", "N":
	default:
		s.failf("banns reads the formats F, N and A, and not %s; make it A, to read the variable as text", format)
	}
	return false
}

// widthFormat is as in Fortran: 3F4.1 is three numbers of four places with one
// implied decimal, 2X skips two places, and T10 goes to the tenth.
var widthFormat = lazy.Pattern(`^(\d{0,6})([A-Za-z]+)(\d{0,7})(?:\.(\d{1,2}))?$`)

func (s *spssReader) placeByWidths(names []string, at *cursor) {
	for s.err == nil && !s.accept(")") {
		if s.accept(",") {
			continue
		}
		word := s.next()
		format := widthFormat().FindStringSubmatch(word)
		if format == nil {
			s.failf("%q stands where a format such as F2.0 or A8 belongs; correct it", word)
			return
		}
		repeats, _ := strconv.Atoi(format[1])
		repeats = max(repeats, 1)
		width, _ := strconv.Atoi(format[3])
		decimals, _ := strconv.Atoi(format[4])
		switch letter := strings.ToUpper(format[2]); {
		case letter == "X" && width == 0:
			at.place += repeats
		case letter == "T" && width > 0:
			at.place = width - 1
		case width == 0 || repeats > len(names):
			s.failf("the format %s has no width, or no variable; correct it", word)
		default:
			f := Field{Line: at.line, Text: s.isTextFormat(letter), Decimals: decimals}
			s.addSideBySide(names[:repeats], at.place+1, at.place+repeats*width, f)
			names = names[repeats:]
			at.place += repeats * width
		}
	}
	if len(names) > 0 {
		s.failf("the variable %q has no format; add one", names[0])
	}
}
