package source

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/unicode/norm"

	"banns/internal/base/lazy"
)

// CellText is a cell as people see it: without stray spaces, and with accents
// composed. What is not UTF-8 is taken for Windows-1252, and legacy says so.
func CellText(raw []byte) (text string, legacy bool) {
	legacy = !utf8.Valid(raw)
	if legacy {
		var b strings.Builder
		for _, c := range raw {
			b.WriteRune(charmap.Windows1252.DecodeByte(c))
		}
		text = b.String()
	} else {
		text = string(raw)
	}
	text = strings.TrimFunc(text, isStray)
	return norm.NFC.String(strings.ReplaceAll(text, "\u00a0", " ")), legacy
}

func isStray(r rune) bool {
	const endOfFile, zeroWidthSpace, byteOrderMark = 0x1a, 0x200b, 0xfeff
	return unicode.IsSpace(r) || r == 0 || r == endOfFile || r == zeroWidthSpace || r == byteOrderMark
}

// CheckWestern refuses text that Windows-1252 has evidently garbled. In the
// languages that it serves, accented letters stand among plain ones, and signs
// such as ³ and ¹ (Polish ł and ą) do not stand within words.
func CheckWestern(text string) error {
	runes := []rune(text)
	run := 0 // the length of the current run of characters outside ASCII
	for i, r := range runes {
		if r < utf8.RuneSelf {
			run = 0
			continue
		}
		run++
		inWord := i > 0 && i+1 < len(runes) && unicode.IsLetter(runes[i-1]) && unicode.IsLetter(runes[i+1])
		sign := !unicode.IsLetter(r) && !strings.ContainsRune("’‘´–—·\u00ad", r)
		tooManyAccents := run > 3 || run > 1 && run == len(runes)
		if tooManyAccents || r == utf8.RuneError || inWord && sign {
			return fmt.Errorf("the text %q is neither UTF-8 nor Western European; "+
				"name the file's code page, as in `encoding: windows-1251`, or save it as UTF-8", Shorten(text))
		}
	}
	return nil
}

var thousandsCode = lazy.Pattern(`^-?[1-9]\d{0,2}\.\d\d0$`)

// LooksLikeThousands is true of a spec's code such as 1.000 or 1.500. Among decimal commas
// it stands only for the cells that have its digits, and not for every 1 or 1,5.
func LooksLikeThousands(code string) bool { return thousandsCode().MatchString(code) }
