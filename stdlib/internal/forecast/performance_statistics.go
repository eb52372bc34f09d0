package forecast

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// askOverYears gives reduce the values of some measures, by year and trajectory, from a year to the last that counts.
func (p performance) askOverYears(
	c *eval.Context, name string, from int, reduce func(series ...[][]float64) eval.Map, measures ...project.Measure,
) (eval.Map, error) {
	of := make([]project.Series, len(measures))
	for i, measure := range measures {
		of[i].Measure = measure
	}
	q := simulation.Question{Key: name, Series: of, Years: simulation.Span{First: from, Last: p.until}}
	return simulation.Ask(c, p.sim, q, func(values [][][]float64) eval.Map { return reduce(values...) })
}

// askAgainstLimit compares SSB with the limit in the years that count. It gives nil if there is no limit.
func (p performance) askAgainstLimit(
	c *eval.Context, key string, reduce func(simulation.Comparison) eval.Map,
) (eval.Map, error) {
	if p.limit.SSB == 0 {
		return nil, nil
	}
	return simulation.AskAgainst(c, p.sim, key, simulation.Span{First: p.from, Last: p.until}, p.limit, reduce)
}

func (p performance) risks(c *eval.Context) (eval.Map, error) {
	return p.askAgainstLimit(c, "risk", func(ssb simulation.Comparison) eval.Map {
		risk := project.RiskBelow(ssb.Values, ssb.Level)
		n := len(ssb.Values[0])
		return eval.Map{
			"prob1": series.Estimate{Value: risk.Prob1, Err: risk.Prob1Error}.Number(eval.Probability),
			"prob2": series.Probability(risk.Prob2, n),
			"prob3": series.Probability(risk.Prob3, n),
		}
	})
}

func (p performance) buffer(c *eval.Context) (eval.Map, error) {
	return p.askAgainstLimit(c, fmt.Sprint("buffer ", p.risk), func(ssb simulation.Comparison) eval.Map {
		buffer, year := project.Buffer(ssb.Values, ssb.Level, p.risk)
		if year < 0 {
			return eval.Map{"buffer": values.NoResult("too many trajectories have no SSB")}
		}
		if p.limit.Drawn() != nil {
			buffer = stat.Median(ssb.SSB[year]) / stat.Quantiles(ssb.Values[year], p.risk)[0]
		}
		note := eval.Measure{Unit: p.ssbUnit, Remark: phrase.Remark("from the spread of SSB in %d", p.from+year)}
		return eval.Map{"buffer": eval.Number{X: buffer, Note: note}}
	})
}

func (p performance) catches(c *eval.Context) (eval.Map, error) {
	return p.askOverYears(c, "catches", p.from, func(catch ...[][]float64) eval.Map {
		return eval.Map{
			"mean_catch":      series.MeanOver(project.MeanOfYears(catch[0]), p.unit),
			"catch_variation": series.MedianOver(project.CatchVariation(catch[0]), ""),
		}
	}, project.Catch)
}

func (p performance) tiers(c *eval.Context) (eval.Map, error) {
	ruleFrom, ok := p.sim.Model.FirstRuleYear()
	if !ok || p.sim.Model.Rule == nil || ruleFrom > p.until {
		return nil, nil
	}
	return p.askOverYears(c, "tiers", max(p.from, ruleFrom), func(tiers ...[][]float64) eval.Map {
		shares := eval.Map{}
		for i, tier := range p.sim.Model.Rule.Tiers {
			inTier := func(x float64) bool { return x == float64(i) }
			shares[tier.Name] = series.MeanOver(project.ShareOfYears(tiers[0], inTier), eval.Probability)
		}
		return eval.Map{"tier_share": shares}
	}, project.Tier)
}

func (p performance) reopening(c *eval.Context) (eval.Map, error) {
	rule := p.sim.Model.Rule
	if rule == nil || !slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.Closed }) {
		return nil, nil
	}
	return p.askOverYears(c, "reopening", p.from, func(which ...[][]float64) eval.Map {
		reopenings, everClosed := project.Reopenings(which[0], which[1])
		catches := make([]float64, len(reopenings))
		closures := make([]float64, len(reopenings))
		again := 0
		for i, r := range reopenings {
			catches[i] = r.Catch
			closures[i] = float64(r.Closures)
			again += min(r.Closures, 1)
		}
		return eval.Map{
			"p_reopen":        series.ShareOfCount(len(reopenings), everClosed),
			"reopening_year":  p.reopeningYear(reopenings, everClosed),
			"reopening_catch": series.MedianOver(catches, p.unit),
			"closures":        series.MeanOver(closures, ""),
			"p_close_again":   series.ShareOfCount(again, len(reopenings)),
		}
	}, project.Closed, project.Catch)
}

func (p performance) reopeningYear(reopenings []project.Reopening, everClosed int) eval.Value {
	if everClosed == 0 {
		return values.NoResult("never closed")
	}
	shares := make([]float64, p.until-p.from+1)
	for i, r := range reopenings {
		shares[r.Year] = float64(i+1) / float64(everClosed)
	}
	return findArrival(p.sim, p.from, p.until, shares, 0.5, everClosed).year()
}
