package assess

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// The spreads, on the log scale, of the priors that a pilot chooses.
const (
	pilotPriorSD     = 1.2 // within a factor of 10 either way, 19 times in 20
	widePilotPriorSD = 3   // of a parameter that an assumption about F also constrains
	catchabilitySD   = 10  // nearly flat
)

// A pilot keeps the Fs that it assumes within these, since catches alone can suggest anything.
const lowestPilotF, highestPilotF = 0.05, 1.5

// A pilot is a rough history from the catches alone. It centres the priors that were not given,
// so that these suit a stock of any size, in any units. The indices play no part in it.
type pilot struct {
	*vpa
	given       Bayesian
	observed    *Data // before gaps in the catch were filled
	selectivity []float64
}

// newPilot runs a cohort analysis in which a cohort's last F is that of the years before it,
// or at the last true age that of the ages below, until these agree.
func newPilot(d *Data, given Bayesian) *pilot {
	const rounds, span = 20, 3
	p := &pilot{vpa: newVPA(withCatchFilled(d), Pope), given: given, observed: d}
	for round := range rounds {
		// A round reads only the last years of the round before, unless there is no age below the oldest.
		firstYear := max(d.Years()-1-span, 0)
		if round == rounds-1 || given.Survivors != nil || d.TrueAges() == 1 {
			firstYear = 0
		}
		p.rebuildFrom(firstYear, func(year, age int) float64 {
			f := 0.3
			switch {
			case given.Survivors != nil:
				return given.Survivors[age].Quantile(0.5)
			case age == d.TrueAges()-1 && age > 0:
				f = max(p.meanFBelow(year, age, max(min(span, age-d.FbarFrom), 1)), lowestPilotF)
			case round > 0 && age < d.FbarFrom:
				f = p.meanFBefore(year, age, span) // young fish may hardly be fished
			case round > 0:
				f = max(p.meanFBefore(year, age, span), lowestPilotF)
			}
			return p.survivorsAt(year, age, min(f, highestPilotF))
		})
		if given.Survivors != nil {
			break
		}
	}
	p.complete()
	p.selectivity = d.Selectivity(&p.Draw, d.Years())
	return p
}

// withCatchFilled gives a year without catch at age that of the nearest year, scaled to its
// total if it has one, and raises zeros to half the least catch of their age.
func withCatchFilled(d *Data) *Data {
	filled := *d
	filled.Catch = NewGrid(d.Years(), d.Ages())
	for year, row := range filled.Catch {
		copy(row, nearestCatch(d, year))
		weight := SumOfProducts(row, d.CatchWeight[year])
		if d.Catch[year] == nil && d.TotalCatch[year] > 0 && weight > 0 {
			for age := range row {
				row[age] *= d.TotalCatch[year] / weight
			}
		}
	}
	leastOfAll := leastPositive(slices.Concat(filled.Catch...), 1e-9)
	for age := range d.Ages() {
		least := leastPositive(column(filled.Catch, age), leastOfAll)
		for _, row := range filled.Catch {
			row[age] = max(row[age], 0.5*least)
		}
	}
	return &filled
}

func nearestCatch(d *Data, year int) []float64 {
	if d.Catch[year] != nil {
		return d.Catch[year]
	}
	for distance := 1; distance < d.Years(); distance++ {
		for _, other := range []int{year - distance, year + distance} {
			if other >= 0 && other < d.Years() && portmath.Sum(d.Catch[other]) > 0 {
				return d.Catch[other]
			}
		}
	}
	return nil
}

func leastPositive(x []float64, otherwise float64) float64 {
	x = slices.DeleteFunc(x, func(value float64) bool { return value <= 0 })
	if len(x) > 0 {
		return slices.Min(x)
	}
	return otherwise
}

func column(g Grid, age int) (values []float64) {
	for _, row := range g {
		values = append(values, row[age])
	}
	return values
}

// survivorsPrior centres an old cohort on its own pilot survivors. A young one has been
// caught too little to tell its size, so it is centred on those of the last ten years at its age.
func (p *pilot) survivorsPrior(year, age int) Prior {
	if p.given.Survivors != nil {
		return p.given.Survivors[age]
	}
	first := year
	sd := pilotPriorSD
	last := p.TrueAges() - 1
	switch {
	case age == last && p.observed.linksOldestAges(year):
		sd = widePilotPriorSD
	case age < min(p.FbarFrom, last):
		first = max(year-9, 0)
	}
	var logs []float64
	for y := first; y <= year; y++ {
		logs = append(logs, portmath.Log(p.survivors(y, age)))
	}
	return LognormalPrior(portmath.Exp(portmath.Mean(logs)), sd)
}

// fPrior is centred on the year's Fbar and the mean selectivity.
func (p *pilot) fPrior(year, age int) Prior {
	if p.given.F != nil {
		return p.given.F[age]
	}
	return LognormalPrior(min(p.Fbar(&p.Draw, year)*p.selectivity[age], highestPilotF), widePilotPriorSD)
}

// catchabilityPrior is centred where the index matches the pilot on average, which makes a good starting point.
func (p *pilot) catchabilityPrior(x *Index, power float64) Prior {
	var logs []float64
	for year, value := range x.Values {
		if x.observed(year) {
			logs = append(logs, portmath.Log(value)-float64(power*portmath.Log(p.measure(&p.Draw, x, year))))
		}
	}
	if logs == nil {
		return KnownPrior(1) // a retrospective peel has removed all its values
	}
	return Prior{Family: Lognormal, A: portmath.Mean(logs), B: catchabilitySD, High: math.Inf(1)}
}
