package forecast

import (
	"errors"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// performance is the Go value of a performance block: a projection, and the years and the limit to judge it by.
type performance struct {
	sim         *simulation.Simulation
	from, until int
	limit       simulation.Level // zero if none is given
	risk        float64
	unit        string // of biomass
	ssbUnit     string
}

// performanceFields are the attributes of a performance block.
type performanceFields struct {
	projection  eval.Field[*Projection]
	from, until eval.Field[int]
	limit       eval.Field[simulation.Level]
	risk        eval.Field[float64]
}

// PerformanceKind declares the performance block.
func PerformanceKind() *eval.Kind {
	k := eval.Declare[performance]("performance", eval.Step,
		"Performance statistics of a projection: its risk, and how large and steady its catch is. "+
			"Under a harvest rule, also the time spent in each tier and when the fishery re-opens.")
	belowHalf := eval.NumberWhere("a number above 0 and below 0.5", func(x float64) bool { return 0 < x && x < 0.5 })
	fields := performanceFields{
		projection: eval.Required(k, "projection", ProjectionType, "The projection."),
		from: eval.Optional(k, "from", attr.Year,
			"The first year that counts. By default, the projection's first."),
		until: eval.Optional(k, "until", attr.Year,
			"The last year that counts. By default, the projection's last."),
		limit: eval.Optional(k, "limit", simulation.LevelType(quantity.AboveZero),
			"The limit of SSB. Risk is the chance that SSB is below it."),
		risk: eval.Defaulted(k, "risk", belowHalf, eval.Num(0.05),
			"The accepted chance that SSB is below `limit`. Only the result `buffer` uses it."),
	}
	k.Build(fields.build)
	for _, r := range performanceResults() {
		k.Result(r.name, r.doc, r.value)
	}
	k.Findings(performanceFindings)
	return k.Kind
}

func (f performanceFields) build(b *eval.Body) (performance, error) {
	sim := f.projection.Of(b).sim
	first := sim.Model.Stock.Year
	last := sim.Model.Until
	p := performance{
		sim:     sim,
		from:    f.from.Or(b, first),
		until:   f.until.Or(b, last),
		limit:   f.limit.Of(b),
		risk:    f.risk.Of(b),
		unit:    simulation.SettingsOf(b.Context()).BiomassUnit,
		ssbUnit: sim.SSBUnit(b.Context()),
	}
	simulation.WarnIfUnpaired(b.Context(), f.limit.Range(b), p.limit.Drawn(), sim.Model)
	switch {
	case p.from < first || p.from > last:
		return p, f.from.Errorf(b, "The projection runs from %d to %d. Give one of those years.", first, last)
	case p.until < p.from || p.until > last:
		return p, f.until.Errorf(b, "Give a year from %d to %d, the projection's last.", p.from, last)
	case f.risk.Given(b):
		return p, eval.AllOrNone(b, f.risk, f.limit)
	}
	return p, nil
}

func performanceFindings(c *eval.Context, p performance) (findings []eval.Finding, err error) {
	for _, r := range performanceResults() {
		if r.isFinding {
			value, resultErr := r.value(c, p)
			findings = append(findings, eval.Finding{Name: r.name, Value: value})
			err = errors.Join(err, resultErr)
		}
	}
	return findings, err
}

// A performanceResult is computed together with the others of its group. A group is nil where it does not apply.
type performanceResult struct {
	name      string
	group     func(performance, *eval.Context) (eval.Map, error)
	isFinding bool
	doc       string
}

func (r performanceResult) value(c *eval.Context, p performance) (eval.Value, error) {
	group, err := r.group(p, c)
	return group[r.name], err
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
			"The median SSB at which the chance of being below `limit` equals `risk`. It is limit × median / q, " +
				"where q is the `risk` quantile of SSB. Both are from the year in which q is nearest the limit. " +
				"With a drawn limit it is median / q, where q is that quantile of SSB / limit."},
		{"mean_catch", catches, true, "The mean yearly catch."},
		{"catch_variation", catches, true,
			"The average annual variation of the catch C: Σ |C[y] − C[y − 1]| / Σ C[y]. " +
				"It is the median over the trajectories that catch anything."},
		{"tier_share", performance.tiers, false,
			"By tier, the mean share of years spent in it. Years before the rule starts do not count."},
		{"p_reopen", reopening, false, "Of the trajectories that are ever in a `closed` tier, the share that re-open."},
		{"reopening_year", reopening, true,
			"The year by which half of the trajectories that are ever closed have re-opened. " +
				"It is null if there is no such year."},
		{"reopening_catch", reopening, true,
			"The median over the trajectories of the catch in the year in which each re-opens."},
		{"closures", reopening, false, "The mean number of new closures in the trajectories that re-open."},
		{"p_close_again", reopening, true, "Of the trajectories that re-open, the share that are closed again."},
	}
}
