package properties

import "fmt"

// addClosedLoop adds a projection under a procedure, which the later subjects may use like any other.
func addClosedLoop(g *generator) {
	if g.modelled || !g.chance(0.3) {
		return
	}
	byCatch := g.chance(0.6)
	procedure := g.procedure(byCatch)
	b := g.population("projection").set("until", whole(g.until)).set("procedure", procedure)
	b.set("surveys", object("total", g.totalSurvey(), "at_age", g.surveyAtAge()))

	// The fleets and the management are those of a harvest rule of the same sort.
	p := projection{ruleYear: g.year, rule: &rule{byCatch: byCatch}}
	if g.chance(0.6) {
		g.oneFishery(&p, b)
	} else {
		p.ruleYear += pick(g.dice, 0, 1, 2)
		p.fleets = g.fleets(p.ruleYear)
		b.set("fleets", g.spellFleets(p.fleets))
	}
	m := g.management(p)
	if byCatch {
		m.previousTAC = g.near(g.stock.typicalCatch)
	}
	management := m.block(p.fleets).
		set("data_lag", g.sometimes(0.5, whole(g.between(0, 2)))).
		set("max_increase_amount", g.sometimes(0.2, number(g.near(g.stock.typicalCatch/10)))).
		set("max_decrease_amount", g.sometimes(0.2, number(g.near(g.stock.typicalCatch/10)))).
		set("min_change", g.sometimes(0.2, number(g.near(0.05))))
	if !byCatch {
		management.set("previous_f", number(g.near(0.2)))
	}
	p.rule = nil
	p.reference = g.declare(b.nest(management))
	g.projections = append(g.projections, p)

	g.show("quantile(%s.index.total, [0.1, 0.9])", p.reference)
	g.show("mean(%s.index.at_age[%d])", p.reference, g.lastAge())
	g.show("[median(%[1]s.intended_catch), mean(%[1]s.failed_decisions)]", p.reference)
	g.show("advice(%s, { year = %d, advice = 1, ssb = %g, index = { total = [3, 2, 4], at_age = { %d = [1, 2] } } })",
		procedure, g.year, g.stock.typicalSSB, g.lastAge())
}

// pastIndex gives five years of values near a typical one, as a map by year.
func (g *generator) pastIndex(typical float64) string {
	var pairs []string
	for year := g.year - 5; year < g.year; year++ {
		pairs = append(pairs, whole(year), number(g.near(typical)))
	}
	return object(pairs...)
}

func (g *generator) totalSurvey() string {
	b := newBlock("survey").
		set("measure", quoted(pick(g.dice, "biomass", "ssb", "numbers"))).
		set("timing", g.sometimes(0.4, number(g.within(0, 1)))).
		set("power", g.sometimes(0.3, number(g.near(0.8)))).
		set("creep", g.sometimes(0.3, number(g.near(0.02)))).
		set("error", g.sometimes(0.8, g.byYear(g.year, 1).hcl)).
		set("interval", g.sometimes(0.2, "2")).
		set("missed", g.sometimes(0.2, whole(g.year+1))).
		set("past_index", g.pastIndex(g.stock.typicalSSB/100))
	if g.chance(0.5) {
		return g.declare(b.set("past_stock", g.pastIndex(g.stock.typicalSSB)))
	}
	return g.declare(b.set("catchability", number(g.near(0.01))))
}

func (g *generator) surveyAtAge() string {
	return g.declare(newBlock("survey").
		set("measure", `"numbers_at_age"`).
		set("catchability", number(g.near(0.01))).
		set("error", g.sometimes(0.5, "lognormal({ mean = 1, cv = 0.3 })")).
		set("past_index", object(whole(g.lastAge()), g.pastIndex(1))))
}

func (g *generator) procedure(byCatch bool) string {
	const total = "seen.index.total"
	signal := pick(g.dice,
		fmt.Sprintf("exp(log_slope(last(%s, 3)))", total),
		fmt.Sprintf("mean(last(%[1]s, 1)) / mean(last(%[1]s, 2, 1))", total),
		fmt.Sprintf("last(loess(%[1]s, 2, 1), 1)[0] / median(%[1]s)", total),
		fmt.Sprintf("weighted_mean([1, 1 + log_slope(seen.index.at_age[%d])], [3, 1])", g.lastAge()),
	)
	gain := number(g.near(0.5))
	if g.chance(0.5) {
		gain = g.variable(gain, "")
	}
	steps := newBlock("let").
		set("change", fmt.Sprintf("1 + %s * (let.signal - 1)", gain)).
		set("signal", signal).
		set("brake", fmt.Sprintf("seen.ssb < %g ? 0.8 : 1", g.near(g.stock.typicalSSB)))
	gives := "f"
	if byCatch {
		gives = "catch"
	}
	return g.declare(newBlock("procedure").nest(steps).set(gives, "seen.advice * min(let.change, 1.5) * let.brake"))
}
