package lock

import (
	"crypto/sha256"
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"

	"banns/internal/data/frame"
)

// digest detects a change in cells that are not listed.
//
// A hash of rounded numbers would change whenever noise in the last bits
// carried one of them over a rounding boundary. The fingerprint is instead
//
//	Σ weight·rescale(x),
//
// with fixed pseudo-random weights of either sign and of size 1 to 2. Noise cancels
// in this sum. If one number leaves its tolerance, the sum shifts by more than
// relativeTolerance. It also shifts if two numbers change places, unless by chance
// their weights are almost equal.
type digest struct {
	Fingerprint scalar `yaml:"fingerprint,omitempty"`
	// Others is a hash of the cells that are not numbers, with their positions.
	Others string `yaml:"others,omitempty"`
}

// digestOf makes one digest of the columns, as if they were joined end to end.
func digestOf(columns ...*frame.Column) (d digest) {
	weights := rand.NewPCG(1, 1)
	others := sha256.New()
	position := 0
	numbers := 0
	fingerprint := 0.0
	for _, c := range columns {
		t := toleranceOf(c)
		for row, v := range c.Values {
			// Every cell draws a weight, so that a weight belongs to a position.
			weight := weightOf(weights.Uint64())
			if isNumber(c, row) {
				numbers++
				fingerprint += weight * t.rescale(v)
			} else {
				fmt.Fprintf(others, "%d %x\n", position, cellText(c, row))
			}
			position++
		}
	}
	if numbers > 0 {
		d.Fingerprint = scalar(strconv.FormatFloat(fingerprint, 'f', digits, 64))
	}
	if numbers < position {
		d.Others = fmt.Sprintf("%.8x", others.Sum(nil))
	}
	return d
}

// weightOf takes a sign and a size from 1 to 2 from random bits.
func weightOf(bits uint64) float64 {
	size := 1 + float64(bits>>11)/(1<<53)
	sign := 1 - 2*float64(bits&1)
	return size * sign
}

// moved reports whether the numbers differ by more than noise.
func (old digest) moved(now digest) bool {
	shift := math.Abs(frame.ParseNumber(string(old.Fingerprint)) - frame.ParseNumber(string(now.Fingerprint)))
	// The shift is NaN if only one side has numbers, and that counts as a move.
	return old.Fingerprint != now.Fingerprint && !(shift <= relativeTolerance)
}
