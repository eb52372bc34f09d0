package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

func bevertonHoltModel(in *eval.Shape) modelBlock {
	const equation = "a · S / (b + S)"
	shape := nestCurve(in, "beverton_holt", equation, "It may be given by `steepness`, `r0` and `spr0` instead.")
	a := eval.Optional(shape, "a", quantity.ByYearType(quantity.ZeroOrMore),
		"The most recruits, approached at a high SSB.")
	half := eval.Optional(shape, "b", quantity.ByYearType(quantity.ZeroOrMore), "The SSB that gives half of them.")
	steepness := eval.Optional(shape, "steepness",
		quantity.ByYearType(quantity.Range{
			Range: dist.Range{Low: 0.2, High: 1}, Open: true, Phrase: " above 0.2 and at most 1",
		}),
		"The share of `r0` that a fifth of the unfished SSB gives.")
	r0 := eval.Optional(shape, "r0", quantity.ByYearType(quantity.AboveZero), "Recruits at the unfished equilibrium.")
	spr0 := eval.Optional(shape, "spr0", quantity.ByYearType(quantity.AboveZero),
		"Unfished SSB per recruit, as from `per_recruit.x.spr0`. It is never fitted.")
	fitting := declareFitting(shape)
	return modelBlock{shape, func(b *eval.Body) (m recruitModel, err error) {
		if !steepness.Given(b) && !r0.Given(b) && !spr0.Given(b) {
			return fitting.curve(b, curveForm{equation, fit.BevertonHolt(), []eval.Field[quantity.Quantity]{a, half},
				func(p ...dist.Quantity) recruit.Model { return recruit.BevertonHolt{A: p[0], B: p[1]} }})
		}
		var unfished float64
		switch {
		case a.Given(b) || half.Given(b):
			return m,
				b.Errorf("Give \"a\" and \"b\", or else \"steepness\", \"r0\" and \"spr0\", but not some of each.")
		case !spr0.Given(b):
			return m, eval.Errorf(b.Range, "Missing attribute",
				"Steepness means nothing without the unfished SSB per recruit. Add spr0 = per_recruit.NAME.spr0.")
		case fitting.ssb.Given(b):
			if unfished, err = heldValue(b, spr0); err != nil {
				return m, spr0.Errorf(b,
					"A fit needs one number here. Where a per_recruit block's inputs are uncertain, "+
						"use its at_mean.spr0.")
			}
		}
		m, err = fitting.curve(b,
			curveForm{"4 · steepness · r0 · S / ((1 − steepness) · r0 · spr0 + (5 · steepness − 1) · S)",
				fit.Steepness(unfished), []eval.Field[quantity.Quantity]{steepness, r0},
				func(p ...dist.Quantity) recruit.Model {
					return recruit.Steepness{H: p[0], R0: p[1], SPR0: spr0.Of(b).Quantity}
				}})
		if err != nil {
			return m, err
		}
		m.results["spr0"] = spr0.Value(b)
		addSteepnessEquivalents(m.results)
		from := m.from
		m.from = func(year int) (recruit.Model, error) {
			if _, err := spr0.Of(b).From(year); err != nil {
				return nil, spr0.Blame(b, err)
			}
			return from(year)
		}
		return m, nil
	}}
}

// addSteepnessEquivalents gives the same curve's a, b and unfished SSB, where its parameters are plain numbers.
func addSteepnessEquivalents(results eval.Map) {
	h, hKnown := results["steepness"].(eval.Number)
	r0, r0Known := results["r0"].(eval.Number)
	spr0, spr0Known := results["spr0"].(eval.Number)
	if bend := float64(5*h.X) - 1; hKnown && r0Known && spr0Known && bend > 0 {
		b0 := r0.X * spr0.X
		results["a"], results["b"], results["b0"] = eval.Num(4*h.X*r0.X/bend), eval.Num(b0*(1-h.X)/bend), eval.Num(b0)
	}
}
