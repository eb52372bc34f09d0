package forecast

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// performance is what managers ask of a projection, over some of its years.
type performance struct {
	sim         *simulation.Simulation
	from, until int
	limit, risk float64 // limit is 0 if none is given
	unit        string  // of biomass
}

func PerformanceKind() *eval.Kind {
	k := eval.Declare[performance]("performance", eval.Step,
		"What managers ask of a projection: its risk, how steady its catch is, and under a harvest rule the time "+
			"spent in each tier and when the fishery re-opens.")
	of := eval.Required(k, "projection", projectionType, "The projection.")
	from := eval.Optional(k, "from", attr.Year, "The first year that counts. By default, the projection's first.")
	until := eval.Optional(k, "until", attr.Year, "The last year that counts. By default, the projection's last.")
	limit := eval.Optional(k, "limit", eval.Positive, "The SSB that risk is measured against.")
	risk := eval.Defaulted(k, "risk", eval.NumberWhere("a number above 0 and below 0.5", func(x float64) bool {
		return 0 < x && x < 0.5
	}), eval.Num(0.05),
		"The chance of being under the limit that `buffer` allows.")
	k.Build(func(b *eval.Body) (performance, error) {
		sim := of.Of(b).sim
		first, last := sim.Model.Stock.Year, sim.Model.Until
		unit := simulation.SettingsOf(b.Context()).BiomassUnit
		p := performance{sim, from.Or(b, first), until.Or(b, last), limit.Of(b), risk.Of(b), unit}
		switch {
		case p.from < first || p.from > last:
			return p, from.Errorf(b, "The projection runs from %d to %d. Give one of those years.", first, last)
		case p.until < p.from || p.until > last:
			return p, until.Errorf(b, "Give a year from %d to %d, the projection's last.", p.from, last)
		case risk.Given(b):
			return p, eval.AllOrNone(b, risk, limit)
		}
		return p, nil
	})
	for _, r := range performanceResults() {
		k.Result(r.name, r.doc, func(c *eval.Context, p performance) (eval.Value, error) {
			values, err := r.group(p, c)
			return values[r.name], err
		})
	}
	k.Findings(func(c *eval.Context, p performance) (findings []eval.Finding, err error) {
		for _, r := range performanceResults() {
			if r.headline {
				values, groupErr := r.group(p, c)
				findings = append(findings, eval.Finding{Name: r.name, Value: values[r.name]})
				err = errors.Join(err, groupErr)
			}
		}
		return findings, err
	})
	return k.Kind
}

// A performanceResult is computed together with the others of its group. A group is nil where it does not apply.
type performanceResult struct {
	name     string
	group    func(performance, *eval.Context) (eval.Map, error)
	headline bool
	doc      string
}

func performanceResults() []performanceResult {
	risks := performance.risks
	catches := performance.catches
	reopening := performance.reopening
	return []performanceResult{
		{"prob1", risks, false, "ICES Prob1: the mean over the years of the chance that SSB is below `limit`."},
		{"prob2", risks, true, "ICES Prob2: the chance that SSB is below `limit` at least once."},
		{"prob3", risks, true, "ICES Prob3: the greatest chance in any year that SSB is below `limit`."},
		{"buffer", performance.buffer, false,
			"The median SSB at which the chance of being below `limit` is `risk`: limit × median / q, " +
				"where q is the `risk` quantile of SSB, in the year in which q is nearest the limit."},
		{"mean_catch", catches, true, "The mean yearly catch."},
		{"catch_variation", catches, true,
			"The median of Σ |C[y] − C[y − 1]| / Σ C[y], the average annual variation, over the trajectories that " +
				"catch anything."},
		{"tier_share", performance.tiers, false,
			"By tier, the mean share of years spent in it. Years before the rule starts do not count."},
		{"p_reopen", reopening, false, "Of the trajectories that are ever in a `closed` tier, the share that re-open."},
		{"reopening_year", reopening, true,
			"The year by which half of the trajectories that are ever closed have re-opened, or null."},
		{"reopening_catch", reopening, true, "The median catch in a trajectory's own year of re-opening."},
		{"closures", reopening, false, "The mean number of closures after re-opening."},
		{"p_close_again", reopening, true, "Of the trajectories that re-open, the share that are closed again."},
	}
}

