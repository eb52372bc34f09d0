package properties

import (
	"fmt"
	"math"
	"slices"
)

// The size of every generated stock, so that catches, tiers and targets can be set where they matter.
const (
	typicalRecruits = 1000.0
	typicalZ        = 0.45
)

type stock struct {
	reference                                  string
	plusGroup                                  bool
	numbers, weight, maturity, selectivity     quantity
	catchWeight, spawningWeight, midYearWeight quantity
	fBeforeSpawning, mBeforeSpawning           quantity
	processError, spawningOutput               quantity
	spawningUnit                               string
	fbarAges                                   []int
	peakSelectivity, modelFirstRecruits        bool
	pastSSB                                    map[int]float64

	typicalSSB, typicalCatch float64
}

func (g *generator) typicalWeight() []float64 { return g.alongAges(0.3, 3) }

func (g *generator) typicalSelectivity() []float64 { return g.alongAges(0.2, 1) }

func addStock(g *generator) {
	s := &g.stock
	s.plusGroup = g.assessment != "" || g.ages > 1 && g.chance(0.7)
	abundance := each(g.ages, func(a int) float64 { return typicalRecruits * math.Exp(-typicalZ*float64(a)) })
	weight, maturity := g.typicalWeight(), g.alongAges(pick(g.dice, 0, 0, 0.2), 1)
	for a, selected := range g.typicalSelectivity() {
		s.typicalSSB += abundance[a] * weight[a] * maturity[a]
		s.typicalCatch += 0.2 * abundance[a] * weight[a] * selected
	}
	optional := func(p float64, r role) quantity {
		return g.sometimesGiven(p, func() quantity { return g.atAge(r) })
	}
	s.numbers = g.firstNumbers(abundance)
	s.weight = g.atAge(role{stream: "weight", typical: weight})
	s.maturity = g.atAge(role{stream: "maturity", typical: maturity, share: true})
	s.selectivity = g.atAge(role{stream: "selectivity", typical: g.typicalSelectivity()})
	s.catchWeight = optional(0.25, role{stream: "catch_weight", typical: weight})
	s.spawningWeight = optional(0.2, role{stream: "spawning_weight", typical: weight})
	s.midYearWeight = optional(0.15, role{stream: "mid_year_weight", typical: weight})
	g.useSpawningOutput(weight, maturity)
	if g.chance(0.5) {
		s.fBeforeSpawning, s.mBeforeSpawning = g.beforeSpawning(), g.beforeSpawning()
	}
	if g.chance(0.3) {
		first := g.between(g.firstAge, g.lastAge())
		s.fbarAges = each(g.between(1, g.lastAge()-first+1), func(i int) int { return first + i })
	} else {
		s.peakSelectivity = g.chance(0.2)
	}
	s.modelFirstRecruits = g.ages > 1 && g.chance(0.2)
	s.processError = g.processError()
	s.pastSSB = map[int]float64{}
	for back := range pick(g.dice, 0, 0, 1, 3) {
		s.pastSSB[g.year-1-back] = g.near(s.typicalSSB)
	}
	if g.assessment != "" && g.chance(0.6) {
		s.numbers = quantity{hcl: g.assessment + ".next_numbers"}
		s.selectivity = quantity{hcl: g.assessment + ".selectivity"}
	}
	s.reference = g.declare(g.stockBlock())
}

func (g *generator) beforeSpawning() quantity {
	switch g.IntN(6) {
	case 0:
		return quantity{}
	case 1:
		return g.atAge(role{typical: g.alongAges(0.3, 0.6), share: true})
	}
	return g.single(g.within(0.1, 0.9))
}

