// Package memory asks Linux for huge pages. A run is so short that much of it can go in touching fresh memory, which
// costs a fault for every 4 kB page, and ten microseconds a fault on some virtual machines. Elsewhere it changes
// nothing.
package memory

import "unsafe"

// Make is make for a large slice that will be filled.
func Make[T any](n int) []T {
	s := make([]T, n)
	if n > 0 {
		adviseHuge(unsafe.Slice((*byte)(unsafe.Pointer(&s[0])), n*int(unsafe.Sizeof(s[0]))))
	}
	return s
}
