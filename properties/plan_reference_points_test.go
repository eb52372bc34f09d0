package properties

func addReferencePoints(g *generator) {
	if g.modelled {
		return
	}
	if g.ages > 2 && g.chance(0.15) {
		g.perRecruit = g.declare(newBlock("per_recruit").
			set("stock", g.stock.reference).
			set("mortality", g.mortality.reference).
			set("spr", "[0.7, 0.5]").
			set("f", "[0, 0.2, 0.5]"))
		g.show("[%[1]s.at_mean, %[1]s.yield]", g.perRecruit)
	}
	if g.chance(0.12) {
		g.equilibrium = g.declare(g.population("equilibrium").
			set("f", "[0, 0.2, 0.5]").
			set("years", "8").
			set("average_last", "3").
			set("pool_years", g.sometimes(0.3, "true")).
			set("limit", g.level(g.stock.typicalSSB).hcl).
			set("trigger", g.sometimes(0.3, g.level(g.stock.typicalSSB).hcl)).
			set("f_error", g.sometimes(0.3, "lognormal({ median = 1, sd_log = 0.2 })")))
		g.show("[%[1]s.yield, %[1]s.p_below_limit]", g.equilibrium)
	}
}
