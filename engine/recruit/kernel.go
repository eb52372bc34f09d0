package recruit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Kernel draws one of the observed recruitments each year, favouring those whose SSB lay near the
// simulated one (Evans and Rice 1988). At a distance d in SSB the weight is 1 / (1 + (d / bandwidth)²).
type Kernel struct {
	SSB, Recruits []float64
	Bandwidth     float64
	// PerSpawner draws recruits per spawner instead, and multiplies by the simulated SSB.
	PerSpawner bool
}

// Random implements Model.
func (m Kernel) Random() bool { return len(m.Recruits) > 1 }

// Sampler implements Model.
func (m Kernel) Sampler(site dist.Site) Sampler {
	centres, values := m.sorted()
	cumulative := make([]vec.Lanes, len(values))
	drawUniform := uniform(site, "pick")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		vec.CauchyPick(recruits, cumulative, ssb, drawUniform(first, year), centres, 1/m.Bandwidth)
		for i, index := range recruits {
			recruits[i] = values[int(index)]
		}
		if m.PerSpawner {
			vec.Mul(vec.One(recruits), vec.One(recruits), vec.One(ssb))
		}
	}
}

// sorted gives the observations in rising order of the value drawn.
func (m Kernel) sorted() (ssb, values []float64) {
	type pair struct{ ssb, value float64 }
	var pairs []pair
	for i, value := range valuesToDraw(m.SSB, m.Recruits, m.PerSpawner) {
		pairs = append(pairs, pair{m.SSB[i], value})
	}
	slices.SortFunc(pairs, func(a, b pair) int {
		return cmp.Or(cmp.Compare(a.value, b.value), cmp.Compare(a.ssb, b.ssb))
	})
	for _, p := range pairs {
		ssb = append(ssb, p.ssb)
		values = append(values, p.value)
	}
	return ssb, values
}

// Mean gives the expected recruits at an SSB.
func (m Kernel) Mean(ssb float64) float64 {
	mean := weightedMean(m.SSB, valuesToDraw(m.SSB, m.Recruits, m.PerSpawner), ssb, m.Bandwidth, -1)
	if m.PerSpawner {
		return float64(mean * ssb)
	}
	return mean
}

// weightedMean is the kernel's mean of values at an SSB, with one observation left out.
func weightedMean(centres, values []float64, ssb, bandwidth float64, leftOut int) float64 {
	var sum, weights float64
	for i, centre := range centres {
		if i != leftOut {
			d := (ssb - centre) / bandwidth
			weight := 1 / math.FMA(d, d, 1)
			sum = math.FMA(weight, values[i], sum)
			weights += weight
		}
	}
	return sum / weights
}

// CrossValidate finds the bandwidth at which each value drawn is best predicted, in least squares, from the
// others. It searches from a thousandth of the range of SSB to ten times that range, and inside is false when
// the best lies at either end. The observations must hold at least two different SSBs.
func (m Kernel) CrossValidate() (bandwidth float64, inside bool) {
	centres, values := m.sorted()
	misfit := func(logBandwidth float64) (sum float64) {
		bandwidth := portmath.Exp(logBandwidth)
		for i, value := range values {
			residual := value - weightedMean(centres, values, centres[i], bandwidth, i)
			sum = math.FMA(residual, residual, sum)
		}
		return sum
	}
	// The misfit may have several minima, so a wide grid comes first, then finer ones around its best point.
	span := slices.Max(centres) - slices.Min(centres)
	lowest := portmath.Log(span / 1000)
	highest := portmath.Log(float64(span * 10))
	best, step := leastOnGrid(misfit, lowest, highest, 80)
	for range 5 {
		best, step = leastOnGrid(misfit, max(best-step, lowest), min(best+step, highest), 10)
	}
	return portmath.Exp(best), best > lowest+step && best < highest-step
}

// leastOnGrid gives the point at which f is least, of those that divide low to high into equal steps.
func leastOnGrid(f func(float64) float64, low, high float64, steps int) (best, step float64) {
	step = (high - low) / float64(steps)
	best, least := low, math.Inf(1)
	for i := range steps + 1 {
		x := math.FMA(float64(i), step, low)
		if y := f(x); y < least {
			best, least = x, y
		}
	}
	return best, step
}
