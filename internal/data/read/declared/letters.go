package declared

import (
	"maps"
	"math"
)

// Stata has the missing value . and the extended missing values .a to .z, here
// called letters. Its value labels code them as the 27 highest 32-bit integers.
// A column under `keep_missing` holds the same codes.
const (
	Letters = 26
	// Dot is the code of the plain missing value, which those of .a to .z follow.
	Dot = math.MaxInt32 - Letters
)

// LetterCode gives the code of .a for 1, and of .z for 26. For 0, which is the
// plain dot, it gives NaN.
func LetterCode(letter int64) float64 {
	if letter < 1 || letter > Letters {
		return math.NaN()
	}
	return float64(Dot + letter)
}

// IsLetterCode reports whether v stands for one of .a to .z.
func IsLetterCode(v float64) bool { return v > Dot && v <= Dot+Letters }

// LetterLabels holds the labels of . and of .a to .z.
type LetterLabels [Letters + 1]string

func letterName(letter int64) string { return "." + string(rune('a'+letter-1)) }

// Note lists the letters that have labels, or is nil if none has.
func (l *LetterLabels) Note() []string {
	var codes []string
	for letter := int64(1); letter <= Letters; letter++ {
		if l[letter] != "" {
			codes = append(codes, Labelled(letterName(letter), l[letter]))
		}
	}
	return MissingNote(codes)
}

// AddedTo gives a copy of some value labels, with labels for .a to .z added.
// A letter that has no label is labelled with its name, such as ".a".
func (l *LetterLabels) AddedTo(values map[float64]string) map[float64]string {
	labels := map[float64]string{}
	maps.Copy(labels, values)
	for letter := int64(1); letter <= Letters; letter++ {
		label := l[letter]
		if label == "" {
			label = letterName(letter)
		}
		labels[LetterCode(letter)] = label
	}
	return labels
}
