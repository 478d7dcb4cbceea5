package lock

import (
	"fmt"

	"gopkg.in/yaml.v3"
)

// These methods write each input, row and summary on one line, so that a diff shows
// one line for one change. On reading, they keep the line's number for messages.

// scalar is a number that is written without quotes, with the digits given.
type scalar string

func (s scalar) MarshalYAML() (any, error) { return scalarNode(string(s)), nil }

func scalarNode(text string) *yaml.Node {
	n := &yaml.Node{Kind: yaml.ScalarNode, Value: text}
	// Quotes keep an empty cell from vanishing, and a line break from splitting the record.
	if readable(text) != text {
		n.Style = yaml.DoubleQuotedStyle
	}
	return n
}

func (r row) MarshalYAML() (any, error) {
	n := &yaml.Node{Kind: yaml.SequenceNode, Style: yaml.FlowStyle}
	for _, cell := range r.cells {
		n.Content = append(n.Content, scalarNode(cell))
	}
	return n, nil
}

func (r *row) UnmarshalYAML(n *yaml.Node) error {
	if n.Kind != yaml.SequenceNode {
		return fmt.Errorf("line %d: a row is not a list", n.Line)
	}
	r.line = n.Line
	for _, cell := range n.Content {
		r.cells = append(r.cells, cell.Value)
	}
	return nil
}

// The plain types have the same fields without the methods, so that encoding one does not recurse.
type (
	plainInput   input
	plainSummary summary
	plainRepeats repeats
	plainResult  result
)

func onOneLine(record any) (any, error) {
	var n yaml.Node
	err := n.Encode(record)
	n.Style = yaml.FlowStyle
	return &n, err
}

func (in input) MarshalYAML() (any, error)  { return onOneLine(plainInput(in)) }
func (r repeats) MarshalYAML() (any, error) { return onOneLine(plainRepeats(r)) }
func (s summary) MarshalYAML() (any, error) { return onOneLine(plainSummary(s)) }

func (in *input) UnmarshalYAML(n *yaml.Node) error {
	in.line = n.Line
	return n.Decode((*plainInput)(in))
}

func (s *summary) UnmarshalYAML(n *yaml.Node) error {
	s.line = n.Line
	return n.Decode((*plainSummary)(s))
}

func (r *result) UnmarshalYAML(n *yaml.Node) error {
	r.line = n.Line
	return n.Decode((*plainResult)(r))
}
