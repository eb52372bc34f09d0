package properties

import (
	"fmt"
	"slices"
)

// A closedLoop is a procedure, with the two surveys that it may read.
type closedLoop struct {
	total, atAge survey
	signal       signal
	gain         float64
	// The advice is cut where the SSB that is seen is under lowSSB, and raised where the last catch is under lowCatch.
	lowSSB, lowCatch float64
	dataLag          int
	previousF        float64
}

// A signal is the way in which a procedure reads the surveys.
type signal int

const (
	bySlope signal = iota
	byQuotient
	bySlopeAtAge
	bySmooth // the scalar model has no loess
)

type survey struct {
	measure                    string
	timing                     float64 // 0 if it is not given
	power, creep, catchability float64
	selectivity, error         quantity
	interval, missed           int
	past, pastStock            []float64 // the years up to the stock's; pastStock may be nil
}

const pastSurveyYears = 5

// addClosedLoop adds a projection under a procedure, which the later subjects may use like any other.
func addClosedLoop(g *generator) {
	if !g.chance(0.3) {
		return
	}
	byCatch := g.chance(0.6)
	loop := g.closedLoop(byCatch)
	procedure, gain := g.procedure(loop, byCatch)
	b := g.population("projection").set("until", whole(g.until)).set("procedure", procedure)
	b.set("surveys", object("total", g.declareSurvey(loop.total), "at_age", g.declareSurvey(loop.atAge)))

	// The fleets and the management are those of a harvest rule of the same sort.
	standIn := &rule{byCatch: byCatch, unit: constant(1), tiers: []tier{{value: constant(0)}}}
	p := projection{ruleYear: g.year, rule: standIn, closedLoop: loop, maxF: defaultMaxF}
	if g.chance(0.6) {
		g.oneFishery(&p, b)
	} else {
		p.ruleYear += pick(g.dice, 0, 1, 2)
		p.fleets = g.fleets(p.ruleYear)
		b.set("fleets", g.spellFleets(p.fleets))
	}
	p.management = g.management(p)
	if byCatch {
		p.management.previousTAC = g.near(g.stock.typicalCatch)
	}
	b.nest(p.management.block(p.fleets).
		set("data_lag", whole(loop.dataLag)).
		set("previous_f", unlessZero(loop.previousF)))
	p.future = g.simulate(p)
	p.rule = nil
	p.reference = g.declare(b)
	g.projections = append(g.projections, p)

	g.expectSeries(p)
	for _, name := range []string{totalIndex, g.indexAtAge(), "failed_decisions"} {
		g.expect(fmt.Sprintf("mean(%s.%s)", p.reference, name), func() []float64 {
			return p.future().byYear(name, mean)
		})
	}
	g.show("quantile(%s.index.total, [0.1, 0.9])", p.reference)
	g.show("mean(%s.index.at_age[%d])", p.reference, g.lastAge())
	g.show("[median(%[1]s.intended_catch), mean(%[1]s.failed_decisions)]", p.reference)
	const data = "{ year = %d, advice = 1, ssb = %g, index = { total = [3, 2, 4], at_age = { %d = [1, 2] } } }"
	for _, adviser := range []string{procedure, p.reference} {
		g.show("advice(%s, "+data+")", adviser, g.year, g.stock.typicalSSB, g.lastAge())
	}
	if loop.total.pastStock != nil {
		g.show("%s.catchability.total", p.reference)
	}
	if !g.modelled {
		g.protocol(p, loop.total)
		g.tuning(procedure, gain, loop, byCatch)
	}
}

const totalIndex = "index.total"

func (d *description) indexAtAge() string { return fmt.Sprintf("index.at_age[%d]", d.lastAge()) }

func (g *generator) closedLoop(byCatch bool) *closedLoop {
	past := func(typical float64) []float64 {
		return each(pastSurveyYears, func(int) float64 { return g.near(typical) })
	}
	loop := &closedLoop{
		total: survey{
			measure: pick(g.dice, "biomass", "ssb", "numbers"), timing: pick(g.dice, 0, 0, g.within(0.1, 1)),
			power: pick(g.dice, 1, 1, g.near(0.8)), creep: pick(g.dice, 0, 0, g.near(0.02)),
			selectivity: g.sometimesGiven(0.3, func() quantity { return constant(g.near(0.5)) }),
			error:       g.sometimesGiven(0.8, func() quantity { return g.byYear(g.year, 1) }),
			interval:    pick(g.dice, 1, 1, 1, 2), missed: pick(g.dice, 0, 0, 0, g.year+1),
			past: past(g.stock.typicalSSB / 100),
		},
		atAge: survey{
			measure: "numbers_at_age", power: 1, catchability: g.near(0.01), interval: 1, past: past(1),
			error: g.sometimesGiven(0.5, func() quantity { return g.steady(1) }),
		},
		signal: pick(g.dice, bySlope, byQuotient, bySlopeAtAge), gain: g.near(0.5),
		lowSSB: g.near(g.stock.typicalSSB), lowCatch: g.near(g.stock.typicalCatch / 3),
		dataLag: pick(g.dice, 0, 1, 1, 2),
	}
	if !g.modelled && g.chance(0.25) {
		loop.signal = bySmooth
	}
	if g.chance(0.5) {
		loop.total.pastStock = past(g.stock.typicalSSB)
	} else {
		loop.total.catchability = g.near(0.01)
	}
	if !byCatch {
		loop.previousF = g.near(0.2)
	}
	return loop
}

