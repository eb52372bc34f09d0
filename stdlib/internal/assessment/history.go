package assessment

import (
	"math"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

type declaration = eval.Declaration[*assessment]

// A history is the source of a series that has a value in each year of each of a fit's draws.
type history struct {
	fit     func(*eval.Context) (*assess.Fit, error)
	summary assess.Summary
	years   int
}

func (h history) values(c *eval.Context) ([][]float64, error) {
	fit, err := h.fit(c)
	if err != nil {
		return nil, err
	}
	return fit.ByYear(h.summary, h.years), nil
}

func (h history) Quantiles(c *eval.Context, ps []float64) ([][]series.Estimate, error) {
	found, err := series.Stored(h.values).Quantiles(c, ps)
	for _, estimates := range found {
		h.allowForChains(c, estimates)
	}
	return found, err
}

func (h history) Yearly(
	c *eval.Context, key string, statistic func([]float64) series.Estimate,
) ([]series.Estimate, error) {
	estimates, err := series.Stored(h.values).Yearly(c, key, statistic)
	h.allowForChains(c, estimates)
	return estimates, err
}

func (h history) OverYears(c *eval.Context, key string, statistic series.YearsStatistic) ([]series.Estimate, error) {
	estimates, err := series.Stored(h.values).OverYears(c, key, statistic)
	h.allowForChains(c, estimates)
	return estimates, err
}

// allowForChains widens Monte Carlo errors, which take draws to be independent, to the fit's least effective size.
func (h history) allowForChains(c *eval.Context, estimates []series.Estimate) {
	if fit, err := h.fit(c); err == nil && fit.Sampling != nil {
		factor := math.Sqrt(float64(len(fit.Draws)) / min(fit.Sampling.Worst.BulkESS, fit.Sampling.Worst.TailESS))
		for i := range estimates {
			estimates[i].Err *= max(factor, 1)
		}
	}
}

// A trend is one of the series by year that every method gives.
type trend struct {
	name, doc string
	summary   assess.Summary
	inBiomass bool
}

func trends() []trend {
	return []trend{
		{"ssb", "The series of spawning stock biomass.", (*assess.Data).SSB, true},
		{"biomass", "The series of total biomass at the start of the year.", (*assess.Data).Biomass, true},
		{"recruits", "The series of numbers at the first age.", (*assess.Data).Recruits, false},
		{"fbar", "The series of mean F over `fbar_ages`.", (*assess.Data).Fbar, false},
	}
}

// of gives the trend's series in a fit that covers some years.
func (t trend) of(c *eval.Context, fit func(*eval.Context) (*assess.Fit, error), years []int) eval.Value {
	unit := words.If(t.inBiomass, simulation.SettingsOf(c).BiomassUnit, "")
	return eval.Opaque{Payload: series.Series{Years: years, Unit: unit, Source: history{fit, t.summary, len(years)}}}
}

func declareHistory(k declaration) {
	k.Result("years", "The assessed years.", func(_ *eval.Context, a *assessment) (eval.Value, error) {
		return eval.Nums(a.years), nil
	})
	k.Result("ages", "The ages.", func(_ *eval.Context, a *assessment) (eval.Value, error) {
		return eval.Nums(a.allAges()), nil
	})
	for _, t := range trends() {
		k.Result(t.name, t.doc, func(c *eval.Context, a *assessment) (eval.Value, error) {
			return t.of(c, a.fit.Get, a.years), nil
		})
	}
	k.Result("numbers", "By age, the series of numbers at the start of the year. "+
		"All but the first age go on to `next_year`.", func(c *eval.Context, a *assessment) (eval.Value, error) {
		return a.byAge(func(age int) eval.Value {
			numbers := trend{summary: func(_ *assess.Data, h *assess.Draw, year int) float64 { return h.N[year][age] }}
			return numbers.of(c, a.fit.Get, values.Seq(a.years[0], a.lastYear()+min(age, 1)))
		}), nil
	})
	k.Result("f_at_age", "By age, the series of fishing mortality.",
		func(c *eval.Context, a *assessment) (eval.Value, error) {
			return a.byAge(func(age int) eval.Value {
				return trend{summary: func(_ *assess.Data, h *assess.Draw, year int) float64 {
					return h.F[year][age]
				}}.of(c, a.fit.Get, a.years)
			}), nil
		})
	k.Result("catch_ratio",
		"The sum-of-products check: by year, `total_catch` over Σ catch numbers × catch weight, where there are both.",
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
		"By the last year of each of `peels`, a map of its series `ssb`, `biomass`, `recruits` and `fbar`.",
		retrospective)
	k.Result("mohns_rho", "For each of those series, the mean over the peels of (peel − full) / full, "+
		"from the medians in the peel's last year.", mohnsRho)
}

// allAges includes any that are carried beyond the catches.
func (a *assessment) allAges() []int { return values.Seq(a.ages[0], a.ages[0]+a.data.Ages()-1) }

func (a *assessment) byAge(at func(place int) eval.Value) eval.Map {
	values := eval.Map{}
	for i, age := range a.allAges() {
		values[strconv.Itoa(age)] = at(i)
	}
	return values
}

func retrospective(c *eval.Context, a *assessment) (eval.Value, error) {
	peels := eval.Map{}
	for i := range a.peelCount {
		peel := func(c *eval.Context) (*assess.Fit, error) {
			fits, err := a.peels.Get(c)
			if err != nil {
				return nil, err
			}
			return fits[i], nil
		}
		years := a.years[:len(a.years)-1-i]
		own := eval.Map{}
		for _, t := range trends() {
			own[t.name] = t.of(c, peel, years)
		}
		peels[strconv.Itoa(a.lastYear()-1-i)] = own
	}
	return peels, nil
}

func mohnsRho(c *eval.Context, a *assessment) (eval.Value, error) {
	if a.peelCount == 0 {
		return values.NotApplicable("Mohn's rho needs peels, such as peels = 5"), nil
	}
	fit, peels, err := a.withPeels(c)
	rho := eval.Map{}
	for _, t := range trends() {
		rho[t.name] = (eval.Unknown{})
		if err == nil {
			rho[t.name] = values.NumberOrNull(assess.MohnsRho(fit, peels, t.summary))
		}
	}
	return rho, err
}
