package codebook

import (
	"maps"
	"math"
	"strings"

	"banns/internal/data/frame"
	"banns/internal/data/read/declared"
)

// nextList skips the slashes between lists, and reports whether another follows.
func (s *spssReader) nextList() bool {
	for s.accept("/") {
	}
	return !s.atLineEnd()
}

// variableLabels reads: variables "label" [/] variables "label" ...
func (s *spssReader) variableLabels() {
	for s.nextList() {
		fields := s.variables()
		label := s.spssText()
		for _, f := range fields {
			f.Label = label
		}
	}
}

// valueLabels reads: variables code "label" code "label" ... / variables ...
// A string variable gets no labels, just as when it is read from an SPSS data file.
func (s *spssReader) valueLabels(adding bool) {
	for s.nextList() {
		fields := s.variables()
		labels := map[float64]string{}
		for !s.atLineEnd() && s.peek(0) != "/" {
			code := frame.ParseNumber(s.code())
			s.accept(",")
			label := s.spssText()
			s.accept(",")
			if !math.IsNaN(code) && label != "" {
				labels[code] = label
			}
		}
		for _, f := range fields {
			switch {
			case f.Text || s.err != nil:
			case adding && f.Labels != nil:
				// Other variables may share the earlier labels.
				s.spend(len(f.Labels) + len(labels))
				f.Labels = maps.Clone(f.Labels)
				maps.Copy(f.Labels, labels)
			default:
				f.Labels = labels
			}
		}
	}
}

// code reads a number with its sign, or a quoted text.
func (s *spssReader) code() string {
	if s.atQuoted() {
		return strings.TrimSpace(s.next())
	}
	text := s.next()
	if text == "-" {
		text += s.next()
	}
	if math.IsNaN(frame.ParseNumber(text)) {
		s.failf("%q stands where a code belongs; correct it, or put / or a full stop before it", text)
	}
	return text
}

// missingValues reads: variables (codes) [/] variables (codes) ...
func (s *spssReader) missingValues() {
	for s.nextList() {
		fields := s.variables()
		if !s.accept("(") {
			s.failf("%q stands where the missing codes belong, in parentheses; correct it", s.next())
		}
		numbers, texts := s.missingCodes()
		for _, f := range fields {
			if f.Text {
				f.MissingTexts = texts
			} else {
				f.Missing = numbers
			}
		}
	}
}

// missingCodes reads codes, and one range such as LO THRU -1, up to the parenthesis.
func (s *spssReader) missingCodes() (numbers declared.Missing, texts []string) {
	for s.err == nil && !s.accept(")") {
		if len(texts) == maxMissingCodes {
			s.failf("a variable is past the limit of %d missing codes; give a range with THRU", maxMissingCodes)
		}
		text, low := s.bound()
		switch {
		case !s.keyword("THRU"):
			texts = append(texts, text)
			if !math.IsNaN(low) {
				numbers.Codes = append(numbers.Codes, low)
			}
		case numbers.Range != nil:
			s.failf("a variable can have only one range of missing codes; correct it")
		default:
			_, high := s.bound()
			numbers.Range = []float64{min(low, high), max(low, high)}
		}
		s.accept(",")
	}
	return numbers, texts
}

// bound reads a code, LOWEST or HIGHEST, as a text and as a number.
func (s *spssReader) bound() (string, float64) {
	switch {
	case s.keyword("LO"), s.keyword("LOWEST"):
		return "", math.Inf(-1)
	case s.keyword("HI"), s.keyword("HIGHEST"):
		return "", math.Inf(1)
	}
	text := s.code()
	return text, frame.ParseNumber(text)
}
