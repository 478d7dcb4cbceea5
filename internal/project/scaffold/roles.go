package scaffold

import (
	"slices"
	"strings"
)

// role says how to recognise the column that an option asks for: by its name or
// its label, and by values that fit.
type role struct {
	// names are patterns for a whole name, the likeliest first. They include the
	// standard ones of the DHS, MICS, WFS, IPUMS, NSFG and GSS.
	names string
	// label is a pattern for a part of a variable label.
	label string
	// fits tests the values. It is nil if any will do.
	fits func(column) bool
}

const (
	everNames = `ever_?mar[a-z]* ever ever_?wed evr_?mar[a-z]* ever_in_union`
	ageNames  = `age age_?(group|gr|grp|years?) exact_age age_exact ager age_r v012 mv012 hv105 v010 m?wb4 m?wb2 ` +
		`(current|present|respondent)_?age age_?(now|(at_)?(survey|interview)) edad alter âge idade`
	wedName    = `age_?(at_?|of_?)?(first_?|1st_?|frst)?(marr?|marry|marriage|married|wed|union|cohab[a-z]*)1?`
	countNames = `count n freq(uency)?`
	totalNames = `total women men population pop persons n all`

	ageLabel = `^((current|present|respondent.?s?|r.?s|woman.?s|man.?s) )*age` +
		`( (of (respondent|woman|man)|at (interview|survey|last birthday)|in (completed )?years))?` +
		`\b[^a-z]*(respondent|recode)?\W*$`
	firstUnion = `(first|1st) (marri|union|cohabit)|(marriage|union)\W+(began\W+)?(1|1st)\b`
	// otherSubject marks the label of a column that is about something else than it seems.
	otherSubject = `\b(husband|wife|spouse|partner|mother|father|parent|child|flag|ideal|best|completeness)`
)

// roles are looked up by an option's whole path, and then by its last key.
// An optional key is guessed only if its whole path is here.
var roles = map[string]role{
	"age":       {ageNames, ageLabel, nil},
	"exact_age": {`age_exact exact_age ` + ageNames, ageLabel, isAge},
	"age_group": {ageNames + ` m?v013 m?wage`, `^age\b`, isInGroups},
	"age_at_marriage": {
		`fmar1age v511 mv511 m?wagem ` + wedName + `_?exact ` + wedName + ` ` + wedName + `_(years|yrs) ` +
			`(first_?)?(marr?|marriage|union|wed)_?age afm agefm v109 heiratsalter edad_(primera_)?uni[oó]n`,
		`\bage (at|of|when) (first |1st )?(marri|union|cohabit|wed)`, isAge},
	"birth_date": {
		`cmbirth m?v011 m?wdob dobcmc (cmc?_?)?(birth|dob)_?(cmc|date)? date_of_birth ` +
			`birth_?(year|yr) year_of_birth yob born`,
		`^(date|year|century month) of (r.s )?birth( of (woman|man|respondent))?\W*(cmc)?\W*$`, nil},
	"marriage_date": {
		`mardat01 m?v509 m?wdom cmmarrhx (cmc?_?)?(first_)?(marr?|marriage|union|wed)_?(cmc|date)? ` +
			`(date|year)_(of_)?(first_)?(marriage|union|married) (first_)?(marr?|marriage)_?(year|yr)`,
		`\b(date|cmc?|century month|year of)\b.*(` + firstUnion + `)`, nil},
	"interview_date": {
		`cmintvw m?v008 m?wdoi intdatecmc (cmc?_?)?(interview|survey|doi)_?(cmc|date|year)? ` +
			`(date|year)_of_(interview|survey) year`,
		`^(date|year|century month) of (the )?(interview|survey)`, nil},
	"marital_status": {
		`v501 mv501 hv115 m?mstatus fmarital marital(_?stat(us)?)? marst mar_?stat(us)? m?v502 civil_?status ` +
			`estado_civil [eé]tat_matrimonial familienstand status`,
		`^((current|present|formal|legal|respondent.?s) )*marital.* status`, isCategory},
	"ever": {everNames + ` married`, `\bever (been )?(married|in (a )?union)`, isCategory},

	"ever_married": {
		everNames + ` ever_married_.* (share|percent|proportion|pct)_?(ever_)?married married cumulative.*`,
		`\bever (been )?married`, nil},
	"single": {
		`((n|number|share|percent|prop|proportion|pct)_?)?(singles?|never(_?married)?|unmarried)(_(pct|percent))? ` +
			`solter[oa]s c[eé]libataires ledig`,
		`^(number )?(single|never married)`, isQuantity},
	"marrying": {`marrying first_marriages marriages observed`, `\bmarrying`, isQuantity},
	"total":    {totalNames, `^total`, isQuantity},
	"cohort":   {`cohort birth_?(cohort|year|yr) year_of_birth born yob`, `\bcohort`, nil},

	"time": {
		`(marriage_|union_)?dur(ation)?(_.*)? years months (surv|fu|event_?)?time t (years|months)_married stop exit`,
		`^(duration|time (to|until|from))\b`, isQuantity},
	"event": {
		`event div(orced?)? fail(ure|ed)? separated dissol(ved|ution) ended outcome status cens(or|ored)? married`,
		`\b(failure|event|censoring) indicator`, isCategory},
	"entry": {`entry(_.*)? start t0`, `\b(at|of) entry`, isQuantity},

	"weight": {
		`weight weights wt wgt perwt perweight finalwgt v005 mv005 hv005 wmweight mnweight wtssall wtssps wtss ` +
			`asecwt wtfinl pwgtp (sampl(e|ing)|survey|person|final|p|f)_?(weight|wt|wgt) wgt[0-9_]+ ` + countNames,
		`(sampl\w+|final|person|survey|individual|design).* weight|^weight$`, isWeight},
	"strata":  {`(idhs)?strat(um|a)(_?id)? sest v022 mv022 hv022 m?v023 vstrat`, `\bstrat(um|a|ification)\b`, nil},
	"cluster": {`(idhs)?psu cluster(_?id)? secu(_r)? v021 mv021 hv021 vpsu`, `primary sampling unit|^cluster number`, nil},
	"survey":  {`cycle wave round survey(_?year)? sample m?v000 year census(_year)? period country`, "", nil},

	"sex":       {`sex gender hv104 hl4 sexo sexe geschlecht female male`, `^(respondent.?s )?(sex|gender)$`, isCategory},
	"residence": {`[mh]?v025 hh6 residence urban(_?rural)? rural area metro`, `^type of place of residence`, isCategory},
	"education": {
		`m?v106 hv106 m?welevel degree educ(ation)?(_?(level|lvl))? edattain school(ing)? college`,
		`^(highest )?(level of )?education(al)?( level| attainment)?$`, isCategory},
	"wealth": {`m?v190 hv270 windex5 wealth(_?(q|index|quintile))?`, `^wealth (index|quintile)`, isCategory},
	"region": {`[mh]?v024 hh7 region`, `^region( of residence)?$`, isCategory},
	"race":   {`race ethnicity`, "", isCategory},

	"singles.sex":         {`sex gender`, "", nil},
	"singles.age":         {ageNames, "", nil},
	"period":              {`period years? census_year`, "", nil},
	"marriages.groom_age": {`(groom|husband|male|m[ae]n)s?_?(age)? age_?(of_)?(groom|husband)`, `groom|husband`, nil},
	"marriages.bride_age": {`(bride|wife|female|wom[ae]n)s?_?(age)? age_?(of_)?(bride|wife)`, `bride|wife`, nil},
	"marriages.count":     {`marriages couples ` + countNames, `marriages`, isQuantity},
	"singles.count":       {`singles? unmarried never_?married`, `single|unmarried`, isQuantity},

	"cohorts.year":      {`year (marriage_?)?(year|cohort)`, `year`, isQuantity},
	"cohorts.marriages": {`marriages`, `marriages`, isQuantity},
	"cohorts.intact":    {`intact.* surviving still_married`, `intact`, isQuantity},

	"a": {`a (var|variable|name)_?1 x row`, "", isText},
	"b": {`b (var|variable|name)_?2 y col(umn)?`, "", isText},
	"r": {`r corr?(elation)? rho`, "", nil},
}

