package reference

import (
	"errors"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// equilibrium is where a stock ends up at each F of a grid.
type equilibrium struct {
	run        refpoint.LongRun
	grid       []float64
	risks      []float64 // nil without a limit
	mustSettle bool
	schedule   refpoint.Schedule // with every input at its mean in the last year
	curve      *eval.Later[refpoint.Curve]
	refined    *eval.Later[refinedPeak]
	exact      *eval.Later[eval.Value] // nil for a model with no curve
}

// A refinedPeak is the best point that a search between those of the grid found, among all that it tried.
type refinedPeak struct {
	best  refpoint.Point
	tried refpoint.Curve
}

func EquilibriumKind() *eval.Kind {
	k := eval.Declare[*equilibrium]("equilibrium", eval.Step,
		"Long-run yield and SSB along a grid of F, and the reference points that follow. "+
			"Each F is a projection from the stock's own numbers, on the same random draws.")
	population := operating.Declare(k)
	grid := eval.Required(k, "f", attr.FGrid, "The grid, as in `seq(0, 1, 0.01)`.")
	years := eval.Required(k, "years", eval.WholeBetween(2, attr.MaxYears),
		"How many years to project, the stock's `year` being the first.")
	last := eval.Required(k, "average_last", eval.WholeBetween(1, attr.MaxYears),
		"How many of the last years stand for the equilibrium. Each trajectory is averaged over them.")
	pool := eval.Defaulted(k, "pool_years", eval.Boolean, eval.Bool(false),
		"Pools those years of all trajectories, as EqSim does, in place of averaging each trajectory.")
	statistic := eval.Defaulted(k, "statistic", eval.Choice("median", "mean"), eval.Str("median"),
		"Which value stands for the trajectories.")
	quantiles := eval.Defaulted(k, "quantiles", eval.ListOf(eval.Share), eval.Nums([]float64{0.05, 0.95}),
		"The levels of `yield_quantiles` and `ssb_quantiles`.")
	fAges := eval.Optional(k, "f_ages", attr.Ages,
		"The ages of `f_bar` and `f_weighted`. By default, the stock's `fbar_ages`.")
	limit := eval.Optional(k, "limit", eval.Positive, "The SSB for `p_below_limit` and `f_risk`.")
	risk := eval.Defaulted(k, "risk", eval.OneOrMore(attr.InnerShare),
		eval.Num(0.05), "The chance of being below `limit` at which to find `f_risk`.")
	fError := eval.Optional(k, "f_error", quantity.ByYearType(quantity.ZeroOrMore),
		"Multiplies each year's F, as in `lognormal({ median = 1, sd_log = 0.25, rho = 0.4 })`.")
	trigger := eval.Optional(k, "trigger", eval.Positive,
		"An SSB below which F falls in proportion to SSB, as in the ICES advice rule.")
	ssbError := eval.Optional(k, "ssb_error", quantity.ByYearType(quantity.ZeroOrMore),
		"Multiplies the SSB that is compared with `trigger`.")
	mustSettle := eval.Defaulted(k, "warn_unsettled", eval.Boolean, eval.Bool(true),
		"Warns if SSB is still changing in the last years. Turn it off where the run is meant to stop early; "+
			"`settled` still says so.").Cosmetic()
	k.Build(func(b *eval.Body) (*equilibrium, error) {
		s := population.Stock.Of(b)
		model, err := population.Model(b, years, s.Year+years.Of(b)-1)
		r := s.Reader()
		r.Record(errors.Join(err, s.NeedSelectivity(grid, b), fAges.Blame(b, s.CheckAges(fAges.Of(b)))))
		model.Management.ImplementationError, model.Management.SSBError = r.ByYear(fError, b), r.ByYear(ssbError, b)
		if population.Recruitment.Of(b).Endless {
			r.Record(population.Recruitment.Errorf(b,
				"The fit finds recruits in proportion to SSB over all its data, so nothing limits the stock and it "+
					"has no equilibrium. Hold the parameter that it could not determine, or use another model."))
		}
		if last.Of(b) > years.Of(b) {
			r.Record(last.Errorf(b, "Only %d years are projected. Average fewer, or project more.", years.Of(b)))
		}
		if risk.Given(b) && !limit.Given(b) {
			r.Record(risk.Errorf(b, "This is the risk of being below a limit. Add \"limit\"."))
		}
		if ssbError.Given(b) && !trigger.Given(b) {
			r.Record(ssbError.Errorf(b, "A constant F does not look at SSB. Add \"trigger\", or remove this."))
		}
		if r.Err != nil {
			return nil, r.Err
		}
		e := &equilibrium{grid: grid.Of(b), mustSettle: mustSettle.Of(b),
			schedule: s.MeanSchedule(model.M, model.Until), run: refpoint.LongRun{
				Model: *model, Sampling: simulation.SettingsOf(b.Context()).Sampling, Last: last.Of(b),
				Pool:      pool.Of(b),
				Mean:      statistic.Of(b) == "mean",
				Quantiles: quantiles.Of(b), Trigger: trigger.Of(b), Limit: limit.Of(b), FAges: fAges.Or(b, s.FbarAges),
			}}
		if limit.Given(b) {
			e.risks = risk.Of(b)
		}
		e.prepare(b)
		return e, b.Context().Reserve(e, func() eval.Need {
			return eval.Need{
				Bytes: e.run.Bytes(), At: b.Range,
				Reason: "It keeps the last years of every trajectory at each F. " +
					"Use fewer trajectories, or pool fewer years.",
			}
		})
	})
	declareEquilibriumResults(k, risk)
	k.Findings(equilibriumFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches, Simulates: true})
	eval.SetTrait(k.Kind, equilibriumOffer())
	return k.Kind
}

