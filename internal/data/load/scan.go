package load

import (
	"context"
	"errors"
	"iter"
	"runtime"

	"banns/internal/base/problem"
	"banns/internal/data/frame"
	"banns/internal/data/read"
)

type batchSequence = iter.Seq2[read.Batch, error]

// preparer applies the spec's steps to a batch.
type preparer = func(*frame.Frame) (part, error)

// outcome is what became of one batch.
type outcome struct {
	part
	// readErr is a fault of the file, and stepErr one of the spec's steps.
	readErr, stepErr error
}

// scan decodes and prepares several batches at once, and gathers them in the
// file's order, so that neither sums nor errors depend on scheduling.
func scan(ctx context.Context, batches batchSequence, prepare preparer, gather func(part)) error {
	ctx, stop := context.WithCancel(ctx)
	queue := make(chan chan outcome, 2*min(runtime.GOMAXPROCS(0), 16))
	go dispatch(ctx, batches, prepare, queue)
	// No batch may still be reading the file when scan returns.
	defer func() {
		stop()
		for running := range queue {
			<-running
		}
	}()
	// A step may fail only because a column's kind is not yet known, so the rest
	// of the file is read before that is believed.
	var pending error
	for running := range queue {
		o := <-running
		switch {
		case errors.Is(o.readErr, read.ErrRescan):
			pending = o.readErr
		case o.readErr != nil:
			return o.readErr
		case pending != nil: // nothing more is gathered
		case o.stepErr != nil:
			pending = o.stepErr
		default:
			gather(o.part)
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	return pending
}

// dispatch starts each batch, and queues the channel that gets its outcome.
func dispatch(ctx context.Context, batches batchSequence, prepare preparer, queue chan<- chan outcome) {
	defer close(queue)
	err := problem.Guard(func() error {
		for batch, err := range batches {
			if err != nil || ctx.Err() != nil {
				return err
			}
			done := make(chan outcome, 1)
			queue <- done
			go func() { done <- run(batch, prepare) }()
		}
		return nil
	})
	if err != nil {
		failed := make(chan outcome, 1)
		failed <- outcome{readErr: err}
		queue <- failed
	}
}

func run(batch read.Batch, prepare preparer) (o outcome) {
	o.readErr = problem.Guard(func() error {
		f, err := batch()
		if err == nil {
			o.part, o.stepErr = prepare(f)
		}
		return err
	})
	return o
}
