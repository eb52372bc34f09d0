package properties

import (
	"fmt"
	"slices"
)

// addMedianOrders projects a second stock, whose numbers and F are drawn together, under targets for the median.
func addMedianOrders(g *generator) {
	if g.ages == 1 || g.groups != nil || !g.chance(0.2) { // its stock has no groups, and shares the mortality
		return
	}
	f := g.near(0.2)
	orders := []order{
		{g.year, byF, quantity{hcl: "as_drawn(1)"}},
		{g.year + 1, byCatch, quantity{hcl: fmt.Sprintf("at_median(%s)", g.single(g.near(g.typicalQuota())).hcl)}},
		{g.year + 2, byF, quantity{hcl: fmt.Sprintf("at_median(%s)", g.single(f).hcl)}},
	}
	b := newBlock("projection").
		set("stock", g.jointStock()).
		set("mortality", g.mortality.reference).
		set("recruitment", g.recruitment.reference).
		set("until", whole(g.until)).
		set("f", object(whole(g.year), orders[0].amount.hcl, whole(g.year+2), orders[2].amount.hcl)).
		set("catch", object(whole(g.year+1), orders[1].amount.hcl))
	p := projection{reference: g.declare(b), fleets: []fleet{{orders: orders}}, ruleYear: g.year, maxF: defaultMaxF}
	g.show("quantile(%s.catch, [0.1, 0.5])", p.reference)
	g.expect(fmt.Sprintf("median(%s.f[%d])", p.reference, g.until), func() []float64 { return []float64{f} })
	if !g.modelled {
		g.projections = append(g.projections, p)
	}
}

// jointStock adds a stock whose ages share two states of F, which walk.
func (g *generator) jointStock() string {
	medians := slices.Concat(g.alongAges(typicalRecruits, 100), []float64{g.near(0.1), g.near(0.3)})
	state := each(g.ages, func(a int) int { return min(a, 1) })
	rho := g.within(0, 0.9)
	correlation := each(g.ages, func(a int) string {
		return numbers(each(g.ages, func(b int) float64 {
			if state[a] == state[b] {
				return 1
			}
			return rho
		}))
	})
	all := object("median", numbers(medians), "sd_log", number(g.near(0.2)), "age_rho", number(g.within(-0.5, 0.9)),
		"per", `"trajectory"`)
	places := list(each(g.ages, func(a int) string { return whole(g.ages + state[a]) })...)
	drawn := g.local(fmt.Sprintf("joint(lognormal(%s), %s)", all, object("n", sequence(0, g.ages-1), "f", places)))
	walk := object("start", drawn+".f", "sd_log", number(g.near(0.2)), "correlation", list(correlation...))
	return g.declare(newBlock("stock").
		set("ages", sequence(g.firstAge, g.lastAge())).
		set("plus_group", "true").
		set("year", whole(g.year)).
		set("model_first_recruits", unlessZero(g.stock.modelFirstRecruits)).
		set("numbers", drawn+".n").
		set("weight", numbers(g.typicalWeight())).
		set("maturity", numbers(g.alongAges(0, 1))).
		set("selectivity", "random_walk("+walk+")").
		set("fbar_ages", sequence(g.firstAge, g.lastAge())))
}