func (e *equilibrium) prepare(b *eval.Body) {
	e.curve = eval.Defer(b, "curve", func(c *eval.Context) (refpoint.Curve, error) {
		return e.run.Curve(c, e.grid, func(done, total int) { c.Progress("projecting", done, total) })
	})
	e.refined = eval.Defer(b, "refined", func(c *eval.Context) (refinedPeak, error) {
		curve, err := e.curve.Get(c)
		if err != nil {
			return refinedPeak{}, err
		}
		best, tried, err := e.run.RefineCurve(c, curve)
		return refinedPeak{best, tried}, err
	})
	model := &e.run.Model
	site := dist.Site{FirstYear: model.Stock.FirstRecruitYear(), Ages: 1}
	if curve := recruit.Curve(model.Recruitment, site, model.Until); curve != nil {
		e.schedule.NoLag = model.Lag == 0
		e.exact = eval.Defer(b, "exact", func(c *eval.Context) (eval.Value, error) {
			return e.solveExactly(c, curve), nil
		})
	}
}

func equilibriumFindings(c *eval.Context, e *equilibrium) ([]eval.Finding, error) {
	curve, err := e.curve.Get(c)
	if err != nil {
		return nil, err
	}
	o := equilibriumOutcome{e, curve, simulation.SettingsOf(c).BiomassUnit}
	findings := []eval.Finding{
		{Name: "fmsy", Value: o.atPeak(equilibriumOutcome.f)},
		{Name: "msy", Value: o.msy()},
		{Name: "bmsy", Value: o.atPeak(equilibriumOutcome.ssb)},
		{Name: "b0", Value: o.ssb(curve.Unfished)},
		{Name: "settled", Value: eval.Bool(curve.Unsettled() == nil)},
	}
	if e.exact != nil {
		exact, err := e.exact.Get(c)
		if points, ok := exact.(eval.Map); ok {
			findings = append(findings, eval.Finding{Name: "exact.fmsy", Value: points["fmsy"]})
		} else if err != nil {
			return nil, err
		}
	}
	e.warn(c, curve)
	return findings, nil
}

func (e *equilibrium) warn(c *eval.Context, curve refpoint.Curve) {
	block, peak := c.Block(), curve.Peak()
	switch f := eval.FormatNumber(e.grid[peak]); {
	case curve.Points[peak].Yield.Value == 0:
		c.Warn(block.Body.Range, "No yield",
			"There is no yield at any F of the grid, so fmsy means nothing. "+
				"Check the selectivity, the recruitment and the grid.")
	case peak == len(e.grid)-1 || peak == 0:
		c.Warn(block.Body.Range, "The peak is at the grid's edge",
			"The greatest yield is at F = %s, the %s of the grid, so the true Fmsy may lie beyond. Widen \"f\".",
			f, words.If(peak == 0, "first", "last"))
	}
	if fs := curve.Unsettled(); fs != nil && e.mustSettle {
		c.Warn(block.Body.Range, "The run has not settled",
			"SSB is still changing after %d years at F = %s, so the results depend on where the stock starts. "+
				"Project more years, or average over more if it cycles%s.", e.run.Model.Years(), spellFs(fs),
			words.If(e.exact == nil, "", "; \"exact\" gives the true equilibrium"))
	}
}

func spellFs(fs []float64) string {
	words := make([]string, len(fs))
	for i, f := range fs {
		words[i] = text.Clip(eval.FormatNumber(f), 8)
	}
	if len(words) > 4 {
		words = slices.Replace(words, 2, len(words)-1, "…")
	}
	return strings.Join(words, ", ")
}

// IsRandom and takesMedians tell a diff how to treat the block's batches.
func (e *equilibrium) IsRandom() bool { return e.run.Model.Random() }

func (e *equilibrium) TakesMedians() bool { return !e.run.Mean }
