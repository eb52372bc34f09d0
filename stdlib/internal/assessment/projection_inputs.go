package assessment

import (
	"math"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// declareProjectionInputs declares the results that a projection takes from an assessment. Each uncertain one has a row
// for each draw, so that a trajectory uses the same draw in all of them.
func declareProjectionInputs(k declaration) {
	byDraw := func(name, doc string, row func(*assessment, *assess.Draw) []float64) {
		resultOfFit(k, name, doc, func(a *assessment, fit *assess.Fit) (eval.Value, error) {
			return rowsByDraw(fit, func(draw *assess.Draw) []float64 { return row(a, draw) })
		})
	}
	k.Result("next_year", "The year after the last, in which a projection starts.",
		func(_ *eval.Context, a *assessment) (eval.Value, error) {
			return eval.Num(a.lastYear() + 1), nil
		})
	resultOfFit(k, "next_numbers",
		"Each draw's numbers at the start of `next_year`. The first age is the geometric mean of past recruits, "+
			"unless `next_year_surveys` count it, or the stock sets `model_first_recruits`.",
		func(a *assessment, fit *assess.Fit) (eval.Value, error) {
			numbers, err := rowsByDraw(fit, a.nextNumbers)
			return a.handOver().Mark(numbers), err
		})
	k.Result("recent", "A map of `weight`, `catch_weight`, `maturity`, `f_before_spawning` and `m_before_spawning` "+
		"at age, each averaged over `recent_years`. A catch weight of 0 or blank is left out of its mean.",
		func(_ *eval.Context, a *assessment) (eval.Value, error) {
			recent := func(g assess.Grid) eval.Value { return eval.Nums(g.Recent(a.recentYears)) }
			return eval.Map{
				"weight": recent(a.data.Weight), "catch_weight": eval.Nums(a.data.RecentCatchWeight(a.recentYears)),
				"maturity":          recent(a.data.Maturity),
				"f_before_spawning": recent(a.data.FBeforeSpawning),
				"m_before_spawning": recent(a.data.MBeforeSpawning),
			}, nil
		})
	byDraw("m", "Each draw's M at age, averaged over `recent_years`.",
		func(a *assessment, draw *assess.Draw) []float64 {
			return draw.M.Recent(a.recentYears)
		})
	byDraw("selectivity", "Each draw's F / Fbar at age, averaged over `recent_years`.",
		func(a *assessment, draw *assess.Draw) []float64 {
			return a.data.Selectivity(draw, a.recentYears)
		})
	byDraw("recent_f", "Each draw's Fbar, averaged over `recent_years`.",
		func(a *assessment, draw *assess.Draw) []float64 {
			return []float64{stat.Mean(draw.F.Recent(a.recentYears)[a.data.FbarFrom : a.data.FbarTo+1])}
		})
	k.Result("f01",
		"Each draw's F0.1, from its `selectivity` and `m` and the mean catch weights of `recent_years`.",
		f01ByDraw)
	k.Result("past_ssb", "By year, each draw's SSB.", pastSSBByDraw)
	resultOfFit(k, "recruits_per_spawner",
		"A distribution of recruits per unit of SSB. In each year, a trajectory picks one of the past ratios of "+
			"recruits to their parents' SSB in its own draw. The lag from spawning to recruitment is the first age.",
		func(a *assessment, fit *assess.Fit) (eval.Value, error) {
			if len(a.recruitYears) == 0 {
				return values.NotApplicable("no assessed recruits have assessed parents"), nil
			}
			q, err := fit.RecruitsPerSpawner(a.recruitYears)
			if err != nil {
				return values.NotApplicable(err.Error() + "; leave its recruits out of recruit_years"), nil
			}
			return quantity.FromDistribution(q), nil
		})
}

func rowsByDraw(fit *assess.Fit, row func(*assess.Draw) []float64) (eval.Value, error) {
	rows := make([][]float64, len(fit.Draws))
	for i := range rows {
		rows[i] = row(&fit.Draws[i])
	}
	return drawnValue(rows)
}

// drawnValue makes a distribution that gives each trajectory one of the rows. If all rows are equal, as from a method
// without uncertainty, it gives plain numbers, marked as the only draw.
func drawnValue(rows [][]float64) (eval.Value, error) {
	if slices.ContainsFunc(rows, func(row []float64) bool { return !slices.Equal(row, rows[0]) }) {
		q, err := dist.Draws(rows)
		return values.IfKnown(quantity.FromDistribution(q), err)
	}
	return quantity.OnlyDrawValue(rows[0]), nil
}

func f01ByDraw(c *eval.Context, a *assessment) (eval.Value, error) {
	fit, err := a.fit.Get(c)
	if err != nil {
		return nil, err
	}
	f01 := work.Derive(c, a.fit, "f01", func() []float64 {
		all := make([]float64, len(fit.Draws))
		err = parallel.For(c, len(all), func(i int) error {
			all[i] = math.NaN()
			if f, found := a.data.F01(&fit.Draws[i], a.recentYears); found {
				all[i] = f
			}
			return nil
		})
		return all
	})
	if err != nil {
		return nil, err
	}
	if slices.ContainsFunc(f01, math.IsNaN) {
		return values.NotApplicable("yield per recruit does not level off in every draw, so there is no F0.1"), nil
	}
	return drawnValue(dist.Column(f01))
}

func pastSSBByDraw(c *eval.Context, a *assessment) (eval.Value, error) {
	fit, err := a.fit.Get(c)
	if err != nil {
		return nil, err
	}
	past := eval.Map{}
	for i, ssb := range a.past(c, fit, ssbResult) {
		v, err := drawnValue(dist.Column(ssb))
		if err != nil {
			return nil, err
		}
		if certain, ok := v.(eval.Number); ok {
			v = eval.Number{X: certain.X, Note: quantity.OnlyDraw{Place: i, Count: len(a.years), ByYear: true}}
		}
		past[strconv.Itoa(a.years[i])] = v
	}
	return past, nil
}

// handOver records what a stock should take from this assessment besides its numbers, so that the stock can warn if
// something is left out.
func (a *assessment) handOver() *quantity.HandOver {
	d := a.data
	years := a.recentYears
	return &quantity.HandOver{
		Year: a.lastYear() + 1, CatchWeight: !slices.EqualFunc(d.CatchWeight, d.Weight, slices.Equal),
		FBefore: slices.Max(d.FBeforeSpawning.Recent(years)) > 0,
		MBefore: slices.Max(d.MBeforeSpawning.Recent(years)) > 0,
	}
}
