package heap

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"testing"
)

func TestTheHeapGrowsByItsSizeAndAFixedAmount(t *testing.T) {
	t.Setenv("GOGC", "")
	t.Setenv("GOMEMLIMIT", "")
	defer debug.SetGCPercent(debug.SetGCPercent(100))
	t.Cleanup(func() { clear(ballast[:]) })
	prepare()
	// The window of an xz file is a large live heap that comes all at once.
	window := make([]byte, 64<<20)
	runtime.GC()
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/goal:bytes"}}
	metrics.Read(heap)
	runtime.KeepAlive(window)
	live := heap[0].Value.Uint64() - spareBytes
	growth := heap[1].Value.Uint64() - heap[0].Value.Uint64()
	const stacksAndGlobals = 16 << 20 // which Go counts too
	if live < 64<<20 || growth < live+spareBytes || growth > live+spareBytes+stacksAndGlobals {
		t.Errorf("with %d live bytes the heap may grow by %d", live, growth)
	}
}

func TestTheUsersSettingsOfMemoryAreLeftAlone(t *testing.T) {
	for _, name := range []string{"GOGC", "GOMEMLIMIT"} {
		t.Run(name, func(t *testing.T) {
			t.Setenv(name, "77")
			clear(ballast[:])
			prepare()
			if ballast[0] != nil {
				t.Error("there is a ballast")
			}
		})
	}
}
