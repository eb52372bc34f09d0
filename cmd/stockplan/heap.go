package main

import "os"

// spareHeap is how many bytes more than Go's default the heap may grow by between two collections of garbage.
// By default it may only double, so that a small plan would spend much of its short run in collecting.
const spareHeap = 48 << 20

// ballast counts as live, so the heap may grow by its size too. It is never written to, so it takes no real memory.
// A high percentage would not do: the live heap can grow many times over before the percentage is lowered again.
var ballast []byte

// tuneHeap makes collections rarer, unless the user has set GOGC or GOMEMLIMIT.
func tuneHeap() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		ballast = make([]byte, spareHeap)
	}
}
