package expr

import (
	"errors"
	"fmt"
	"strings"
	"sync"

	"github.com/expr-lang/expr/builtin"
	"github.com/expr-lang/expr/conf"
	"github.com/expr-lang/expr/file"
	"github.com/expr-lang/expr/parser"

	"banns/internal/base/lazy"
	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

const maxNodes = 5000

// plainCalls makes the parser treat expr-lang's built-in names as plain
// calls, since ours take columns and not closures.
var plainCalls = sync.OnceValue(func() conf.FunctionsTable {
	table := conf.FunctionsTable{}
	for _, name := range builtin.Names {
		table[name] = nil
	}
	return table
})

var quoted = lazy.Pattern(`"(\\.|[^"\\])*"|'(\\.|[^'\\])*'`)

// Parse reads an expression. Its errors carry the offset of the fault.
func Parse(source string) (*Expr, error) { return parse(source, nil) }

// parse is Parse with the columns that a summary has already made, in own. Outside the
// functions that read across rows, a name means such a column before it means the frame's.
func parse(source string, own *frame.Frame) (*Expr, error) {
	if strings.TrimSpace(source) == "" {
		return nil, faultAt(0, "the expression is empty; name a column or write a formula")
	}
	// expr-lang would drop the rest of the line as a comment.
	if strings.Contains(source, "//") && strings.Contains(quoted().ReplaceAllString(source, ""), "//") {
		return nil, faultAt(0, "// does not divide; write floor(a / b)")
	}
	tree, err := parser.ParseWithConfig(source, &conf.Config{Functions: plainCalls(), MaxNodes: maxNodes})
	if err != nil {
		return nil, syntaxError(source, err)
	}
	c := compiler{Expr: &Expr{source: source}, own: own}
	c.root = c.compile(tree.Node)
	if err := c.faults.Err(); err != nil {
		return nil, err
	}
	return c.Expr, nil
}

func syntaxError(source string, err error) error {
	what := err.Error()
	offset := 0
	if located, ok := errors.AsType[*file.Error](err); ok {
		what = located.Message
		offset = located.From
	}
	advice := "check the brackets, quotes and operators"
	if strings.Contains(what, `"="`) {
		advice = "write == to compare"
	} else if strings.Contains(what, "&") {
		advice = "write `and`"
	}
	return faultAt(offset, "cannot read the expression %.80q: %s; %s", source, what, advice)
}

func faultAt(offset int, format string, args ...any) error {
	return &problem.Problem{Offset: offset, Text: fmt.Sprintf(format, args...)}
}

// atOffset gives every problem in err an offset into the expression.
func atOffset(offset int, err error) error {
	return problem.Map(err, func(p *problem.Problem) { p.Offset = offset })
}
