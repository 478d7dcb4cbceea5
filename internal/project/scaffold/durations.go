package scaffold

import (
	"slices"
	"strings"

	"banns/internal/base/words"
	"banns/internal/data/describe"
)

// censoredWords describe a case that has had no event yet.
const censoredWords = `censor|intact|still|ongoing|^(no|none|no event|false|0)$`

// hasDurations reports whether the file has a time and an outcome. A survey of first marriage may have
// such columns too, so a file with an age at marriage counts only if everyone in it has married.
func (d *draft) hasDurations() bool {
	event := d.find("event")
	if d.find("time") == nil || event == nil || len(event.Values) < 2 {
		return false
	}
	marriageAge := d.find("age_at_marriage")
	return !d.hasAgeAtMarriage() || marriageAge != nil && marriageAge.Missing == 0 && marriageAge.Suspects == nil
}

func startLifeTable(d *draft) error {
	whole, err := d.startDurations()
	if whole {
		d.guess("times", "completed", "the times are whole numbers")
	}
	d.groupBy("sex")
	return err
}

func startHazard(d *draft) error {
	_, err := d.startDurations()
	var names []string
	if d.hasDurations() {
		names = d.plainCategories()
	} else {
		d.groupBy("sex")
		for _, b := range d.findBackgrounds() {
			names = append(names, d.derive(b.name, b.label, b.term))
		}
	}
	if names != nil {
		d.guess("covariates", list(names), "categories that the file has; choose those of your question")
	}
	return err
}

// startDurations fills in the time and the event, and reports whether times are whole numbers.
func (d *draft) startDurations() (whole bool, err error) {
	d.chooseWeight()
	if !d.hasDurations() && d.hasAgeAtMarriage() {
		p, err := d.startFirstMarriage()
		return p.marriageAge.whole, err
	}
	d.shape = "a row for each case, with a duration and whether it ended in an event"
	time := d.choose("time")
	if event := d.find("event"); event != nil {
		d.chooseEvents(event)
	}
	if time == nil {
		return false, nil
	}
	if entry := d.find("entry"); entry != nil && entry.Max <= time.Max {
		d.choose("entry")
	}
	return time.Whole, nil
}

// chooseEvents makes a column of true and false for each way in which a case can end.
func (d *draft) chooseEvents(c *column) {
	d.markMissing(c, c.Suspects)
	censored := c.codesMatching(censoredWords)
	switch {
	case isYesOrNo(*c) && c.isNamed(`cens(or|ored)?`):
		d.use("event", "event", "Event", term{expression: "not " + c.ref(), reason: "a censored case had no event"})
		d.doubt("1 in %s is taken to mean no event. Some files use 1 for the event.", c.Name)
		return
	case isYesOrNo(*c) && !slices.Equal(censored, []string{"1"}):
		// 1 is the event, unless its label says otherwise.
		d.use("event", "", "", termOf(c))
		if c.isNamed(`div(orced?)?`) {
			d.labels.Add(c.Name, "Divorce")
		}
		return
	}
	if censored == nil {
		censored = c.codesMatching(`^married$`)
	}
	if censored == nil {
		censored = c.Values[:1]
		d.doubt("Nothing says which value of %s means no event. %s is taken for it.", c.Name, c.describeCodes(censored))
	}
	events := slices.DeleteFunc(c.categories(), func(v describe.Count) bool { return slices.Contains(censored, v.Code) })
	slices.SortStableFunc(events, func(a, b describe.Count) int { return b.Rows - a.Rows })
	var names []string
	for _, v := range events {
		label := wording(v)
		if !c.isWorded() || matches(yesWords, label) {
			label = c.Name + " " + label
		}
		happened := term{expression: c.isAmong([]string{v.Code}), reason: c.describeCodes(censored) + " means no event"}
		names = append(names, d.derive("is_"+strings.ToLower(joinWords(label, "_")), words.Capitalized(label), happened))
	}
	if names == nil {
		return
	}
	d.guess("event", names[0], "the commonest outcome")
	if len(names) > 1 {
		d.guess("competing", list(names[1:]), "the other outcomes")
	}
}
