package recruitment

import (
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/fit"
	"github.com/stockplan/stockplan/engine/recruit"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

const (
	bevertonHoltEquation = "a · S / (b + S)"
	steepnessEquation    = "4 · steepness · r0 · S / ((1 − steepness) · r0 · spr0 + (5 · steepness − 1) · S)"
)

// bevertonHoltFields hold the curve's two sets of parameters: a and b, or steepness, r0 and spr0.
type bevertonHoltFields struct {
	a, b                eval.Field[quantity.Quantity]
	steepness, r0, spr0 eval.Field[quantity.Quantity]
	fitting             fittingFields
}

func bevertonHoltModel(in *eval.Shape) modelBlock {
	shape := nestCurve(in, "beverton_holt", bevertonHoltEquation,
		"It may be given by `steepness`, `r0` and `spr0` instead.")
	steepnessRange := quantity.Range{
		Range: dist.Range{Low: 0.2, High: 1}, Open: true, Phrase: " above 0.2 and at most 1",
	}
	f := bevertonHoltFields{
		a: eval.Optional(shape, "a", quantity.ByYearType(quantity.ZeroOrMore),
			"The most recruits, approached at a high SSB."),
		b: eval.Optional(shape, "b", quantity.ByYearType(quantity.ZeroOrMore), "The SSB that gives half of `a`."),
		steepness: eval.Optional(shape, "steepness", quantity.ByYearType(steepnessRange),
			"The share of `r0` that a fifth of the unfished SSB gives."),
		r0: eval.Optional(shape, "r0", quantity.ByYearType(quantity.AboveZero),
			"Recruits at the unfished equilibrium."),
		spr0: eval.Optional(shape, "spr0", quantity.ByYearType(quantity.AboveZero),
			"Unfished SSB per recruit, as from `per_recruit.x.spr0`. It is never fitted."),
		fitting: declareFitting(shape),
	}
	return modelBlock{shape, f.build}
}

func (f bevertonHoltFields) build(b *eval.Body) (recruitModel, error) {
	if f.steepness.Given(b) || f.r0.Given(b) || f.spr0.Given(b) {
		return f.bySteepness(b)
	}
	parameters := []eval.Field[quantity.Quantity]{f.a, f.b}
	combine := func(p ...dist.Quantity) recruit.Model { return recruit.BevertonHolt{A: p[0], B: p[1]} }
	return f.fitting.curve(b, curveForm{bevertonHoltEquation, fit.BevertonHolt(), parameters, combine})
}

func (f bevertonHoltFields) bySteepness(b *eval.Body) (m recruitModel, err error) {
	var heldSPR0 float64
	switch {
	case f.a.Given(b) || f.b.Given(b):
		return m, b.Errorf(`Give "a" and "b", or else "steepness", "r0" and "spr0", but not some of each.`)
	case !f.spr0.Given(b):
		return m, eval.Errorf(b.Range, "Missing attribute",
			"Steepness means nothing without the unfished SSB per recruit. Add spr0 = per_recruit.NAME.spr0.")
	case f.fitting.ssb.Given(b):
		if heldSPR0, err = heldValue(b, f.spr0); err != nil {
			return m, f.spr0.Errorf(b,
				"A fit needs one number here. Where a per_recruit block's inputs are uncertain, use its at_mean.spr0.")
		}
	}
	parameters := []eval.Field[quantity.Quantity]{f.steepness, f.r0}
	combine := func(p ...dist.Quantity) recruit.Model {
		return recruit.Steepness{H: p[0], R0: p[1], SPR0: f.spr0.Of(b).Quantity}
	}
	m, err = f.fitting.curve(b, curveForm{steepnessEquation, fit.Steepness(heldSPR0), parameters, combine})
	if err != nil {
		return m, err
	}
	m.bySteepness = true
	m.results["spr0"] = f.spr0.Value(b)
	addSteepnessEquivalents(m.results)
	if m.results["b0"] == nil && f.r0.Given(b) {
		m.results["b0"] = unfishedSSB(f.r0.Of(b), f.spr0.Of(b))
	}
	curveFrom := m.from
	m.from = func(year int) (recruit.Model, error) {
		if _, err := f.spr0.Of(b).From(year); err != nil {
			return nil, f.spr0.Blame(b, err)
		}
		return curveFrom(year)
	}
	return m, nil
}

// addSteepnessEquivalents gives the same curve's a, b and unfished SSB, where its parameters are plain numbers.
func addSteepnessEquivalents(results eval.Map) {
	h, hKnown := results["steepness"].(eval.Number)
	r0, r0Known := results["r0"].(eval.Number)
	spr0, spr0Known := results["spr0"].(eval.Number)
	divisor := float64(5*h.X) - 1
	if hKnown && r0Known && spr0Known && divisor > 0 {
		b0 := r0.X * spr0.X
		results["a"] = eval.Num(4 * h.X * r0.X / divisor)
		results["b"] = eval.Num(b0 * (1 - h.X) / divisor)
		results["b0"] = eval.Num(b0)
	}
}

// unfishedSSB is r0 · spr0 where not all the curve's parameters are plain numbers. Wherever it is used, each trajectory
// has the draws that its recruitment has.
func unfishedSSB(r0, spr0 quantity.Quantity) eval.Value {
	b0, _ := dist.Product( // neither has ages
		dist.OnStream(r0.Quantity, "recruitment/r0"), dist.OnStream(spr0.Quantity, "recruitment/spr0"))
	switch shape := b0.Shape(); {
	case shape.ByYear:
		return values.NotApplicable(`r0 or spr0 varies by year; a distribution there needs per = "trajectory"`)
	case shape.ByTrajectory:
		return quantity.FromDistribution(b0)
	}
	return eval.Num(b0.Mean(dist.Site{}, 0, 0))
}

// BySteepness reports whether the model is a curve given by steepness, r0 and spr0, or a mixture with one.
func (r *Recruitment) BySteepness() bool { return r.bySteepness }
