package rdata

import "fmt"

// The limits, which docs/limits.md states.
const (
	maxUnpacked   = 2 << 30   // bytes of a binary file, with the parts that are passed over
	maxText       = 64 << 20  // bytes of a text file
	maxMemory     = 512 << 20 // bytes of the values that are kept
	maxLength     = 50_000_000
	maxDepth      = 2000
	maxDictionary = 128 << 20 // bytes of the window of xz or zstd; R's strongest xz needs 64 MiB
)

// The bytes that are charged for each thing kept.
const (
	nodeBytes   = 160
	numberBytes = 8
	stringBytes = 16
)

var (
	errUnpacked = fmt.Errorf("the file unpacks to more than the limit of %d GiB. %s", maxUnpacked>>30, saveLess)
	errMemory   = fmt.Errorf("its values need more than the limit of %d MiB. %s", maxMemory>>20, saveLess)
	errLength   = fmt.Errorf("a vector is longer than the limit of %d elements. %s", maxLength, saveLess)
	errDepth    = fmt.Errorf("its values are nested more deeply than the limit of %d levels", maxDepth)

	errDictionary = fmt.Errorf("its compression needs more than the limit of %d MiB. In R, save it again",
		maxDictionary>>20)
)

const saveLess = "In R, save only the object that is needed"

// A budget is the memory that a file's values may still take.
type budget struct{ left int64 }

func (b *budget) spend(count, bytesEach int) error {
	b.left -= int64(count) * int64(bytesEach)
	if b.left < 0 {
		return errMemory
	}
	return nil
}

// grown makes room for one more of the total elements that a file promises. The room at most doubles, so a false
// promise costs no more than the data that really follow it.
func grown[T any](elements []T, total int) []T {
	if len(elements) < cap(elements) {
		return elements
	}
	return append(make([]T, 0, min(total, max(1024, 2*len(elements)))), elements...)
}
