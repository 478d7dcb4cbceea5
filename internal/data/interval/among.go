package interval

import (
	"errors"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// Respell finds the labels whose meaning only the rest of their column shows, and
// gives each a spelling that [Parse] and [Ends] read rightly alone:
//
//   - "-19" before "20-24" is 19 and under, as Nordic offices write it.
//   - "12-" before "13" is the youngest age of the Human Fertility Database, not 12 and over.
//   - "2005-09" beside "2006-01" is a month, not the years to 2009.
func Respell(labels []string) map[string]string {
	spellings := map[string]string{}
	if areMonths(labels) {
		for _, label := range labels {
			spellings[label] = strings.Replace(label, "-", " ", 1)
		}
		return spellings
	}
	ordered := sync.OnceValue(func() []Interval { return inOrder(labels) })
	for _, label := range labels {
		digits, last, dashed := cutDash(label)
		if !dashed {
			continue
		}
		// The label must come first, and the next must start where it would end.
		all := ordered()
		own, _ := Parse(label, 0)
		if len(all) < 2 || all[0].Compare(own) != 0 || all[1].From != float64(last+1) {
			continue
		}
		switch {
		case strings.HasPrefix(label, digits): // "12-"
			spellings[label] = digits
		case !all[1].Lone: // "-19" before a range
			spellings[label] = "≤" + digits
		}
	}
	return spellings
}

// cutDash takes the dash off a whole number that has one before or after it, as "-19" and "12-" do.
func cutDash(label string) (digits string, number uint64, found bool) {
	digits = strings.TrimFunc(label, isDash)
	if digits == label {
		return label, 0, false
	}
	number, err := strconv.ParseUint(digits, 10, 16)
	return digits, number, err == nil
}

// StartIsInDoubt reports whether [Respell] could change a label's first number.
func StartIsInDoubt(label string) bool {
	digits, _, dashed := cutDash(label)
	return dashed && !strings.HasPrefix(label, digits)
}

// EndIsInDoubt reports whether [Respell] could change a label's last number.
func EndIsInDoubt(label string) bool {
	_, _, dashed := cutDash(label)
	return dashed || CouldBeMonth(label)
}

// inOrder sorts those labels that are intervals.
func inOrder(labels []string) (intervals []Interval) {
	for _, label := range labels {
		if i, err := Parse(label, 0); err == nil {
			intervals = append(intervals, i)
		}
	}
	slices.SortFunc(intervals, Interval.Compare)
	return intervals
}

// CouldBeMonth is true of a label such as 2005-08.
func CouldBeMonth(label string) bool {
	year, month, _ := strings.Cut(label, "-")
	return len(year) == 4 && len(month) == 2 && strings.TrimFunc(year+month, isDigit) == "" &&
		"01" <= month && month <= "12"
}

// areMonths reports whether every label with a digit could be a month, and the
// column holds one that could be nothing else, or two of the same year.
func areMonths(labels []string) bool {
	proved := false
	years := map[string]bool{}
	for _, label := range labels {
		if !strings.ContainsFunc(label, isDigit) {
			continue
		}
		if !CouldBeMonth(label) {
			return false
		}
		_, err := Parse(label, 0)
		proved = proved || errors.Is(err, ErrNotInterval) || years[label[:4]]
		years[label[:4]] = true
	}
	return proved
}
