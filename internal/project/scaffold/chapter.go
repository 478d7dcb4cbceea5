package scaffold

import (
	"cmp"
	_ "embed"
	"errors"
	"fmt"
	"path"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"text/template"

	"banns/internal/method/weights"
	"banns/internal/spec"
)

// The chapter's spec below its data, and its prose. Their actions stand between
// « and », since the prose has actions of its own for the build to run.
var (
	//go:embed chapter.yaml.tmpl
	chapterSpec string
	//go:embed chapter.md.tmpl
	chapterProse string
)

// chapter is what those two templates are filled from.
type chapter struct {
	// These are names of derived columns. Sex is "" in a file of one sex.
	Age, AgeGroup, Sex, Ever, Status, AgeAtMarriage, Years string
	Backgrounds                                            []comparison
	// Who is "women", "men" or "respondents".
	Who string
	// Weight holds the lines of the design, and is nil for an unweighted file.
	Weight []string
	// FromAge is the youngest age at the survey that the life table and the curve include.
	FromAge int
	// NeverMarried picks the row of marital status that the findings quote, as a quoted condition.
	NeverMarried string

	IncludesUnions, EverMarriedOnly, Weighted, Clustered bool
	// These say which parts the file can support.
	HasTiming, HasSingulate, HasCurve, HasAgeGroupsOnly bool
}

// comparison is a table of medians by one background.
type comparison struct{ Column, Label string }

// InSentence is the label as it stands within a sentence. It has only letters, digits and spaces.
func (c comparison) InSentence() string { return strings.ToLower(c.Label) }

// By lists columns to group by, after the sex.
func (c chapter) By(columns ...string) string {
	if c.Sex != "" {
		columns = append([]string{c.Sex}, columns...)
	}
	return list(columns)
}

// Headline is the background that the findings speak of: education, or else the first.
func (c chapter) Headline() *comparison {
	if c.Backgrounds == nil {
		return nil
	}
	i := slices.IndexFunc(c.Backgrounds, func(b comparison) bool { return strings.HasPrefix(b.Column, "education") })
	return &c.Backgrounds[max(i, 0)]
}

// chapter drafts the nuptiality chapter that a file of people can support.
func (d *draft) chapter(name string) (body, error) {
	p := d.findPeople()
	if !p.age.found() || !p.ever.found() || p.married == 0 || p.oldest < 15 {
		return body{}, errors.New("no chapter can be written, since " + whatIsLacking(p) + "; " +
			"name a method with --method, and fill in the columns in the spec that it writes")
	}
	c := chapter{Who: "respondents", IncludesUnions: p.includesUnions, EverMarriedOnly: p.everMarriedOnly()}
	c.HasAgeGroupsOnly = p.grouped != nil
	d.chooseParts(&c, p)
	d.deriveColumns(&c, p)
	d.chooseWeight()
	if _, weighted := d.answers["weight.kind"]; weighted {
		c.Weight = d.mapping(spec.Fields(reflect.TypeFor[weights.Options]()), "weight")
	}
	c.Weighted = d.answers["weight.kind"].value == "sampling"
	_, c.Clustered = d.answers["weight.cluster"]

	return body{
		head:  []string{"title: " + c.title(), "template: " + name + ".md"},
		lines: strings.Split(strings.TrimRight(fill(chapterSpec, c), "\n"), "\n"),
		files: []File{{Path: path.Join("templates", name+".md"), Content: []byte(fill(chapterProse, c))}},
	}, nil
}

func (c chapter) title() string {
	switch {
	case c.Who != "respondents":
		return "Marriage among " + c.Who
	case c.AgeAtMarriage != "":
		return "Marital status and first marriage"
	}
	return "Marital status"
}

