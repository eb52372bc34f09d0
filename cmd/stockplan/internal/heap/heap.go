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
const spareBytes = 48 << 20

// hugeBytes is how much of the heap is put on huge pages. Only what a run uses of it takes real memory.
const hugeBytes = 128 << 20

// ballast counts as live, so the heap may grow by its size too. It is never written to, so it takes no real memory.
// A high percentage would not do: the live heap can grow many times over before the percentage is lowered again.
var ballast []byte

func init() { prepare() }

func prepare() {
	if isSet("GOGC") || isSet("GOMEMLIMIT") {
		return
	}
	if runtime.GOOS != "linux" {
		ballast = make([]byte, spareBytes)
		return
	}
	// Memory that is freed stays on huge pages, and serves the allocations that follow. The ballast must not lie in it,
	// since Go would then clear the ballast.
	room := memory.Make[byte](hugeBytes)
	ballast = make([]byte, spareBytes)
	runtime.KeepAlive(room)
	runtime.GC()
}

func isSet(variable string) bool {
	value, _ := syscall.Getenv(variable)
	return value != ""
}
