package frame

// CheckTotals refuses to pool a row of totals with other rows, which would
// count everyone twice. With nil for rows it looks at them all.
func (f *Frame) CheckTotals(rows []int) error {
	totals := f.Totals
	if rows != nil {
		totals = takeOptional(totals, rows, nil)
	}
	var firstTotal error
	observations := 0
	for _, total := range totals {
		if total == nil {
			observations++
		} else if firstTotal == nil {
			firstTotal = total
		}
	}
	if observations == 0 {
		return nil
	}
	return firstTotal
}
