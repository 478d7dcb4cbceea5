package lifetables

import (
	"maps"
	"math"
	"slices"

	"banns/internal/base/note"
	"banns/internal/data/frame"
	"banns/internal/method/durations"
)

// plan holds the times at which every group is reported, and the notes on the undivided data.
type plan struct {
	at    []float64
	notes []note.Note
}

func (m *Options) makePlan(whole *frame.Frame) plan {
	p := plan{notes: m.CodeCautions(whole, m.Reporting, m.Competing...)}
	times, _ := whole.Find(m.Time).Floats()
	events, _ := whole.Find(m.Event).Floats()
	// counts holds the number of events at each time.
	counts := map[float64]float64{}
	allWhole := true
	anyEvent := false
	longest := 0.0
	for row := range min(len(times), len(events)) {
		time := times[row]
		if !(time >= 0) || math.IsInf(time, 1) {
			continue
		}
		longest = max(longest, time)
		if events[row] != 1 {
			continue
		}
		anyEvent = true
		allWhole = allWhole && time == math.Trunc(time)
		if len(m.At) == 0 {
			counts[time] += whole.Count(row)
		}
	}
	for _, time := range m.At {
		p.at = append(p.at, durations.Tidy(time))
	}
	if p.at == nil {
		first, last := centralRange(counts)
		if !anyEvent {
			last = longest
		}
		p.at = roundTimes(first, last, allWhole && (anyEvent || longest >= 1))
	}
	slices.Sort(p.at)
	p.at = slices.Compact(p.at)
	if anyEvent && allWhole && m.Times == "" {
		const text = "Times are whole numbers, and the share at each includes the events recorded at it."
		p.notes = append(p.notes, note.Plain(text))
	}
	return p
}

// centralRange gives the times between which all but the earliest and latest 1% of the events fall.
func centralRange(counts map[float64]float64) (first, last float64) {
	const tail = 0.01
	var total, before float64
	for _, count := range counts {
		total += count
	}
	for _, time := range slices.Sorted(maps.Keys(counts)) {
		if before <= tail*total {
			first = time
		}
		if before < (1-tail)*total {
			last = time
		}
		before += counts[time]
	}
	return first, last
}

// roundTimes gives at most seven evenly spaced times after first and up to last.
// Their step is 1, 2 or 5 times a power of ten, and at least 1 if they must be whole.
func roundTimes(first, last float64, whole bool) (times []float64) {
	const maxTimes = 7
	if first >= last {
		return []float64{durations.Tidy(last)}
	}
	unit := math.Pow10(int(math.Floor(math.Log10((last - first) / maxTimes))))
	step := 10 * unit
	for _, multiple := range []float64{5, 2, 1} {
		if math.Floor(last/(multiple*unit))-math.Floor(first/(multiple*unit)) <= maxTimes {
			step = multiple * unit
		}
	}
	if whole {
		step = max(step, 1)
	}
	for i := range maxTimes {
		time := durations.Tidy((math.Floor(first/step) + float64(i+1)) * step)
		if time <= durations.Tidy(last) {
			times = append(times, time)
		}
	}
	return times
}
