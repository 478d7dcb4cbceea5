package load

import (
	"math"
	"math/bits"
	"math/rand/v2"
	"runtime"

	"banns/internal/data/frame"
)

// tally merges equal rows. It is a hash table with open addressing, because a
// Go map would need a string for each row's key, and about twice the memory.
// Rows keep the order of their first appearance, and sums that of the file.
type tally struct {
	// keys and weight index the columns of a batch. The weight may be -1.
	keys   []int
	weight int
	seed   uint64
	// A slot holds the upper half of a hash and an entry's number plus one.
	slots []uint64
	// An entry is stride numbers side by side, so that one cache line or two
	// hold it. Pages let the entries grow without being copied.
	pages           [][]float64
	entries, stride int

	// hashes and all are reused for each batch: the hashes of its rows, and the list 0, 1, 2, ….
	hashes []uint64
	all    []int
}

// The fields of an entry, which its keys follow.
const (
	fieldCount = iota
	fieldLine
	fieldSum
	fieldSquares
	fieldKeys
)

const (
	pageEntries = 1 << 10
	// lookahead is how many rows before its turn a row's entry is asked for.
	lookahead = 16
)

func newTally(keys []int, weight int) *tally {
	return &tally{keys: keys, weight: weight, seed: rand.Uint64(), slots: make([]uint64, pageEntries),
		stride: fieldKeys + len(keys)}
}

func (t *tally) entry(i int) []float64 {
	at := int(uint(i)%pageEntries) * t.stride
	return t.pages[uint(i)/pageEntries][at : at+t.stride]
}

// add merges the given rows of a batch, or all of them if rows is nil.
func (t *tally) add(columns [][]float64, lines, rows []int) {
	if rows == nil {
		for len(t.all) < len(lines) {
			t.all = append(t.all, len(t.all))
		}
		rows = t.all[:len(lines)]
	}
	keys := make([][]float64, len(t.keys))
	for k, column := range t.keys {
		keys[k] = columns[column]
	}
	var weights []float64
	if t.weight >= 0 {
		weights = columns[t.weight]
	}
	// The slots stay at most half full.
	for 2*(t.entries+len(rows)) > len(t.slots) {
		t.grow()
	}
	t.hash(keys, weights, rows)
	for i, row := range rows {
		t.fetchAhead(t.hashes[i:])
		w := 0.0
		if weights != nil {
			w = weights[row]
		}
		e := t.find(t.hashes[i], keys, row, w)
		e[fieldCount]++
		if e[fieldCount] == 1 {
			e[fieldLine] = float64(lines[row])
		}
		e[fieldSum] += w
		e[fieldSquares] += float64(w * w) // the conversion bars a fused multiply-add
	}
}

func (t *tally) hash(keys [][]float64, weights []float64, rows []int) {
	t.hashes = append(t.hashes[:0], make([]uint64, len(rows))...)
	hashes := t.hashes[:len(rows)]
	for i, row := range rows {
		hashes[i] = t.seed
		if weights != nil {
			hashes[i] = mix(t.seed, weightClass(weights[row]))
		}
	}
	for _, values := range keys {
		for i, row := range rows {
			hashes[i] = mix(hashes[i], keyBits(values[row]))
		}
	}
}

// mix folds v into a hash. The factor is 2⁶⁴ divided by the golden ratio, as in Fibonacci hashing.
func mix(hash, v uint64) uint64 {
	high, low := bits.Mul64(hash^v, 0x9e3779b97f4a7c15)
	return high ^ low
}

// keyBits is the same for 0 and -0, and for every NaN.
func keyBits(v float64) uint64 {
	// With its sign shifted out, a NaN is any pattern of bits above that of infinity.
	const infinity = 0x7ff << 53
	b := math.Float64bits(v + 0)
	if b<<1 > infinity {
		b = math.MaxUint64
	}
	return b
}

// weightClass tells apart positive, zero, negative and missing weights, which are never summed together.
func weightClass(w float64) uint64 {
	switch {
	case w > 0:
		return 0
	case w == 0:
		return 1
	case w < 0:
		return 2
	}
	return 3
}

