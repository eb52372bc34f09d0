package agepro

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// valueOf is the expression for a fleet's values in a table, wherever they come from.
func (a *fromAGEPRO) valueOf(section inp.Section, k int) string {
	values := a.values[a.Origin(section)]
	return values[min(k, len(values)-1)]
}

// weightDefault gives the table whose values a plan uses for a weight that is left out.
func (a *fromAGEPRO) weightDefault(section inp.Section) inp.Section {
	switch {
	case section == inp.DiscardWeight, section == inp.MeanWeight && !a.catchWeightByFleet():
		return inp.CatchWeight
	}
	return inp.StockWeight
}

func (a *fromAGEPRO) catchWeightByFleet() bool {
	return a.Fleets > 1 && a.Origin(inp.CatchWeight) == inp.CatchWeight
}

// weight is the expression for a weight, or nothing if its default shares the same draws.
func (a *fromAGEPRO) weight(section inp.Section, k int) string {
	return write.When(a.isWritten(section), a.valueOf(section, k))
}

// isWritten reports whether a weight must be given in the plan, because its default would have other values.
func (a *fromAGEPRO) isWritten(section inp.Section) bool {
	return section == inp.StockWeight || a.Origin(section) != a.Origin(a.weightDefault(section))
}

// writtenTwice reports whether several attributes name a weight, so that it needs a stream for them to share its draws.
func (a *fromAGEPRO) writtenTwice(origin inp.Section) bool {
	uses := 0
	weights := []inp.Section{
		inp.StockWeight, inp.SSBWeight, inp.MeanWeight, inp.CatchWeight, inp.DiscardWeight,
	}
	for _, section := range weights {
		if a.Tables[section] != nil && a.Origin(section) == origin && a.isWritten(section) {
			uses++
		}
		if section == inp.DiscardWeight && a.Discards && a.Origin(section) == origin && a.isWritten(section) &&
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
		locals = append(locals, write.Blank, write.Set("retrospective_adjustment", write.Numbers(a.Retro)))
	} else if a.Retro != nil {
		a.Note("%s is 1 at every age, so it is left out.", inp.RetroAdjust)
	}
	a.Add(write.Comment("Quantities at age. A weight that the stock or a fleet does not give is its default's, "+
		"draw for draw."), write.Block("locals", "", locals...))

	oneFleet := a.Fleets == 1
	a.Add(write.Block("stock", "main",
		write.Set("ages", write.Seq(a.FirstAge, a.LastAge)), "plus_group = true",
		write.Set("year", strconv.Itoa(a.FirstYear)),
		write.Set("numbers", start),
		write.Set("weight", a.weight(inp.StockWeight, 0)),
		write.Set("spawning_weight", a.weight(inp.SSBWeight, 0)),
		write.Set("mid_year_weight", a.weight(inp.MeanWeight, 0)),
		write.When(!a.catchWeightByFleet(), write.Set("catch_weight", a.weight(inp.CatchWeight, 0))),
		write.Set("maturity", a.valueOf(inp.Maturity, 0)),
		write.When(oneFleet, a.selectivity(0)),
		write.Set("f_before_spawning", a.beforeSpawning(a.FBeforeSpawning)),
		write.Set("m_before_spawning", a.beforeSpawning(a.MBeforeSpawning)),
	))
	a.Add(write.Block("mortality", "main", write.Set("m", a.valueOf(inp.Mortality, 0))))
}

func (a *fromAGEPRO) selectivity(k int) string {
	return write.Join(write.Set("selectivity", a.valueOf(inp.Selectivity, k)), "peak_selectivity = true")
}

func (a *fromAGEPRO) beforeSpawning(shares []float64) string {
	return write.When(slices.Max(shares) > 0, write.ByYear(a.FirstYear, list.Map(shares, write.Number)))
}
