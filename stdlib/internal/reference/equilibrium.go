package reference

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// An equilibrium is an equilibrium block: a stock's long-run state at each F of a grid.
type equilibrium struct {
	run        refpoint.LongRun
	fishery    fishery
	grid       []float64
	risks      []float64 // nil without a limit
	mustSettle bool
	schedule   refpoint.Schedule // with every input at its mean in the last year, and without predation
	curve      *work.Later[refpoint.Curve]
	refined    *work.Later[refinedPeak]
	exact      *eval.Later[eval.Value] // nil for a model with no curve
}

// A refinedPeak is the result of a search between the points of the grid: the best point, and all that were tried.
type refinedPeak struct {
	best  refpoint.Point
	tried refpoint.Curve
}

// EquilibriumKind declares the equilibrium block.
func EquilibriumKind() *eval.Kind {
	k := eval.Declare[*equilibrium]("equilibrium", eval.Step,
		"Long-run yield and SSB along a grid of F, and the reference points that follow. "+
			"For each F, the stock is projected from its own numbers. Every F uses the same random draws.")
	fields := declareEquilibriumFields(k)
	k.Build(fields.build)
	declareEquilibriumResults(k, fields.risk)
	k.Findings(equilibriumFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches, Simulates: true})
	eval.SetTrait(k.Kind, equilibriumOffer())
	return k.Kind
}

// equilibriumFields are the attributes of an equilibrium block.
type equilibriumFields struct {
	population            operating.Fields
	fishery               fisheryFields
	grid, quantiles, risk eval.Field[[]float64]
	years, last           eval.Field[int]
	pool, mustSettle      eval.Field[bool]
	statistic             eval.Field[string]
	fAges                 eval.Field[[]int]
	limit, trigger        eval.Field[simulation.Level]
	fError, ssbError      eval.Field[quantity.Quantity]
}

func declareEquilibriumFields(k eval.Declaration[*equilibrium]) equilibriumFields {
	return equilibriumFields{
		population: operating.Declare(k),
		fishery:    declareFisheryFields(k),
		grid:       eval.Required(k, "f", attr.FGrid, "The values of F to project, as in `seq(0, 1, 0.01)`."),
		years: eval.Required(k, "years", eval.WholeBetween(2, attr.MaxYears),
			"How many years to project, the stock's `year` being the first."),
		last: eval.Required(k, "average_last", eval.WholeBetween(1, attr.MaxYears),
			"How many of the last years are taken as the equilibrium. Each trajectory is averaged over them."),
		pool: eval.Defaulted(k, "pool_years", eval.Boolean, eval.Bool(false),
			"If true, those years of all trajectories are pooled into one sample, as EqSim does, "+
				"instead of averaging each trajectory."),
		statistic: eval.Defaulted(k, "statistic", eval.Choice("median", "mean"), eval.Str("median"),
			"The statistic that summarises the trajectories."),
		quantiles: eval.Defaulted(k, "quantiles", eval.ListOf(eval.Share), eval.Nums([]float64{0.05, 0.95}),
			"The probabilities of `yield_quantiles` and `ssb_quantiles`."),
		fAges: eval.Optional(k, "f_ages", attr.Ages,
			"The ages of `f_bar` and `f_weighted`. By default, the stock's `fbar_ages`."),
		limit: eval.Optional(k, "limit", simulation.LevelType(quantity.AboveZero),
			"The limit of SSB for `p_below_limit` and `f_risk`."),
		risk: eval.Defaulted(k, "risk", eval.OneOrMore(attr.InnerShare), eval.Num(0.05),
			"The chance of being below `limit` at which to find `f_risk`."),
		fError: eval.Optional(k, "f_error", quantity.ByYearType(quantity.ZeroOrMore),
			"Multiplies each year's F, as in `lognormal({ median = 1, sd_log = 0.25, rho = 0.4 })`."),
		trigger: eval.Optional(k, "trigger", simulation.LevelType(quantity.AboveZero),
			"An SSB below which F falls in proportion to SSB, as in the ICES advice rule."),
		ssbError: eval.Optional(k, "ssb_error", quantity.ByYearType(quantity.ZeroOrMore),
			"An error of observation: it multiplies the SSB that is compared with `trigger`."),
		mustSettle: eval.Defaulted(k, "warn_unsettled", eval.Boolean, eval.Bool(true),
			"Warns if SSB is still changing in the last years. Set it to false where the run is meant to stop "+
				"early. The result `settled` is not affected.").Cosmetic(),
	}
}

