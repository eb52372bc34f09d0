package flr

import (
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/assessed"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// An flStock is the part of an FLStock that has been assessed.
type flStock struct {
	*reader
	n, f, m, weight, maturity, fBefore, mBefore quant
	catchN, landingsN, discardsN                quant
	catchWeight, landingsWeight, discardsWeight quant
	catch, landings, discards                   quant

	years      int   // from the first, up to the last with numbers and F
	iterations []int // those that have numbers and F in that year
	groups     []group
}

func (r *reader) flStock() {
	k := &flStock{reader: r}
	iterations := k.readSlots()
	if r.Err() != nil {
		return
	}
	r.ages(k.n)
	r.stock.History.FirstYear = r.span(k.n, yearAxis, "years").First
	k.findLastYear(iterations)
	if r.Err() != nil {
		return
	}
	k.checkHarvestUnits()
	k.findGroups()
	if r.Err() != nil {
		return
	}
	k.history()
	k.biology()
	k.fishing()
	r.unitsOf(k.n, k.weight)
	k.checkCatch()
	k.extraSlots()
}

// readSlots gives the number of iterations.
func (k *flStock) readSlots() (iterations int) {
	k.n = k.quant("stock.n")
	all := []quant{k.n}
	read := func(slot string, along ...int) quant {
		all = append(all, k.like(k.n, slot, along...))
		return all[len(all)-1]
	}
	atAge := func(slot string) quant { return read(slot, ageAxis, yearAxis, unitAxis) }
	total := func(slot string) quant { return read(slot, yearAxis) }
	k.f, k.m, k.weight, k.maturity = atAge("harvest"), atAge("m"), atAge("stock.wt"), atAge("mat")
	k.fBefore, k.mBefore = atAge("harvest.spwn"), atAge("m.spwn")
	k.catch, k.catchN, k.catchWeight = total("catch"), atAge("catch.n"), atAge("catch.wt")
	k.landings, k.landingsN, k.landingsWeight = total("landings"), atAge("landings.n"), atAge("landings.wt")
	k.discards, k.discardsN, k.discardsWeight = total("discards"), atAge("discards.n"), atAge("discards.wt")
	if k.Err() != nil {
		return 0
	}
	iterations = slices.Max(list.Map(all, func(q quant) int { return q.Dim[iterationAxis] }))
	for _, q := range all {
		if own := q.Dim[iterationAxis]; own != 1 && own != iterations {
			k.Fail(q.source.Errorf("has %d iterations, but another slot has %d", own, iterations))
		}
	}
	return iterations
}

func (k *flStock) checkHarvestUnits() {
	switch units := k.f.units(); strings.ToLower(units) {
	case "f":
	case "hr":
		k.Fail(k.f.source.Errorf("holds harvest rates (its units are \"hr\"), and a plan needs F. In R, work F out " +
			"with FLCore's harvest(stock.n, catch.n, m)"))
	default:
		k.Fail(k.f.source.Errorf("has the units %s, so it may not be F. If it is, set its units to \"f\" in R",
			text.Quote(units)))
	}
}

// findLastYear leaves out the years that were added for a forecast, and the iterations that failed.
func (k *flStock) findLastYear(iterations int) {
	for k.years = k.n.Dim[yearAxis]; k.years > 0; k.years-- {
		for i := range iterations {
			if known(k.total(func(c cell) float64 { return k.n.at(c) + k.f.at(c) })(k.years-1, i)) {
				k.iterations = append(k.iterations, i)
			}
		}
		if k.iterations != nil {
			break
		}
	}
	s := k.stock
	if k.years == 0 {
		k.Fail(k.Errorf("has no year with both stock.n and harvest, so it holds no results of an assessment. " +
			"In R, add them to it, as in stock + fit"))
		return
	}
	s.Year = s.History.FirstYear + k.years - 1
	s.RecentYears = min(recentYears, k.years)
	if k.years < k.n.Dim[yearAxis] {
		s.Note("The years after %d are left out, since they lack stock.n or harvest.", s.Year)
	}
	if failed := iterations - len(k.iterations); failed > 0 {
		s.Note("Of %d iterations, %d lack stock.n or harvest in %d and are left out.", iterations, failed, s.Year)
	}
	if len(k.iterations) > 1 {
		s.Note("The %d iterations are draws: a trajectory takes its numbers, F and biology from one of them. "+
			"The history, and so the recruits that are resampled, are their medians.", len(k.iterations))
	}
}

// A series has a value in each year of each iteration.
type series func(year, iteration int) float64

// total sums over ages and units.
func (k *flStock) total(value measure) series {
	return func(year, iteration int) (total float64) {
		for unit := range k.n.Dim[unitAxis] {
			for age := range k.n.Dim[ageAxis] {
				total += float64(value(cell{age, year, unit, iteration}))
			}
		}
		return total
	}
}

func (k *flStock) drawn(value series, year int) []float64 {
	return list.Map(k.iterations, func(iteration int) float64 { return value(year, iteration) })
}

func (k *flStock) quantiles(value series, p float64) []float64 {
	return build(k.years, func(year int) float64 { return quantile(k.drawn(value, year), p) })
}

// spawners is the SSB in a cell, as FLR calculates it.
func (k *flStock) spawners(c cell) float64 {
	if k.maturity.at(c) == 0 {
		return 0
	}
	before := float64(k.f.at(c)*k.fBefore.at(c)) + float64(k.m.at(c)*k.mBefore.at(c))
	return k.n.at(c) * portmath.Exp(-before) * k.weight.at(c) * k.maturity.at(c)
}

// fbar weights the groups by their shares of the recruits, as a plan does.
func (k *flStock) fbar(year, iteration int) (fbar float64) {
	ages := k.stock.FbarAges
	for unit, g := range k.groups {
		fbar += float64(g.share * mean(build(ages.Len(), func(i int) float64 {
			return k.f.at(cell{ages.First - k.stock.Ages.First + i, year, unit, iteration})
		})))
	}
	return fbar
}

// inWeight gives a stored total, or else its numbers times their weights.
func (k *flStock) inWeight(stored, numbers, weight quant) series {
	computed := k.total(func(c cell) float64 {
		if numbers.at(c) == 0 {
			return 0
		}
		return numbers.at(c) * weight.at(c)
	})
	return func(year, iteration int) float64 {
		total := sum(build(stored.Dim[unitAxis], func(unit int) float64 {
			return stored.at(cell{0, year, unit, iteration})
		}))
		if fromAges := computed(year, iteration); !positive(total) && known(fromAges) {
			return fromAges
		}
		return total
	}
}

func (k *flStock) history() {
	h := &k.stock.History
	ssb := k.total(k.spawners)
	h.SSB = k.quantiles(ssb, 0.5)
	h.F = k.quantiles(k.fbar, 0.5)
	h.Recruits = k.quantiles(func(year, iteration int) float64 {
		return sum(build(len(k.groups), func(unit int) float64 { return k.n.at(cell{0, year, unit, iteration}) }))
	}, 0.5)
	h.Catch = k.quantiles(k.inWeight(k.catch, k.catchN, k.catchWeight), 0.5)
	h.More = []assessed.Column{
		{Name: "landings", Values: k.quantiles(k.inWeight(k.landings, k.landingsN, k.landingsWeight), 0.5)},
		{Name: "discards", Values: k.quantiles(k.inWeight(k.discards, k.discardsN, k.discardsWeight), 0.5)},
	}
	if len(k.iterations) > 1 {
		h.More = append(h.More, assessed.Column{Name: "ssb_p5", Values: k.quantiles(ssb, 0.05)},
			assessed.Column{Name: "ssb_p95", Values: k.quantiles(ssb, 0.95)})
	}
	k.stock.Note("An FLStock stores no SSB, so that of the history is calculated from its slots.")
}

func (k *flStock) biology() {
	s := k.stock
	s.Numbers = k.numbers()
	s.M = k.quantity("m", "Natural mortality", k.m.at)
	s.Weight = k.quantity("weight", "Weight in the stock", k.weight.at)
	s.Maturity = k.quantity("maturity", "The share that is mature", k.maturity.at)
	s.FBeforeSpawning = k.quantity("f_before_spawning", "The share of F before spawning", k.fBefore.at)
	s.MBeforeSpawning = k.quantity("m_before_spawning", "The share of M before spawning", k.mBefore.at)
}

func (k *flStock) fishing() {
	selectivity := k.filled(func(c cell) float64 { return k.f.at(c) / k.fbar(c.year, c.iteration) }, known, none)
	var fleet assessed.Fleet
	if len(k.groups) > 1 {
		fleet.F = k.quantity("selectivity", "F at age, over the year's F", selectivity)
	} else if fleet.F = k.ofUnit(0, k.f.at); fleet.F.Draws != nil {
		fleet.F.LaterDraws = k.recentMeans(0, selectivity)
	}
	if len(k.groups) > 1 && len(k.iterations) > 1 {
		sheet := &importer.Sheet{}
		sheet.AddColumn("f", k.drawn(k.fbar, k.years-1))
		k.stock.Hooks.LastF = write.Call("draws",
			k.stock.Sheet("f_draws", "The last year's F, by iteration", sheet)+".f")
	}

	discardShare := k.filled(func(c cell) float64 {
		return k.discardsN.at(c) / (k.discardsN.at(c) + k.landingsN.at(c))
	}, known, none)
	landedWeight := k.filled(k.landingsWeight.at, positive, k.filled(k.catchWeight.at, positive, k.weight.at))
	hasDiscards := k.inRecentYears(func(c cell) bool { return discardShare(c) > 0 })
	if hasDiscards && len(k.groups) == 1 {
		fleet.Weight = k.ofUnit(0, landedWeight)
		fleet.DiscardShare = k.ofUnit(0, discardShare)
		fleet.DiscardWeight = k.ofUnit(0, k.filled(k.discardsWeight.at, positive, landedWeight))
	} else {
		fleet.Weight = k.quantity("catch_weight", "Weight in the catch",
			k.filled(k.catchWeight.at, positive, landedWeight))
	}
	if hasDiscards && len(k.groups) > 1 {
		k.stock.Note("In a stock of several units, the catch is not divided into landings and discards. " +
			"It counts both.")
	}
	k.stock.Fleets = []assessed.Fleet{fleet}
}

func none(cell) float64 { return 0 }

// checkCatch looks for numbers or weights whose unit is not that of the catch. Nothing in FLR prevents it.
func (k *flStock) checkCatch() {
	s := k.stock
	predicted := k.quantiles(k.total(func(c cell) float64 {
		f, z := k.f.at(c), k.f.at(c)+k.m.at(c)
		if f == 0 {
			return 0
		}
		return k.n.at(c) * f / z * (1 - portmath.Exp(-z)) * k.catchWeight.at(c)
	}), 0.5)
	ratio := median(build(k.years, func(year int) float64 { return s.History.Catch[year] / predicted[year] }))
	switch {
	case math.Max(ratio, 1/ratio) > 2:
		s.Note("The stored catch is %.3g times the one that stock.n, harvest and catch.wt give. Check their units: "+
			"a projected catch is in the unit of stock.n times catch.wt, and cannot be compared with the history.",
			ratio)
	case known(ratio) && s.Units.Biomass == "" && sizeOf(k.catch.units(), grams) == grams["t"]:
		s.Units.Biomass = "t"
	}
}

// stockSlots are those of the class FLStock itself.
var stockSlots = strings.Fields("catch catch.n catch.wt discards discards.n discards.wt landings landings.n " +
	"landings.wt stock stock.n stock.wt m mat harvest harvest.spwn m.spwn name desc range class")

// extraSlots reads what a subclass or a user has added.
func (k *flStock) extraSlots() {
	var left []string
	for _, name := range k.AttrNames() {
		switch v := k.Attr(name); {
		case slices.Contains(stockSlots, name) || v.Len() == 0 && v.AttrNames() == nil || k.addCurves(v):
		case isPointSet(v):
			k.namedPoints(v)
		case name == "refpts" && isBlank(v), name == "sr" && isBlank(v.Attr("params")): // as an FLStockR starts
		default:
			left = append(left, name)
		}
	}
	if left != nil {
		k.stock.Note("These slots are not imported: %s.", strings.Join(left, ", "))
	}
}