func (g *generator) stockBlock() *block {
	s := g.stock
	b := newBlock("stock").
		set("ages", sequence(g.firstAge, g.lastAge())).
		set("plus_group", fmt.Sprint(s.plusGroup)).
		set("year", whole(g.year)).
		set("groups", g.spellGroups()).
		set("numbers", s.numbers.hcl).
		set("weight", s.weight.hcl).
		set("maturity", s.maturity.hcl).
		set("selectivity", s.selectivity.hcl).
		set("catch_weight", s.catchWeight.hcl).
		set("spawning_weight", s.spawningWeight.hcl).
		set("spawning_output", s.spawningOutput.hcl).
		set("spawning_unit", quoted(s.spawningUnit)).
		set("mid_year_weight", s.midYearWeight.hcl).
		set("f_before_spawning", s.fBeforeSpawning.hcl).
		set("m_before_spawning", s.mBeforeSpawning.hcl).
		set("process_error", s.processError.hcl).
		set("peak_selectivity", unlessZero(s.peakSelectivity)).
		set("model_first_recruits", unlessZero(s.modelFirstRecruits))
	g.addHistory(b)
	if s.fbarAges != nil {
		b.set("fbar_ages", sequence(slices.Min(s.fbarAges), slices.Max(s.fbarAges)))
	}
	if count := len(s.pastSSB); count > 0 {
		first := g.year - count
		values := each(count, func(i int) float64 { return s.pastSSB[first+i] })
		if g.chance(0.5) {
			return b.set("past_ssb", g.mapByYear(first, values))
		}
		b.set("past_ssb", fmt.Sprintf("zipmap(%s, %s)", sequence(first, g.year-1), numbers(values)))
	}
	return b
}

type mortality struct {
	reference string
	m         quantity
	scales    []scale
	predation predation
}

type scale struct {
	by  quantity
	age int // the one age that it applies to, or everyAge
}

const everyAge = -1

func addMortality(g *generator) {
	m := &g.mortality
	usual := role{stream: "m", typical: g.alongAges(0.4, 0.2)}
	switch g.IntN(10) {
	case 0:
		m.m = g.walk(usual)
	case 1, 2, 3, 4, 5:
		m.m = g.atAge(usual)
	default:
		m.m = g.single(g.near(0.25))
	}
	b := newBlock("mortality").set("m", m.m.hcl)
	for range pick(g.dice, 0, 0, 0, 1, 2, 2) {
		s := scale{g.single(g.near(1)), pick(g.dice, everyAge, g.between(g.firstAge, g.lastAge()))}
		switch g.IntN(3) {
		case 0:
			s.by = g.mapOfYears(g.year, []quantity{constant(1), s.by})
		case 1:
			s.by = g.distribution(role{}, s.by, false)
		}
		inner := newBlock("scale").set("by", s.by.hcl)
		if s.age != everyAge {
			inner.set("ages", list(whole(s.age)))
		}
		m.scales = append(m.scales, s)
		b.nest(inner)
	}
	g.addPredation(b)
	m.reference = g.declare(b)
}

// population starts a block that takes the stock, its mortality and its recruitment.
func (g *generator) population(kind string) *block {
	return newBlock(kind).
		set("stock", g.stock.reference).
		set("mortality", g.mortality.reference).
		set("recruitment", g.recruitment.reference)
}

// addLaterStock starts a second stock from a projection's results, which takes the evaluator a further pass.
func addLaterStock(g *generator) {
	if g.modelled || !g.chance(0.08) {
		return
	}
	survivors := fmt.Sprintf("[for age in %s : median(%s.numbers[age][%d])]",
		sequence(g.firstAge, g.lastAge()), g.anyProjection().reference, g.until)
	later := g.add(newBlock("stock").
		set("ages", g.stock.reference+".ages").
		set("plus_group", "false").
		set("year", whole(g.until)).
		set("numbers", survivors).
		set("weight", numbers(g.jittered(role{typical: g.typicalWeight()}))).
		set("maturity", "0.5"))
	steady := newBlock("constant").set("recruits", number(typicalRecruits))
	g.show("median(%s.ssb)", g.add(newBlock("projection").
		set("stock", later).
		set("mortality", g.add(newBlock("mortality").set("m", "0.3"))).
		set("recruitment", g.add(newBlock("recruitment").nest(steady))).
		set("until", whole(g.until+2))))
}
