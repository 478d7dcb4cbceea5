package document

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"banns/internal/base/lists"
	"banns/internal/base/number"
	"banns/internal/data/frame"
)

// printf refuses what Go's own would print as a complaint among the prose.
//
// Its result may become prose, which wants "12,345" and "\<20", or an expression, which
// wants 12345 and '<20'. So it returns the first, and remembers the second for [program.asCode].
func (p *program) printf(format string, args ...any) string {
	text := fmt.Sprintf(format, lists.Map(args, guardNumber)...)
	if strings.Contains(text, "%!") {
		p.fail(errors.New("printf cannot set this; write %s for each value, and round it as in `| digits 2`"))
	}
	fromData := false
	raw := make([]any, len(args))
	for i, arg := range args {
		switch arg := arg.(type) {
		case Value:
			raw[i] = arg.cell().code()
			fromData = true
		case string:
			raw[i] = p.asCode(arg)
			fromData = fromData || raw[i] != arg
		default:
			raw[i] = arg
		}
	}
	if !fromData {
		return text
	}
	p.code[text] = fmt.Sprintf(format, raw...)
	return text
}

// printedNumber is the text of a number, which printf may pad or quote but not cut short.
type printedNumber string

// guardNumber keeps a number from reaching fmt as a [Value], for which %.2f would
// print 0 as "[]", and %.2v would print 123 as "12".
func guardNumber(arg any) any {
	if v, isValue := arg.(Value); isValue && !v.cell().hasText {
		return printedNumber(v.String())
	}
	return arg
}

// Format answers any other verb, or a precision, with fmt's own mark of a complaint.
func (n printedNumber) Format(out fmt.State, verb rune) {
	_, hasPrecision := out.Precision()
	if hasPrecision || !strings.ContainsRune("svq", verb) {
		fmt.Fprint(out, "%!")
		return
	}
	fmt.Fprintf(out, fmt.FormatString(out, verb), string(n))
}

// asCode gives the form that text from printf takes in an expression. Other text is unchanged.
func (p *program) asCode(text string) string { return cmp.Or(p.code[text], text) }

// code is the cell as an expression would have it. Text is safe between either kind of quote.
func (c cell) code() string {
	switch {
	case c.hasText:
		return strings.NewReplacer(`\`, `\\`, `'`, `\x27`, `"`, `\x22`, "\n", `\n`).Replace(c.text)
	case c.isMissing():
		return "nil"
	case c.hasDigits:
		return strings.Replace(number.Style{Digits: c.style.Digits}.Format(c.shown()), number.Minus, "-", 1)
	}
	return frame.NumberText(c.number)
}