func whatIsLacking(p people) string {
	switch {
	case !p.ever.found() && p.status != nil:
		return "no value of " + p.status.Name + " means never married, and no column looks like an age at marriage"
	case !p.ever.found():
		return "no column looks like marital status, an age at marriage, counts of the single or a duration"
	case !p.age.found():
		return "no column looks like the age at the survey"
	}
	return "no adult in the file seems to have married"
}

// chooseParts leaves out what the file cannot support, and says why.
func (d *draft) chooseParts(c *chapter, p people) {
	// A curve needs enough marriages, and people who are past the usual ages of marrying.
	const (
		minMarriages = 100
		minOldestAge = 30
	)
	// If over a quarter married at an unknown age, leaving them out would distort every share married.
	mostlyDated := p.marriageAge.found() && p.undated*4 <= p.married
	c.HasTiming = mostlyDated && !c.EverMarriedOnly
	c.HasSingulate = !c.EverMarriedOnly && p.youngest <= 15 && p.reachesFifty()
	c.HasCurve = mostlyDated && p.married >= minMarriages && p.oldest >= minOldestAge
	c.FromAge = int(max(p.youngest, 15))
	if p.oldest >= minOldestAge {
		c.FromAge = max(c.FromAge, 25)
	}

	d.shape = peopleShape + ", with age and marital status"
	if p.marriageAge.found() {
		d.shape = peopleShape + ", with an age at first marriage"
	}
	if p.marriageAge.found() && !mostlyDated {
		d.doubt("Too many ages at marriage are unknown, so the chapter uses marital status alone.")
	}
	if c.EverMarriedOnly {
		d.doubt("Nobody is single, so this is taken for an ever-married sample. It cannot give shares married, " +
			"a life table or a singulate mean.")
	}
}

func (d *draft) deriveColumns(c *chapter, p people) {
	if sex := d.findSex(); sex.found() {
		c.Sex = d.derive("sex", "Sex", sex)
	} else {
		c.Who = d.whoIsAsked()
	}
	if c.Sex == "" && d.find("sex") == nil && c.Who == "respondents" {
		d.doubt("No column gives the sex. If the file has both men and women, they are pooled.")
	}
	c.Age = d.derive("age", "", p.age.completed())
	c.Ever = d.derive("ever_married", "First marriage", p.ever)
	// The derived column is given as a bare one, which needs no parentheses.
	c.Status = d.deriveStatus(p, term{expression: c.Ever, column: &column{}})
	if c.HasTiming || c.HasCurve {
		c.AgeAtMarriage = d.derive("age_at_marriage", "", p.marriageAge.completed())
	}
	if c.HasTiming {
		for _, b := range d.findBackgrounds() {
			c.Backgrounds = append(c.Backgrounds, comparison{d.derive(b.name, "", b.term), b.label})
		}
		c.Years = d.derive("years", "Age", exposure(c.Ever, c.AgeAtMarriage, c.Age))
	}
	c.AgeGroup = d.deriveAgeGroup(p, c.Age)
	c.NeverMarried = d.neverMarriedRow(p, c.AgeGroup)
	d.keepAdults(p, c.Age)
}

// neverMarriedRow picks the share single at 45-49, as is usual, or else as late as the survey goes.
func (d *draft) neverMarriedRow(p people, ageGroup string) string {
	starts := d.groupStarts(p)
	start := starts[0]
	for _, later := range starts {
		if later <= 45 {
			start = later
		}
	}
	if p.grouped != nil {
		start = min(45, p.oldest)
	}
	return strconv.Quote(fmt.Sprintf("category == %q and first_number(string(%s)) == %v and n >= 50",
		cmp.Or(p.neverLabel, "Never married"), ageGroup, start))
}

// fill runs one of the embedded templates. It panics on a fault, which can only be a bug in banns.
func fill(source string, c chapter) string {
	var out strings.Builder
	t := template.Must(template.New("chapter").Delims("«", "»").Parse(source))
	if err := t.Execute(&out, c); err != nil {
		panic(err)
	}
	return out.String()
}
