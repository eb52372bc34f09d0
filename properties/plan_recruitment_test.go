package properties

import (
	"fmt"
	"math"
)

type recruitment struct {
	reference     string
	lag           int
	firstRecruits []quantity
	deviation     quantity
	curve         curve // nil for a model that the scalar model lacks
}

// A curve gives recruits from the SSB of their parents.
type curve func(ssb float64, p point) float64

// A recruitModel makes a nested block of recruitment. Its lists by year start in the first year.
type recruitModel func(g *generator, first int) (*block, curve)

// curves are the models that the scalar model has, with the formulas of docs/blocks.md.
var curves = []recruitModel{
	constantModel, hockeyStick, bevertonHolt, steepness, ricker, shepherd, logistic, cycle, proportional,
}

// drawnModels are fitted to observations, or draw on streams that are not public.
var drawnModels = []recruitModel{fitted, fitted, fitted, observed, observed, markov, predictor, mixture, stages}

func addRecruitment(g *generator) {
	r := &g.recruitment
	r.lag = g.firstAge
	if g.chance(0.3) {
		r.lag = g.between(0, 3)
	}
	if g.ages == 1 { // no older age could be the parents at a lag of 0
		r.lag = max(r.lag, 1)
	}
	b := newBlock("recruitment")
	if r.lag != g.firstAge {
		b.set("lag", whole(r.lag))
	}
	r.firstRecruits = each(pick(g.dice, 0, 0, 0, 0, 1, 2), func(int) quantity { return g.steady(typicalRecruits) })
	first := g.firstRecruitYear() + len(r.firstRecruits)
	r.deviation = g.sometimesGiven(0.6, func() quantity {
		if g.chance(0.3) {
			return g.byYear(first, 1)
		}
		return g.distribution(role{}, constant(1), false)
	})
	models := curves
	if !g.modelled && g.chance(0.5) {
		models = drawnModels
	}
	var model *block
	model, r.curve = pick(g.dice, models...)(g, first)
	b.set("first_recruits", listOf(r.firstRecruits)).set("deviation", r.deviation.hcl).nest(model)
	r.reference = g.declare(b)
}

// firstRecruitYear is the first year whose recruits come from the recruitment block.
func (d *description) firstRecruitYear() int {
	if d.stock.modelFirstRecruits {
		return d.year
	}
	return d.year + 1
}

func constantModel(g *generator, first int) (*block, curve) {
	recruits := g.byYear(first, typicalRecruits)
	return newBlock("constant").set("recruits", recruits.hcl),
		func(_ float64, p point) float64 { return recruits.at(p) }
}

func hockeyStick(g *generator, first int) (*block, curve) {
	breakpoint, plateau := g.byYear(first, g.stock.typicalSSB), g.byYear(first, typicalRecruits)
	return newBlock("hockey_stick").set("breakpoint", breakpoint.hcl).set("plateau", plateau.hcl),
		func(ssb float64, p point) float64 { return plateau.at(p) * min(1, ssb/breakpoint.at(p)) }
}

func bevertonHolt(g *generator, first int) (*block, curve) {
	a, b := g.byYear(first, 1.5*typicalRecruits), g.byYear(first, g.stock.typicalSSB/2)
	return newBlock("beverton_holt").set("a", a.hcl).set("b", b.hcl),
		func(ssb float64, p point) float64 { return a.at(p) * ssb / (b.at(p) + ssb) }
}

// steepness is the Beverton-Holt curve that gives r0 at the unfished SSB, and h · r0 at a fifth of that.
func steepness(g *generator, first int) (*block, curve) {
	h, r0 := g.within(0.4, 0.95), g.byYear(first, typicalRecruits)
	spr0 := g.near(2 * g.stock.typicalSSB / typicalRecruits)
	return newBlock("beverton_holt").set("steepness", number(h)).set("r0", r0.hcl).set("spr0", number(spr0)),
		func(ssb float64, p point) float64 {
			return 4 * h * r0.at(p) * ssb / ((1-h)*r0.at(p)*spr0 + (5*h-1)*ssb)
		}
}

func ricker(g *generator, first int) (*block, curve) {
	a, b := g.byYear(first, 2*typicalRecruits/g.stock.typicalSSB), g.byYear(first, 0.6/g.stock.typicalSSB)
	return newBlock("ricker").set("a", a.hcl).set("b", b.hcl),
		func(ssb float64, p point) float64 { return a.at(p) * ssb * math.Exp(-b.at(p)*ssb) }
}

func shepherd(g *generator, first int) (*block, curve) {
	a, b := g.byYear(first, 2*typicalRecruits/g.stock.typicalSSB), g.byYear(first, g.stock.typicalSSB)
	c := g.within(0.6, 2)
	return newBlock("shepherd").set("a", a.hcl).set("b", b.hcl).set("c", number(c)),
		func(ssb float64, p point) float64 { return a.at(p) * ssb / (1 + math.Pow(ssb/b.at(p), c)) }
}

