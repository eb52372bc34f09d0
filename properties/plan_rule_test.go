package properties

import "fmt"

type rule struct {
	reference string
	byCatch   bool     // its tiers give a catch and not an F
	varies    bool     // it may be drawn, or change by year
	unit      quantity // the SSB that each tier's from is a multiple of
	tiers     []tier
}

type tier struct {
	from                     float64
	value                    quantity
	ramp, scaleCatch, closed bool
}

func tierName(i int) string { return "tier" + whole(i) }

func (g *generator) rule() *rule {
	unit := pick(g.dice, 1, rounded(g.stock.typicalSSB))
	r := &rule{byCatch: g.chance(0.35), unit: constant(unit)}
	count, top := g.between(1, 3), 0.3
	if r.byCatch {
		top = 1.3 * g.stock.typicalCatch
	}
	for i := range count {
		value := g.near(top * float64(i+1) / float64(count))
		t := tier{ramp: i < count-1 && g.chance(0.4)}
		if i > 0 {
			t.from = rounded(g.within(0.5*float64(i)+0.1, 0.5*float64(i)+0.55) * g.stock.typicalSSB / unit)
		}
		if i == 0 && count > 1 {
			t.closed = g.chance(0.6)
			value *= pick(g.dice, 0, 0.25, 1)
		}
		if t.ramp && !r.byCatch && g.chance(0.25) {
			value, t.scaleCatch = 0, true
		}
		t.value = constant(value)
		r.tiers = append(r.tiers, t)
	}
	for i := 1; i < count; i++ {
		if r.tiers[i-1].scaleCatch && r.tiers[i].scaleCatch { // the first would have no F to scale
			r.tiers[i-1].scaleCatch = false
		}
	}
	g.varyRule(r)
	r.reference = g.declare(r.block(g.chance(0.25)))
	return r
}

func (r *rule) block(dynamic bool) *block {
	b, gives := newBlock("harvest_rule"), "f"
	if r.unit.hcl != "1" {
		b.set("reference", r.unit.hcl)
	}
	if r.byCatch {
		gives = "catch"
	}
	if dynamic {
		return b.nest(r.dynamicTiers(gives))
	}
	for i, t := range r.tiers {
		b.nest(labelled("tier", tierName(i)).
			set("from", number(t.from)).
			set(gives, t.value.hcl).
			set("ramp", unlessZero(t.ramp)).
			set("scale_catch", unlessZero(t.scaleCatch)).
			set("closed", unlessZero(t.closed)))
	}
	return b
}

func (r *rule) dynamicTiers(gives string) *block {
	rows := each(len(r.tiers), func(i int) string {
		t := r.tiers[i]
		return object("from", number(t.from), gives, t.value.hcl, "ramp", fmt.Sprint(t.ramp),
			"scale_catch", fmt.Sprint(t.scaleCatch), "closed", fmt.Sprint(t.closed))
	})
	content := newBlock("content")
	for _, name := range []string{"from", gives, "ramp", "scale_catch", "closed"} {
		content.set(name, "tier.value."+name)
	}
	return labelled("dynamic", "tier").set("for_each", list(rows...)).set("labels", `["tier${tier.key}"]`).nest(content)
}

type management struct {
	ssbError, implementationError, unreportedCatch quantity
	delay, interval                                int
	unreportedFleet                                int // its place among the fleets
	asTAC                                          bool
	maxIncrease, maxDecrease                       float64 // 0 if there is no such cap
	maxIncreaseAmount, maxDecreaseAmount           float64
	minChange, minChangeAmount                     float64
	capsFrom                                       quantity
	previousTAC                                    float64
}

func (m management) capped() bool {
	byShare := max(m.maxIncrease, m.maxDecrease, m.minChange)
	return byShare > 0 || max(m.maxIncreaseAmount, m.maxDecreaseAmount, m.minChangeAmount) > 0
}

func (g *generator) management(p projection) (m management) {
	multiplier := func() quantity { return g.byYear(g.year, 1) }
	m.implementationError = g.sometimesGiven(0.35, multiplier)
	m.unreportedCatch = g.sometimesGiven(0.35, func() quantity { return g.byYear(g.year, g.stock.typicalCatch/5) })
	if m.unreportedCatch.given() {
		m.unreportedFleet = g.IntN(len(p.fleets))
	}
	if p.rule == nil {
		return m
	}
	m.ssbError = g.sometimesGiven(0.5, multiplier)
	m.delay, m.interval = pick(g.dice, 0, 0, 1, 2), pick(g.dice, 0, 0, 2, 3)
	m.asTAC = !p.rule.byCatch && g.chance(0.3)
	m.maxIncrease, m.maxDecrease = pick(g.dice, 0, 0, g.near(0.1)), pick(g.dice, 0, 0, g.near(0.1))
	seldom := func(typical float64) float64 { return pick(g.dice, 0, 0, 0, 0, 0, 0, g.near(typical)) }
	m.maxIncreaseAmount, m.maxDecreaseAmount = seldom(g.stock.typicalCatch/10), seldom(g.stock.typicalCatch/10)
	m.minChange, m.minChangeAmount = seldom(0.07), seldom(g.stock.typicalCatch/15)
	if m.capped() {
		m.capsFrom = g.sometimesGiven(0.35, func() quantity { return g.level(g.stock.typicalSSB) })
		if p.ruleYear == g.year {
			m.previousTAC = pick(g.dice, 0, g.near(g.stock.typicalCatch))
		}
	}
	return m
}

func (m management) block(fleets []fleet) *block {
	b := newBlock("management")
	if m.unreportedFleet > 0 {
		b.set("unreported_fleet", quoted(fleets[m.unreportedFleet].name))
	}
	return b.
		set("ssb_error", m.ssbError.hcl).
		set("delay", unlessZero(m.delay)).
		set("interval", unlessZero(m.interval)).
		set("as_tac", unlessZero(m.asTAC)).
		set("max_increase", unlessZero(m.maxIncrease)).
		set("max_decrease", unlessZero(m.maxDecrease)).
		set("max_increase_amount", unlessZero(m.maxIncreaseAmount)).
		set("max_decrease_amount", unlessZero(m.maxDecreaseAmount)).
		set("min_change", unlessZero(m.minChange)).
		set("min_change_amount", unlessZero(m.minChangeAmount)).
		set("caps_from", m.capsFrom.hcl).
		set("previous_tac", unlessZero(m.previousTAC)).
		set("implementation_error", m.implementationError.hcl).
		set("unreported_catch", m.unreportedCatch.hcl)
}
