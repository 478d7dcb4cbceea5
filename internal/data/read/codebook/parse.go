package codebook

import (
	"strings"

	"banns/internal/base/lazy"
)

// Opener gives the name and the text of a dictionary that a do-file names.
// Its error says what is wrong and what to do.
type Opener func(path string) (file, text string, err error)

var (
	ddiStart = lazy.Pattern(`\A\s*(<[?!][^>]*>\s*)*<(\w+:)?codeBook[\s>]`)
	// spssLayout is a command that lays out data, of which banns reads the first two.
	spssLayout = lazy.Pattern(`(?im)^[ \t]*(data?\s+list?|file?\s+type?|get\s+data?)\b`)
	doLayout   = lazy.Pattern(`(?m)^[ \t]*((qui(etly)?|cap(ture)?):?\s+)*(infix|infile)\s`)
)

// IsDictionary reports whether a file that starts so lays out another.
func IsDictionary(head []byte) bool {
	text := strings.TrimPrefix(string(head), "\uFEFF")
	// The plain searches spare most files the cost of the patterns.
	return strings.Contains(text, "dictionary") && dictionaryStart().MatchString(text) ||
		strings.Contains(text, "codeBook") && ddiStart().MatchString(text)
}

// Parse reads a dictionary of any kind, which it tells by its content. Its
// errors are placed in file.
func Parse(file, content string, open Opener) (*Layout, error) {
	content = withPlainLines(content)
	p := newParser(file)
	switch {
	case ddiStart().MatchString(content):
		p.ddi(content)
	case dictionaryStart().MatchString(content):
		p.stataDictionary(content)
	case spssLayout().MatchString(content) && !doLayout().MatchString(content):
		p.spssSyntax(content)
	case strings.Contains(content, "infix") || doLayout().MatchString(content):
		p.doFile(content, open)
	}
	if len(p.layout.Fields) == 0 {
		p.failf("no variables are laid out here; name a Stata dictionary (.dct) or do-file, SPSS syntax (.sps) " +
			"or a DDI codebook (.xml), or give `positions`")
	}
	if p.layout.Types != nil && p.layout.Lines > 1 {
		p.failf("banns does not read records that are both of several types and of several lines; give `positions`")
	}
	return &p.layout, p.err
}

func withPlainLines(content string) string {
	return strings.NewReplacer("\r\n", newline, "\r", newline).Replace(content)
}
