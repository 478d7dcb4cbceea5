// Package memory suits Go's heap to banns. Most runs are over in a tenth of a second, too
// soon for collecting garbage to pay. The long runs hold columns of numbers, which cost
// next to nothing to collect, so they are collected often and stay small.
//
// It acts when it is imported, before most other packages allocate, unless the
// user has set GOGC. docs/performance.md has the measurements.
package memory

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The heap is collected when it reaches smallHeap, or has grown by minPercent
// if that is later. Go's own figures are 4 MiB and 100.
const (
	smallHeap  = 64 << 20
	minPercent = 40
)

func init() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
}

// pace sets when the next collection comes, and is called again after it.
func pace(liveBytes uint64) {
	debug.SetGCPercent(growthPercent(liveBytes))
	runtime.AddCleanup(new([64]byte), func(name string) {
		live := []metrics.Sample{{Name: name}}
		metrics.Read(live)
		pace(live[0].Value.Uint64())
	}, "/gc/heap/live:bytes")
}

func growthPercent(liveBytes uint64) int {
	// The runtime lets any heap reach this percentage of 4 MiB.
	const most = 100 * smallHeap / (4 << 20)
	return min(max(int(100*smallHeap/max(liveBytes, 1<<20))-100, minPercent), most)
}
