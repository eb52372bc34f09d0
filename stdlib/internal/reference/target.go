package reference

import (
	"cmp"
	"errors"
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A Target is an SSB to be reached with a probability.
type Target struct {
	Level       simulation.Level
	Probability float64
	Limit       simulation.Level // the limit from which Level was derived, if any
	sdLog       float64          // the standard error of log SSB in that derivation

	// If the target was made from a simulated result, these are that result's Monte Carlo error, and its remark on
	// what another seed could give.
	monteCarloError float64
	Doubt           string
}

// TargetKind declares the target block.
func TargetKind() *eval.Kind {
	k := eval.Declare[Target]("target", eval.Step,
		"An SSB to rebuild to, and the probability with which it must be reached. Give it as `ssb`, "+
			"or derive it as the median SSB at which the stock has only a given risk of being under a limit.")
	k.Build(declareTargetFields(k).build)
	eval.Optional(k, "title", eval.String, "What reports call this level, such as \"Limit reference point\". "+
		"By default, its `description` if that has at most 40 characters, or else its name.").Cosmetic()
	k.Result("ssb", "The target SSB: a number, or a distribution if each trajectory has its own.",
		func(c *eval.Context, t Target) (eval.Value, error) {
			if t.Level.Drawn() != nil {
				return t.Level.Distribution(), nil
			}
			return t.ssbResult(c), nil
		})
	k.Result("sd_log", "The standard error of log SSB at the target, given or implied by `log_cv`.",
		func(_ *eval.Context, t Target) (eval.Value, error) {
			return t.sdLogResult(), nil
		})
	k.Findings(func(c *eval.Context, t Target) ([]eval.Finding, error) {
		return []eval.Finding{
			{Name: "ssb", Value: t.ssbResult(c)},
			{Name: "probability", Value: eval.Num(t.Probability)},
			{Name: "sd_log", Value: t.sdLogResult()},
		}, nil
	})
	eval.SetTrait(k.Kind, targetOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// targetFields are the attributes of a target block.
type targetFields struct {
	ssb, limit         eval.Field[simulation.Level]
	risk, sdLog, logCV eval.Field[float64]
	probability        eval.Field[float64]
}

func declareTargetFields(k eval.Holder) targetFields {
	return targetFields{
		ssb: eval.Optional(k, "ssb", simulation.LevelType(quantity.AboveZero),
			"The target SSB, if it is not derived from `limit`. "+
				"With a distribution, each trajectory is compared with its own draw."),
		limit: eval.Optional(k, "limit", simulation.LevelType(quantity.AboveZero),
			"The limit reference point. It needs `risk`, and `sd_log` or `log_cv`."),
		risk: eval.Optional(k, "risk", attr.InnerShare,
			"The chance of being under the limit that is accepted at the target. Its normal quantile is z."),
		sdLog: eval.Optional(k, "sd_log", eval.NonNegative,
			"The standard error of log SSB. The target is limit · exp(−z · sd_log)."),
		logCV: eval.Optional(k, "log_cv", eval.NonNegative,
			"The standard error of log SSB divided by log SSB, as Fisheries and Oceans Canada (DFO) gives it. "+
				"The target is exp(ln(limit) / (1 + z · log_cv)). "+
				"This depends on the unit of biomass, so use the unit that the CV was computed in."),
		probability: eval.Defaulted(k, "probability", attr.PositiveUpTo(1), eval.Num(0.5),
			"The share of trajectories that must be at or above the target."),
	}
}

func (f targetFields) build(b *eval.Body) (Target, error) {
	t := Target{Level: f.ssb.Of(b), Probability: f.probability.Of(b), Limit: f.limit.Of(b), sdLog: f.sdLog.Of(b)}
	t.monteCarloError = eval.MeasureOf(f.ssb.Value(b)).Error
	t.Doubt = cmp.Or(eval.MeasureOf(f.ssb.Value(b)).Inherited, eval.MeasureOf(f.limit.Value(b)).Inherited)
	if err := eval.ExactlyOne(b, f.ssb, f.limit); err != nil {
		return t, err
	}
	if f.ssb.Given(b) {
		return t, errors.Join(
			eval.AtMostOne(b, f.ssb, f.risk),
			eval.AtMostOne(b, f.ssb, f.sdLog),
			eval.AtMostOne(b, f.ssb, f.logCV),
		)
	}
	return f.fromLimit(b, t)
}

// fromLimit completes a target as the median of a lognormal SSB that is below the limit with the given risk.
func (f targetFields) fromLimit(b *eval.Body, t Target) (Target, error) {
	if err := errors.Join(eval.AllOrNone(b, f.limit, f.risk), eval.ExactlyOne(b, f.sdLog, f.logCV)); err != nil {
		return t, err
	}
	z := portmath.NormalQuantile(f.risk.Of(b))
	if f.logCV.Given(b) {
		if t.Limit.Drawn() != nil {
			return t, f.logCV.Errorf(b, "log_cv needs one number for the limit, but this limit is a distribution. "+
				"Give sd_log instead.")
		}
		if t.Limit.SSB <= 1 {
			return t, f.limit.Errorf(b,
				"With log_cv the limit must be above 1, since the formula divides its logarithm. Give the limit "+
					"in a smaller unit, the one that the CV was computed in, or give sd_log instead.")
		}
		divisor := math.FMA(z, f.logCV.Of(b), 1)
		if divisor <= 0 {
			return t, f.logCV.Errorf(b,
				"No SSB keeps the risk this low at so large a log_cv. It is the standard error of log SSB over "+
					"log SSB, usually under 0.05. If this is the standard error itself, give it as sd_log.")
		}
		t.sdLog = f.logCV.Of(b) * portmath.Log(t.Limit.SSB) / divisor
	}
	t.Level = t.Limit.Times(portmath.Exp(float64(-z * t.sdLog)))
	if math.IsInf(t.Level.SSB, 0) || t.Level.SSB == 0 {
		return t, b.Errorf("This risk and spread put the target beyond any number. Check sd_log or log_cv.")
	}
	return t, nil
}

// SameAs reports whether two targets have the same SSB and probability.
func (t Target) SameAs(other Target) bool {
	return t.Level.SameAs(other.Level) && t.Probability == other.Probability
}

func (t Target) ssbResult(c *eval.Context) eval.Number {
	ssb := t.Level.Number(simulation.PlanSSBUnit(c))
	return series.WithDoubt(series.WithError(ssb, t.monteCarloError), t.Doubt)
}

func (t Target) sdLogResult() eval.Value {
	if t.Limit.SSB == 0 {
		return nil
	}
	return eval.Num(t.sdLog)
}

// SSBToShow lets a figure of recruitment reach as far as the target.
func (t Target) SSBToShow() float64 { return t.Level.SSB }
