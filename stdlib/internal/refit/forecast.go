package refit

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// forecast carries a history, which was fitted to d, on to 1 January of the year of the decision. The years between
// have the recent F at age, and the recruits that no data have seen are the geometric mean of the past ones.
func (a *assessor) forecast(d *assess.Data, fitted *assess.Draw) project.Estimate {
	now := a.year - d.FirstYear
	next := d.NextNumbers(fitted)
	h := assess.Draw{N: append(slices.Clone(fitted.N[:d.Years()]), next), F: slices.Clone(fitted.F), M: a.data.M}
	for year := d.Years(); year < now; year++ {
		h.F = append(h.F, fitted.F.Recent(a.RecentYears))
		older := growOlder(h.N[year], h.F[year], h.M[year], d.PlusGroup)
		older[0] = next[0]
		h.N = append(h.N, older)
	}
	h.F = append(h.F, make([]float64, d.Ages())) // this year's F is yet to be decided

	rates := project.Rates{M: h.M[now], Selectivity: a.selectivity(d, fitted), Caught: make([]float64, d.Ages())}
	for age, selected := range rates.Selectivity {
		rates.Caught[age] = selected * a.data.CatchWeight[now][age]
	}
	return project.Estimate{SSB: a.data.SSB(&h, now-a.model.Management.Delay), Numbers: h.N[now], Rates: rates}
}

// growOlder gives the numbers a year later, without recruits.
func growOlder(numbers, f, m []float64, plusGroup bool) []float64 {
	older := make([]float64, len(numbers))
	last := len(numbers) - 1
	for age, n := range numbers {
		if age < last || plusGroup {
			older[min(age+1, last)] += float64(n * portmath.Exp(-f[age]-m[age]))
		}
	}
	return older
}

// selectivity is the recent estimate, scaled so that an F means what it does in the projection.
func (a *assessor) selectivity(d *assess.Data, fitted *assess.Draw) []float64 {
	selectivity := d.Selectivity(fitted, a.RecentYears)
	mean := 0.0
	for _, age := range a.unit.ages {
		mean += selectivity[age-d.FirstAge] / float64(len(a.unit.ages))
	}
	for age := 0; mean > 0 && age < len(selectivity); age++ {
		selectivity[age] *= a.unit.meanF / mean
	}
	return selectivity
}

// An fUnit says what a projection means by an F of 1: that the mean F at some ages is so much.
type fUnit struct {
	ages  []int
	meanF float64
}

// unitOfF gives a model's unit of F. Without fbar_ages, it is what the selectivity of the stock's first year comes to
// at the assessment's Fbar ages. That is a mean over the fleets that the rule directs, whose number is given too.
func unitOfF(model *project.Model, d *assess.Data) (unit fUnit, fleets int) {
	stock := &model.Stock
	if stock.FbarAges != nil {
		return fUnit{stock.FbarAges, 1}, 0
	}
	unit.ages = values.Seq(d.FirstAge+d.FbarFrom, d.FirstAge+d.FbarTo)
	directed := func(o project.Order) bool { return o.Control == project.ByRule || o.Control == project.ByRatio }
	for _, fleet := range model.Fleets {
		if fleet.Combined || !slices.ContainsFunc(fleet.Orders, directed) {
			continue
		}
		selectivity := stock.Means(cmp.Or(fleet.Selectivity, stock.Selectivity), stock.Year)
		peak := 1.0
		if fleet.Selectivity != nil && fleet.PeakSelectivity || fleet.Selectivity == nil && stock.PeakSelectivity {
			peak = slices.Max(selectivity)
		}
		for group, share := range stock.RecruitShares() {
			atAges := selectivity[group*stock.Ages+unit.ages[0]-stock.FirstAge:][:len(unit.ages)]
			unit.meanF += share * portmath.Mean(atAges) / peak
		}
		fleets++
	}
	unit.meanF /= float64(max(fleets, 1))
	return unit, fleets
}