// pastYears spells some values as a map by year that ends in the year before the stock's.
func (g *generator) pastYears(values []float64) string {
	var pairs []string
	for i, x := range values {
		pairs = append(pairs, whole(g.year-len(values)+i), number(x))
	}
	return object(pairs...)
}

func (g *generator) declareSurvey(s survey) string {
	b := newBlock("survey").
		set("measure", quoted(s.measure)).
		set("timing", unlessZero(s.timing)).
		set("power", number(s.power)).
		set("creep", unlessZero(s.creep)).
		set("selectivity", s.selectivity.hcl).
		set("catchability", unlessZero(s.catchability)).
		set("error", s.error.hcl).
		set("interval", whole(s.interval)).
		set("missed", unlessZero(s.missed))
	if s.pastStock != nil {
		b.set("past_stock", g.pastYears(s.pastStock))
	}
	if s.measure == "numbers_at_age" {
		return g.declare(b.set("past_index", object(whole(g.lastAge()), g.pastYears(s.past))))
	}
	return g.declare(b.set("past_index", g.pastYears(s.past)))
}

// procedure gives a reference to the procedure, and to the variable that holds its gain.
func (g *generator) procedure(loop *closedLoop, byCatch bool) (reference, gain string) {
	signals := map[signal]string{
		bySlope:      "exp(log_slope(last(seen.index.total, 3)))",
		byQuotient:   "mean(last(seen.index.total, 1)) / mean(last(seen.index.total, 2, 1))",
		bySlopeAtAge: fmt.Sprintf("weighted_mean([1, 1 + log_slope(seen.%s)], [3, 1])", g.indexAtAge()),
		bySmooth:     "last(loess(seen.index.total, 2, 1), 1)[0] / median(seen.index.total)",
	}
	gain = g.variable(number(loop.gain), "")
	steps := newBlock("let").
		set("change", fmt.Sprintf("1 + %s * (let.signal - 1)", gain)).
		set("signal", signals[loop.signal]).
		set("brake", fmt.Sprintf("seen.ssb < %g ? 0.8 : 1", loop.lowSSB)).
		set("boost", fmt.Sprintf("seen.year < %d ? 1 : last(seen.catch, 1)[0] < %g ? 1.1 : 1", g.year+2, loop.lowCatch))
	gives := "f"
	if byCatch {
		gives = "catch"
	}
	const decision = "seen.advice * min(let.change, 1.5) * let.brake * let.boost"
	return g.declare(newBlock("procedure").nest(steps).set(gives, decision)), gain
}

// protocol may compare some later values of the survey with the projection.
func (g *generator) protocol(p projection, s survey) {
	if !g.chance(0.4) {
		return
	}
	later := object(whole(g.year), number(g.near(slices.Max(s.past))), whole(g.year+2), number(g.near(s.past[0])))
	g.show("%s", g.declare(newBlock("indicator").
		set("projection", p.reference).
		set("surveys", object("total", later)).
		set("band", pick(g.dice, "[0.05, 0.95]", "[0.2, 1]")).
		set("tolerance", g.sometimes(0.3, "0.3")).
		set("in_a_row", g.sometimes(0.3, "2")).
		set("alternative", g.sometimes(0.5, p.reference))))
}

// tuning may tune the procedure's gain on an evaluation, and project the option that the search keeps.
func (g *generator) tuning(procedure, gain string, loop *closedLoop, byCatch bool) {
	if !g.chance(0.3) {
		return
	}
	surveys := object("total", g.declareSurvey(loop.total), "at_age", g.declareSurvey(loop.atAge))
	model := func() *block { return g.population("operating_model").set("surveys", surveys) }
	base := g.declare(model())
	management := newBlock("management").set("previous_f", unlessZero(loop.previousF))
	if byCatch {
		management.set("previous_tac", number(g.near(g.stock.typicalCatch)))
	}
	option := g.declare(newBlock("option").set("procedure", procedure).nest(management))
	evaluation := g.declare(newBlock("evaluation").
		set("models", object("base", base, "other", g.declare(model().set("role", `"robustness"`)))).
		set("options", object("tuned", option, "closed", g.declare(newBlock("option").set("f", "0")))).
		set("until", whole(g.until)).
		nest(labelled("objective", "ssb").set("value", fmt.Sprintf("mean(run.ssb[%d])", g.until))))
	// The condition holds at a gain of 0, so that there is always an option to keep.
	condition := fmt.Sprintf("%s.mean.tuned.ssb >= %s * %g", evaluation, gain, g.near(g.stock.typicalSSB))
	search := g.add(newBlock("solve").set("vary", gain).set("between", "[0, 1]").set("step", "0.25").
		set("largest_where", condition).set("keep", option))
	tuned := newBlock("projection").set("operating_model", base).set("option", search+".kept")
	g.show("[%s.value, mean(%s.catch)]", search, g.add(tuned.set("until", whole(g.until))))
}
