package fit

import (
	"math"
	"slices"
)

// distinct numbers tuples of one width in order of first appearance. It is a
// hash table of its own because a map would need a string for every tuple.
type distinct struct {
	width, count int
	tuples       []float64
	// A slot is 0 if empty. Otherwise its upper 32 bits are a tuple's hash, and its
	// lower 32 the tuple's number plus 1. Collisions go to the next free slot.
	slots []uint64
}

const firstSlots = 256

func newDistinct(width int) *distinct {
	return &distinct{width: width, slots: make([]uint64, firstSlots)}
}

// reset forgets the tuples, and keeps their memory.
func (d *distinct) reset() {
	d.count = 0
	d.tuples = d.tuples[:0]
	d.slots = d.slots[:firstSlots]
	clear(d.slots)
}

func (d *distinct) tuple(i int) []float64 { return d.tuples[i*d.width : (i+1)*d.width] }

// index returns the number of a tuple, which is count−1 if it is new.
func (d *distinct) index(tuple []float64) int {
	const multiplier = 0x9e3779b97f4a7c15 // 2⁶⁴ over the golden ratio
	hash := uint64(0)
	for _, v := range tuple {
		hash = (hash ^ math.Float64bits(v+0)) * multiplier // Adding 0 turns −0 into 0.
		hash ^= hash >> 32
	}
	hash = hash * multiplier >> 32
	mask := uint64(len(d.slots) - 1)
	at := hash & mask
	for ; d.slots[at] != 0; at = (at + 1) & mask {
		if i := int(uint32(d.slots[at])) - 1; d.slots[at]>>32 == hash && slices.Equal(d.tuple(i), tuple) {
			return i
		}
	}
	d.count++
	d.slots[at] = hash<<32 | uint64(d.count)
	d.tuples = append(d.tuples, tuple...)
	if 2*d.count > len(d.slots) {
		d.grow()
	}
	return d.count - 1
}

func (d *distinct) grow() {
	old := d.slots
	d.slots = make([]uint64, 4*len(old))
	d.tuples = slices.Grow(d.tuples, 3*len(d.tuples))
	mask := uint64(len(d.slots) - 1)
	for _, slot := range old {
		if slot != 0 {
			at := slot >> 32 & mask
			for d.slots[at] != 0 {
				at = (at + 1) & mask
			}
			d.slots[at] = slot
		}
	}
}