// home is the first slot to try for a hash. The number of slots is a power of two.
func (t *tally) home(hash uint64) int { return int(hash>>32) & (len(t.slots) - 1) }

func (t *tally) next(at int) int { return (at + 1) & (len(t.slots) - 1) }

// probe moves on to the first slot that is empty or has the hash.
func (t *tally) probe(at int, hash uint64) int {
	for t.slots[at] != 0 && t.slots[at]>>32 != hash>>32 {
		at = t.next(at)
	}
	return at
}

// fetchAhead asks for the memory that later rows will need, so that it arrives
// while the rows before them are merged: the slot of one, and the entry of a
// nearer one, whose slot has arrived. A large tally would otherwise spend half
// its time waiting.
func (t *tally) fetchAhead(hashes []uint64) {
	if len(hashes) <= 2*lookahead {
		return
	}
	var first, last *float64
	near := hashes[lookahead]
	number := uint32(t.slots[t.probe(t.home(near), near)])
	if number != 0 {
		e := t.entry(int(number) - 1)
		first = &e[0]
		last = &e[len(e)-1]
	}
	prefetch(&t.slots[t.home(hashes[2*lookahead])], first, last)
}

// find returns the entry for a row, which is new if its count is zero.
func (t *tally) find(hash uint64, keys [][]float64, row int, w float64) []float64 {
	at := t.probe(t.home(hash), hash)
	for ; t.slots[at] != 0; at = t.probe(t.next(at), hash) {
		e := t.entry(int(uint32(t.slots[at])) - 1)
		if matches(e[fieldKeys:], keys, row) && weightClass(e[fieldSum]) == weightClass(w) {
			return e
		}
	}
	if t.entries%pageEntries == 0 {
		t.pages = append(t.pages, make([]float64, pageEntries*t.stride))
	}
	e := t.entry(t.entries)
	t.entries++
	t.slots[at] = hash>>32<<32 | uint64(t.entries)
	for k, values := range keys {
		e[fieldKeys+k] = values[row]
	}
	return e
}

func matches(held []float64, keys [][]float64, row int) bool {
	for k, v := range held {
		if other := keys[k][row]; math.Float64bits(v) != math.Float64bits(other) && keyBits(v) != keyBits(other) {
			return false
		}
	}
	return true
}

func (t *tally) grow() {
	old := t.slots
	t.slots = make([]uint64, 2*len(old))
	for _, slot := range old {
		if slot == 0 {
			continue
		}
		at := t.home(slot)
		for t.slots[at] != 0 {
			at = t.next(at)
		}
		t.slots[at] = slot
	}
}

// reclaim collects the memory that a large tally has just freed, for the next step to reuse.
// A build's use of memory peaks here, while the rows exist twice.
func (t *tally) reclaim() {
	const large = 100_000
	if t.entries > large {
		runtime.GC()
	}
}

// frame lays the entries out as columns. The tally is spent afterwards.
func (t *tally) frame(columns []*gathered) *frame.Frame {
	t.slots = nil
	t.reclaim()
	fields := make([][]float64, t.stride)
	for field := range fields {
		ofWeight := field == fieldSum || field == fieldSquares
		if field != fieldLine && (t.weight >= 0 || !ofWeight) {
			fields[field] = make([]float64, t.entries)
		}
	}
	f := &frame.Frame{Rows: t.entries, Lines: make([]int, t.entries),
		Tally: &frame.Tally{Count: fields[fieldCount], WeightSquares: fields[fieldSquares]}}
	for i := range t.entries {
		e := t.entry(i)
		f.Lines[i] = int(e[fieldLine])
		for field, values := range fields {
			if values != nil {
				values[i] = e[field]
			}
		}
	}
	t.pages = nil
	t.reclaim()
	next := 0
	for i, c := range columns {
		column := c.Column
		switch {
		case i == t.weight:
			column.Kind = frame.Number
			column.Labels = nil
			column.Values = fields[fieldSum]
		case next < len(t.keys) && t.keys[next] == i:
			column.Values = fields[fieldKeys+next]
			next++
		default:
			continue
		}
		f.Columns = append(f.Columns, &column)
	}
	return f
}
