// Package heap, once imported, readies the heap for a short run. It imports next to nothing, so that it is initialised
// before the libraries are. What it allocates is not touched, and so takes no real memory.
package heap

import (
	"runtime"

	"github.com/stockplan/stockplan/internal/memory"
)

// Ballast counts as live, which spares a small heap a collection every few megabytes.
var Ballast = memory.Make[byte](12 << 20)

// Room that is allocated and freed stays on huge pages, and serves the allocations that follow.
func init() {
	memory.Make[byte](128 << 20)
	runtime.GC()
}
