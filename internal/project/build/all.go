package build

import (
	"context"
	"errors"

	"banns/internal/base/parallel"
)

// Each computes the specs side by side and hands each run to use. It returns
// what use made of each, in order, or else the faults of them all.
func Each[T any](ctx context.Context, paths []string, options Options, use func(*Run) (T, error)) ([]T, error) {
	results := make([]T, len(paths))
	errs := parallel.Each(ctx, len(paths), func(i int) error {
		run, err := Compute(ctx, paths[i], options)
		if err == nil {
			results[i], err = use(run)
		}
		return err
	})
	return results, errors.Join(errs...)
}
