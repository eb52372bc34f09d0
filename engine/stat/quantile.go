package stat

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stockplan/stockplan/internal/vec"
)

// Quantile is the p quantile by R's type 7: the value at position p·(n − 1) of
// the sorted sample, interpolated. It reorders x.
func Quantile(x []float64, p float64) float64 { return Quantiles(x, p)[0] }

// Median is the 0.5 quantile. It reorders x.
func Median(x []float64) float64 { return Quantile(x, 0.5) }

// Quantiles gives several quantiles for little more than the cost of one. Each p
// must be from 0 to 1. It reorders x.
func Quantiles(x []float64, ps ...float64) []float64 {
	ranks := make([]int, 0, 2*len(ps))
	for _, p := range ps {
		below, above, _ := position(p, len(x))
		ranks = append(ranks, below, above)
	}
	slices.Sort(ranks)
	new(selector).place(x, 0, slices.Compact(ranks), 4*bits.Len(uint(len(x))))
	quantiles := make([]float64, len(ps))
	for i, p := range ps {
		below, above, share := position(p, len(x))
		quantiles[i] = x[below]
		if x[above] != x[below] {
			quantiles[i] += float64(share * (x[above] - x[below]))
		}
	}
	return quantiles
}

// QuantilesWithErrors also gives the standard error of each quantile of
// independent draws. That is the standard error of the share p, times the slope
// of the sample's quantiles over two such errors either side. It reorders x.
func QuantilesWithErrors(x []float64, ps ...float64) (quantiles, errors []float64) {
	n := len(ps)
	all := slices.Concat(ps, ps, ps)
	for i, p := range ps {
		reach := float64(2 * ShareError(p, len(x)))
		all[n+i], all[2*n+i] = max(p-reach, 0), min(p+reach, 1)
	}
	q := Quantiles(x, all...)
	errors = make([]float64, n)
	for i, p := range ps {
		if rise := q[2*n+i] - q[n+i]; rise > 0 {
			errors[i] = ShareError(p, len(x)) * rise / (all[2*n+i] - all[n+i])
		}
	}
	return q[:n:n], errors
}

// position gives the ranks either side of the p quantile, and its share of the way between them.
func position(p float64, n int) (below, above int, share float64) {
	h := float64(p * float64(n-1))
	return int(h), int(math.Ceil(h)), h - math.Floor(h)
}

// A selector is scratch space for finding values by their rank.
type selector struct {
	low, high [16]vec.Lanes
	sample    [sampledFrom - 1]float64 // too few to be sampled in their turn
}

// sampledFrom is the number of values at which a sample pays for itself in choosing a pivot.
const sampledFrom = 400

// place moves the values of the given ranks, which rise, to where sorting would
// put them. x is the part of the sample from rank start. After depth splits it
// sorts instead, which bounds the time on any input.
func (s *selector) place(x []float64, start int, ranks []int, depth int) {
	for ; len(ranks) > 0; depth-- {
		if len(x) <= 8 || depth == 0 {
			slices.Sort(x)
			return
		}
		pivot := s.choosePivot(x, ranks[0]-start, ranks[len(ranks)-1]-start)
		split := s.partition(x, pivot)
		if split == 0 { // the pivot is the least value: set aside all that equal it
			if math.IsInf(pivot, 1) {
				return
			}
			split = s.partition(x, math.Nextafter(pivot, math.Inf(1)))
		} else {
			below, _ := slices.BinarySearch(ranks, start+split)
			s.place(x[:split], start, ranks[:below], depth-1)
		}
		done, _ := slices.BinarySearch(ranks, start+split)
		x, start, ranks = x[split:], start+split, ranks[done:]
	}
}

// choosePivot picks, from an evenly spaced sample, a value that cuts off as much
// as is safe of the longer side beyond the wanted ranks (Floyd and Rivest 1975).
func (s *selector) choosePivot(x []float64, firstRank, lastRank int) float64 {
	n := len(x)
	if n < sampledFrom {
		a, b, c := x[n/4], x[n/2], x[n-1-n/4]
		return max(min(a, b), min(max(a, b), c))
	}
	sample := s.sample[:min(int(math.Sqrt(float64(n)))*2, len(s.sample))]
	size := len(sample)
	for i := range sample {
		sample[i] = x[i*n/size]
	}
	margin := int(math.Sqrt(float64(size))) / 2
	rank := size / 2
	if firstRank > n/4 && firstRank > n-lastRank {
		rank = firstRank*size/n - margin
	} else if n-lastRank > n/4 {
		rank = lastRank*size/n + margin
	}
	rank = min(max(rank, 0), size-1)
	s.place(sample, 0, []int{rank}, 32)
	return sample[rank]
}

// partition moves the values below pivot to the front and counts them. It has
// no branch that depends on the data.
func (s *selector) partition(x []float64, pivot float64) (count int) {
	done := 0
	for len(x)-done >= vec.Width {
		blocks := vec.Blocks(x[done:min(len(x), done+len(s.low)*vec.Width)])
		lows, end := vec.Split(s.low[:], s.high[:], blocks, pivot), done+len(blocks)*vec.Width
		// The high values that lie where the new low ones belong move up behind the rest.
		displaced := min(lows, done-count)
		copy(x[done+lows-displaced:], x[count:count+displaced])
		copy(x[count:count+lows], vec.Flat(s.low[:]))
		copy(x[done+lows:end], vec.Flat(s.high[:]))
		count, done = count+lows, end
	}
	for i := done; i < len(x); i++ {
		v := x[i]
		x[i], x[count] = x[count], v
		count += vec.OneIf(v < pivot)
	}
	return count
}
