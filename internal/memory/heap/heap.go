// Package heap, once imported, readies the heap for a short run. It imports next to nothing, so that it is initialised
// before the libraries are. What it allocates is not touched, and so takes no real memory.
package heap

import (
	"runtime"

	"github.com/stockplan/stockplan/internal/memory"
)

// Ballast counts as live, which spares a small heap a collection every few megabytes.
var Ballast []byte

// Room that is allocated and freed stays on huge pages, and serves the allocations that follow. It comes in pieces
// because Go clears the whole of one that overlaps any page used before.
func init() {
	var room [6][]byte
	for i := range room {
		room[i] = memory.Make[byte](16 << 20)
	}
	Ballast = room[len(room)-1]
	runtime.KeepAlive(room)
	runtime.GC()
}
