package survey

// products is a weighted sum of outer products v·vᵀ. Its values are either the
// diagonal alone, or the whole matrix by rows with only the upper triangle filled in.
type products struct {
	size     int
	diagonal bool
	values   []float64
}

func newProducts(size int, diagonal bool) *products {
	if diagonal {
		return &products{size, diagonal, make([]float64, size)}
	}
	return &products{size, diagonal, make([]float64, size*size)}
}

// add adds factor·v·vᵀ to the sum. A nil v counts as zeros.
func (p *products) add(factor float64, v []float64) {
	for i, vi := range v {
		if p.diagonal {
			p.values[i] += factor * vi * vi
			continue
		}
		row := p.values[i*p.size:][:len(v)]
		for j := i; j < len(v); j++ {
			row[j] += factor * vi * v[j]
		}
	}
}
