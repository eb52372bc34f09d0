package properties

// addAssessedLoop adds a projection whose decisions rest on an assessment that is fitted again at each.
func addAssessedLoop(g *generator) {
	if g.modelled || g.ages < 5 || g.ages > 6 || g.stock.spawningUnit != "" || !g.chance(0.5) {
		return
	}
	assessment := newBlock("assessment").
		set("catch_numbers", g.history(g.ages, 0.2, true)).
		set("plus_group", "true").
		set("fbar_ages", sequence(g.firstAge+1, g.firstAge+3)).
		set("weight", numbers(g.jittered(role{typical: g.typicalWeight()}))).
		set("maturity", numbers(g.jittered(role{typical: g.alongAges(0, 1), share: true}))).
		set("m", number(g.near(0.22))).
		set("zero_catch", g.sometimes(0.3, "0.01")).
		set("recent_years", g.sometimes(0.3, "2"))
	b := g.population("projection").set("until", whole(g.until))
	if g.chance(0.25) {
		assessment.nest(newBlock("cohort_analysis").set("terminal_f", number(g.near(0.25))))
	} else {
		// The limit keeps a fit that does not converge quick.
		assessment.nest(g.survey("spring", g.ages))
		assessment.nest(newBlock("xsa").set("shrink_years", "3").set("iterations", "30"))
		b.set("surveys", g.sometimes(0.5, object("spring", g.declare(newBlock("survey").
			set("measure", `"numbers_at_age"`).
			set("timing", "0.3").
			set("catchability", number(g.near(0.1))).
			set("missed", g.sometimes(0.3, whole(g.year+1))).
			set("error", "lognormal({ mean = 1, cv = 0.3, age_rho = 0 })")))))
	}

	// The fleets and the management are those of a harvest rule that sets F.
	p := projection{ruleYear: g.year, rule: &rule{}}
	if g.chance(0.6) {
		g.oneFishery(&p, b)
	} else {
		p.ruleYear += pick(g.dice, 0, 1, 2)
		p.fleets = g.fleets(p.ruleYear)
		b.set("fleets", g.spellFleets(p.fleets))
	}
	m := g.management(p)
	m.ssbError = quantity{}
	management := m.block(p.fleets).
		set("assessment", g.declare(assessment)).
		set("data_lag", g.sometimes(0.4, "2")).
		set("catch_at_age_error", g.sometimes(0.7, "lognormal({ mean = 1, cv = 0.15, age_rho = 0.3 })"))
	f, trigger := number(g.near(0.2)), number(g.near(g.stock.typicalSSB))
	if g.chance(0.5) {
		b.set("procedure", g.declare(newBlock("procedure").set("f", f+" * min(1, seen.ssb / "+trigger+")")))
	} else {
		b.set("harvest_rule", g.declare(newBlock("harvest_rule").set("reference", trigger).
			nest(labelled("tier", "low").set("from", "0").set("f", "0.02").set("ramp", "true")).
			nest(labelled("tier", "high").set("from", "1").set("f", f))))
	}
	p.rule = nil
	p.reference = g.declare(b.nest(management))
	g.projections = append(g.projections, p)

	g.show("[median(%[1]s.assessed.ssb_error), mean(%[1]s.assessed.mohns_rho)]", p.reference)
	g.show("[mean(%[1]s.assessed.failed_fits), median(%[1]s.intended_catch)]", p.reference)
	g.show("mean(%s.assessed.catch_numbers[%d])", p.reference, g.lastAge())
}
