package expr

import (
	"math"
	"slices"
	"strconv"

	"github.com/expr-lang/expr/ast"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
)

// compiler turns a syntax tree into nodes, and records in its Expr what they read.
type compiler struct {
	*Expr
	faults problem.Set
	parts  int
	// own is the argument of [parse].
	own *frame.Frame
	// across lists the names read so far by the function across rows that is being compiled, if any.
	across *[]string
}

func (c *compiler) fail(n ast.Node, format string, args ...any) node {
	c.faults.Add("", faultAt(n.Location().From, format, args...))
	return nil
}

func literal(v value) node { return func(*frame.Frame) (value, error) { return v, nil } }

func column(name string, offset int) node {
	return func(f *frame.Frame) (value, error) {
		c, err := f.Column(name)
		return value{Column: c}, atOffset(offset, err)
	}
}

func (c *compiler) column(name string, at ast.Node) node {
	switch {
	case c.across != nil:
		*c.across = append(*c.across, name)
	case c.own != nil && c.own.Find(name) != nil:
		return literal(value{c.own.Find(name), true})
	default:
		c.bare = append(c.bare, name)
	}
	if !slices.Contains(c.columns, name) {
		c.columns = append(c.columns, name)
	}
	return column(name, at.Location().From)
}

func (c *compiler) compile(n ast.Node) node {
	// A chain such as a < b < c repeats b, so the parser's own count is not enough.
	c.parts++
	if c.parts > maxNodes {
		c.faults.Add("", faultAt(0, "the expression has more than %d parts; split it into derived columns", maxNodes))
		return nil
	}
	switch n := n.(type) {
	case *ast.NilNode:
		return literal(constant(frame.Number, math.NaN()))
	case *ast.BoolNode:
		return literal(constant(frame.Logical, frame.Truth(n.Value)))
	case *ast.IntegerNode:
		c.wholeNumbers = append(c.wholeNumbers, n.Value)
		return literal(constant(frame.Number, float64(n.Value)))
	case *ast.FloatNode:
		return literal(constant(frame.Number, n.Value))
	case *ast.StringNode:
		return literal(value{&frame.Column{Kind: frame.Text, Values: []float64{0}, Levels: []string{n.Value}}, true})
	case *ast.IdentifierNode:
		return c.column(n.Value, n)
	case *ast.UnaryNode:
		return c.apply(n, unaryOperators[n.Operator], n.Node)
	case *ast.BinaryNode:
		return c.binary(n)
	case *ast.ConditionalNode:
		return c.apply(n, conditional, n.Cond, n.Exp1, n.Exp2)
	case *ast.CallNode:
		return c.call(n)
	case *ast.MemberNode:
		return c.fail(n, `an expression names columns of its own frame only; `+
			`write a name that holds a dot as column("a.b")`)
	}
	return c.fail(n, "this part of expr-lang is not available; use columns, numbers, text, operators and functions")
}

// operation computes a value from the values of its arguments.
type operation func(f *frame.Frame, args []value) (value, error)

func (c *compiler) apply(at ast.Node, op operation, args ...ast.Node) node {
	return applied(at, op, c.compileAll(args))
}

func (c *compiler) compileAll(args []ast.Node) []node {
	nodes := make([]node, len(args))
	for i, arg := range args {
		nodes[i] = c.compile(arg)
	}
	return nodes
}

// applied makes the node that evaluates the arguments and then runs op on them.
func applied(at ast.Node, op operation, nodes []node) node {
	offset := at.Location().From
	return func(f *frame.Frame) (value, error) {
		values := make([]value, len(nodes))
		for i, n := range nodes {
			v, err := n(f)
			if err != nil {
				return value{}, err
			}
			values[i] = v
		}
		v, err := op(f, values)
		return v, atOffset(offset, err)
	}
}

