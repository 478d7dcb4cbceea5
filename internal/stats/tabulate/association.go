package tabulate

import (
	"maps"
	"slices"

	"gonum.org/v1/gonum/mat"

	"banns/internal/stats/survey"
)

// MaxContrasts bounds the degrees of freedom of a test, whose work grows with their cube.
const MaxContrasts = 400

// levels numbers the distinct values from 0, in ascending order. It returns the
// number of each row's value, in the order of the domain's rows.
func (d *Domain) levels(values []float64) (numbers []int, count int) {
	places := map[float64]int{}
	for _, row := range d.design.Rows {
		places[values[row]] = 0
	}
	for place, value := range slices.Sorted(maps.Keys(places)) {
		places[value] = place
	}
	numbers = make([]int, len(d.design.Rows))
	for i, row := range d.design.Rows {
		numbers[i] = places[values[row]]
	}
	return numbers, len(places)
}

// EqualMeans is the Wald test that y has the same mean in every group.
// Smallest is the number of people in the smallest group.
func (d *Domain) EqualMeans(y, groups []float64) (test survey.Test, smallest float64) {
	group, count := d.levels(groups)
	if count < 2 || count-1 > MaxContrasts {
		return survey.NoTest(), 0
	}
	people := make([]float64, count)
	weights := make([]float64, count)
	means := make([]float64, count)
	for i, row := range d.design.Rows {
		people[group[i]] += d.design.Count(row)
		weights[group[i]] += d.design.Weight(row)
		means[group[i]] += d.design.Weight(row) * y[row]
	}
	var differences []float64
	for g := range means {
		means[g] /= weights[g]
		differences = append(differences, means[g]-means[0])
	}
	// The test is on each mean less that of group 0, so a person in group 0 moves them all.
	constant := true
	covariance := d.design.Covariance(count-1, func(i int, into []float64) {
		g := group[i]
		value := y[d.design.Rows[i]]
		constant = constant && negligible(value-means[g], value)
		influence := (value - means[g]) / weights[g]
		if g > 0 {
			into[g-1] = influence
			return
		}
		for k := range into {
			into[k] = -influence
		}
	})
	if constant {
		return survey.NoTest(), 0
	}
	return survey.Wald(differences[1:], covariance, d.DF), slices.Min(people)
}

func negligible(difference, value float64) bool { return difference*difference <= 1e-24*value*value }

// crossTable is the weighted share of a domain in each cell of two variables.
type crossTable struct {
	shares        *mat.Dense
	rows, columns int
}

// Independence is Pearson's test that two categorical variables are unrelated,
// with Rao and Scott's second-order correction. If Δ is the matrix of the design
// effects of the table's interactions, X²/tr Δ is taken as F on k = (tr Δ)²/tr Δ²
// and k·DF degrees of freedom. Where empty cells leave Δ undefined, it is taken at
// the shares expected under independence. Sparse is the share of the cells that
// expect fewer than five people.
func (d *Domain) Independence(first, second []float64) (test survey.Test, sparse float64) {
	row, rows := d.levels(first)
	column, columns := d.levels(second)
	size := (rows - 1) * (columns - 1)
	if rows < 2 || columns < 2 || size > MaxContrasts || d.DF == 0 {
		return survey.NoTest(), 0
	}
	table := crossTable{mat.NewDense(rows, columns, nil), rows, columns}
	for i, at := range d.design.Rows {
		table.shares.Set(row[i], column[i], table.shares.At(row[i], column[i])+d.design.Weight(at)/d.Weight)
	}
	pearson, sparse := table.pearson(d.People)

	cells := make([]int, len(row))
	for i := range cells {
		cells[i] = row[i]*columns + column[i]
	}
	effects := d.designEffects(table, cells, table.shares.At)
	if effects == nil {
		effects = d.designEffects(table, cells, table.expected)
	}
	if effects == nil {
		return survey.NoTest(), sparse
	}
	var squared mat.Dense
	squared.Mul(effects, effects)
	df := effects.Trace() * effects.Trace() / squared.Trace()
	return survey.FTest(pearson/effects.Trace(), df, df*d.DF), sparse
}

// designEffects is Δ = V₀⁻¹V, or nil if too many cells are empty. V is the covariance of
// the interactions under the design, and V₀ that under simple random sampling.
// The interactions are contrasts of the log shares, so a person's influence on
// them is their cell's contrast divided by its share, and then centred.
func (d *Domain) designEffects(table crossTable, cells []int, shareAt func(row, column int) float64) *mat.Dense {
	size := (table.rows - 1) * (table.columns - 1)
	scaled := make([][]float64, table.rows*table.columns)
	mean := make([]float64, size)
	srsCovariance := mat.NewSymDense(size, nil)
	for cell := range scaled {
		row := cell / table.columns
		column := cell % table.columns
		share := shareAt(row, column)
		if share == 0 {
			continue
		}
		contrast := table.contrast(row, column)
		srsCovariance.SymRankOne(srsCovariance, 1/(share*d.People), mat.NewVecDense(size, contrast))
		for k, v := range contrast {
			mean[k] += table.shares.At(row, column) * v / share
			scaled[cell] = append(scaled[cell], v/share)
		}
	}
	const maxCondition = 1e13
	var factor mat.Cholesky
	if !factor.Factorize(srsCovariance) || factor.Cond() > maxCondition {
		return nil
	}
	covariance := d.design.Covariance(size, func(i int, into []float64) {
		for k, v := range scaled[cells[i]] {
			into[k] = (v - mean[k]) / d.Weight
		}
	})
	var effects mat.Dense
	if factor.SolveTo(&effects, covariance) != nil {
		return nil
	}
	return &effects
}

// expected is a cell's share under independence.
func (t crossTable) expected(row, column int) float64 {
	var across, down float64
	for j := range t.columns {
		across += t.shares.At(row, j)
	}
	for i := range t.rows {
		down += t.shares.At(i, column)
	}
	return across * down
}

// pearson gives X², and the share of the cells that expect fewer than five people.
func (t crossTable) pearson(people float64) (statistic, sparse float64) {
	for i := range t.rows {
		for j := range t.columns {
			expected := t.expected(i, j)
			excess := t.shares.At(i, j) - expected
			statistic += people * excess * excess / expected
			sparse += indicator(people*expected < 5-1e-9)
		}
	}
	return statistic, sparse / float64(t.rows*t.columns)
}

// contrast gives a cell's sign in each two-by-two table that has the first cell as its corner.
func (t crossTable) contrast(row, column int) (signs []float64) {
	for i := 1; i < t.rows; i++ {
		for j := 1; j < t.columns; j++ {
			down := indicator(row == i) - indicator(row == 0)
			across := indicator(column == j) - indicator(column == 0)
			signs = append(signs, down*across)
		}
	}
	return signs
}
