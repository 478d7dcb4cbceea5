package interval

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
)

// Mark is the decimal mark of a column: '.' or ',', or 0 if it is not known.
type Mark rune

// numeral is a number as a label writes it.
type numeral struct {
	text  string
	value float64
	// places counts its decimals.
	places int
	// mark is the decimal mark that its spelling proves, if it proves one.
	mark Mark
	// doubtful is set where one mark before three digits could separate either
	// thousands or decimals. The value is then the likelier of the two.
	doubtful Mark
}

// after is the next number with the given decimals: 25 after 24, and 2.5 after 2.4.
func (n numeral) after(places int) float64 {
	scale := math.Pow10(places)
	return (math.Round(n.value*scale) + 1) / scale
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

// isGrouping is true of the marks that can only separate thousands.
func isGrouping(r rune) bool { return r == '\'' || r == '’' || unicode.Is(unicode.Zs, r) }

// digitsAt counts the digits that start at a position.
func digitsAt(text []rune, at int) (count int) {
	for at+count < len(text) && isDigit(text[at+count]) {
		count++
	}
	return count
}

// scanNumeral reads the unsigned number that starts the text, and returns how
// many characters it has. Digits that form no number, as in the date 1.2.2020,
// are taken one run at a time; afterDigits is set for the later runs.
func scanNumeral(text []rune, known Mark, afterDigits bool) (n numeral, length int) {
	first := digitsAt(text, 0)
	runs := []string{string(text[:first])}
	var marks []rune
	for length = first; length < len(text); {
		mark := text[length]
		digits := digitsAt(text, length+1)
		sameMark := marks == nil || marks[len(marks)-1] == mark
		separatesThousands := isGrouping(mark) && digits == 3 && isGrouped(runs) && sameMark
		if digits == 0 || mark != '.' && mark != ',' && !separatesThousands {
			break
		}
		marks = append(marks, mark)
		runs = append(runs, string(text[length+1:length+1+digits]))
		length += 1 + digits
	}
	n, valid := readRuns(runs, marks, known)
	if !valid || afterDigits {
		n, _ = readRuns(runs[:1], nil, known)
		length = max(first, 1)
	}
	n.text = string(text[:length])
	return n, length
}

// isGrouped reports whether runs of digits are spaced as thousands are.
func isGrouped(runs []string) bool {
	for _, run := range runs[1:] {
		if len(run) != 3 {
			return false
		}
	}
	return runs[0] != "" && len(runs[0]) <= 3 && runs[0][0] != '0'
}

// readRuns makes a number of runs of digits and the marks between them.
func readRuns(runs []string, marks []rune, known Mark) (n numeral, valid bool) {
	whole := runs
	fraction := ""
	if len(marks) > 0 && n.endsInDecimals(runs, marks, known) {
		whole = runs[:len(runs)-1]
		fraction = runs[len(runs)-1]
	}
	// Any marks within the whole part must be one and the same, and stand every three digits.
	separators := string(marks[:len(whole)-1])
	if separators != "" && (!isGrouped(whole) || strings.Count(separators, string(marks[0])) != len(whole)-1) {
		return numeral{}, false
	}
	n.places = len(fraction)
	n.value, _ = strconv.ParseFloat("0"+strings.Join(whole, "")+"."+fraction, 64)
	return n, true
}

// endsInDecimals decides whether the last mark is the decimal one, and records
// how sure that is.
func (n *numeral) endsInDecimals(runs []string, marks []rune, known Mark) bool {
	last := marks[len(marks)-1]
	switch {
	case isGrouping(last): // 1 234
		return false
	case len(marks) > 1 && marks[len(marks)-2] == last: // 1,234,567
		n.mark = otherMark(Mark(last))
		return false
	case len(marks) > 1 || !isGrouped(runs): // 1,234.5 or 12.5
		n.mark = Mark(last)
		return true
	case known != 0:
		return Mark(last) == known
	}
	n.doubtful = Mark(last)
	return last == '.'
}

func otherMark(m Mark) Mark {
	if m == '.' {
		return ','
	}
	return '.'
}

// doubt refuses a numeral that could be a thousand times larger or smaller.
//
// Two doubtful spellings are let through. A comma in a range, as in 1,000-4,999,
// separates thousands. A point is a decimal point unless the digits after it are
// those of a round bound, as in 1.000-4.999.
func (n numeral) doubt(inRange bool) error {
	roundBound := strings.HasSuffix(n.text, "0") || strings.HasSuffix(n.text, "99")
	if n.doubtful == ',' && !inRange || n.doubtful == '.' && roundBound {
		return fmt.Errorf("the mark in %s could separate thousands or decimals; "+
			"say which with `decimal: point` or `decimal: comma` on the data set", n.text)
	}
	return nil
}

// MarkOf finds the decimal mark that a column's labels prove, if they agree on one.
func MarkOf(labels []string) (proved Mark) {
	for _, label := range labels {
		if !strings.ContainsAny(label, ".,") || isBracketed(label) {
			continue
		}
		for _, t := range tokenize(label, 0) {
			if t.mark != 0 && proved != 0 && t.mark != proved {
				return 0
			}
			if t.mark != 0 {
				proved = t.mark
			}
		}
	}
	return proved
}
