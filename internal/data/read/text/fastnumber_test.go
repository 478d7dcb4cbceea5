package text

import (
	"encoding/binary"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"
)

func TestWordNumberAgreesWithStrconv(t *testing.T) {
	number := regexp.MustCompile(`^[0-9]*(,[0-9]*)?`)
	// Among these bytes are the neighbours of the digits, with and without the top bit.
	someByte := rapid.SampledFrom([]byte("01234567890123456789,,,.;-/:\n\x00\xb0\xb9\xff"))
	rapid.Check(t, func(t *rapid.T) {
		for range 50 {
			word := rapid.SliceOfN(someByte, 8, 8).Draw(t, "word")
			opening := number.Find(word)
			want, err := strconv.ParseFloat(strings.Replace(string(opening), ",", ".", 1), 64)
			got, length, ok := wordNumber(binary.LittleEndian.Uint64(word), ',')
			if ok != (err == nil && len(opening) < 8) || ok && (got != want || length != len(opening)) {
				t.Fatalf("%q gave %v in %d bytes (%v), want %v in %d", word, got, length, ok, want, len(opening))
			}
		}
	})
}
