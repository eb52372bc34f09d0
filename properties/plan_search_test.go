package properties

import "fmt"

// addSearch seeks the most fishing that leaves some SSB, with a projection of its own.
func addSearch(g *generator) {
	if g.modelled || !g.chance(0.25) {
		return
	}
	varied, most := "f", 1.0
	if g.chance(0.5) {
		varied, most = "catch", rounded(4*g.stock.typicalCatch)
	}
	variable := g.variable(number(most/4), "")
	amount := pick(g.dice, "%s", object(whole(g.year), "%[1]s / 2", whole(g.year+2), "%[1]s"),
		"lognormal({ median = %s, sd_log = 0.2, rho = 0.5 })")
	b := g.population("projection").set("until", whole(g.until)).set(varied, fmt.Sprintf(amount, variable))
	g.fixedYears(b)
	p := g.declare(b)
	year, level := g.between(g.year+2, g.until), g.near(0.8*g.stock.typicalSSB)
	levels, searched := "", number(level)
	if g.chance(0.2) {
		levels, searched = object("low", number(level), "high", number(g.near(level))), "each.value"
	}
	condition := fmt.Sprintf(pick(g.dice,
		"median(%s.ssb[%d]) >= %s",
		"median(%s.ssb)[%d] >= %s",
		"p_below(%s.ssb[%d], %s) <= 0.3",
		"p_ever_below(%[1]s.ssb, %[3]s)[%[2]d] <= 0.5",
		"mean(%[1]s.ssb[%[2]d - 1]) + mean(%[1]s.lowest_ssb[%[2]d]) >= 2 * %[3]s",
	), p, year, searched)
	keep := object(
		"early", fmt.Sprintf("mean(%s.catch[%d])", p, g.year+1),
		"all", fmt.Sprintf("median(%s.cumulative_catch)", p),
		"other", fmt.Sprintf("median(%s.ssb[%d])", g.anyProjection().reference, year),
	)
	search := g.add(newBlock("solve").
		set("for_each", levels).
		set("vary", variable).
		set("between", numbers([]float64{0, most})).
		set("step", g.sometimes(0.9, number(rounded(most/16)))).
		set("largest_where", condition).
		set("keep", keep))
	if levels != "" {
		search += ".low"
	}
	g.show("[%[1]s.value, %[1]s.kept]", search)
}
