package assessment

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// declareFuture declares what a projection takes from an assessment. All of
// it has a row for each draw, so a trajectory has the same draw throughout.
func declareFuture(k declaration) {
	byDraw := func(name, doc string, row func(*assessment, *assess.Draw) []float64) {
		fitted(k, name, doc, func(a *assessment, fit *assess.Fit) (eval.Value, error) {
			return rowsByDraw(fit, func(h *assess.Draw) []float64 { return row(a, h) })
		})
	}
	k.Result("next_year", "The year after the last, in which a projection starts.",
		func(_ *eval.Context, a *assessment) (eval.Value, error) {
			return eval.Num(a.lastYear() + 1), nil
		})
	fitted(k, "next_numbers",
		"Each draw's numbers at the start of `next_year`. Nothing has seen the first age, "+
			"which is the geometric mean of past recruits unless the stock sets `model_first_recruits`.",
		func(a *assessment, fit *assess.Fit) (eval.Value, error) {
			numbers, err := rowsByDraw(fit, a.data.NextNumbers)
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
	byDraw("m", "Each draw's M at age, averaged over `recent_years`.", func(a *assessment, h *assess.Draw) []float64 {
		return h.M.Recent(a.recentYears)
	})
	byDraw("selectivity", "Each draw's F / Fbar at age, averaged over `recent_years`.",
		func(a *assessment, h *assess.Draw) []float64 {
			return a.data.Selectivity(h, a.recentYears)
		})
	byDraw("recent_f", "Each draw's Fbar, averaged over `recent_years`.",
		func(a *assessment, h *assess.Draw) []float64 {
			return []float64{stat.Mean(h.F.Recent(a.recentYears)[a.data.FbarFrom : a.data.FbarTo+1])}
		})
	fitted(k, "f01", "Each draw's F0.1, from its `selectivity` and `m` and the mean catch weights of `recent_years`.",
		f01ByDraw)
	fitted(k, "past_ssb", "By year, each draw's SSB.", pastSSBByDraw)
	fitted(k, "recruits_per_spawner",
		"For each year of a trajectory, one of its draw's past ratios of recruits to their parents' SSB, "+
			"with the first age as the lag.",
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

// drawnValue gives each trajectory a row. Rows that are all alike, as from a method without uncertainty, are plain
// numbers, noted as the only draw.
func drawnValue(rows [][]float64) (eval.Value, error) {
	if slices.ContainsFunc(rows, func(row []float64) bool { return !slices.Equal(row, rows[0]) }) {
		q, err := dist.Draws(rows)
		return values.IfKnown(quantity.FromDistribution(q), err)
	}
	return quantity.OnlyDrawValue(rows[0]), nil
}

func f01ByDraw(a *assessment, fit *assess.Fit) (eval.Value, error) {
	found := true
	f01 := fit.Each(func(h *assess.Draw) float64 {
		f, ok := a.data.F01(h, a.recentYears)
		found = found && ok
		return f
	})
	if !found {
		return values.NotApplicable("yield per recruit does not level off in every draw, so there is no F0.1"), nil
	}
	return drawnValue(dist.Column(f01))
}

func pastSSBByDraw(a *assessment, fit *assess.Fit) (eval.Value, error) {
	past := eval.Map{}
	for i, ssb := range fit.ByYear((*assess.Data).SSB, len(a.years)) {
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

func (a *assessment) handOver() *quantity.HandOver {
	d, years := a.data, a.recentYears
	return &quantity.HandOver{
		Year: a.lastYear() + 1, CatchWeight: !slices.EqualFunc(d.CatchWeight, d.Weight, slices.Equal),
		FBefore: slices.Max(d.FBeforeSpawning.Recent(years)) > 0,
		MBefore: slices.Max(d.MBeforeSpawning.Recent(years)) > 0,
	}
}
