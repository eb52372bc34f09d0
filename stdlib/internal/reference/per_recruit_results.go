package reference

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func declarePerRecruitResults(k eval.Declaration[*perRecruit]) {
	k.Result("f01", "The F at which yield per recruit rises a tenth as fast as at F = 0.",
		func(c *eval.Context, p *perRecruit) (eval.Value, error) { return p.f01.get(c) })
	k.Result("fmax", "The F of greatest yield per recruit, or null where the curve has no peak below an F of 10.",
		func(c *eval.Context, p *perRecruit) (eval.Value, error) { return p.fmax.get(c) })
	k.Result("spr0", "The unfished SSB per recruit.", func(c *eval.Context, p *perRecruit) (eval.Value, error) {
		return p.spr0.get(c)
	})
	k.Result("f_spr", "A list with the F that reduces SSB per recruit to each share in `spr`, or null where no F does.",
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
		k.Result(name, doc+" at each value of `f`, with every input at its mean.",
			func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
				return eval.ListFrom(p.grid, func(f float64) eval.Number {
					return eval.Num(value(p.schedule.PerRecruit(f)))
				}), nil
			})
	}
	k.Result("f", "The values of F of `yield`, `ssb` and the other lists.",
		func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
			return eval.Nums(p.grid), nil
		})
	curve("yield", "Yield per recruit", func(c refpoint.Cohort) float64 { return c.Yield })
	curve("ssb", "SSB per recruit", func(c refpoint.Cohort) float64 { return c.SSB })
	curve("biomass", "Biomass per recruit on 1 January", func(c refpoint.Cohort) float64 { return c.Biomass })
	declareCatchesPerRecruit(k)
}

func declareCatchesPerRecruit(k eval.Declaration[*perRecruit]) {
	withFleets := func(name, doc string, get func(*perRecruit) eval.Value) {
		k.Result(name, "With `fleets`, "+doc+" at each value of `f`, with every input at its mean.",
			func(_ *eval.Context, p *perRecruit) (eval.Value, error) {
				if !p.fishery.hasFleets() {
					return nil, nil
				}
				return get(p), nil
			})
	}
	total := func(name, doc string) {
		withFleets(name, doc, func(p *perRecruit) eval.Value {
			return p.taken(project.Series{Measure: catchParts[name]})
		})
	}
	total("landings", "landings per recruit")
	total("discards", "dead discards per recruit")
	total("catch", "landings and dead discards together, per recruit,")
	withFleets("fleet", "a map by the name of each. It holds the fleet's own `f`, `landings`, `discards` and `catch`",
		func(p *perRecruit) eval.Value { return p.fishery.byFleet(p.taken) })
}

// taken lists a part of the catch per recruit, or a fleet's F, along the grid.
func (p *perRecruit) taken(part project.Series) eval.Value {
	return eval.ListFrom(p.grid, func(f float64) eval.Number {
		if part.Measure == project.F {
			return eval.Num(p.schedule.FleetF(f, part.Fleet))
		}
		return eval.Num(p.schedule.Taken(f, part))
	})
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

// perRecruitFindings gives the points at the mean inputs, so that a run need not find them for every trajectory.
func perRecruitFindings(_ *eval.Context, p *perRecruit) ([]eval.Finding, error) {
	prefix := words.If(p.f01.each == nil, "", "at_mean.")
	findings := []eval.Finding{
		{Name: prefix + "f01", Value: p.f01.atMean}, {Name: prefix + "fmax", Value: p.fmax.atMean},
	}
	for i, f := range p.fSPRAtMean() {
		findings = append(findings, eval.Finding{Name: fmt.Sprintf("%sf_spr[%d]", prefix, i), Value: f})
	}
	findings = append(findings, eval.Finding{Name: prefix + "spr0", Value: p.spr0.atMean})
	return append(findings, p.fishery.findings()...), nil
}
