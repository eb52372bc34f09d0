package refpoint

import (
	"iter"
	"math"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A replicate is a result as another seed might have given it. Each comes from a random half of the trajectories,
// which differs from the whole run by as much as the whole run differs from the truth. The halves are the same at
// every F, so a replicate keeps the pairing of the draws, on which the place of a curve's peak depends.
const replicateCount = 64

// halfSamples has, for each trajectory, a bit for each half that it is in.
type halfSamples []uint64

// newHalfSamples gives nil for a run with nothing random.
func newHalfSamples(trajectories int) halfSamples {
	if trajectories < 2 {
		return nil
	}
	random := vec.NewRand(0, "halves", 0)
	h := make(halfSamples, trajectories)
	for i := range h {
		h[i] = random.Uint64()
	}
	return h
}

// groupSize is how many halves share one byte of the bits.
const groupSize = 8

// A tally sums a value over the trajectories that have each pattern of one byte. One pass over the trajectories then
// serves all the halves of that group.
type tally [1 << groupSize]struct{ sum, count float64 }

func (t *tally) add(bits uint64, group int, x float64) {
	pattern := &t[uint8(bits>>(groupSize*group))]
	pattern.sum += x
	pattern.count++
}

// shifts gives how far each half of the group moves the mean: Σ ±(x − mean) / n, with + for the trajectories in it.
func (t *tally) shifts() (shifts [groupSize]float64) {
	var sum, count float64
	for _, pattern := range t {
		sum += pattern.sum
		count += pattern.count
	}
	for bits, pattern := range t {
		excess := (pattern.sum - float64(pattern.count*(sum/count))) / count
		for k := range shifts {
			shifts[k] += float64(float64(2*(bits>>k&1)-1) * excess)
		}
	}
	return shifts
}

// means gives the replicates of the mean of x, which has a value for each trajectory.
func (h halfSamples) means(x []float64) (replicates []float64) {
	if h == nil {
		return nil
	}
	mean := stat.Mean(x)
	for group := range replicateCount / groupSize {
		var sums tally
		for i, bits := range h {
			sums.add(bits, group, x[i]-mean)
		}
		for _, shift := range sums.shifts() {
			replicates = append(replicates, mean+shift)
		}
	}
	return replicates
}

// medians gives the replicates of the median of values, which are by trajectory and then by year. A half that has a
// larger share of its values below a quantile has a lower quantile, by that much times the slope of the quantiles.
//
// From one F to the next, only a few trajectories cross the median, which is too few to say how the difference of
// two medians varies. So the replicates are spread over several quantiles near it.
func (h halfSamples) medians(values []float64, median float64) (replicates []float64) {
	if h == nil {
		return nil
	}
	levels := []float64{0.36, 0.4, 0.44, 0.48, 0.52, 0.56, 0.6, 0.64} // one for each group
	quantiles := stat.Quantiles(values, levels...)
	last := len(levels) - 1
	slope := (quantiles[last] - quantiles[0]) / (levels[last] - levels[0])
	years := len(values) / len(h)
	for group, quantile := range quantiles {
		var yearsBelow tally
		for i, bits := range h {
			yearsBelow.add(bits, group, float64(vec.CountBelow(values[i*years:(i+1)*years], quantile)))
		}
		for _, shift := range yearsBelow.shifts() {
			replicates = append(replicates, median-float64(slope*shift)/float64(years))
		}
	}
	return replicates
}

// Replicates gives the curve as other seeds might have given it, or nothing if nothing is random. Their points have
// only F, Risk, and the Value of Yield and SSB, and each replicate overwrites those of the one before.
func (c Curve) Replicates() iter.Seq[Curve] {
	return func(yield func(Curve) bool) {
		replicate := Curve{Points: make([]Point, len(c.Points)), limit: c.limit}
		for k := range c.Unfished.riskReplicates {
			replicate.Unfished.setReplicate(&c.Unfished, k)
			for i := range c.Points {
				replicate.Points[i].setReplicate(&c.Points[i], k)
			}
			if !yield(replicate) {
				return
			}
		}
	}
}

func (p *Point) setReplicate(of *Point, k int) {
	p.F = of.F
	p.Risk = of.riskReplicates[k]
	p.Yield.Value = of.Yield.replicates[k]
	p.SSB.Value = of.SSB.replicates[k]
}

// PeakRange gives the first and last points that could be the peak under another seed: those whose yield falls short
// of the peak's by less than three standard errors of that shortfall.
func (c Curve) PeakRange() (first, last int) {
	peak := c.Peak()
	best := c.Points[peak].Yield
	first, last = peak, peak
	for i, p := range c.Points {
		shortfall := best.Value - p.Yield.Value
		squares := 0.0
		for k, yield := range p.Yield.replicates {
			change := best.replicates[k] - yield - shortfall
			squares += float64(change * change)
		}
		if shortfall < 3*math.Sqrt(squares/replicateCount) {
			first, last = min(first, i), max(last, i)
		}
	}
	return first, last
}
