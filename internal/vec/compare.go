package vec

// Below sets bit i of its result where x[i] < limit. There are at most Width values.
func Below(x []float64, limit float64) uint32 {
	if len(x) == Width {
		return belowKernel((*Lanes)(x), limit)
	}
	var padded Lanes
	copy(padded[:], x)
	return belowKernel(&padded, limit) & (1<<len(x) - 1)
}

func belowGo(x *Lanes, limit float64) (bits uint32) {
	for i := Width - 1; i >= 0; i-- {
		bits = bits<<1 | uint32(OneIf(x[i] < limit))
	}
	return bits
}

// Split copies the values of x that are below pivot to low, and the others to high, in order. It counts the first kind.
// Both must be as long as x, and may be written to beyond their counts.
func Split(low, high, x []Lanes, pivot float64) int {
	return splitKernel(low[:len(x)], high[:len(x)], x, pivot)
}

func splitGo(low, high, x []Lanes, pivot float64) (count int) {
	lows, highs := Flat(low), Flat(high)
	for i, v := range Flat(x) {
		lows[count], highs[i-count] = v, v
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
