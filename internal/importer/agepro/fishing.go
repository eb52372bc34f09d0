package agepro

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

func fleetName(k int) string { return fmt.Sprint("fleet_", k+1) }

func (a *fromAGEPRO) fishing() {
	a.noteFishing()
	var searched string
	switch {
	case a.Rebuild != nil:
		searched = a.rebuildSearch()
	case a.PStar != nil:
		searched = a.pStarSearch()
	}
	a.projection("main", "", a.Harvest.Controls, searched)
}

func (a *fromAGEPRO) noteFishing() {
	if slices.ContainsFunc(a.Harvest.Controls, func(c inp.Control) bool { return c != inp.ByF }) {
		a.Note("A quota that the stock cannot give is cut to what an F of 5 takes, and the run says how often. " +
			"AGEPRO gives NaN there, and for a quota that needs an F below 0.001, so its means and tails differ if " +
			"not all its trajectories are feasible.")
	}
	if a.Discards && a.Fleets > 1 {
		a.Note("Results will differ if the fleets discard different shares: AGEPRO pools those over the fleets, " +
			"while here each fleet discards its own.")
	}
}

// projection writes a projection and its fleets, for as many years as there are controls. searched takes the place
// of the harvest in the years of a search.
func (a *fromAGEPRO) projection(name, description string, controls []inp.Control, searched string) {
	attributes := []string{inp.ByF: "f", inp.ByLandings: "landings", inp.ByRemovals: "catch"}
	attributeOf := func(c inp.Control) string { return attributes[c] }
	var fishing string
	byF := controls[0] == inp.ByF
	mixesFAndQuotas := slices.ContainsFunc(controls, func(c inp.Control) bool { return (c == inp.ByF) != byF })
	if a.Fleets == 1 && !a.Discards && !mixesFAndQuotas { // the projection needs no fleet block
		attributes[inp.ByLandings] = "catch"
		fishing = a.fishingAttributes(0, list.Map(controls, attributeOf), searched)
	} else {
		var fleets []string
		for k := range a.Fleets {
			label := write.When(name != "main", name+"_") + fleetName(k)
			harvest := a.fishingAttributes(k, list.Map(controls, attributeOf), searched)
			a.Add(write.When(k == 0 && name == "main",
				write.Comment("Each year's F or quota holds until the next that is given.")),
				write.Block("fleet", label, a.gear(k), harvest))
			fleets = append(fleets, "fleet."+label)
		}
		fishing = write.Set("fleets", write.List(fleets...))
	}
	a.Add(write.Block("projection", name, write.When(description != "", write.Describe(description)),
		"stock = stock.main", "mortality = mortality.main",
		"recruitment = recruitment.main", write.Set("until", strconv.Itoa(a.FirstYear+len(controls)-1)), fishing))
}

// gear gives fleet k's selectivity, weights and discards, where they are not the stock's.
func (a *fromAGEPRO) gear(k int) string {
	lines := []string{
		write.When(a.Fleets > 1, a.selectivity(k)),
		write.When(a.catchWeightByFleet(), write.Set("catch_weight", a.valueOf(inp.CatchWeight, k))),
	}
	if a.Discards {
		lines = append(lines, write.Set("discard_share", a.valueOf(inp.DiscardShare, k)),
			write.Set("discard_weight", a.weight(inp.DiscardWeight, k)))
	}
	return write.Join(lines...)
}

// fishingAttributes gives the attributes that set fleet k's F or quota. Each year's attribute is named in attributes.
func (a *fromAGEPRO) fishingAttributes(k int, attributes []string, searched string) string {
	values := list.Map(a.Harvest.Values[k][:len(attributes)], write.Number)
	for t, replaced := range a.SearchedYears()[:len(values)] {
		if replaced && a.Fleets == 1 {
			values[t] = searched
		} else if replaced {
			values[t] = searched + " * " + write.Number(a.Harvest.Values[k][t]/a.Harvest.Total(t))
		}
	}
	kinds := []string{}
	entries := map[string][]string{}
	for t, kind := range attributes {
		if entries[kind] == nil {
			kinds = append(kinds, kind)
		}
		if t == 0 || kind != attributes[t-1] || values[t] != values[t-1] {
			entries[kind] = append(entries[kind], write.Set(strconv.Itoa(a.FirstYear+t), values[t]))
		}
	}
	if len(kinds) == 1 {
		return write.Set(kinds[0], write.ByYear(a.FirstYear, values))
	}
	return write.Join(list.Map(kinds, func(kind string) string {
		return write.Set(kind, write.Object(entries[kind]...))
	})...)
}
