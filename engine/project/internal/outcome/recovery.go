package outcome

import (
	"math"
	"math/bits"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Recovery says when trajectories reach a target. Its lists are by year from the first.
type Recovery struct {
	Trajectories int
	InYear       []float64 // the share at or above the target in the year
	ByYear       []float64 // the share that has been at or above it, in the year or before
	FirstIn      []float64 // the share that is at or above it for the first time
	// Recovered is how many reach it at all, and FellBack how many of those are later below it.
	Recovered, FellBack int
}

// Recover compares a series, by year and trajectory, with a target. Being at it in the first skip years, which
// InYear still shows, does not count as reaching it.
func Recover(series [][]float64, target float64, skip int) Recovery {
	n := len(series[0])
	r := Recovery{Trajectories: n}
	// These have a bit for each trajectory.
	reached := make([]uint32, n/vec.Width+1)
	fellBack := make([]uint32, n/vec.Width+1)
	for y, year := range series {
		above, before := 0, r.Recovered
		for i := range reached {
			block := year[i*vec.Width : min((i+1)*vec.Width, n)]
			below := vec.Below(block, target)
			atLeast := (1<<len(block) - 1) &^ below
			above += bits.OnesCount32(atLeast)
			if y < skip {
				continue
			}
			r.Recovered += bits.OnesCount32(atLeast &^ reached[i])
			r.FellBack += bits.OnesCount32(below & reached[i] &^ fellBack[i])
			fellBack[i] |= below & reached[i]
			reached[i] |= atLeast
		}
		r.InYear = append(r.InYear, float64(above)/float64(n))
		r.ByYear = append(r.ByYear, float64(r.Recovered)/float64(n))
		r.FirstIn = append(r.FirstIn, float64(r.Recovered-before)/float64(n))
	}
	return r
}

// FirstAtLeast gives the index of the first share that is at least p, or −1.
func FirstAtLeast(shares []float64, p float64) int {
	return slices.IndexFunc(shares, func(share float64) bool { return share >= p })
}

// SeedRange gives the earliest and latest answers that FirstAtLeast could give under another seed, for shares
// of n trajectories. It allows three standard errors: about two of the difference between two runs.
func SeedRange(shares []float64, p float64, n int) (earliest, latest int) {
	margin := float64(3 * stat.ShareError(p, n))
	return FirstAtLeast(shares, max(p-margin, 1/float64(n))), FirstAtLeast(shares, min(p+margin, 1))
}

// Settle gives the level at which a series by year ends: its mean over the last fifth of the years.
// It has settled if that is within 2% of the mean over the fifth before, or has all but vanished.
func Settle(byYear []float64) (level float64, settled bool) {
	n := len(byYear)
	fifth := max(n/5, 1)
	level = stat.Mean(byYear[n-fifth:])
	if n < 2 {
		return level, false
	}
	before := stat.Mean(byYear[n-2*fifth : n-fifth])
	return level, math.Abs(level-before) <= 0.02*level || level <= 1e-6*slices.Max(byYear)
}
