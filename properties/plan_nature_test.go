package properties

import (
	"fmt"
	"math"
)

// processError sometimes gives a multiplier of the survivors.
func (g *generator) processError() quantity {
	if g.ages == 1 || !g.chance(0.3) {
		return quantity{}
	}
	r := role{stream: "process_error", typical: g.alongAges(1, 1)}
	switch g.IntN(3) {
	case 0:
		return g.sometimesByGroup(r, func(r role) quantity {
			return g.distribution(r, g.fixedAtAge(g.jittered(r)), true)
		})
	case 1:
		years := each(2, func(int) quantity { return g.fixedAtAge(g.jittered(r)) })
		return listOfYears(g.year+1, years)
	}
	n := noise{rho: pick(g.dice, 0, 0.5)}
	spread, ageRho := g.within(0.05, 0.4), pick(g.dice, 0, 0.6, 1)
	independent := g.standardNormal(r.stream, n, true)
	parameters := object("median", "1", "sd_log", number(spread), "age_rho", number(ageRho), "rho", unlessZero(n.rho))
	return quantity{"lognormal(" + parameters + ")", func(p point) float64 {
		z := independent(p.aged(0))
		for age := 1; age <= p.age; age++ {
			z = ageRho*z + math.Sqrt(1-ageRho*ageRho)*independent(p.aged(age))
		}
		return math.Exp(spread * z)
	}}
}

// addHistory sometimes gives a stock block the history that no projection of the scalar model reads.
func (g *generator) addHistory(b *block) {
	for _, name := range []string{"past_f", "past_recruits"} {
		if g.chance(0.15) {
			b.set(name, g.mapByYear(g.year-2, []float64{g.near(1), g.near(1)}))
		}
	}
}

// predation is the part of M that depends on the stock. Its response is 0 if there is none.
type predation struct {
	response                                  int
	predators, maxConsumption, halfSaturation quantity
	youngest                                  int // the first age that is eaten, counted from 0
}

// addPredation sometimes puts a predation block in a mortality block. It adds an M of about 0.1 to a typical stock.
func (g *generator) addPredation(mortality *block) {
	if g.ages == 1 || !g.chance(0.25) {
		return
	}
	p := predation{
		response:       g.between(2, 3),
		predators:      g.byYear(g.year, 10),
		maxConsumption: g.steady(g.stock.typicalSSB / 50),
		halfSaturation: g.steady(g.stock.typicalSSB),
		youngest:       pick(g.dice, 0, g.IntN(g.ages)),
	}
	b := newBlock("predation").
		set("type", fmt.Sprint(p.response)).
		set("predators", p.predators.hcl).
		set("max_consumption", p.maxConsumption.hcl).
		set("half_saturation", p.halfSaturation.hcl)
	if p.youngest > 0 {
		b.set("ages", sequence(g.firstAge+p.youngest, g.lastAge()))
	}
	mortality.nest(b)
	g.mortality.predation = p
}
