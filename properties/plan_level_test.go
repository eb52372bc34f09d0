package properties

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/dist"
)

// level gives a reference point near a typical value: a number, or now and then one for each trajectory.
func (g *generator) level(typical float64) quantity {
	centre := g.near(typical)
	switch g.IntN(8) {
	case 0:
		z, spread := g.standardNormal("level", noise{perTrajectory: true}, false), g.within(0.05, 0.4)
		return quantity{
			fmt.Sprintf("lognormal(%s)", object("median", number(centre), "sd_log", number(spread), "per", `"trajectory"`)),
			func(p point) float64 { return centre * math.Exp(spread*z(p)) },
		}
	case 1:
		values := each(g.between(2, 5), func(int) float64 { return g.near(typical) })
		q, err := dist.Draws(rowNumbers(len(values)))
		row := g.draws("", q, err)
		return quantity{"draws(" + numbers(values) + ")", func(p point) float64 { return values[int(row(p))] }}
	}
	return constant(centre)
}

// levelIn gives a reference point's value in a trajectory.
func (q quantity) levelIn(trajectory int) float64 { return q.at(point{trajectory: trajectory}) }

// varyRule may draw a rule's reference, and let the values of its tiers be drawn or change by year.
func (g *generator) varyRule(r *rule) {
	if !g.chance(0.35) {
		return
	}
	r.varies = true
	r.unit = g.level(r.unit.levelIn(0))
	for i := range r.tiers {
		t := &r.tiers[i]
		typical := t.value.at(point{})
		if typical == 0 || g.chance(0.4) {
			continue
		}
		t.value = g.distribution(role{}, t.value, false)
		if g.chance(0.5) {
			t.value = g.mapOfYears(g.year, []quantity{g.steady(typical), g.steady(typical)})
		}
	}
}

// spellOrders writes orders as a map by year for each control, under attributes that start with prefix.
func spellOrders(b *block, prefix string, orders []order) *block {
	for _, c := range []control{byF, byCatch, byLandings, byShare, byRatio, bySPR, byMultiple} {
		var pairs []string
		for _, o := range orders {
			if o.control == c {
				pairs = append(pairs, whole(o.from), o.amount.hcl)
			}
		}
		if pairs != nil {
			b.set(prefix+string(c), object(pairs...))
		}
	}
	return b
}

// mixedOrders gives an F from one year and a catch from another, either of them first.
func (g *generator) mixedOrders(first, second int) []order {
	orders := []order{{first, byF, g.steady(0.2)}, {second, byCatch, g.steady(g.typicalQuota())}}
	if g.chance(0.5) {
		orders[0], orders[1] = orders[1], orders[0]
		orders[0].from, orders[1].from = first, second
	}
	return orders
}
