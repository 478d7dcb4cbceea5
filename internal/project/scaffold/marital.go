package scaffold

import (
	"fmt"
	"slices"
)

// Words for marital states, in the languages of the large surveys.
const (
	neverWords   = `\bnever|\bnunca|\bjamais`
	singleWords  = `^(single|unmarried|solter|solteir|c[eé]libataire|ledig)`
	partnerWords = `cohabit|partner|living (together|with)|consensual|uni[oó]n libre`
	// These are what a code says in place of an age at marriage.
	noMarriageWords = neverWords + "|" + singleWords + `|^not? (marri|union|in union|applic)|^n/?a\b|^niu`
	unknownWords    = `know|refus|missing|stated|inconsistent|answer|respon`

	yesWords = `^(yes|y|s[ií]|oui|ja|ever.*)$`
	noWords  = `^(no|n|non|nein|never.*)$`
)

// findEver looks for a column that tells the single from the ever-married. hasMarriageAge is an
// expression that is true in the rows with an age at marriage. It is "" if the file has no such age.
func (d *draft) findEver(p *people, hasMarriageAge string) {
	statuses := roles["marital_status"].all(d.columns)
	for _, status := range statuses {
		never := status.codesMatching(neverWords)
		if never == nil {
			never = status.codesMatching(singleWords)
		}
		if never != nil {
			d.everFromStatus(p, &status, never, hasMarriageAge)
			return
		}
	}
	// In some questionnaires "ever married" is asked only of those who are not married now.
	// So a column is passed over if more than a quarter of it is empty.
	answered := slices.DeleteFunc(roles["ever"].all(d.columns), func(c column) bool { return c.Missing*4 > d.rows })
	for _, ever := range answered {
		if d.everFromAnswer(p, &ever, hasMarriageAge) {
			return
		}
	}
	for _, status := range slices.Concat(answered, statuses) {
		if d.everFromRows(p, &status, hasMarriageAge) {
			return
		}
	}
}

func (d *draft) everFromStatus(p *people, status *column, never []string, hasMarriageAge string) {
	p.status = status
	for _, v := range status.counts {
		if slices.Equal(never, []string{v.Code}) {
			p.neverLabel = wording(v)
		}
	}
	d.markMissingExcept(status, never)
	p.ever = term{
		expression: status.isNotAmong(never),
		reason:     fmt.Sprintf("%s is marital status, and %s means never married", status.Name, status.describeCodes(never)),
	}
	notCohabiting := slices.Concat(never, status.codesMatching(`^married|no longer|not liv|former`))
	partners := slices.DeleteFunc(status.codesMatching(partnerWords), func(code string) bool {
		return slices.Contains(notCohabiting, code)
	})
	if len(partners) == 0 {
		return
	}
	if hasMarriageAge == "" {
		p.includesUnions = true
		d.doubt("Those with the status %s count as married. If you study legal marriage, some of them are single.",
			status.describeCodes(partners))
		return
	}
	isPartner := status.isAmong(partners)
	counts := d.count(isPartner, isPartner+" and "+hasMarriageAge)
	all := counts[0]
	dated := counts[1]
	// If fewer than three quarters of them have an age at marriage, the survey asked only of legal marriage.
	if dated*4 < all*3 {
		p.ever.expression = fmt.Sprintf("%s ? %s : %s", isPartner, hasMarriageAge, p.ever.expression)
		d.doubt("Many with the status %s have no age at marriage. They are taken as never married.",
			status.describeCodes(partners))
		return
	}
	p.includesUnions = true
}

// everFromAnswer reads a column of yes and no, and reports whether it is one.
func (d *draft) everFromAnswer(p *people, answer *column, hasMarriageAge string) bool {
	yes := answer.codesMatching(yesWords)
	switch {
	case yes != nil && len(yes)+len(answer.codesMatching(noWords)) == len(answer.Values):
		p.ever = term{expression: answer.isAmong(yes), reason: answer.describeCodes(yes) + " means ever married"}
	case isYesOrNo(*answer):
		p.ever = termOf(answer)
	default:
		return false
	}
	d.markMissing(answer, answer.Suspects)
	if !answer.isNamed(`married`) || matches(`\bever\b`, answer.Label) {
		return true
	}
	if hasMarriageAge == "" {
		d.doubt("The column %s is taken to mean ever married. If it means married now, "+
			"the widowed and the divorced count as single, and the results are wrong.", answer.Name)
	} else if d.count("not " + p.ever.operand() + " and " + hasMarriageAge)[0] > 0 {
		p.ever = term{
			expression: p.ever.operand() + " or " + hasMarriageAge,
			reason:     answer.Name + " seems to mean married now, since others have an age at marriage too",
		}
	}
	return true
}