func logistic(g *generator, first int) (*block, curve) {
	low, high := g.near(typicalRecruits/2), g.byYear(first, 1.5*typicalRecruits)
	midpoint, width := g.near(g.stock.typicalSSB), g.near(g.stock.typicalSSB/4)
	b := newBlock("logistic").set("low", number(low)).set("high", high.hcl)
	return b.set("midpoint", number(midpoint)).set("width", number(width)),
		func(ssb float64, p point) float64 { return low + (high.at(p)-low)/(1+math.Exp(-(ssb-midpoint)/width)) }
}

func cycle(g *generator, first int) (*block, curve) {
	mean, amplitude := g.byYear(first, typicalRecruits), g.within(0.1, 0.9)
	period, peak := g.within(2, 9), g.year+g.between(-3, 3)
	b := newBlock("cycle").set("mean", mean.hcl).set("amplitude", number(amplitude))
	if !g.modelled {
		b.set("permute", g.sometimes(0.5, "4"))
	}
	return b.set("period", number(period)).set("peak", whole(peak)), func(_ float64, p point) float64 {
		return mean.at(p) * (1 + amplitude*math.Cos(2*math.Pi*float64(p.year-peak)/period))
	}
}

func proportional(g *generator, first int) (*block, curve) {
	ratio := g.byYear(first, typicalRecruits/g.stock.typicalSSB)
	return newBlock("proportional").set("recruits_per_spawner", ratio.hcl),
		func(ssb float64, p point) float64 { return ratio.at(p) * ssb }
}

// withPairs starts a model with observed pairs of SSB and recruits, from a table by year.
func (g *generator) withPairs(model string) *block {
	cells := grid{{"year", "ssb", "recruits"}}
	for y := range 12 {
		depletion := 0.15 * float64(y+1)
		recruits := g.near(1.5 * typicalRecruits * depletion / (0.5 + depletion))
		ssb := g.near(depletion * g.stock.typicalSSB)
		cells = append(cells, []string{whole(g.year - 12 + y), number(ssb), number(recruits)})
	}
	pairs := g.table(cells)
	if g.chance(0.25) {
		g.show("%s.period", g.add(newBlock("recruitment_diagnostics").set("recruits", pairs+".recruits")))
	}
	if g.chance(0.5) {
		pairs = g.local(fmt.Sprintf("stock_recruit(%[1]s.ssb, %[1]s.recruits, 1)", pairs))
	}
	return newBlock(model).set("ssb", pairs+".ssb").set("recruits", pairs+".recruits")
}

func fitted(g *generator, _ int) (*block, curve) {
	b := g.withPairs(pick(g.dice, "hockey_stick", "beverton_holt", "ricker", "smoother"))
	if b.kind != "smoother" {
		b.set("bootstrap", g.sometimes(0.4, "3"))
	}
	return b.set("noise", pick(g.dice, "", `"independent"`, `"autocorrelated"`)), nil
}

func observed(g *generator, _ int) (*block, curve) {
	b := g.withPairs(pick(g.dice, "resample", "bins", "kernel"))
	if b.kind == "bins" {
		return b.set("count", "2"), nil
	}
	return b.set("per_spawner", g.sometimes(0.3, "true")), nil
}

func markov(g *generator, _ int) (*block, curve) {
	return newBlock("markov").
		set("recruits", numbers([]float64{g.near(typicalRecruits / 2), g.near(1.5 * typicalRecruits)})).
		set("breaks", list(number(g.near(g.stock.typicalSSB)))).
		set("probabilities", "[[0.7, 0.3], [0.2, 0.8]]"), nil
}

func predictor(g *generator, first int) (*block, curve) {
	temperature := g.mapByYear(first, each(g.until-first+3, func(int) float64 { return g.near(1) }))
	return newBlock("predictor").
		set("intercept", "6.5").
		set("slopes", list(number(g.near(0.4)))).
		set("covariates", list(temperature)).
		set("sd_log", "0.3"), nil
}

// members gives two more recruitment blocks, for a model that chooses between them.
func (g *generator) members(first int) string {
	return list(each(2, func(int) string {
		model, _ := pick(g.dice, curves...)(g, first)
		deviation := g.sometimes(0.5, "lognormal({ median = 1, sd_log = 0.3 })")
		b := newBlock("recruitment").set("lag", whole(g.recruitment.lag)).set("deviation", deviation)
		return g.add(b.nest(model))
	})...)
}

func mixture(g *generator, first int) (*block, curve) {
	return newBlock("mixture").
		set("models", g.members(first)).
		set("weights", g.sometimes(0.6, "[1, 2]")).
		set("per", perOption(g.chance(0.4))), nil
}

func stages(g *generator, first int) (*block, curve) {
	return newBlock("stages").
		set("models", g.members(first)).
		set("breaks", list(number(g.near(g.stock.typicalSSB)))), nil
}
