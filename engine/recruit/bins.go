package recruit

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Bins draws each year from the recruitments observed at a similar SSB (Rivard, Shelton and Stansbury 1999).
type Bins struct {
	Recruits [][]float64 // the observations of each bin, in order of SSB; none is empty
	SwitchAt []float64   // the SSB at which each bin after the first begins, rising
}

// EqualCountBreaks gives the quantiles of ssb that divide it into count bins.
func EqualCountBreaks(ssb []float64, count int) []float64 {
	breaks := make([]float64, count-1)
	for i := range breaks {
		breaks[i] = stat.Quantile(ssb, float64(i+1)/float64(count))
	}
	return breaks
}

// Split sorts recruits into bins by their SSB. An SSB exactly on a break belongs to the bin above it.
func Split(ssb, recruits, breaks []float64) [][]float64 {
	bins := make([][]float64, len(breaks)+1)
	for i, s := range ssb {
		bin := binOf(s, breaks)
		bins[bin] = append(bins[bin], recruits[i])
	}
	return bins
}

func binOf(ssb float64, breaks []float64) (bin int) {
	for _, at := range breaks {
		if ssb >= at {
			bin++
		}
	}
	return bin
}

// Random implements Model.
func (m Bins) Random() bool {
	return slices.ContainsFunc(m.Recruits, func(bin []float64) bool { return len(bin) > 1 })
}

// Sampler implements Model.
func (m Bins) Sampler(site dist.Site) Sampler {
	var all, starts, sizes []float64 // the bins lie end to end, each sorted
	for _, bin := range m.Recruits {
		starts = append(starts, float64(len(all)))
		sizes = append(sizes, float64(len(bin)))
		all = append(all, slices.Sorted(slices.Values(bin))...)
	}
	drawUniform := uniform(site, "pick")
	return func(recruits, ssb *vec.Lanes, first, year int) {
		vec.PickInBin(recruits, ssb, drawUniform(first, year), m.SwitchAt, starts, sizes, all)
	}
}
