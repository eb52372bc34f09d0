package importer

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/agepro"
)

// valueOf is the expression for a fleet's values in a table, wherever they come from.
func (a *fromAGEPRO) valueOf(section agepro.Section, k int) string {
	values := a.values[a.Origin(section)]
	return values[min(k, len(values)-1)]
}

// weightDefault gives the table whose values a plan uses for a weight that is left out.
func (a *fromAGEPRO) weightDefault(section agepro.Section) agepro.Section {
	switch {
	case section == agepro.DiscardWeight, section == agepro.MeanWeight && !a.catchWeightByFleet():
		return agepro.CatchWeight
	}
	return agepro.StockWeight
}

func (a *fromAGEPRO) catchWeightByFleet() bool {
	return a.Fleets > 1 && a.Origin(agepro.CatchWeight) == agepro.CatchWeight
}

// weight is the expression for a weight, or nothing if its default shares the same draws.
func (a *fromAGEPRO) weight(section agepro.Section, k int) string {
	return when(a.isWritten(section), a.valueOf(section, k))
}

// isWritten reports whether a weight must be given in the plan, because its default would have other values.
func (a *fromAGEPRO) isWritten(section agepro.Section) bool {
	return section == agepro.StockWeight || a.Origin(section) != a.Origin(a.weightDefault(section))
}

// writtenTwice reports whether several attributes name a weight, so that it needs a stream for them to share its draws.
func (a *fromAGEPRO) writtenTwice(origin agepro.Section) bool {
	uses := 0
	weights := []agepro.Section{
		agepro.StockWeight, agepro.SSBWeight, agepro.MeanWeight, agepro.CatchWeight, agepro.DiscardWeight,
	}
	for _, section := range weights {
		if a.Tables[section] != nil && a.Origin(section) == origin && a.isWritten(section) {
			uses++
		}
		if section == agepro.DiscardWeight && a.Discards && a.Origin(section) == origin && a.isWritten(section) &&
			!origin.PerFleet() {
			uses += a.Fleets - 1
		}
	}
	return uses > 1
}

func (a *fromAGEPRO) stock() {
	start := a.startingNumbers()
	locals := a.tablesAtAge()
	if slices.ContainsFunc(a.Retro, func(x float64) bool { return x != 1 }) {
		start += " * local.retrospective_adjustment"
		locals = append(locals, blank, set("retrospective_adjustment", numbers(a.Retro)))
	} else if a.Retro != nil {
		a.note("%s is 1 at every age, so it is left out.", agepro.RetroAdjust)
	}
	a.add(comment("Quantities at age. A weight that the stock or a fleet does not give is its default's, "+
		"draw for draw."), block("locals", "", locals...))

	oneFleet := a.Fleets == 1
	a.add(block("stock", "main",
		set("ages", seq(a.FirstAge, a.LastAge)), "plus_group = true", set("year", strconv.Itoa(a.FirstYear)),
		set("numbers", start),
		set("weight", a.weight(agepro.StockWeight, 0)),
		set("spawning_weight", a.weight(agepro.SSBWeight, 0)),
		set("mid_year_weight", a.weight(agepro.MeanWeight, 0)),
		when(!a.catchWeightByFleet(), set("catch_weight", a.weight(agepro.CatchWeight, 0))),
		set("maturity", a.valueOf(agepro.Maturity, 0)),
		when(oneFleet, a.selectivity(0)),
		set("f_before_spawning", a.beforeSpawning(a.FBeforeSpawning)),
		set("m_before_spawning", a.beforeSpawning(a.MBeforeSpawning)),
	))
	a.add(block("mortality", "main", set("m", a.valueOf(agepro.Mortality, 0))))
}

func (a *fromAGEPRO) selectivity(k int) string {
	return join(set("selectivity", a.valueOf(agepro.Selectivity, k)), "peak_selectivity = true")
}

func (a *fromAGEPRO) beforeSpawning(shares []float64) string {
	return when(slices.Max(shares) > 0, byYear(a.FirstYear, each(shares, number)))
}
