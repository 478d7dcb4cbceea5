package interval

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// ErrNotInterval is the error for a label that is not a number or a range.
var ErrNotInterval = errors.New("not an interval")

// ErrMonthOrYears is the error for a label such as 2005-08, whose first number is not in doubt.
var ErrMonthOrYears = errors.New("could be a month or a span of years; " +
	`write the last year in full, or part a month from its year with replace(x, "-", " ")`)

// Parse reads a label, given the decimal mark of its column if that is known.
//
// The error is [ErrNotInterval] for a name. Any other error says that the label
// could be read in two ways; the likelier is returned with it, and will do for
// putting labels in order.
func Parse(label string, known Mark) (Interval, error) {
	if !strings.ContainsFunc(label, isDigit) {
		return Interval{}, ErrNotInterval
	}
	if isBracketed(label) {
		return parseBrackets(strings.TrimSpace(label))
	}
	bare := withoutFootnote(label)
	form, numbers, unit := skeleton(tokenize(bare, known))
	s, found := shapes()[form]
	// After a lone number, the brackets of "7 (3)" may hold anything.
	if !found || s == lone && bare != label {
		return Interval{}, ErrNotInterval
	}
	a := numbers[0]
	b := numbers[len(numbers)-1]
	doubt := cmp.Or(a.doubt(s != lone), b.doubt(s != lone))
	if s == through {
		doubt = cmp.Or(b.completeYear(a), doubt)
	}
	i := bounded(s, a, b)
	i.Unit = unit
	if !(i.From < i.To) && doubt == nil { // a range that runs backwards, such as 24-20
		return Interval{}, ErrNotInterval
	}
	return i, doubt
}

// withoutFootnote takes off the end of a label the marks that refer to a note,
// as in "20-24*", "45 and over (1)", "Under 20 1)" and "85+ [note 2]".
func withoutFootnote(label string) string {
	label = strings.TrimRight(label, "*†‡¹²³⁴⁵⁶⁷⁸⁹")
	rest, closed := strings.CutSuffix(strings.Replace(label, "]", ")", 1), ")")
	opening := strings.TrimRightFunc(rest, isDigit)
	const maxDigits = 2
	if digits := len(rest) - len(opening); !closed || digits == 0 || digits > maxDigits {
		return label
	}
	for _, start := range []string{"[note ", "(note ", "[", "(", " "} {
		if bare, found := strings.CutSuffix(opening, start); found {
			return bare
		}
	}
	return label
}

// skeleton is the label's spelling without its units, as in "# to #".
func skeleton(tokens []token) (form string, numbers []numeral, unit string) {
	var words []string
	for i, t := range tokens {
		singular := strings.TrimSuffix(t.word, "s")
		switch {
		case t.isNumber():
			numbers = append(numbers, t.numeral)
			words = append(words, t.word)
		case ageWords[t.word] || isAgeFiller(tokens, i): // years of age are the default unit
		case unitWords[t.word] || unitWords[singular]:
			unit = strings.TrimSuffix(singular, "ren") // "children" becomes "child"
		default:
			words = append(words, t.word)
		}
	}
	return strings.Join(words, " "), numbers, unit
}

// isAgeFiller is true of Eurostat's Y in "Y20-24", the "of" in "years of age",
// the hyphens of "20-year-old", the point of "yrs.", and the extras of "under-20s".
func isAgeFiller(tokens []token, i int) bool {
	beforeAge := i+1 < len(tokens) && ageWords[tokens[i+1].word]
	switch tokens[i].word {
	case "y":
		return i == 0 || i == len(tokens)-1
	case "s":
		return i == len(tokens)-1 && slices.Contains([]string{"under", "over"}, tokens[0].word)
	case "-":
		return beforeAge || i == 1 && slices.Contains([]string{"under", "over", "pre"}, tokens[0].word)
	case "of", "de":
		return beforeAge
	case ".":
		return i > 0 && ageWords[tokens[i-1].word]
	}
	return false
}

// bounded makes the interval of a shape from its first and last number, which may be the same.
func bounded(s shape, a, b numeral) Interval {
	infinity := math.Inf(1)
	none := math.NaN()
	places := max(a.places, b.places)
	// Ages, sizes and counts start at 0. Years and negative amounts have no start.
	start := 0.0
	if a.value <= 0 || isYear(a) {
		start = none
	}
	switch s {
	case through:
		return Interval{From: a.value, To: b.after(places), First: a.value, Last: b.value}
	case upTo, rightClosed:
		return Interval{From: a.value, To: b.value, First: a.value, Last: b.value, RightClosed: s == rightClosed}
	case atLeast:
		return Interval{From: a.value, To: infinity, First: a.value, Last: none}
	case moreThan:
		return Interval{From: a.after(places), To: infinity, First: a.after(places), Last: none}
	case lessThan:
		last := a.value
		if places == 0 {
			last--
		}
		return Interval{From: -infinity, To: a.value, First: start, Last: last}
	case atMost:
		return Interval{From: -infinity, To: a.after(places), First: start, Last: a.value}
	}
	return Interval{From: a.value, To: a.value + 1, First: a.value, Last: a.value, Lone: true}
}

func isYear(n numeral) bool {
	return len(n.text) == 4 && n.places == 0 && 1500 <= n.value && n.value < 2200
}

// completeYear turns the 74 of 1970-74 into 1974, and the 04 of 1995-04 into 2004.
func (n *numeral) completeYear(first numeral) error {
	if !isYear(first) || len(n.text) != 2 || n.value < 0 {
		return nil
	}
	short := n.value
	// years is how long after the first year the next one comes that ends in these two digits.
	years := math.Mod(short-math.Mod(first.value, 100)+100, 100)
	couldBeMonth := 1 <= short && short <= 12
	const longestAbbreviated = 10
	if couldBeMonth && (years == 0 || years > longestAbbreviated) {
		return nil // it is surely a month
	}
	n.value = first.value + years
	// 2005-09 is a five-year cohort. 2005-08 may be August.
	isCohort := (years == 4 || years == 9) && math.Mod(first.value, 5) <= 1
	if couldBeMonth && !isCohort {
		return fmt.Errorf("%s-%s %w", first.text, n.text, ErrMonthOrYears)
	}
	return nil
}

// Ends gives the first and the last number of any text: the ends of an interval,
// or else the first and last numbers written in it, as in "29,5 (p)". Both are
// NaN if it holds none.
func Ends(text string, known Mark) (first, last float64, err error) {
	i, err := Parse(text, known)
	if !errors.Is(err, ErrNotInterval) {
		return i.First, i.Last, err
	}
	numbers := slices.DeleteFunc(tokenize(text, known), func(t token) bool { return !t.isNumber() })
	if len(numbers) == 0 {
		return math.NaN(), math.NaN(), nil
	}
	a := numbers[0]
	b := numbers[len(numbers)-1]
	return a.value, b.value, cmp.Or(a.doubt(false), b.doubt(false))
}
