package label

import "strings"

// cautionSigns are the printer's reference marks, without the star of a p-value.
var cautionSigns = []string{"†", "‡", "§", "¶", "‖"}

// CautionSign counts †, ‡, §, ¶, ‖, ††, and so on, from 0.
func CautionSign(n int) string {
	return strings.Repeat(cautionSigns[n%len(cautionSigns)], 1+n/len(cautionSigns))
}
