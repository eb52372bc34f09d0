package properties

// This file has the blocks that judge a future: target, tmin, recovery, performance and indicator.

type target struct {
	reference   string
	ssb         quantity
	probability float64
}

func (g *generator) target() target {
	t := target{ssb: g.level(1.2 * g.stock.typicalSSB), probability: pick(g.dice, 0.3, 0.5, 0.75)}
	b := newBlock("target").set("probability", number(t.probability))
	switch {
	case g.equilibrium != "" && g.chance(0.5):
		b.set("ssb", "1 + 0.4 * "+g.equilibrium+".b0")
	case !g.modelled && g.chance(0.3):
		b.set("limit", t.ssb.hcl).set("risk", "0.25").set("sd_log", number(g.near(0.2)))
	default:
		b.set("ssb", t.ssb.hcl)
	}
	t.reference = g.declare(b)
	return t
}

func addTmin(g *generator) {
	if !g.chance(0.2) {
		return
	}
	b := g.population("tmin").set("target", g.target().reference).set("until", whole(g.until))
	orders := g.fixedYears(b)
	closure := order{g.year + len(orders), byF, constant(0)}
	p := projection{fleets: []fleet{{orders: append(orders, closure)}}, ruleYear: closure.from, maxF: defaultMaxF}
	b.set("extend_at_ten", g.sometimes(0.3, "true"))
	reference := g.declare(b.set("timing", g.sometimes(0.3, `"by"`)).set("f_limit", g.sometimes(0.3, "0.2")))
	g.show("[%[1]s.probability, %[1]s.deadline, %[1]s.generation_time]", reference)
	future := g.simulate(p)
	g.expect("mean("+reference+".ssb)", func() []float64 { return future().byYear("ssb", mean) })
}

func addRecovery(g *generator) {
	for range pick(g.dice, 0, 0, 0, 1, 2) {
		p, t := g.anyProjection(), g.target()
		by, skipped := g.chance(0.4), pick(g.dice, 0, 0, 1, 2)
		b := newBlock("recovery").set("projection", p.reference).set("target", t.reference)
		if by {
			b.set("timing", `"by"`)
		}
		if skipped > 0 {
			b.set("from", whole(g.year+skipped))
		}
		reference := g.declare(b)
		g.show("%s", reference)
		probability := func() []float64 { return p.future().recoveryProbability(t.ssb, by, skipped) }
		g.expect(reference+".probability", probability)
		g.expect(reference+".years", func() []float64 {
			return []float64{recoveryYears(probability(), t.probability, skipped)}
		})
	}
}

func addPerformance(g *generator) {
	for range pick(g.dice, 0, 0, 1, 1, 2) {
		p, limit, skipped := g.anyProjection(), g.level(g.stock.typicalSSB), pick(g.dice, 0, 0, 1)
		b := newBlock("performance").set("projection", p.reference).set("limit", limit.hcl)
		if skipped > 0 {
			b.set("from", whole(g.year+skipped))
		}
		reference := g.declare(b)
		g.show("%s", reference)
		judged := func() future { return p.future().from(skipped) }
		g.expect(list(reference+".prob1", reference+".prob2", reference+".prob3"), func() []float64 {
			return judged().risks(limit)
		})
		g.expect(reference+".mean_catch", func() []float64 { return []float64{mean(judged().byYear("catch", mean))} })
		if p.rule != nil && p.rule.tiers[0].closed {
			g.expect(list(reference+".p_reopen", reference+".p_close_again"), func() []float64 {
				return judged().reopening()
			})
		}
	}
}

func addIndicator(g *generator) {
	if g.modelled || !g.chance(0.08) {
		return
	}
	p := g.anyProjection()
	b := newBlock("indicator").
		set("index", g.mapByYear(g.year-6, each(8, func(int) float64 { return g.near(10) }))).
		set("scale", number(g.near(g.stock.typicalSSB/10))).
		set("span", "0.9").
		set("projection", p.reference).
		set("band", "[0.05, 0.95]")
	if p.rule != nil && !p.rule.varies {
		b.set("harvest_rule", p.rule.reference)
	}
	g.show("%s", g.declare(b))
}