func (f equilibriumFields) build(b *eval.Body) (*equilibrium, error) {
	s := f.population.Stock.Of(b)
	model, err := f.population.Model(b, f.years, s.Year+f.years.Of(b)-1)
	who, fisheryErr := f.fishery.of(b, s, model.Until, f.grid)
	r := s.Reader()
	r.Record(errors.Join(err, fisheryErr, f.fAges.Blame(b, s.CheckAges(f.fAges.Of(b)))))
	model.Management.ImplementationError = r.ByYear(f.fError, b)
	model.Management.SSBError = r.ByYear(f.ssbError, b)
	r.Record(f.check(b))
	if r.Err != nil {
		return nil, r.Err
	}
	model.Fleets = who.Fleets
	warnOfWalks(b, model)
	e := &equilibrium{
		fishery:    who,
		grid:       f.grid.Of(b),
		mustSettle: f.mustSettle.Of(b),
		schedule:   who.MeanSchedule(s.Stock, model.M, model.Until),
		run: refpoint.LongRun{
			Model:     *model,
			Fishery:   who.Fishery,
			Sampling:  simulation.SettingsOf(b.Context()).Sampling,
			Last:      f.last.Of(b),
			Pool:      f.pool.Of(b),
			Mean:      f.statistic.Of(b) == "mean",
			Quantiles: f.quantiles.Of(b),
			Trigger:   f.trigger.Of(b).SSB,
			Limit:     f.limit.Of(b).SSB,
			FAges:     f.fAges.Or(b, s.FbarAges),

			DrawnTrigger: f.trigger.Of(b).Drawn(),
			DrawnLimit:   f.limit.Of(b).Drawn(),
		},
	}
	e.schedule.ProcessError = s.MeanProcessError(model.Until)
	if f.limit.Given(b) {
		e.risks = f.risk.Of(b)
	}
	simulation.WarnIfUnpaired(b.Context(), f.trigger.Range(b), e.run.DrawnTrigger, model)
	simulation.WarnIfUnpaired(b.Context(), f.limit.Range(b), e.run.DrawnLimit, model)
	e.deferResults(b)
	return e, b.Context().Reserve(e, func() eval.Need {
		return eval.Need{
			Bytes: e.run.Bytes(), At: b.Range,
			Reason: "It keeps the last years of every trajectory at each F. " +
				"Use fewer trajectories, or pool fewer years.",
		}
	})
}

// check finds the attributes that contradict each other, and a recruitment that allows no equilibrium.
func (f equilibriumFields) check(b *eval.Body) error {
	var errs []error
	if f.population.Recruitment.Of(b).LacksDensityDependence() {
		errs = append(errs, f.population.Recruitment.Errorf(b,
			"The fit finds recruits in proportion to SSB over all its data, so nothing limits the stock and it "+
				"has no equilibrium. Hold the parameter that it could not determine, or use another model."))
	}
	if f.last.Of(b) > f.years.Of(b) {
		errs = append(errs, f.last.Errorf(b, "Only %d years are projected. Average fewer, or project more.",
			f.years.Of(b)))
	}
	if f.risk.Given(b) && !f.limit.Given(b) {
		errs = append(errs, f.risk.Errorf(b, "This is the risk of being below a limit. Add \"limit\"."))
	}
	if f.ssbError.Given(b) && !f.trigger.Given(b) {
		errs = append(errs, f.ssbError.Errorf(b, "A constant F does not look at SSB. Add \"trigger\", or remove this."))
	}
	return errors.Join(errs...)
}

// deferResults arranges for the curve, its refined peak and the exact solution each to be computed when first needed.
func (e *equilibrium) deferResults(b *eval.Body) {
	const refiningSteps = 10
	perF := simulation.Seconds(&e.run.Model, e.run.Sampling.Count)
	e.curve = work.Defer(b, "curve", perF*float64(len(e.grid)), e.findCurve)
	e.refined = work.Defer(b, "refined", perF*refiningSteps, e.refinePeak)
	model := &e.run.Model
	site := dist.Site{FirstYear: model.Stock.FirstRecruitYear(), Ages: 1}
	if curve := recruit.Curve(model.Recruitment, site, model.Until); curve != nil {
		e.schedule.NoLag = model.Lag == 0
		e.exact = eval.Defer(b, "exact", func(c *eval.Context) (eval.Value, error) {
			return e.solveExactly(c, curve), nil
		})
	}
}

func (e *equilibrium) findCurve(c *eval.Context, key work.Key) (refpoint.Curve, error) {
	return work.Once(c, key, func() (refpoint.Curve, error) {
		return e.run.Curve(c, e.grid, func(done, total int) { c.Progress("projecting", done, total) })
	})
}

func (e *equilibrium) refinePeak(c *eval.Context, key work.Key) (refinedPeak, error) {
	curve, err := e.curve.Get(c)
	if err != nil {
		return refinedPeak{}, err
	}
	return work.Once(c, key, func() (refinedPeak, error) {
		best, tried, err := e.run.RefineCurve(c, curve)
		return refinedPeak{best, tried}, err
	})
}

// IsRandom reports whether the trajectories differ. If they do not, the block has no Monte Carlo error.
func (e *equilibrium) IsRandom() bool { return e.run.Random() }

// TakesMedians reports whether the results are medians, which a diff must know to estimate their error from batches.
func (e *equilibrium) TakesMedians() bool { return !e.run.Mean }
