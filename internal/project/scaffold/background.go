package scaffold

import (
	"path/filepath"
	"slices"

	"banns/internal/base/words"
)

const (
	womenWords = `^(f|w|females?|wom[ae]n|mujer(es)?|femmes?|f[eé]minin.?|weiblich)$`
	menWords   = `^(m|h|males?|m[ae]n|hombres?|hommes?|masculin.?|männlich)$`
)

// findSex gives a term that reads Women or Men, if the file has both.
func (d *draft) findSex() term {
	c := d.find("sex")
	if c == nil || len(c.Values) < 2 {
		return term{}
	}
	d.markMissing(c, c.Suspects)
	women := c.codesMatching(womenWords)
	men := c.codesMatching(menWords)
	reason := c.describeCodes(women) + " means women"
	switch {
	case len(women)+len(men) == len(c.Values) && women != nil:
		// Every value says which sex it is.
	case isYesOrNo(*c) && c.isNamed(`female`):
		women = c.Values[len(c.Values)-1:]
		reason = "by the column's name"
	case isYesOrNo(*c) && c.isNamed(`male`):
		women = c.Values[:1]
		reason = "by the column's name"
	case slices.Equal(c.Values, []string{"1", "2"}) && !c.Labelled:
		women = []string{"2"}
		reason = "most surveys code women as 2"
		d.doubt("The codes of %s have no labels. 1 is taken for men and 2 for women.", c.Name)
	case c.isWorded():
		return termOf(c)
	default:
		d.doubt("The codes of %s have no labels, so the report cannot say which are the women.", c.Name)
		return term{expression: `"Sex " + string(` + c.ref() + ")", reason: c.evidence()}
	}
	return term{expression: c.isAmong(women) + ` ? "Women" : "Men"`, reason: reason}
}

// whoIsAsked gives "women" or "men" for a file of one sex, and "respondents" if nothing tells which.
func (d *draft) whoIsAsked() string {
	sex := d.find("sex")
	file := joinWords(filepath.Base(d.data.File), " ")
	switch {
	case sex != nil && sex.codesMatching(womenWords) != nil:
		return "women"
	case sex != nil && sex.codesMatching(menWords) != nil:
		return "men"
	case sex != nil:
		return "respondents"
	case d.named(`v012 v511 wagem wmweight`) != nil, matches(`women|female|femresp`, file):
		return "women"
	case d.named(`mv012 mv511 mwagem mnweight`) != nil, matches(`\b(men|males?)\b`, file):
		return "men"
	}
	return "respondents"
}

// background is a characteristic by which people are compared.
type background struct {
	name, label string
	term
}

// findBackgrounds lists those of the usual characteristics that would print as words.
func (d *draft) findBackgrounds() (found []background) {
	for _, name := range []string{"residence", "education", "wealth", "region", "race"} {
		for _, c := range roles[name].all(d.columns) {
			if len(c.Values) < 2 || !c.isWorded() && !isYesOrNo(c) {
				continue
			}
			d.markMissing(&c, c.Suspects)
			next := background{name: name, label: words.Capitalized(name), term: termOf(&c)}
			if !c.isWorded() {
				next.label = words.Capitalized(joinWords(c.Name, " "))
				next.term = term{expression: c.ref() + ` ? "Yes" : "No"`, reason: c.evidence()}
			}
			found = append(found, next)
			break
		}
	}
	return found
}
