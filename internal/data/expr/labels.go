package expr

import (
	"math"

	"github.com/expr-lang/expr/ast"

	"banns/internal/base/note"
	"banns/internal/data/frame"
)

// labelUse is a column that an expression treats as labels, as in class == 1 and string(class).
type labelUse struct {
	column string
	// number is what the column is compared with, or NaN if all its cells matter.
	number float64
}

// noteEquality records that a column is tested for being some number, if that is what the two sides are.
func (c *compiler) noteEquality(left, right ast.Node) {
	number := math.NaN()
	switch n := right.(type) {
	case *ast.IntegerNode:
		number = float64(n.Value)
	case *ast.FloatNode:
		number = n.Value
	case *ast.StringNode:
		number = frame.ParseNumber(n.Value)
	}
	if !math.IsNaN(number) {
		c.noteLabelUse(left, number)
	}
}

// noteJoining records that a column is joined to text, as in "class " + class.
func (c *compiler) noteJoining(one, other ast.Node) {
	if _, isText := other.(*ast.StringNode); isText {
		c.noteLabelUse(one, math.NaN())
	}
}

func (c *compiler) noteLabelUse(n ast.Node, number float64) {
	if name, isColumn := n.(*ast.IdentifierNode); isColumn {
		c.labelUses = append(c.labelUses, labelUse{name.Value, number})
	}
}

// LabelCautions warns where the expression takes a cell such as "1 b" for the label 1.
func (e *Expr) LabelCautions(f *frame.Frame) (cautions []note.Note) {
	for _, use := range e.labelUses {
		matters := func(number float64) bool { return number == use.number || math.IsNaN(use.number) }
		cautions = append(cautions, f.Noted(cautions...).LabelCautions(use.column, matters)...)
	}
	return cautions
}

// ConditionCautions is [Expr.LabelCautions] for the source of a `where`, whose place in the spec is key.
// A faulty condition gets none, since its evaluation reports the fault.
func ConditionCautions(f *frame.Frame, key, condition string) []note.Note {
	if condition == "" {
		return nil
	}
	e, err := Parse(condition)
	if err != nil {
		return nil
	}
	return note.InKey(key, e.LabelCautions(f))
}
