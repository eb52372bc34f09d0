package mcmc

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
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

// Diagnose takes a quantity's draws, chain after chain.
func (d Diagnoser) Diagnose(draws []float64) Diagnostics {
	sorted := sortByValue(d.split(draws))
	n := len(sorted)
	if sorted[0].value == sorted[n-1].value {
		return Diagnostics{RHat: 1, BulkESS: float64(n), TailESS: float64(n)} // nothing to estimate
	}
	bulk := d.normalised(sorted)
	return Diagnostics{
		RHat:    max(bulk.rHat(), d.normalised(folded(sorted)).rHat()),
		BulkESS: bulk.effectiveSize(),
		TailESS: min(d.atMost(sorted, 0.05).effectiveSize(), d.atMost(sorted, 0.95).effectiveSize()),
	}
}

// split numbers the draws for chains that are split in half. It leaves out the middle draw of a chain of odd length.
func (d Diagnoser) split(draws []float64) []placedDraw {
	kept := make([]placedDraw, 0, len(draws))
	for i, value := range draws {
		if d.draws%2 == 0 || i%d.draws != d.draws/2 {
			kept = append(kept, placedDraw{value, len(kept)})
		}
	}
	return kept
}

// sortByValue is a radix sort, a byte at a time. Sorting is most of the work of a diagnosis, and this is several times
// faster than comparing.
func sortByValue(from []placedDraw) []placedDraw {
	to := make([]placedDraw, len(from))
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
	return from
}

// folded gives the distances from the median in rising order, by merging the two sides.
func folded(sorted []placedDraw) []placedDraw {
	above := len(sorted) / 2
	below := above - 1
	median := float64(0.5 * (sorted[below].value + sorted[above].value))
	merged := make([]placedDraw, len(sorted))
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
func (d Diagnoser) normalised(sorted []placedDraw) splitChains {
	scores := make([]float64, len(sorted))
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
func (d Diagnoser) atMost(sorted []placedDraw, p float64) splitChains {
	limit := sorted[int(p*float64(len(sorted)-1))].value
	indicators := make([]float64, len(sorted))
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
	h.pooled = variance + dot(means, means)/float64(len(means)-1)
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
		sum += dot(chain[lag:], chain)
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
