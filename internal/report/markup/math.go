package markup

import (
	"bytes"

	"github.com/yuin/goldmark/ast"
	"github.com/yuin/goldmark/parser"
	"github.com/yuin/goldmark/text"
	"github.com/yuin/goldmark/util"
)

// Formula is TeX between dollars, kept from Markdown's own syntax.
type Formula struct {
	TeX     string
	Display bool
	// start is the offset in the document of the first character of TeX.
	start    int
	unclosed bool
	mathML   string
}

// Math is a formula within a line.
type Math struct {
	ast.BaseInline
	Formula
}

// MathBlock is a formula that starts its line with two dollars.
type MathBlock struct {
	ast.BaseBlock
	Formula
}

var (
	kindMath      = ast.NewNodeKind("Math")
	kindMathBlock = ast.NewNodeKind("MathBlock")
)

func (n *Math) Kind() ast.NodeKind                 { return kindMath }
func (n *Math) Dump(source []byte, level int)      { ast.DumpHelper(n, source, level, nil, nil) }
func (n *MathBlock) Kind() ast.NodeKind            { return kindMathBlock }
func (n *MathBlock) Dump(source []byte, level int) { ast.DumpHelper(n, source, level, nil, nil) }
func (n *MathBlock) IsRaw() bool                   { return true }

// FormulaOf returns the formula of a Math or MathBlock node, or else nil.
func FormulaOf(n ast.Node) *Formula {
	switch n := n.(type) {
	case *Math:
		return &n.Formula
	case *MathBlock:
		return &n.Formula
	}
	return nil
}

// findDollar returns the index of the first dollar that no backslash escapes.
func findDollar(line []byte) int {
	for i := 0; i < len(line); i++ {
		switch line[i] {
		case '\\':
			i++
		case '$':
			return i
		}
	}
	return -1
}

type mathParser struct{}

func (mathParser) Trigger() []byte { return []byte{'$'} }

// Parse follows Pandoc's rule, which leaves prices alone: a single dollar opens
// before a non-space, and closes after a non-space and not before a digit.
func (mathParser) Parse(_ ast.Node, block text.Reader, _ parser.Context) ast.Node {
	line, segment := block.PeekLine()
	fence := []byte("$")
	if bytes.HasPrefix(line, []byte("$$")) {
		fence = []byte("$$")
	}
	display := len(fence) == 2
	if !display && (len(line) < 2 || util.IsSpace(line[1])) {
		return nil
	}
	var tex []byte
	block.Advance(len(fence))
	for {
		line, _ = block.PeekLine()
		if line == nil {
			return nil
		}
		end := findDollar(line)
		if end < 0 {
			tex = append(tex, line...)
			block.AdvanceLine()
			continue
		}
		tex = append(tex, line[:end]...)
		if len(tex) == 0 || !bytes.HasPrefix(line[end:], fence) {
			return nil
		}
		afterSpace := util.IsSpace(tex[len(tex)-1])
		beforeDigit := end+1 < len(line) && util.IsNumeric(line[end+1])
		if !display && (afterSpace || beforeDigit) {
			return nil
		}
		block.Advance(end + len(fence))
		return &Math{Formula: Formula{TeX: string(tex), Display: display, start: segment.Start + len(fence)}}
	}
}

type mathBlockParser struct{}

func (mathBlockParser) Trigger() []byte             { return []byte{'$'} }
func (mathBlockParser) CanInterruptParagraph() bool { return true }
func (mathBlockParser) CanAcceptIndentedLine() bool { return false }

func (mathBlockParser) Close(ast.Node, text.Reader, parser.Context) {}

// Open leaves a formula that closes on its first line to the inline parser.
func (mathBlockParser) Open(_ ast.Node, reader text.Reader, pc parser.Context) (ast.Node, parser.State) {
	line, segment := reader.PeekLine()
	indent := max(pc.BlockOffset(), 0)
	rest, opens := bytes.CutPrefix(line[indent:], []byte("$$"))
	if !opens || bytes.Contains(rest, []byte("$$")) {
		return nil, parser.NoChildren
	}
	reader.AdvanceToEOL()
	formula := Formula{TeX: string(rest), Display: true, start: segment.Start + indent + len("$$"), unclosed: true}
	return &MathBlock{Formula: formula}, parser.NoChildren
}

// Continue ends the block at the closing dollars. Whatever follows them on the
// line, such as a full stop, is set with the formula.
func (mathBlockParser) Continue(node ast.Node, reader text.Reader, _ parser.Context) parser.State {
	formula := FormulaOf(node)
	line, _ := reader.PeekLine()
	if util.IsBlank(line) {
		return parser.Close
	}
	before, after, closes := bytes.Cut(line, []byte("$$"))
	formula.TeX += string(before) + string(after)
	reader.AdvanceToEOL()
	if closes {
		formula.unclosed = false
		return parser.Close
	}
	return parser.Continue | parser.NoChildren
}
