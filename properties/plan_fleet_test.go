package properties

import (
	"slices"
	"strings"
)

// A control is the attribute that says how much a fleet fishes.
type control string

const (
	byF        control = "f"
	byCatch    control = "catch"
	byLandings control = "landings"
	byShare    control = "share"
)

// An order holds from its year until the next.
type order struct {
	from    int
	control control
	amount  quantity
}

type fleet struct {
	reference, name                              string
	selectivity, catchWeight                     quantity
	peakSelectivity                              bool
	discardShare, discardSurvival, discardWeight quantity
	orders                                       []order
}

func (f fleet) orderIn(year int) order {
	current := f.orders[0]
	for _, o := range f.orders {
		if o.from <= year {
			current = o
		}
	}
	return current
}

// fleets makes one to three. Unless ruleYear is 0, the first of them at least shares a rule's catch from that year on.
func (g *generator) fleets(ruleYear int) []fleet {
	count := g.between(1, 3)
	sharing := g.between(1, count)
	shares := [][]float64{{1}, {0.75, 0.25}, {0.5, 0.25, 0.25}}[sharing-1]
	uptake := pick(g.dice, 1, 1, 0.8)
	fleets := each(count, func(k int) fleet {
		f := g.gear()
		switch {
		case ruleYear != 0 && k < sharing:
			f.orders = []order{{ruleYear, byShare, constant(rounded(uptake * shares[k]))}}
			if ruleYear > g.year {
				f.orders = append([]order{g.order(g.year, count, g.steady)}, f.orders...)
			}
		case g.chance(0.3):
			f.orders = []order{g.order(g.year, count, g.steady), g.order(g.year+g.between(1, 2), count, g.steady)}
		default:
			f.orders = []order{g.order(g.year, count, func(x float64) quantity { return g.byYear(g.year, x) })}
		}
		f.reference = g.declare(f.block())
		names := generatedName.FindAllString(f.reference, -1) // its label, and any key
		f.name = names[len(names)-1]
		return f
	})
	g.Shuffle(count, func(i, j int) { fleets[i], fleets[j] = fleets[j], fleets[i] })
	return fleets
}

// order gives one of so many fleets its F or its quota. A quota is now and then more than it can take.
func (g *generator) order(from, fleets int, amount func(typical float64) quantity) order {
	c := pick(g.dice, byF, byCatch, byLandings)
	if c == byF {
		return order{from, c, amount(0.25 / float64(fleets))}
	}
	return order{from, c, amount(g.typicalQuota() / float64(fleets))}
}

func (g *generator) typicalQuota() float64 {
	return g.stock.typicalCatch * pick(g.dice, 0.5, 1, 1, 1, 1, 4)
}

func (g *generator) gear() (f fleet) {
	optional := func(p float64, r role) quantity {
		return g.sometimesGiven(p, func() quantity { return g.atAge(r) })
	}
	f.selectivity = optional(0.6, role{typical: g.alongAges(g.within(0.1, 1), g.within(0.4, 1))})
	f.peakSelectivity = f.selectivity.given() && g.stock.fbarAges == nil && g.chance(0.2)
	f.catchWeight = optional(0.3, role{typical: g.typicalWeight()})
	f.discardShare = optional(0.5, role{typical: g.alongAges(0.5, 0.1), share: true})
	if f.discardShare.given() {
		f.discardSurvival = optional(0.5, role{typical: g.alongAges(0.2, 0.5), share: true})
		f.discardWeight = optional(0.4, role{typical: g.alongAges(0.2, 2)})
	}
	return f
}

func (f fleet) block() *block {
	b := newBlock("fleet").
		set("selectivity", f.selectivity.hcl).
		set("peak_selectivity", unlessZero(f.peakSelectivity)).
		set("catch_weight", f.catchWeight.hcl).
		set("discard_share", f.discardShare.hcl).
		set("discard_survival", f.discardSurvival.hcl).
		set("discard_weight", f.discardWeight.hcl)
	if len(f.orders) == 1 {
		return b.set(string(f.orders[0].control), f.orders[0].amount.hcl)
	}
	return spellOrders(b, "", f.orders)
}

// spellFleets gives the fleets as a list or as a map. A map renames them, and puts them in the order of its keys.
func (g *generator) spellFleets(fleets []fleet) string {
	if g.chance(0.6) {
		return list(each(len(fleets), func(k int) string { return fleets[k].reference })...)
	}
	var pairs []string
	for k, name := range []string{"trawl", "gillnet", "seine"}[:len(fleets)] {
		fleets[k].name = name
		pairs = append(pairs, name, fleets[k].reference)
	}
	slices.SortFunc(fleets, func(a, b fleet) int { return strings.Compare(a.name, b.name) })
	return object(pairs...)
}
