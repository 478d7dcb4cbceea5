package fit

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/minimize"
)

// search is where an optimiser ended, in terms of all the coefficients.
type search struct {
	minimize.Result
	coefficients []float64
	free         []int
}

// searchFrom runs an optimiser over the free coefficients, and holds the others at
// their values in start.
func searchFrom(start []float64, free []int, run optimiser) (search, error) {
	fill := func(x []float64) []float64 {
		all := slices.Clone(start)
		for i, at := range free {
			all[at] = x[i]
		}
		return all
	}
	x := make([]float64, len(free))
	for i, at := range free {
		x[i] = start[at]
	}
	result, err := run(x, fill)
	return search{result, fill(result.X), free}, err
}

// optimiser searches over the free coefficients x. fill completes them with the held ones.
type optimiser func(start []float64, fill func(x []float64) []float64) (minimize.Result, error)

// bestSearch tries each start until the lowest point yet found is a minimum.
func bestSearch(starts [][]float64, from func(start []float64) (search, error)) (search, error) {
	var best search
	for i, start := range starts {
		s, err := from(start)
		if err != nil {
			return s, err
		}
		// A search that converged wins a tie within rounding error.
		winsTie := s.Converged && s.Value <= best.Value+1e-12*math.Abs(best.Value)
		if i == 0 || s.Value < best.Value || winsTie {
			best = s
		}
		if best.Converged {
			break
		}
	}
	return best, nil
}

// covariance is factor times the inverse Hessian, with zeros for the
// coefficients that were held. It is nil if the search did not converge.
func (s search) covariance(factor float64) *mat.SymDense {
	if !s.Converged {
		return nil
	}
	covariance := mat.NewSymDense(len(s.coefficients), nil)
	for i, row := range s.free {
		for j, column := range s.free {
			covariance.SetSym(row, column, factor*s.Inverse.At(i, j))
		}
	}
	return covariance
}
