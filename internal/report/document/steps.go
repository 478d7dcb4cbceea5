package document

import (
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
	// loopCost is the least that all the passes will cost if the step is a loop, and otherwise 0.
	loopCost float64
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

func (p *program) mark(s step, loopCost float64) parse.Node {
	text := make([]byte, 1)
	p.markers[&text[0]] = marker{s, loopCost}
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
	if float64(p.spent)+m.loopCost > maxSteps {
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
