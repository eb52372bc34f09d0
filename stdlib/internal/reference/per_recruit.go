package reference

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// perRecruit is the life of one recruit, at any constant F.
type perRecruit struct {
	schedule        refpoint.Schedule // with every input at its mean
	grid            []float64
	f01, fmax, spr0 perRecruitPoint
	fSPR            []perRecruitPoint
}

// A perRecruitPoint is one reference point.
type perRecruitPoint struct {
	atMean eval.Value
	each   *eval.Later[eval.Value] // nil if the inputs are certain
}

func PerRecruitKind() *eval.Kind {
	k := eval.Declare[*perRecruit]("per_recruit", eval.Step,
		"Yield and SSB per recruit, and the reference points that need no stock-recruit curve. "+
			"Where the inputs are uncertain, each point is a distribution with one value for each trajectory, "+
			"which a projection can take as its `f`.")
	stock := eval.Required(k, "stock", population.StockType, "The stock, for its weights, maturity and selectivity.")
	mortality := eval.Required(k, "mortality", population.MortalityType, "Its natural mortality.")
	spr := eval.Optional(k, "spr", eval.OneOrMore(attr.PositiveShare("0.4")),
		"The shares of the unfished SSB per recruit at which to find `f_spr`, as in [0.3, 0.4].")
	grid := eval.Optional(k, "f", attr.FGrid,
		"The Fs along which to give the curves. By default, 0 to 2 in steps of 0.01.")
	year := eval.Optional(k, "year", attr.Year,
		"The year whose values and draws are held for life, where they change. By default, the stock's `year`.")
	k.Build(func(b *eval.Body) (*perRecruit, error) {
		s := stock.Of(b)
		sampling := simulation.SettingsOf(b.Context()).Sampling
		m, err := mortality.Of(b).On(s)
		u := refpoint.Uncertain{Stock: s.Stock, M: m, Year: year.Or(b, s.Year), Sampling: sampling}
		if u.Year < s.Year || u.Year > s.Year+attr.MaxYears {
			err = year.Errorf(b, "Give a year from the stock's, %d, to %d.", s.Year, s.Year+attr.MaxYears)
		}
		if err := errors.Join(err, s.NeedSelectivity(stock, b)); err != nil {
			return nil, err
		}
		p := &perRecruit{schedule: s.MeanSchedule(m, u.Year), grid: grid.Of(b)}
		if p.schedule.Immortal() {
			return nil, mortality.Errorf(b,
				"M is 0 in the plus group, so an unfished recruit would live for ever. Give it an M above 0.")
		}
		for i := 0; !grid.Given(b) && i <= 200; i++ {
			p.grid = append(p.grid, float64(i)/100)
		}
		p.findPoints(b, u, spr.Of(b))
		return p, nil
	})
	k.Result("f01", "The F at which yield per recruit rises a tenth as fast as at F = 0.",
		func(c *eval.Context, p *perRecruit) (eval.Value, error) { return p.f01.get(c) })
	k.Result("fmax", "The F of greatest yield per recruit, or null where the curve has no peak below an F of 10.",
		func(c *eval.Context, p *perRecruit) (eval.Value, error) { return p.fmax.get(c) })
	k.Result("spr0", "The unfished SSB per recruit.", func(c *eval.Context, p *perRecruit) (eval.Value, error) {
		return p.spr0.get(c)
	})
	k.Result("f_spr", "A list with the F that leaves each share in `spr`, or null where no F does.",
		func(c *eval.Context, p *perRecruit) (eval.Value, error) {
			values := make(eval.List, len(p.fSPR))
			errs := make([]error, len(p.fSPR))
			for i, point := range p.fSPR {
				values[i], errs[i] = point.get(c)
				if errs[i] != nil {
					values[i] = eval.Unknown{}
				}
			}
			return values, errors.Join(errs...)
		})
	k.Result("at_mean", "A map of `f01`, `fmax`, `f_spr` and `spr0` as plain numbers, with every input at its mean.",
		func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
			return eval.Map{
				"f01": p.f01.atMean, "fmax": p.fmax.atMean, "spr0": p.spr0.atMean, "f_spr": p.fSPRAtMean(),
			}, nil
		})
	curve := func(name, doc string, value func(refpoint.Cohort) float64) {
		k.Result(name, doc+" along `f`, with every input at its mean.",
			func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
				return eval.ListFrom(p.grid, func(f float64) eval.Number {
					return eval.Num(value(p.schedule.PerRecruit(f)))
				}), nil
			})
	}
	k.Result("f", "The Fs of the curves.", func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
		return eval.Nums(p.grid), nil
	})
	curve("yield", "Yield per recruit", func(c refpoint.Cohort) float64 { return c.Yield })
	curve("ssb", "SSB per recruit", func(c refpoint.Cohort) float64 { return c.SSB })
	curve("biomass", "Biomass per recruit on 1 January", func(c refpoint.Cohort) float64 { return c.Biomass })
	k.Findings(perRecruitFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.ByBatches})
	eval.SetTrait(k.Kind, perRecruitOffer())
	return k.Kind
}

func (p *perRecruit) findPoints(b *eval.Body, u refpoint.Uncertain, shares []float64) {
	point := func(name, whyNone string, find func(refpoint.Schedule) (float64, bool)) perRecruitPoint {
		x, ok := find(p.schedule)
		point := perRecruitPoint{atMean: values.NumberOr(x, ok, whyNone)}
		if u.Stock.RandomRates(u.M) {
			point.each = eval.Defer(b, name, func(c *eval.Context) (eval.Value, error) {
				q, missing, err := u.Each(c, find)
				if q == nil {
					return values.NoResult(fmt.Sprintf("%s in %d of %d trajectories", whyNone, missing,
						u.Sampling.Count)), err
				}
				return quantity.FromDistribution(q), nil
			})
		}
		return point
	}
	p.f01 = point("f01", "yield does not level off", refpoint.Schedule.F01)
	p.fmax = point("fmax", "no peak", refpoint.Schedule.FMax)
	p.spr0 = point("spr0", "no fish die", func(s refpoint.Schedule) (float64, bool) {
		return s.PerRecruit(0).SSB, true
	})
	for _, share := range shares {
		p.fSPR = append(p.fSPR,
			point(fmt.Sprint("spr ", share), "out of reach", func(s refpoint.Schedule) (float64, bool) {
				return s.FAtSPR(share)
			}))
	}
}

func (p perRecruitPoint) get(c *eval.Context) (eval.Value, error) {
	if p.each != nil {
		return p.each.Get(c)
	}
	if certain, ok := p.atMean.(eval.Number); ok {
		return quantity.OnlyDrawValue([]float64{certain.X}), nil
	}
	return p.atMean, nil
}

func (p *perRecruit) fSPRAtMean() eval.List {
	return eval.ListFrom(p.fSPR, func(point perRecruitPoint) eval.Value { return point.atMean })
}

// perRecruitFindings gives the points at the mean inputs, which costs nothing.
func perRecruitFindings(_ *eval.Context, p *perRecruit) ([]eval.Finding, error) {
	prefix := words.If(p.f01.each == nil, "", "at_mean.")
	findings := []eval.Finding{
		{Name: prefix + "f01", Value: p.f01.atMean}, {Name: prefix + "fmax", Value: p.fmax.atMean},
	}
	for i, f := range p.fSPRAtMean() {
		findings = append(findings, eval.Finding{Name: fmt.Sprintf("%sf_spr[%d]", prefix, i), Value: f})
	}
	return append(findings, eval.Finding{Name: prefix + "spr0", Value: p.spr0.atMean}), nil
}
