package assessment

import (
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A yearlyResult is one of the series by year that every method gives.
type yearlyResult struct {
	name, doc string
	summary   assess.Summary
	inBiomass bool
}

var (
	ssbResult     = yearlyResult{"ssb", "The series of spawning stock biomass.", (*assess.Data).SSB, true}
	biomassResult = yearlyResult{
		"biomass", "The series of total biomass at the start of the year.", (*assess.Data).Biomass, true,
	}
	recruitsResult = yearlyResult{"recruits", "The series of numbers at the first age.", (*assess.Data).Recruits, false}
	fbarResult     = yearlyResult{"fbar", "The series of mean F over `fbar_ages`.", (*assess.Data).Fbar, false}
)

func yearlyResults() []yearlyResult {
	return []yearlyResult{ssbResult, biomassResult, recruitsResult, fbarResult}
}

// of gives the result's series from a fit that covers these years.
func (t yearlyResult) of(c *eval.Context, fit func(*eval.Context) (*assess.Fit, error), years []int) eval.Value {
	byYear := func(_ *eval.Context, fit *assess.Fit) [][]float64 { return fit.ByYear(t.summary, len(years)) }
	return t.from(c, fitSeries{fit, byYear}, years)
}

func (t yearlyResult) from(c *eval.Context, source fitSeries, years []int) eval.Value {
	unit := words.If(t.inBiomass, simulation.SettingsOf(c).BiomassUnit, "")
	return eval.Opaque{Payload: series.Series{Years: years, Unit: unit, Source: source}}
}

// past gives a result of the assessment's own fit, by year and draw. It is computed once, and must not be changed.
func (a *assessment) past(c *eval.Context, fit *assess.Fit, t yearlyResult) [][]float64 {
	return work.Derive(c, a.fit, t.name, func() [][]float64 { return fit.ByYear(t.summary, len(a.years)) })
}

// inLastYear is past for the last year alone.
func (a *assessment) inLastYear(c *eval.Context, fit *assess.Fit, t yearlyResult) []float64 {
	return a.past(c, fit, t)[len(a.years)-1]
}

func declareHistory(k declaration) {
	k.Result("years", "The assessed years.", func(_ *eval.Context, a *assessment) (eval.Value, error) {
		return eval.Nums(a.years), nil
	})
	k.Result("ages", "The ages.", func(_ *eval.Context, a *assessment) (eval.Value, error) {
		return eval.Nums(a.allAges()), nil
	})
	for _, t := range yearlyResults() {
		k.Result(t.name, t.doc, func(c *eval.Context, a *assessment) (eval.Value, error) {
			byYear := func(c *eval.Context, fit *assess.Fit) [][]float64 { return a.past(c, fit, t) }
			return t.from(c, fitSeries{a.fit.Get, byYear}, a.years), nil
		})
	}
	k.Result("numbers", "By age, the series of numbers at the start of the year. "+
		"Every age except the first also has a value in `next_year`.",
		func(c *eval.Context, a *assessment) (eval.Value, error) {
			return a.byAge(func(age int) eval.Value {
				numbers := func(_ *assess.Data, draw *assess.Draw, year int) float64 { return draw.N[year][age] }
				years := values.Seq(a.years[0], a.lastYear()+min(age, 1))
				return yearlyResult{summary: numbers}.of(c, a.fit.Get, years)
			}), nil
		})
	k.Result("f_at_age", "By age, the series of fishing mortality.",
		func(c *eval.Context, a *assessment) (eval.Value, error) {
			return a.byAge(func(age int) eval.Value {
				f := func(_ *assess.Data, draw *assess.Draw, year int) float64 { return draw.F[year][age] }
				return yearlyResult{summary: f}.of(c, a.fit.Get, a.years)
			}), nil
		})
	k.Result("catch_ratio",
		"The sum-of-products check: by year, `total_catch` divided by Σ catch numbers × catch weight, "+
			"in the years that have both.",
		func(_ *eval.Context, a *assessment) (eval.Value, error) {
			ratios := eval.Map{}
			for i, year := range a.years {
				if ratio, ok := a.data.CatchRatio(i); ok {
					ratios[strconv.Itoa(year)] = eval.Num(ratio)
				}
			}
			return ratios, nil
		})
	k.Result("retrospective",
		"For each peel, under its last year, a map of its series `ssb`, `biomass`, `recruits` and `fbar`.",
		retrospective)
	k.Result("mohns_rho", "Mohn's rho for each of those series: the mean over the peels of "+
		"(peel − full) / full, from the medians in the peel's last year.", mohnsRho)
}

// allAges gives the ages of the catches, and any older ones that carry_to adds.
func (a *assessment) allAges() []int { return values.Seq(a.ages[0], a.ages[0]+a.data.Ages()-1) }

func (a *assessment) byAge(at func(place int) eval.Value) eval.Map {
	values := eval.Map{}
	for i, age := range a.allAges() {
		values[strconv.Itoa(age)] = at(i)
	}
	return values
}
