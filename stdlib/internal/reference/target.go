package reference

import (
	"cmp"
	"errors"
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A Target is an SSB to be reached with a probability.
type Target struct {
	SSB, Probability float64
	Limit, sdLog     float64 // if it was derived from a limit; else 0

	// err and doubt are the Monte Carlo error and remark of a target that was made from a simulated result.
	err   float64
	Doubt string
}

func TargetKind() *eval.Kind {
	k := eval.Declare[Target]("target", eval.Step,
		"An SSB to rebuild to, and the probability with which it must be reached. Give it as `ssb`, "+
			"or derive it as the median SSB at which the stock has only a given risk of being under a limit.")
	ssb := eval.Optional(k, "ssb", eval.Positive, "The target itself.")
	limit := eval.Optional(k, "limit", eval.Positive,
		"The limit reference point. It needs `risk`, and `sd_log` or `log_cv`.")
	risk := eval.Optional(k, "risk", attr.InnerShare,
		"The chance of being under the limit that is accepted at the target. Its normal quantile is z.")
	sdLog := eval.Optional(k, "sd_log", eval.NonNegative,
		"The standard error of log SSB. The target is limit · exp(−z · sd_log).")
	logCV := eval.Optional(k, "log_cv", eval.NonNegative,
		"The standard error of log SSB over log SSB, as DFO gives it. The target is exp(ln(limit) / (1 + z · "+
			"log_cv)). This depends on the unit of biomass, so use the unit that the CV was computed in.")
	chance := eval.Defaulted(k, "probability", attr.PositiveUpTo(1),
		eval.Num(0.5), "The share of trajectories that must be at or above the target.")
	k.Build(func(b *eval.Body) (Target, error) {
		t := Target{SSB: ssb.Of(b), Probability: chance.Of(b), Limit: limit.Of(b), sdLog: sdLog.Of(b)}
		t.err = eval.MeasureOf(ssb.Value(b)).Error
		t.Doubt = cmp.Or(eval.MeasureOf(ssb.Value(b)).Inherited, eval.MeasureOf(limit.Value(b)).Inherited)
		if err := eval.ExactlyOne(b, ssb, limit); err != nil {
			return t, err
		} else if ssb.Given(b) {
			return t, errors.Join(eval.AtMostOne(b, ssb, risk), eval.AtMostOne(b, ssb, sdLog),
				eval.AtMostOne(b, ssb, logCV))
		} else if err := errors.Join(eval.AllOrNone(b, limit, risk), eval.ExactlyOne(b, sdLog, logCV)); err != nil {
			return t, err
		}
		z := portmath.NormalQuantile(risk.Of(b))
		if logCV.Given(b) {
			if t.Limit <= 1 {
				return t, limit.Errorf(b,
					"With log_cv the limit must be above 1, since the formula divides its logarithm. Give the limit "+
						"in a smaller unit, the one that the CV was computed in, or give sd_log instead.")
			}
			divisor := math.FMA(z, logCV.Of(b), 1)
			if divisor <= 0 {
				return t, logCV.Errorf(b,
					"No SSB keeps the risk this low at so large a log_cv. It is the standard error of log SSB over "+
						"log SSB, usually under 0.05. If this is the standard error itself, give it as sd_log.")
			}
			t.sdLog = logCV.Of(b) * portmath.Log(t.Limit) / divisor
		}
		t.SSB = t.Limit * portmath.Exp(float64(-z*t.sdLog))
		if math.IsInf(t.SSB, 0) || t.SSB == 0 {
			return t, b.Errorf("This risk and spread put the target beyond any number. Check sd_log or log_cv.")
		}
		return t, nil
	})
	k.Result("ssb", "The target.", func(c *eval.Context, t Target) (eval.Value, error) { return t.level(c), nil })
	k.Result("sd_log", "The standard error of log SSB at the target, given or implied by `log_cv`.",
		func(_ *eval.Context, t Target) (eval.Value, error) {
			return t.spread(), nil
		})
	k.Findings(func(c *eval.Context, t Target) ([]eval.Finding, error) {
		return []eval.Finding{
			{Name: "ssb", Value: t.level(c)},
			{Name: "probability", Value: eval.Num(t.Probability)},
			{Name: "sd_log", Value: t.spread()},
		}, nil
	})
	eval.SetTrait(k.Kind, targetOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

func (t Target) SameAs(other Target) bool {
	return t.SSB == other.SSB && t.Probability == other.Probability
}

func (t Target) level(c *eval.Context) eval.Number {
	return series.WithDoubt(series.WithError(simulation.Biomass(c, t.SSB), t.err), t.Doubt)
}

func (t Target) spread() eval.Value {
	if t.Limit == 0 {
		return nil
	}
	return eval.Num(t.sdLog)
}

// SSBToShow lets a figure of recruitment reach as far as the target.
func (t Target) SSBToShow() float64 { return t.SSB }
