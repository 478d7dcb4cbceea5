package document

import (
	"cmp"
	"fmt"
	"text/template/parse"
)

const (
	maxOutput = 64 << 20
	maxSteps  = 2_000_000
	// A call of a function takes about as long as this many steps of plain text.
	stepsPerCall = 8
)

var errEndless = fmt.Errorf("the template takes more than %d steps or writes more than %d MiB; "+
	"look for a loop that does not end", maxSteps, maxOutput>>20)

// step records that the node at an offset in the source began writing at an
// offset in the output.
type step struct {
	source, output int32
	isText         bool
	// cost is what it counts towards the limit.
	cost int32
}

// marker is a step that has yet to be taken.
type marker struct {
	step
	// ahead is the least that the passes of its loop will cost, if it is a loop.
	// One that is sure to pass the limit need not be run.
	ahead float64
}

// addSteps puts a marker before each node of a list. A marker is a byte of text that
// [program.Write] knows by its address, which costs far less than a call of a function.
func (p *program) addSteps(n parse.Node) {
	list, isList := n.(*parse.ListNode)
	if !isList {
		return
	}
	nodes := []parse.Node{p.mark(step{source: int32(list.Pos), cost: 1}, 0)}
	for _, n := range list.Nodes {
		s := step{source: int32(n.Position()), isText: n.Type() == parse.NodeText, cost: 1 + stepsPerCall*calls(n)}
		nodes = append(nodes, p.mark(s, p.leastCost(n)), n)
	}
	list.Nodes = nodes
}

// calls counts the functions that a node calls itself, and not in the body of its loop or branch.
func calls(n parse.Node) (count int32) {
	walk(pipelineOf(n), func(n parse.Node) {
		if n.Type() == parse.NodeIdentifier {
			count++
		}
	})
	return count
}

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
			eachPass += float64(m.cost) + m.ahead
		}
	}
	return p.passes(p.resolved(loop.Pipe)) * eachPass
}

// noteVariables records what a node gives to variables.
func (p *program) noteVariables(n parse.Node) {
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

// passes counts those of a loop that is written out, as in `range 1000` or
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

func (p *program) mark(s step, ahead float64) parse.Node {
	text := make([]byte, 1)
	p.markers[&text[0]] = marker{s, ahead}
	return &parse.TextNode{NodeType: parse.NodeText, Pos: parse.Pos(s.source), Text: text}
}

// Write takes the template's output, and stops one that does not end.
func (p *program) Write(text []byte) (int, error) {
	if p.out.Len() > maxOutput {
		return 0, errEndless
	}
	m, isMarker := p.markerOf(text)
	if !isMarker {
		return p.out.Write(text)
	}
	m.output = int32(p.out.Len())
	p.steps = append(p.steps, m.step)
	p.spent += int(m.cost)
	if float64(p.spent)+m.ahead > maxSteps {
		return 0, errEndless
	}
	return 1, nil
}

func (p *program) markerOf(text []byte) (m marker, found bool) {
	if len(text) == 1 {
		m, found = p.markers[&text[0]]
	}
	return m, found
}

// running is the offset in the source of the action that is running.
func (p *program) running() int { return int(p.steps[len(p.steps)-1].source) }
