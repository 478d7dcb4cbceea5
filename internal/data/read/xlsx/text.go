package xlsx

import (
	"encoding/xml"
	"io"
	"strconv"
	"strings"

	"banns/internal/base/lazy"
)

// walk visits each element that starts before the named one ends.
func walk(d *xml.Decoder, until string, visit func(xml.StartElement) error) error {
	for {
		token, err := d.RawToken()
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(token)
		case xml.EndElement:
			if token.Name.Local == until {
				return nil
			}
		}
		if err == io.EOF {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return err
		}
	}
}

// content reads the characters of the element that has just started.
func content(d *xml.Decoder) (string, error) {
	var text strings.Builder
	for {
		token, err := d.RawToken()
		if characters, ok := token.(xml.CharData); ok {
			text.Write(characters)
		} else if _, ended := token.(xml.EndElement); ended || err != nil {
			return text.String(), err
		}
	}
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}

// footnoteMark is a raised run that is no part of the text: 2019 with a raised
// 1 after it must not become 20191.
var footnoteMark = lazy.Pattern(`^[\s,]*(\d+|[a-z*†‡])([\s,]+(\d+|[a-z]))*\s*$`)

// richText joins the runs of a string, less footnote marks and phonetic guides.
func richText(d *xml.Decoder, until string) (string, error) {
	var text strings.Builder
	raised := false
	err := walk(d, until, func(e xml.StartElement) error {
		switch e.Name.Local {
		case "r":
			raised = false
		case "vertAlign":
			raised = attribute(e, "val") == "superscript"
		case "rPh":
			return walk(d, "rPh", func(xml.StartElement) error { return nil })
		case "t":
			run, err := content(d)
			if !raised || text.Len() == 0 || !footnoteMark().MatchString(run) {
				text.WriteString(run)
			}
			return err
		}
		return nil
	})
	return unescape(text.String()), err
}

var escaped = lazy.Pattern(`_x[0-9A-Fa-f]{4}_`)

// unescape restores characters that XML cannot hold, such as _x000D_.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escaped().ReplaceAllStringFunc(text, func(code string) string {
		r, _ := strconv.ParseUint(code[2:6], 16, 16)
		return string(rune(r))
	})
}
