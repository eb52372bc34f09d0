package mcmc

import (
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Diagnostics say how well chains agree about one quantity, after Vehtari, Gelman, Simpson,
// Carpenter and Bürkner (2021). All are computed on chains split in half.
type Diagnostics struct {
	RHat    float64 // the larger of the rank-normalised R-hats of the draws and of their distance from the median
	BulkESS float64 // effective size of the rank-normalised draws
	TailESS float64 // the lesser effective size of the 5% and 95% points
}

// A Diagnoser diagnoses quantities from one set of chains. Threads may share it.
type Diagnoser struct {
	chains, draws int
	scores        []float64 // normal scores, by twice the rank counted from 0: ties share half ranks
}

// NewDiagnoser prepares for a number of chains, each of at least 8 draws.
func NewDiagnoser(chains, draws int) Diagnoser {
	n := 2 * chains * (draws / 2)
	scores := make([]float64, 2*n-1)
	for i := range n {
		scores[i] = portmath.NormalQuantile(float64(4*i+5) / float64(8*n+2)) // Blom's (rank − 3/8) / (n + 1/4)
		scores[len(scores)-1-i] = -scores[i]
	}
	return Diagnoser{chains, draws, scores}
}

// A placedDraw is a draw and its place in the split chains.
type placedDraw struct {
	value float64
	place int
}

// A scratch is the memory of one diagnosis. A fit has hundreds, which would otherwise take more than its draws do.
type scratch struct {
	sorted, spare []placedDraw
	values        []float64 // of the latest splitChains
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// Diagnose takes a quantity's draws, chain after chain.
func (d Diagnoser) Diagnose(draws []float64) Diagnostics {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	if n := len(draws); len(s.values) < n {
		*s = scratch{make([]placedDraw, n), make([]placedDraw, n), make([]float64, n)}
	}
	sorted := d.split(s.sorted[:0], draws)
	n := len(sorted)
	spare, values := s.spare[:n], s.values[:n]
	sortByValue(sorted, spare)
	if sorted[0].value == sorted[n-1].value {
		return Diagnostics{RHat: 1, BulkESS: float64(n), TailESS: float64(n)} // nothing to estimate
	}
	bulk := d.normalised(values, sorted)
	found := Diagnostics{RHat: bulk.rHat(), BulkESS: bulk.effectiveSize()}
	found.RHat = max(found.RHat, d.normalised(values, folded(spare, sorted)).rHat())
	found.TailESS = min(d.atMost(values, sorted, 0.05).effectiveSize(), d.atMost(values, sorted, 0.95).effectiveSize())
	return found
}

// split appends the draws, numbered for chains that are split in half. It leaves out the middle draw of a chain of odd
// length.
func (d Diagnoser) split(kept []placedDraw, draws []float64) []placedDraw {
	for i, value := range draws {
		if d.draws%2 == 0 || i%d.draws != d.draws/2 {
			kept = append(kept, placedDraw{value, len(kept)})
		}
	}
	return kept
}

// sortByValue is a radix sort, a byte at a time. Sorting is most of the work of a diagnosis, and this is several times
// faster than comparing. The passes go to and fro, and the eighth leaves the draws where they were.
func sortByValue(from, to []placedDraw) {
	for shift := 0; shift < 64; shift += 8 {
		digit := func(r placedDraw) int {
			bits := math.Float64bits(r.value)
			// flipped, so that the bits rise with the value
			return int(uint8((bits ^ (uint64(int64(bits)>>63) | 1<<63)) >> shift))
		}
		var starts [257]int
		for _, r := range from {
			starts[digit(r)+1]++
		}
		for i := range 256 {
			starts[i+1] += starts[i]
		}
		for _, r := range from {
			to[starts[digit(r)]] = r
			starts[digit(r)]++
		}
		from, to = to, from
	}
}

// folded gives the distances from the median in rising order, by merging the two sides.
func folded(merged, sorted []placedDraw) []placedDraw {
	above := len(sorted) / 2
	below := above - 1
	median := float64(0.5 * (sorted[below].value + sorted[above].value))
	for i := range merged {
		if above == len(sorted) || below >= 0 && median-sorted[below].value <= sorted[above].value-median {
			merged[i] = placedDraw{median - sorted[below].value, sorted[below].place}
			below--
		} else {
			merged[i] = placedDraw{sorted[above].value - median, sorted[above].place}
			above++
		}
	}
	return merged
}

// normalised replaces each draw with the normal score of its rank.
func (d Diagnoser) normalised(scores []float64, sorted []placedDraw) splitChains {
	for first, last := 0, 0; first < len(sorted); first = last + 1 {
		for last = first; last+1 < len(sorted) && sorted[last+1].value == sorted[first].value; {
			last++
		}
		for _, tied := range sorted[first : last+1] {
			scores[tied.place] = d.scores[first+last]
		}
	}
	return newSplitChains(scores, d.draws/2)
}

// atMost gives 1 for the draws at or below a quantile, and 0 for the rest.
func (d Diagnoser) atMost(indicators []float64, sorted []placedDraw, p float64) splitChains {
	limit := sorted[int(p*float64(len(sorted)-1))].value
	clear(indicators)
	for _, draw := range sorted {
		if draw.value <= limit {
			indicators[draw.place] = 1
		}
	}
	return newSplitChains(indicators, d.draws/2)
}

// splitChains are the halves of the chains, each less its own mean.
type splitChains struct {
	chains         [][]float64
	within, pooled float64 // variances: W and var⁺
}

func newSplitChains(values []float64, length int) splitChains {
	h := splitChains{chains: slices.Collect(slices.Chunk(values, length))}
	means := make([]float64, len(h.chains))
	for i, chain := range h.chains {
		means[i] = centre(chain)
	}
	centre(means)
	variance := h.autocovariance(0)
	h.within = variance * float64(length) / float64(length-1)
	h.pooled = variance + vec.Inner(means, means)/float64(len(means)-1)
	return h
}

// centre subtracts the mean, and returns it.
func centre(x []float64) float64 {
	mean := portmath.Mean(x)
	for i := range x {
		x[i] -= mean
	}
	return mean
}

func (h splitChains) size() float64 { return float64(len(h.chains) * len(h.chains[0])) }

func (h splitChains) autocovariance(lag int) (sum float64) {
	for _, chain := range h.chains {
		sum += vec.Inner(chain[lag:], chain)
	}
	return sum / h.size()
}

// rHat stays finite when chains are stuck, each at its own value.
func (h splitChains) rHat() float64 { return math.Sqrt(h.pooled / max(h.within, 1e-12)) }

// effectiveSize sums autocorrelations in pairs while these stay positive and falling (Geyer 1992).
func (h splitChains) effectiveSize() float64 {
	if h.pooled == 0 {
		return h.size()
	}
	correlation := func(lag int) float64 { return 1 - (h.within-h.autocovariance(lag))/h.pooled }
	pair := 1 + correlation(1)
	correlationTime := pair + pair - 1
	for lag := 2; lag+3 < len(h.chains[0]) && pair > 0; lag += 2 {
		even := correlation(lag)
		pair = min(pair, even+correlation(lag+1))
		if pair > 0 && lag+5 < len(h.chains[0]) {
			correlationTime += pair + pair
		} else {
			correlationTime += max(even, 0)
		}
	}
	return h.size() / max(correlationTime, 1/portmath.Log10(h.size()))
}
