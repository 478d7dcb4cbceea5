package text

import (
	"bytes"
	"math/bits"
	"strconv"
)

// everyByte repeats a byte eight times, when multiplied by it.
const everyByte = 0x0101010101010101

// wordNumber reads digits[mark digits] from the eight bytes of a machine word, of
// which the lowest comes first, and says how many bytes it took. It fails unless
// the number ends within the word.
//
// It works on all eight bytes at once (SWAR). A loop over the digits would be
// slower, since one mispredicted branch at its end costs more than this function.
func wordNumber(word uint64, mark byte) (v float64, length int, ok bool) {
	// This turns the bytes '0' to '9' into 0 to 9, and any other into more than 9.
	digits := word ^ '0'*everyByte
	// others has the top bit of each byte that is no digit. Adding 0x76 carries
	// into that bit if the byte is above 9.
	others := (digits&(0x7f*everyByte) + 0x76*everyByte | digits) & (0x80 * everyByte)
	// whole counts the digits before the mark, and count all the digits.
	// Each % below changes no result, and spares the compiler a check of range.
	whole := uint(bits.TrailingZeros64(others)) / 8
	end := whole
	count := whole
	if byte(word>>(8*whole%64)) == mark {
		end = uint(bits.TrailingZeros64(others&(others-1))) / 8
		count = end - 1
		// The decimals move down over the mark.
		before := uint64(1)<<(8*whole%64) - 1
		digits = digits&before | digits>>8&^before
	}
	if end == 8 || count == 0 {
		return 0, 0, false
	}
	// With zeros in front there are eight digits, which are joined into pairs, fours and one number.
	digits <<= (64 - 8*count) % 64
	digits = (10*digits + digits>>8) & 0x00ff00ff00ff00ff
	digits = (100*digits + digits>>16) & 0x0000ffff0000ffff
	digits = (10000*digits + digits>>32) & 0x00000000ffffffff
	return float64(int64(digits)) / powersOfTen[(count-whole)%8], int(end), true
}

// exactDigits is how many decimal digits a float64 always holds.
const exactDigits = 15

var powersOfTen = [exactDigits + 1]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6,
	1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// shortNumber reads the commonest kind of number, [-]digits[mark digits], and
// says where it ends. The quotient of two exact numbers is correctly rounded,
// so the result is strconv's. The text must end in a byte that is no digit.
func shortNumber(text []byte, start int, mark byte) (v float64, end int, ok bool) {
	end = start
	negative := text[end] == '-'
	if negative {
		end++
	}
	digits := int64(0)
	first := end
	for ; text[end]-'0' <= 9; end++ {
		digits = 10*digits + int64(text[end]-'0')
	}
	count := end - first
	v = float64(digits)
	if text[end] == mark {
		end++
		first = end
		for ; text[end]-'0' <= 9; end++ {
			digits = 10*digits + int64(text[end]-'0')
		}
		count += end - first
		// The mask keeps the index in range. With more than 15 decimals, ok is false anyway.
		v = float64(digits) / powersOfTen[(end-first)&exactDigits]
	}
	if negative {
		v = -v
	}
	return v, end, 0 < count && count <= exactDigits
}

// plainNumber reads a cell that is nothing but a decimal with the given mark.
// It takes the quoted and the long numbers, which shortNumber leaves.
func plainNumber(content []byte, mark byte) (v float64, ok bool) {
	var buffer [32]byte
	if len(content) >= len(buffer) {
		return 0, false
	}
	copy(buffer[:], content)
	v, end, short := shortNumber(buffer[:], 0, mark)
	point := bytes.IndexByte(content, mark)
	switch {
	case end < len(content):
		return 0, false
	case short:
		return v, true
	case point < 0:
		return 0, false // a long whole number may be an identifier
	}
	buffer[point] = '.'
	v, err := strconv.ParseFloat(string(buffer[:end]), 64)
	return v, err == nil
}
