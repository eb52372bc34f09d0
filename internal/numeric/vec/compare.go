package vec

import "math"

// Below sets bit i of its result where x[i] < limit. There are at most Width values.
func Below(x []float64, limit float64) uint32 {
	if len(x) == Width {
		return belowKernel((*Lanes)(x), limit)
	}
	var padded Lanes
	copy(padded[:], x)
	return belowKernel(&padded, limit) & (1<<len(x) - 1)
}

// Above is Below for x[i] > limit, which must be finite.
func Above(x []float64, limit float64) uint32 {
	return (1<<len(x) - 1) &^ Below(x, math.Nextafter(limit, math.Inf(1)))
}

func belowGo(x *Lanes, limit float64) (bits uint32) {
	for i := Width - 1; i >= 0; i-- {
		bits = bits<<1 | uint32(OneIf(x[i] < limit))
	}
	return bits
}

// CountBelow is how many values are below limit.
func CountBelow(x []float64, limit float64) int {
	count := countBelowKernel(Blocks(x), limit)
	for _, v := range leftOver(x) {
		count += OneIf(v < limit)
	}
	return count
}

func countBelowGo(x []Lanes, limit float64) (count int) {
	for _, v := range Flat(x) {
		count += OneIf(v < limit)
	}
	return count
}

// Split copies the values of x that are below pivot to low, and the others to high, in order. It counts the first kind.
// Both must be as long as x, and may be written to beyond their counts. low may be x.
func Split(low, high, x []float64, pivot float64) (count int) {
	low, high = low[:len(x)], high[:len(x)]
	if len(x) >= Width {
		count = splitKernel(Blocks(low), Blocks(high), Blocks(x), pivot)
	}
	return splitFrom(len(x)-len(x)%Width, count, low, high, x, pivot)
}

func splitGo(low, high, x []Lanes, pivot float64) (count int) {
	return splitFrom(0, 0, Flat(low), Flat(high), Flat(x), pivot)
}

// splitFrom continues a split from x[done]. Of the values before that, count were low.
func splitFrom(done, count int, low, high, x []float64, pivot float64) int {
	for i := done; i < len(x); i++ {
		v := x[i]
		low[count], high[i-count] = v, v
		count += OneIf(v < pivot)
	}
	return count
}

// Staircase sets dst to levels[k], where k is how many of the edges, which rise, x has reached.
func Staircase(dst, x *Lanes, edges, levels []float64) {
	staircaseKernel(dst, x, edges, levels[:len(edges)+1])
}

func staircaseGo(dst, x *Lanes, edges, levels []float64) {
	var reached [Width]int
	for _, edge := range edges {
		for i, v := range x {
			reached[i] += OneIf(edge <= v)
		}
	}
	for i, k := range &reached {
		dst[i] = levels[k]
	}
}

// OneIf compiles to a flag test, not a branch.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
