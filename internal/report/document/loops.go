package document

import (
	"cmp"
	"text/template/parse"
)

// This file bounds the cost of a loop from below before it runs. Nested loops that are
// sure to pass [maxSteps] can then be refused at once, and not after seconds of work.

// leastCost is the least that the passes of a loop can cost, once its body has its
// markers. It is 0 for any other node, and for a loop that may be left early.
func (p *program) leastCost(n parse.Node) float64 {
	loop, isLoop := n.(*parse.RangeNode)
	if !isLoop {
		return 0
	}
	mayLeave := false
	walk(loop.List, func(n parse.Node) {
		mayLeave = mayLeave || n.Type() == parse.NodeBreak || n.Type() == parse.NodeContinue
	})
	if mayLeave {
		return 0
	}
	eachPass := 0.0
	for _, inner := range loop.List.Nodes {
		if text, isText := inner.(*parse.TextNode); isText {
			m, _ := p.markerOf(text.Text)
			eachPass += float64(m.cost) + m.loopCost
		}
	}
	return p.passes(p.resolved(loop.Pipe)) * eachPass
}

// findConstants records the variables that a node sets. A variable stays a constant
// only while one plain declaration is all that sets it.
func (p *program) findConstants(n parse.Node) {
	pipe := pipelineOf(n)
	if pipe == nil {
		return
	}
	for _, variable := range pipe.Decl {
		name := variable.Ident[0]
		_, again := p.constants[name]
		p.constants[name] = nil
		if !again && n.Type() == parse.NodeAction && !pipe.IsAssign {
			p.constants[name] = pipe
		}
	}
}

// resolved replaces a variable that is set only once by what it is set to.
func (p *program) resolved(pipe *parse.PipeNode) *parse.PipeNode {
	if len(pipe.Cmds) != 1 {
		return pipe
	}
	return cmp.Or(p.constants[pipe.Cmds[0].String()], pipe)
}

// passes counts the passes of a loop whose range is literal, as in `range 1000` or
// `range rows "women" "age < 20"`. It is 0 for any other.
func (p *program) passes(over *parse.PipeNode) float64 {
	if len(over.Cmds) != 1 {
		return 0
	}
	call := over.Cmds[0]
	if count, isNumber := call.Args[0].(*parse.NumberNode); isNumber {
		return max(count.Float64, 0)
	}
	if functionOf(call) != "rows" {
		return 0
	}
	var texts [2]string // the frame, and any condition
	for i, arg := range call.Args[1:] {
		text, isText := arg.(*parse.StringNode)
		if !isText || i == len(texts) {
			return 0
		}
		texts[i] = text.Text
	}
	selected := p.selectRows(texts[0], texts[1])
	if selected.err != nil {
		return 0
	}
	return float64(selected.rows.Rows)
}
