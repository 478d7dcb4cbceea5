package markup

import (
	"net/url"
	"strings"

	"github.com/yuin/goldmark/ast"

	"banns/internal/base/lazy"
)

// Reference is a link or a footnote, at an offset in bytes of the source.
type Reference struct {
	Target string
	Offset int
}

// AnchorLinks lists the links to a place in the same page, without their #.
func (d *Document) AnchorLinks() (links []Reference) {
	ast.Walk(d.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		link, isLink := n.(*ast.Link)
		if !isLink || !entering {
			return ast.WalkContinue, nil
		}
		anchor, isLocal := strings.CutPrefix(string(link.Destination), "#")
		if unescaped, err := url.PathUnescape(anchor); err == nil {
			anchor = unescaped
		}
		// Browsers take both of these for the top of the page.
		if isLocal && anchor != "" && anchor != "top" {
			links = append(links, Reference{anchor, max(link.Pos(), 0)})
		}
		return ast.WalkContinue, nil
	})
	return links
}

var footnoteCall = lazy.Pattern(`\[\^[^\]\s]+\]`)

// UndefinedFootnotes lists the calls such as [^1] that are left standing as text.
func (d *Document) UndefinedFootnotes() (calls []Reference) {
	candidates := footnoteCall().FindAllIndex(d.Source, -1)
	if candidates == nil {
		return nil
	}
	ast.Walk(d.Root, func(n ast.Node, entering bool) (ast.WalkStatus, error) {
		text, isText := n.(*ast.Text)
		if !isText || !entering || n.Parent().Kind() == ast.KindCodeSpan {
			return ast.WalkContinue, nil
		}
		for _, at := range candidates {
			escaped := at[0] > 0 && d.Source[at[0]-1] == '\\'
			if text.Segment.Start <= at[0] && at[0] < text.Segment.Stop && !escaped {
				calls = append(calls, Reference{string(d.Source[at[0]:at[1]]), at[0]})
			}
		}
		return ast.WalkContinue, nil
	})
	return calls
}
