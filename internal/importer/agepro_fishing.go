package importer

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/internal/importer/internal/agepro"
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
	if slices.ContainsFunc(a.Harvest.Controls, func(c agepro.Control) bool { return c != agepro.ByF }) {
		a.note("A quota that the stock cannot give is cut to what an F of 5 takes, and the run says how often. " +
			"AGEPRO gives NaN there, and for a quota that needs an F below 0.001, so its means and tails differ if " +
			"not all its trajectories are feasible.")
	}
	if a.Discards && a.Fleets > 1 {
		a.note("Results will differ if the fleets discard different shares: AGEPRO pools those over the fleets, " +
			"while here each fleet discards its own.")
	}
}

// projection writes a projection and its fleets, for as many years as there are controls. searched takes the place
// of the harvest in the years of a search.
func (a *fromAGEPRO) projection(name, description string, controls []agepro.Control, searched string) {
	attributes := []string{agepro.ByF: "f", agepro.ByLandings: "landings", agepro.ByRemovals: "catch"}
	attributeOf := func(c agepro.Control) string { return attributes[c] }
	var fishing string
	byF := controls[0] == agepro.ByF
	mixesFAndQuotas := slices.ContainsFunc(controls, func(c agepro.Control) bool { return (c == agepro.ByF) != byF })
	if a.Fleets == 1 && !a.Discards && !mixesFAndQuotas { // the projection needs no fleet block
		attributes[agepro.ByLandings] = "catch"
		fishing = a.fishingAttributes(0, each(controls, attributeOf), searched)
	} else {
		var fleets []string
		for k := range a.Fleets {
			label := when(name != "main", name+"_") + fleetName(k)
			harvest := a.fishingAttributes(k, each(controls, attributeOf), searched)
			a.add(when(k == 0 && name == "main", comment("Each year's F or quota holds until the next that is given.")),
				block("fleet", label, a.gear(k), harvest))
			fleets = append(fleets, "fleet."+label)
		}
		fishing = set("fleets", list(fleets...))
	}
	a.add(block("projection", name, when(description != "", describe(description)),
		"stock = stock.main", "mortality = mortality.main",
		"recruitment = recruitment.main", set("until", strconv.Itoa(a.FirstYear+len(controls)-1)), fishing))
}

// gear gives fleet k's selectivity, weights and discards, where they are not the stock's.
func (a *fromAGEPRO) gear(k int) string {
	lines := []string{
		when(a.Fleets > 1, a.selectivity(k)),
		when(a.catchWeightByFleet(), set("catch_weight", a.valueOf(agepro.CatchWeight, k))),
	}
	if a.Discards {
		lines = append(lines, set("discard_share", a.valueOf(agepro.DiscardShare, k)),
			set("discard_weight", a.weight(agepro.DiscardWeight, k)))
	}
	return join(lines...)
}

// fishingAttributes gives the attributes that set fleet k's F or quota. Each year's attribute is named in attributes.
func (a *fromAGEPRO) fishingAttributes(k int, attributes []string, searched string) string {
	values := each(a.Harvest.Values[k][:len(attributes)], number)
	for t, replaced := range a.SearchedYears()[:len(values)] {
		if replaced && a.Fleets == 1 {
			values[t] = searched
		} else if replaced {
			values[t] = searched + " * " + number(a.Harvest.Values[k][t]/a.Harvest.Total(t))
		}
	}
	kinds := []string{}
	entries := map[string][]string{}
	for t, kind := range attributes {
		if entries[kind] == nil {
			kinds = append(kinds, kind)
		}
		if t == 0 || kind != attributes[t-1] || values[t] != values[t-1] {
			entries[kind] = append(entries[kind], set(strconv.Itoa(a.FirstYear+t), values[t]))
		}
	}
	if len(kinds) == 1 {
		return set(kinds[0], byYear(a.FirstYear, values))
	}
	return join(each(kinds, func(kind string) string { return set(kind, object(entries[kind]...)) })...)
}
