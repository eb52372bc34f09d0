package main

import (
	"runtime/debug"
	"testing"
)

func TestTheHeapGrowsByItsSizeAndAFixedAmount(t *testing.T) {
	for live, want := range map[uint64]int{0: 1300, spareHeap: 200, 100 * spareHeap: 101} {
		if got := gcPercent(live); got != want {
			t.Errorf("with %d live bytes the heap may grow by %d%%, want %d%%", live, got, want)
		}
	}
}

func TestTheUsersGOGCIsLeftAlone(t *testing.T) {
	t.Setenv("GOGC", "77")
	before := debug.SetGCPercent(77)
	tuneHeap()
	if got := debug.SetGCPercent(before); got != 77 {
		t.Errorf("the percentage became %d", got)
	}
}
