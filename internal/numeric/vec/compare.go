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

// PickInBin finds each lane's bin, which is how many of the edges, which rise, x has reached. It sets dst to the value
// that lies a share u, from 0 to below 1, of the way through that bin. The bins lie end to end in values, and there
// must be one more start and size than there are edges.
func PickInBin(dst, x, u *Lanes, edges, starts, sizes, values []float64) {
	_ = values[0]
	pickInBinKernel(dst, x, u, edges, starts[:len(edges)+1], sizes[:len(edges)+1], values)
}

func pickInBinGo(dst, x, u *Lanes, edges, starts, sizes, values []float64) {
	var reached [Width]int
	for _, edge := range edges {
		for i, v := range x {
			reached[i] += OneIf(edge <= v)
		}
	}
	for i, k := range &reached {
		dst[i] = values[int(clamp(math.FMA(u[i], sizes[k], starts[k]), 0, float64(len(values)-1)))]
	}
}

// OneIf compiles to a flag test, not a branch.
func OneIf(condition bool) int {
	if condition {
		return 1
	}
	return 0
}
