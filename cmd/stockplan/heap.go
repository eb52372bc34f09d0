package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// spareHeap is how many bytes more than Go's default the heap may grow by between two collections of garbage.
// By default it may only double, so that a small plan would spend much of its short run in collecting.
const spareHeap = 48 << 20

// tuneHeap makes collections rarer, unless the user has set GOGC. Go obeys GOMEMLIMIT in either case.
func tuneHeap() {
	if os.Getenv("GOGC") == "" {
		followLiveHeap()
	}
}

// followLiveHeap sets the collector's percentage from the size of the live heap, now and after each collection.
// A fixed high percentage would multiply the memory of a large run.
func followLiveHeap() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(gcPercent(live[0].Value.Uint64()))
	// Nothing refers to this object, so the next collection frees it and runs the cleanup.
	runtime.AddCleanup(new(*byte), func(struct{}) { followLiveHeap() }, struct{}{})
}

// gcPercent gives the percentage by which a live heap may grow: its own size, and spareHeap more.
func gcPercent(liveBytes uint64) int {
	const smallestHeap = 4 << 20 // to which Go applies the percentage if less is live
	return 100 + int(100*spareHeap/max(liveBytes, smallestHeap))
}