func (c *compiler) binary(n *ast.BinaryNode) node {
	// x == nil and x == "" ask whether x is missing.
	_, withNil := n.Right.(*ast.NilNode)
	if text, ok := n.Right.(*ast.StringNode); ok && text.Value == "" {
		withNil = true
	}
	switch {
	case withNil && n.Operator == "==":
		return c.apply(n, functions["missing"].op, n.Left)
	case withNil && n.Operator == "!=":
		return c.apply(n, functions["present"].op, n.Left)
	case n.Operator == "in":
		if list, ok := n.Right.(*ast.ArrayNode); ok {
			for _, item := range list.Nodes {
				c.noteEquality(n.Left, item)
			}
			return c.apply(n, inList, append([]ast.Node{n.Left}, list.Nodes...)...)
		}
		if span, ok := n.Right.(*ast.BinaryNode); ok && span.Operator == ".." {
			return c.apply(n, inRange, n.Left, span.Left, span.Right)
		}
		return c.fail(n, "`in` needs a list or a range; write x in [1, 2] or x in 15..49")
	case n.Operator == "==" || n.Operator == "!=":
		c.noteEquality(n.Left, n.Right)
		c.noteEquality(n.Right, n.Left)
	case n.Operator == "+":
		c.noteJoining(n.Left, n.Right)
		c.noteJoining(n.Right, n.Left)
	}
	c.couldBeNames = append(c.couldBeNames, namesAmongOperands(n)...)
	op, known := binaryOperators[n.Operator]
	if !known {
		return c.fail(n, "the operator %s is not available here; see the manual's page on expressions", n.Operator)
	}
	return c.apply(n, op, n.Left, n.Right)
}

func (c *compiler) call(n *ast.CallNode) node {
	callee, ok := n.Callee.(*ast.IdentifierNode)
	if !ok {
		return c.fail(n, "only a function's name can be called; write it as in abs(x)")
	}
	fn, known := functions[callee.Value]
	if !known {
		return c.fail(callee, "unknown function %q; %s", callee.Value, problem.Suggest(callee.Value, FunctionNames()))
	}
	misused := func() node { return c.fail(callee, "wrong arguments to %s; write %s", callee.Value, fn.usage) }
	args := n.Arguments
	if len(args) < fn.minArgs || len(args) > fn.maxArgs {
		return misused()
	}
	switch callee.Value {
	case "column":
		if name, ok := args[0].(*ast.StringNode); ok {
			return c.column(name.Value, name)
		}
		return misused()
	case "string":
		c.noteLabelUse(args[0], math.NaN())
	case "cut", "regroup":
		breaks, ok := args[1].(*ast.ArrayNode)
		if !ok || len(breaks.Nodes) == 0 || len(breaks.Nodes) == 1 && callee.Value == "cut" {
			return misused()
		}
		// Each item of the list becomes an argument of its own.
		args = append([]ast.Node{args[0]}, breaks.Nodes...)
	}
	c.readsStarts = c.readsStarts || callee.Value == "first_number" || callee.Value == "regroup"
	c.readsEnds = c.readsEnds || callee.Value == "last_number" || callee.Value == "regroup"
	reach := fn.reachOf(len(args))
	c.spansRows = c.spansRows || reach != ownRow
	c.usesOrder = c.usesOrder || reach == picks || reach == runs
	c.countsRows = c.countsRows || reach == counts || callee.Value == "row"
	if reach == ownRow {
		return c.apply(callee, fn.op, args...)
	}
	// The 1970 of sum(1970) may be meant as a column. A single digit, as in sum(1), is not.
	if len(args) > 0 && wholeNumber(args[0]) > 9 {
		c.couldBeNames = append(c.couldBeNames, strconv.Itoa(wholeNumber(args[0])))
	}
	nodes, names := c.compileAcross(args)
	if reach == summarizes || reach == runs {
		c.summaries = append(c.summaries, summary{callee.Value, reach, nodes, names})
	}
	return applied(callee, fn.op, nodes)
}

// compileAcross compiles the arguments of a function across rows, and lists the names in them.
func (c *compiler) compileAcross(args []ast.Node) (nodes []node, names []string) {
	outer := c.across
	c.across = &names
	nodes = c.compileAll(args)
	c.across = outer
	if outer != nil {
		*outer = append(*outer, names...)
	}
	return nodes, names
}
