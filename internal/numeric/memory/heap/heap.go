// Package heap, once imported, readies the heap for a short run. It imports next to nothing, so that it is initialised
// before the libraries are.
package heap

import (
	"runtime"

	"github.com/stockplan/stockplan/internal/numeric/memory"
)

// Ballast counts as live, which spares a small heap a collection every few megabytes. It is never touched, and so takes
// no real memory.
var Ballast []byte

// Room that is allocated and freed stays on huge pages, and serves the allocations that follow. The ballast comes
// first because Go clears the whole of an allocation that overlaps any page used before. The room is a little
// smaller than it, so as not to set off a collection of its own.
func init() {
	Ballast = make([]byte, 48<<20)
	room := memory.Make[byte](44 << 20)
	runtime.KeepAlive(room)
	runtime.GC()
}
