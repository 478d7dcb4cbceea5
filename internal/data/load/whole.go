package load

import (
	"context"
	"errors"

	"banns/internal/data/frame"
	"banns/internal/data/read"
)

// errNeedsOneBatch says that a step's result would depend on where the batches were cut.
// The table is then read again as one batch, so that the step gives what it would in a view.
var errNeedsOneBatch = errors.New("the steps must see all the rows at once")

// inOneBatch reads the selected columns of all the rows into a single batch.
func (p *plan) inOneBatch(ctx context.Context, source read.Table) batchSequence {
	asRead := &plan{selection: p.selection, missing: make([][]string, len(p.missing)), published: p.published}
	columns := source.Columns()
	for _, i := range p.selection.Columns {
		asRead.kept = append(asRead.kept, columns[i].Name)
	}
	asRead.verbatim = asRead.kept
	whole := func() (*frame.Frame, error) {
		g := newGatherer(asRead)
		if err := scan(ctx, source.Scan(p.selection), asRead.apply, g.add); err != nil {
			return nil, err
		}
		return g.stored().Noted(g.notes...), nil
	}
	return func(yield func(read.Batch, error) bool) { yield(whole, nil) }
}
