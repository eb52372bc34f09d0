package properties

import (
	"fmt"
	"slices"
)

const (
	byRatio    control = "relative_f"
	bySPR      control = "spr"
	byMultiple control = "f_multiple"
)

// A steered projection has the features of docs/catch-limits.md. Without fleet blocks, its one fleet has a relative F
// of 1.
type steered struct {
	projection
	orders   []order // its own, from the stock's year; byShare stands for the rule
	start    int     // the year after those of first_catch or first_f
	baseYear int
	fortyTen fortyTen
	limit    order // it has no amount if there is no catch_limit block
	buffer   quantity
	capped   bool
}

// A fortyTen is a rule that has the ramp of that name.
type fortyTen struct {
	b0     float64
	top    order // by F or SPR
	buffer quantity
	onF    bool
}

func addSteeredProjection(g *generator) {
	if !g.chance(0.35) {
		return
	}
	p := steered{projection: projection{maxF: defaultMaxF}}
	b := g.population("projection").set("until", whole(g.until))
	p.orders = g.fixedYears(b)
	p.start = g.year + len(p.orders)
	from := p.start
	p.fleets = []fleet{{orders: []order{{g.year, byRatio, constant(1)}}}}
	if g.chance(0.7) {
		if p.start == g.year {
			from += g.IntN(2)
		}
		p.fleets = g.fleetsInRatio(p.start, from)
		b.set("fleets", g.spellFleets(p.fleets))
	}
	p.ruleYear = p.start
	if g.chance(0.35) {
		p.ruleYear = from
		p.orders = append(p.orders, order{from, byShare, constant(1)})
		b.set("harvest_rule", g.fortyTen(&p.fortyTen))
	} else {
		g.steeringOrders(&p, b, from)
	}
	if g.chance(0.3) {
		p.maxF = g.within(0.3, 1.5)
		b.set("max_f", number(p.maxF))
	}
	if g.chance(0.6) {
		b.nest(g.catchLimit(&p))
	}
	if g.chance(0.4) {
		p.management = g.management(p.projection)
		b.nest(p.management.block(p.fleets))
	}
	p.reference = g.declare(b)
	g.show("quantile(%s.catch, [0.1, 0.9])", p.reference)
	if p.limit.amount.given() {
		g.show("mean(%s.abc)", p.reference)
	}
	g.expectSteered(p)
}

// fleetsInRatio makes fleets that have orders of their own from one year, and are in ratio from another. One more may
// keep its own.
func (g *generator) fleetsInRatio(start, from int) []fleet {
	members := g.between(1, 2)
	return each(members+g.IntN(2), func(k int) fleet {
		f := g.gear()
		f.orders = []order{g.order(start, 6, g.steady)}
		switch {
		case k >= members:
		case from == start:
			f.orders = []order{{g.year, byRatio, g.byYear(g.year, 0.6)}}
		default:
			f.orders = append(f.orders, order{from, byRatio, g.steady(0.6)})
		}
		f.reference = g.declare(f.block())
		names := generatedName.FindAllString(f.reference, -1) // its label, and any key
		f.name = names[len(names)-1]
		return f
	})
}

// steeringOrders gives a projection two orders in turn, the first from a year on.
func (g *generator) steeringOrders(p *steered, b *block, from int) {
	orders := each(2, func(i int) order {
		o := g.order(from+i, 1, g.steady)
		switch {
		case g.chance(0.4):
			o.control, o.amount = bySPR, g.anySPR()
		case o.from > g.year && g.chance(0.5):
			o.control, o.amount = byMultiple, g.steady(0.9)
		}
		return o
	})
	spellOrders(b, "", orders)
	p.orders = append(p.orders, orders...)
	if slices.ContainsFunc(orders, func(o order) bool { return o.control == byMultiple }) && g.chance(0.5) {
		p.baseYear = g.year
		b.set("f_multiple_of", whole(g.year))
	}
}

func (g *generator) anySPR() quantity { return g.single(g.within(0.4, 0.9)) }

// fOrSPR gives a limit.
func (g *generator) fOrSPR() order {
	if g.chance(0.5) {
		return order{g.year, byF, g.steady(0.25)}
	}
	return order{g.year, bySPR, g.anySPR()}
}

func (g *generator) anyBuffer() quantity {
	buffer := func() quantity { return g.single(g.within(0.6, 1)) }
	if g.chance(0.5) {
		return g.sometimesGiven(0.7, buffer)
	}
	return g.mapOfYears(g.year, []quantity{buffer(), buffer()})
}

// fortyTen fills in a rule, and gives a reference to it.
func (g *generator) fortyTen(r *fortyTen) string {
	*r = fortyTen{b0: g.near(3 * g.stock.typicalSSB), top: g.fOrSPR(), buffer: g.anyBuffer(), onF: g.chance(0.5)}
	scale := "scale_catch"
	if r.onF {
		scale = "scale_f"
	}
	return g.declare(newBlock("harvest_rule").set("reference", number(r.b0)).set("buffer", r.buffer.hcl).nest(
		labelled("tier", tierName(0)).set("from", "0").set("f", "0"),
		labelled("tier", tierName(1)).set("from", "0.1").set("f", "0").set("ramp", "true").set(scale, "true"),
		labelled("tier", tierName(2)).set("from", "0.4").set(string(r.top.control), r.top.amount.hcl)))
}

func (g *generator) catchLimit(p *steered) *block {
	p.limit, p.buffer, p.capped = g.fOrSPR(), g.anyBuffer(), g.chance(0.6)
	return newBlock("catch_limit").
		set(string(p.limit.control), p.limit.amount.hcl).
		set("buffer", p.buffer.hcl).
		set("cap", unlessZero(p.capped))
}

func (g *generator) expectSteered(p steered) {
	names := []string{"ssb", "catch", "landings", "discards", "f", "spr"}
	if p.limit.amount.given() {
		names = append(names, "ofl", "abc")
	}
	for _, f := range p.fleets {
		if f.name != "" {
			names = append(names, fleetSeries(f, "f"), fleetSeries(f, "catch"))
		}
	}
	future := g.simulateSteered(p)
	for _, name := range names {
		g.expect(fmt.Sprintf("mean(%s.%s)", p.reference, name), func() []float64 { return future().byYear(name, mean) })
	}
}
