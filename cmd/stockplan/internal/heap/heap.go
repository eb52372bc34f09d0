// Package heap, once imported, prepares Go's heap for a short run, unless the user has set GOGC or GOMEMLIMIT. It
// changes only the speed. It does not import os or fmt, so that Go initialises it before the libraries, which allocate
// some megabytes too.
package heap

import (
	"runtime"
	"syscall"

	"github.com/stockplan/stockplan/internal/numeric/memory"
)

// spareBytes is how much more than Go's default the heap may grow by between two collections of garbage.
// By default it may only double, so that a small plan would spend much of its short run in collecting.
const spareBytes = 24 << 20

// hugeBytes is how much of the heap is put on huge pages. Only what a run uses of it takes real memory.
const hugeBytes = 32 << 20

// ballast counts as live, so the heap may grow by its size too. It is never written to, so it takes no real memory.
// A high percentage would not do: the live heap can grow many times over before the percentage is lowered again.
// It is in pieces because Go clears the whole of an allocation if any of its pages has been used before.
var ballast [spareBytes / pieceBytes][]byte

const pieceBytes = 512 << 10

func init() { prepare() }

func prepare() {
	if isSet("GOGC") || isSet("GOMEMLIMIT") {
		return
	}
	if runtime.GOOS != "linux" {
		ballast[0] = make([]byte, spareBytes) // whole, since nothing has been freed yet
		return
	}
	// Memory that is freed stays on huge pages, and serves the allocations that follow. This comes first, while no page
	// has been freed, and lasts until the ballast has a place outside it.
	room := memory.Make[byte](hugeBytes)
	for i := range ballast {
		ballast[i] = make([]byte, pieceBytes)
	}
	runtime.KeepAlive(room)
	runtime.GC()
}

func isSet(variable string) bool {
	value, _ := syscall.Getenv(variable)
	return value != ""
}
