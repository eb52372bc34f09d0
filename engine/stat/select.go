package stat

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/internal/numeric/memory"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// scratch holds *[]float64.
var scratch = sync.Pool{New: func() any { return new([]float64) }}

// orderStatistics gives the values that sorting x would put at the ranks, which rise.
func orderStatistics(x []float64, ranks []int) []float64 {
	if vec.AllSame(x) {
		return slices.Repeat(x[:1], len(ranks))
	}
	buffer := scratch.Get().(*[]float64)
	defer scratch.Put(buffer)
	n := len(x)
	if len(*buffer) < 2*n {
		*buffer = memory.Make[float64](2 * n)
	}
	found := make([]float64, len(ranks))
	part{x: x, low: (*buffer)[:n], high: (*buffer)[n : 2*n]}.find(found, ranks, 4*bits.Len(uint(n)))
	return found
}

// A part of a sample holds the values from one rank on, in any order, and has scratch space to be split into.
type part struct {
	start     int
	x         []float64
	low, high []float64 // each as long as x; low may be x
}

// find sets found to the values at the ranks. After depth splits it sorts instead, which bounds the time on any input.
func (p part) find(found []float64, ranks []int, depth int) {
	for ; len(ranks) > 0; depth-- {
		if len(p.x) <= 8 || depth == 0 {
			copy(p.low, p.x)
			slices.Sort(p.low)
			for i, rank := range ranks {
				found[i] = p.low[rank-p.start]
			}
			return
		}
		pivot := p.pivot(ranks[0]-p.start, ranks[len(ranks)-1]-p.start)
		lower, upper := p.split(pivot)
		tied := len(lower.x) == 0
		if tied { // the pivot is the least value: set aside all that equal it
			lower, upper = upper.split(math.Nextafter(pivot, math.Inf(1)))
		}
		done := 0
		for ; done < len(ranks) && (ranks[done] < upper.start || tied && math.IsInf(pivot, 1)); done++ {
			found[done] = pivot
		}
		if !tied {
			lower.find(found[:done], ranks[:done], depth-1)
		}
		p, found, ranks = upper, found[done:], ranks[done:]
	}
}

// split separates the values below pivot from the rest. Each side's scratch is what the other side left unused.
func (p part) split(pivot float64) (lower, upper part) {
	lows := vec.Split(p.low, p.high, p.x, pivot)
	highs := len(p.x) - lows
	lower = part{start: p.start, x: p.low[:lows], low: p.low[:lows], high: p.high[highs:]}
	upper = part{start: p.start + lows, x: p.high[:highs], low: p.high[:highs], high: p.low[lows:]}
	return lower, upper
}

// pivot picks a value to split at. Where the wanted positions lie close together in a long part, an evenly spaced
// sample shows how much of the longer side beyond them can safely be cut off (Floyd and Rivest 1975).
func (p part) pivot(first, last int) float64 {
	const size, margin = 128, 6
	x, n := p.x, len(p.x)
	if n < 16*size || last-first > n/4 {
		a, b, c := x[n/4], x[n/2], x[n-1-n/4]
		return max(min(a, b), min(max(a, b), c))
	}
	sample := p.high[:size]
	for i := range sample {
		sample[i] = x[i*n/size]
	}
	rank := min(last*size/n+margin, size-1)
	if first > n-last {
		rank = max(first*size/n-margin, 0)
	}
	var found [1]float64
	part{x: sample, low: sample, high: p.high[size : 2*size]}.find(found[:], []int{rank}, 32)
	return found[0]
}
