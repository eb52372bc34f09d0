package recruit

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Cycle rises and falls with the calendar, whatever the SSB:
//
//	R = mean · (1 + amplitude · cos(2π · (year − peak) / period))
//
// The amplitude is from 0 to 1.
type Cycle struct {
	Mean, Amplitude, Period, Peak dist.Quantity
	// Permute, if above 1, shuffles each run of that many years, counted from the first recruits, differently in each
	// trajectory. The run keeps its total and loses its order (Benoît and Ouellette-Plante 2023).
	Permute int
}

// Random implements Model.
func (m Cycle) Random() bool {
	return m.Permute > 1 || anyRandom(m.Mean, m.Amplitude, m.Period, m.Peak)
}

// Sampler implements Model.
func (m Cycle) Sampler(site dist.Site) Sampler {
	drawMean := Parameter(m.Mean, site, "mean")
	drawAmplitude := Parameter(m.Amplitude, site, "amplitude")
	drawPeriod := Parameter(m.Period, site, "period")
	drawPeak := Parameter(m.Peak, site, "peak")
	shuffled := shuffledYears(site, max(m.Permute, 1))
	return func(recruits, _ *vec.Lanes, first, year int) {
		mean := drawMean(first, year)
		amplitude := drawAmplitude(first, year)
		period := drawPeriod(first, year)
		peak := drawPeak(first, year)
		for i, year := range shuffled(first, year) {
			turns := (year - peak[i]) / period[i]
			recruits[i] = mean[i] * math.FMA(amplitude[i], portmath.Cos(2*math.Pi*(turns-math.Floor(turns))), 1)
		}
	}
}

// shuffledYears gives the year whose value stands in for each year. The years of a run are ranked by a uniform draw
// each.
func shuffledYears(site dist.Site, run int) draw {
	drawUniform := uniform(site, "permute")
	years := make([]vec.Lanes, run)
	draws := make([]vec.Lanes, run)
	order := make([]int, run)
	heldFirst, heldStart := -1, 0
	return func(first, year int) *vec.Lanes {
		offset := (year - site.FirstYear) % run
		start := year - offset
		if first != heldFirst || start != heldStart {
			heldFirst, heldStart = first, start
			for k := range draws {
				draws[k] = *drawUniform(first, start+k)
			}
			for lane := range vec.Width {
				for k := range order {
					order[k] = k
				}
				slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(draws[a][lane], draws[b][lane]) })
				for k, source := range order {
					years[k][lane] = float64(start + source)
				}
			}
		}
		return &years[offset]
	}
}