// over answers a question about some measures in the years from one given until the last that counts.
func (p performance) over(
	c *eval.Context, name string, from int, reduce func(series ...[][]float64) eval.Map, measures ...project.Measure,
) (eval.Map, error) {
	of := make([]project.Series, len(measures))
	for i, measure := range measures {
		of[i].Measure = measure
	}
	q := simulation.Question{
		Key: fmt.Sprint(name, " ", p.limit, p.risk), Series: of, Years: simulation.Span{First: from, Last: p.until},
	}
	return simulation.Ask(c, p.sim, q, func(values [][][]float64) eval.Map { return reduce(values...) })
}

func (p performance) risks(c *eval.Context) (eval.Map, error) {
	if p.limit == 0 {
		return nil, nil
	}
	return p.over(c, "risk", p.from, func(ssb ...[][]float64) eval.Map {
		risk := project.RiskBelow(ssb[0], p.limit)
		n := len(ssb[0][0])
		return eval.Map{
			"prob1": series.Estimate{Value: risk.Prob1, Err: risk.Prob1Error}.Number(eval.Probability),
			"prob2": series.Probability(risk.Prob2, n),
			"prob3": series.Probability(risk.Prob3, n),
		}
	}, project.SSB)
}

func (p performance) buffer(c *eval.Context) (eval.Map, error) {
	if p.limit == 0 {
		return nil, nil
	}
	return p.over(c, "buffer", p.from, func(ssb ...[][]float64) eval.Map {
		buffer, year := project.Buffer(ssb[0], p.limit, p.risk)
		if year < 0 {
			return eval.Map{"buffer": values.NoResult("too many trajectories have no SSB")}
		}
		note := eval.Measure{Unit: p.unit, Remark: fmt.Sprint("from the spread of SSB in ", p.from+year)}
		return eval.Map{"buffer": eval.Number{X: buffer, Note: note}}
	}, project.SSB)
}

func (p performance) catches(c *eval.Context) (eval.Map, error) {
	return p.over(c, "catches", p.from, func(catch ...[][]float64) eval.Map {
		return eval.Map{
			"mean_catch":      series.MeanOver(project.MeanOfYears(catch[0]), p.unit),
			"catch_variation": series.MedianOver(project.CatchVariation(catch[0]), ""),
		}
	}, project.Catch)
}

func (p performance) tiers(c *eval.Context) (eval.Map, error) {
	ruleFrom, ok := p.sim.Model.FirstRuleYear()
	if !ok || ruleFrom > p.until {
		return nil, nil
	}
	return p.over(c, "tiers", max(p.from, ruleFrom), func(tiers ...[][]float64) eval.Map {
		shares := eval.Map{}
		for i, tier := range p.sim.Model.Rule.Tiers {
			shares[tier.Name] = series.MeanOver(project.ShareOfYears(tiers[0], func(x float64) bool {
				return x == float64(i)
			}), eval.Probability)
		}
		return eval.Map{"tier_share": shares}
	}, project.Tier)
}

func (p performance) reopening(c *eval.Context) (eval.Map, error) {
	rule := p.sim.Model.Rule
	if rule == nil || !slices.ContainsFunc(rule.Tiers, func(t harvest.Tier) bool { return t.Closed }) {
		return nil, nil
	}
	return p.over(c, "reopening", p.from, func(which ...[][]float64) eval.Map {
		reopenings, everClosed := project.Reopenings(which[0], which[1])
		catches := make([]float64, len(reopenings))
		closures := make([]float64, len(reopenings))
		again := 0
		for i, r := range reopenings {
			catches[i] = r.Catch
			closures[i] = float64(r.Closures)
			again = again + min(r.Closures, 1)
		}
		return eval.Map{
			"p_reopen":        series.ShareOfCount(len(reopenings), everClosed),
			"reopening_year":  p.reopeningYear(reopenings, everClosed),
			"reopening_catch": series.MedianOver(catches, p.unit), "closures": series.MeanOver(closures, ""),
			"p_close_again": series.ShareOfCount(again, len(reopenings)),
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
	return arrive(p.sim, p.from, p.until, shares, 0.5, everClosed).year()
}
