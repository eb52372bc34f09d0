package vec

import (
	"iter"
	"math"
	"math/bits"
)

// A test of a whole block gives a bit for each lane. Code can then attend to the few lanes that need it, if any.

// AllLanes has the bit of every lane.
const AllLanes = 1<<Width - 1

// Each lists the lanes whose bits are set.
func Each(set uint32) iter.Seq[int] {
	return func(yield func(int) bool) {
		for left := set; left != 0 && yield(bits.TrailingZeros32(left)); {
			left &= left - 1
		}
	}
}

// Bits has the bit of each lane that is in the set.
func (m *Mask) Bits() uint32 { return ^belowKernel((*Lanes)(m), 1) }

// NotFinite has the bit of each lane that is infinite or NaN.
func NotFinite(x *Lanes) uint32 {
	return ^belowKernel(x, math.Inf(1)) | belowKernel(x, -math.MaxFloat64)
}

// CopyWhere copies the lanes of x whose bits are set.
func CopyWhere(dst, x *Lanes, set uint32) {
	if set == AllLanes {
		*dst = *x
		return
	}
	for i := range Each(set) {
		dst[i] = x[i]
	}
}
