package properties

import "fmt"

type projection struct {
	reference string
	// fleets is never empty: without fleet blocks it holds one nameless fleet with the stock's gear.
	fleets []fleet
	rule   *rule
	// closedLoop, if set, decides in place of the rule's tiers.
	closedLoop *closedLoop
	// ruleYear is the first year after the fixed ones.
	ruleYear   int
	maxF       float64
	maxTotalF  float64 // 0 if there is no ceiling
	management management
	future     func() future // by the scalar model
}

const defaultMaxF = 5

func addProjections(g *generator) {
	for range pick(g.dice, 1, 1, 2) {
		p := g.projection()
		g.projections = append(g.projections, p)
		statistic := pick(g.dice, "median(%s.ssb)", "quantile(%s.catch, [0.1, 0.9])", "mean(%s.f)", "sd(%s.biomass)")
		g.show(statistic, p.reference)
		g.show(pick(g.dice, "p_below(%s.ssb, %g)", "p_ever_below(%s.ssb, %g)"), p.reference, g.near(g.stock.typicalSSB))
		g.expectSeries(p)
	}
}

func (g *generator) anyProjection() projection { return pick(g.dice, g.projections...) }

func (g *generator) projection() projection {
	p := projection{ruleYear: g.year, maxF: defaultMaxF}
	b := g.population("projection").set("until", whole(g.until))
	if g.chance(0.55) {
		p.rule = g.rule()
		b.set("harvest_rule", p.rule.reference)
	}
	fished := true
	switch {
	case g.chance(0.6):
		fished = g.oneFishery(&p, b)
	case p.rule == nil:
		p.fleets = g.fleets(0)
		b.set("fleets", g.spellFleets(p.fleets))
	default:
		p.ruleYear += pick(g.dice, 0, 1, 2)
		p.fleets = g.fleets(p.ruleYear)
		b.set("fleets", g.spellFleets(p.fleets))
	}
	if g.chance(0.4) {
		p.maxF = g.within(0.3, 1.5)
		b.set("max_f", number(p.maxF))
	}
	if g.chance(0.2) {
		p.maxTotalF = g.within(0.1, 0.8)
		b.set("max_total_f", number(p.maxTotalF))
	}
	if fished && g.chance(0.6) {
		p.management = g.management(p)
		b.nest(p.management.block(p.fleets))
	}
	p.reference, p.future = g.declare(b), g.simulate(p)
	return p
}

// oneFishery fishes a projection without fleet blocks. It reports whether there is fishing after the fixed years.
func (g *generator) oneFishery(p *projection, b *block) (fished bool) {
	orders := g.fixedYears(b)
	p.ruleYear += len(orders)
	rest := order{p.ruleYear, byShare, constant(1)}
	fished = p.rule != nil || g.chance(0.9)
	amount := func(typical float64) quantity {
		if len(orders) == 0 {
			return g.byYear(g.year, typical)
		}
		// A list by year is refused beside fixed years.
		return g.mapOfYears(g.year, []quantity{g.steady(typical), g.steady(typical)})
	}
	switch {
	case p.rule != nil:
	case !fished:
		rest.control, rest.amount = byF, constant(0)
	case g.perRecruit != "" && g.chance(0.5):
		b.set("f", g.perRecruit+".f_spr[0]")
	case g.chance(0.2):
		mixed := g.mixedOrders(p.ruleYear, p.ruleYear+g.between(1, 2))
		spellOrders(b, "", mixed)
		orders, rest = append(orders, mixed[0]), mixed[1]
	case g.chance(0.5):
		rest.control, rest.amount = byF, amount(0.25)
		b.set("f", rest.amount.hcl)
	default:
		rest.control, rest.amount = byCatch, amount(g.typicalQuota())
		b.set("catch", rest.amount.hcl)
	}
	p.fleets = []fleet{{orders: append(orders, rest)}}
	return fished
}

// fixedYears may fix the F or the catch of a block's first years.
func (g *generator) fixedYears(b *block) []order {
	if g.chance(0.15) {
		mixed := g.mixedOrders(g.year, g.year+1)
		spellOrders(b, "first_", mixed)
		return mixed
	}
	c, typical := byF, 0.2
	if g.chance(0.5) {
		c, typical = byCatch, g.typicalQuota()
	}
	amounts := each(pick(g.dice, 0, 0, 1, 2), func(int) quantity { return g.steady(typical) })
	b.set("first_"+string(c), listOf(amounts))
	return each(len(amounts), func(y int) order { return order{g.year + y, c, amounts[y]} })
}

// expectSeries has the scalar model check every series of a projection.
func (g *generator) expectSeries(p projection) {
	names := []string{
		"ssb", "biomass", "mean_biomass", "recruits", "peak_ssb", "lowest_ssb", "catch", "cumulative_catch", "landings",
		"discards", "unreported_catch", "f", "intended_f", "intended_catch", "cut", "weighted_f", "spr",
	}
	for _, atAge := range []string{"numbers", "m_at_age", "f_at_age", "catch_at_age"} {
		names = append(names, fmt.Sprintf("%s[%d]", atAge, g.between(g.firstAge, g.lastAge())))
	}
	if p.rule != nil {
		names = append(names, "seen_ssb", "tier", "closed")
	}
	for _, f := range p.fleets {
		if f.name != "" {
			for _, own := range []string{"f", "catch", "landings", "discards", "cut"} {
				names = append(names, fleetSeries(f, own))
			}
		}
	}
	for _, name := range append(names, g.groupSeriesNames()...) {
		g.expect(fmt.Sprintf("mean(%s.%s)", p.reference, name), func() []float64 {
			return p.future().byYear(name, mean)
		})
	}
	// A mean would not notice if two trajectories exchanged their catches.
	g.expect(fmt.Sprintf("median(%s.cumulative_catch)", p.reference), func() []float64 {
		return p.future().byYear("cumulative_catch", median)
	})
}

func fleetSeries(f fleet, name string) string { return fmt.Sprintf("fleet[%q].%s", f.name, name) }