func isWeight(c column) bool {
	return isQuantity(c) && !matches(`kilo|\bkg|pounds|\blbs|body`, c.Label)
}

// all lists the columns that could play the role. A known name outweighs a label.
func (r role) all(columns []column) (found []column) {
	add := func(candidates []column, fits func(column) bool) {
		for _, c := range candidates {
			isNew := !slices.ContainsFunc(found, func(old column) bool { return old.Name == c.Name })
			if isNew && len(c.counts) > 0 && fits(c) && (r.fits == nil || r.fits(c)) {
				found = append(found, c)
			}
		}
	}
	// A survey has thousands of columns, so each name is tried only on those that have one of them.
	named := slices.DeleteFunc(slices.Clone(columns), func(c column) bool { return !c.isNamed(r.names) })
	for name := range strings.FieldsSeq(r.names) {
		add(named, func(c column) bool { return c.isNamed(name) && !r.isContradictedBy(c) })
	}
	if r.label != "" {
		aboutOthers := matches(otherSubject, r.label)
		add(columns, func(c column) bool {
			return matches(r.label, c.Label) && (aboutOthers || !matches(otherSubject, c.Label))
		})
	}
	return found
}

// isContradictedBy reports whether a numbered name has a label that says something else.
// Surveys reuse such names: v008 is the interview in the DHS, and the birth in the WFS.
func (r role) isContradictedBy(c column) bool {
	return c.isNamed(`v00\d v01[01] v109 m?wb\d`) && c.Label != "" && !matches(r.label, c.Label)
}

// best picks the likeliest column, or nil.
func (r role) best(columns []column) *column {
	const maxRunnersUp = 2
	found := r.all(columns)
	if found == nil {
		return nil
	}
	for _, other := range found[1:min(len(found), 1+maxRunnersUp)] {
		found[0].runnersUp = append(found[0].runnersUp, other.Name)
	}
	return &found[0]
}
