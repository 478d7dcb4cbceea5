// Package decompose splits the change in the number of marriages between two
// dates into Farid's components. With a the marriage rate, n the number at
// risk, and 0 and t the dates, each model has in every cell
//
//	nuptiality  = (a_t − a_0)·n_0
//	composition = a_0·(n_t − n_0)
//	interaction = (a_t − a_0)·(n_t − n_0)
//
// No component is computed as a remainder, so tests can check that they add up
// to the total change.
//
// Counts must not be negative, and there must be no marriages where nobody is
// at risk. A rate that is 0/0 at one date is taken from the other.
package decompose

// Name identifies a component.
type Name string

const (
	Nuptiality    Name = "nuptiality"
	Composition   Name = "composition"
	Celibacy      Name = "celibacy"
	Size          Name = "size"
	AgeStructure  Name = "age_structure"
	SexRatio      Name = "sex_ratio"
	EqualGrowth   Name = "equal_growth"
	PartnerChoice Name = "partner_choice"
	Interaction   Name = "interaction"
	Total         Name = "total"
)

// PartOf is the component that this one helps to make up, or "" for the total.
func (n Name) PartOf() Name {
	switch n {
	case Total:
		return ""
	case Celibacy, Size, AgeStructure, SexRatio, EqualGrowth:
		return Composition
	}
	return Total
}

// Pair is a quantity at the first date and at the second.
type Pair [2]float64

func (p Pair) change() float64 { return p[1] - p[0] }

// Sum adds up quantities, date by date.
func Sum(pairs []Pair) Pair {
	var sum Pair
	for _, p := range pairs {
		sum[0] += p[0]
		sum[1] += p[1]
	}
	return sum
}

// ratio divides date by date. A date at which the whole is zero has no ratio of
// its own and takes the other's, so that no change is ascribed to it.
func ratio(part, whole Pair) Pair {
	var r Pair
	for date := range r {
		if whole[date] > 0 {
			r[date] = part[date] / whole[date]
		} else if other := 1 - date; whole[other] > 0 {
			r[date] = part[other] / whole[other]
		}
	}
	return r
}

// Component is one part of the change, in marriages.
type Component struct {
	Name Name
	// Cells has a row for each age and a column for each age of partner. The
	// unisexual model has a single column.
	Cells [][]float64
}

// Sum is the component over all ages.
func (c Component) Sum() float64 {
	sum := 0.0
	for _, row := range c.ByRow() {
		sum += row
	}
	return sum
}

// ByRow sums over the partners' ages.
func (c Component) ByRow() []float64 {
	sums := make([]float64, len(c.Cells))
	for i, row := range c.Cells {
		for _, cell := range row {
			sums[i] += cell
		}
	}
	return sums
}

// ByColumn sums for each age of partner.
func (c Component) ByColumn() []float64 {
	sums := make([]float64, len(c.Cells[0]))
	for _, row := range c.Cells {
		for j, cell := range row {
			sums[j] += cell
		}
	}
	return sums
}

// term is one component in one cell.
type term struct {
	name  Name
	value float64
}

// tabulate gathers the terms of every cell, which come in the same order in each.
func tabulate(rows, columns int, terms func(i, j int) []term) []Component {
	var components []Component
	for _, t := range terms(0, 0) {
		cells := make([][]float64, rows)
		for i := range cells {
			cells[i] = make([]float64, columns)
		}
		components = append(components, Component{t.name, cells})
	}
	for i := range rows {
		for j := range columns {
			for k, t := range terms(i, j) {
				components[k].Cells[i][j] = t.value
			}
		}
	}
	return components
}
