package agepro

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

// searchVariable writes the variable of a search, and gives the expression for the value that the search is trying.
func (a *fromAGEPRO) searchVariable(variable, description string) string {
	a.Add(write.Block("variable", variable,
		write.Describe(description+". Set it to project with that value, and not the one found"), "type = number",
		"default = null"))
	return "coalesce(var." + variable + ", 0)"
}

// trial writes the projection that a search tries, which stops at the year that matters.
func (a *fromAGEPRO) trial(tried string, until int) {
	a.projection("trial", "What the search tries. Outside the search, the value sought is 0",
		a.Harvest.Controls[:until-a.FirstYear+1], tried)
}

// rebuildSearch writes the search for the rebuilding F, and gives the F to project with.
func (a *fromAGEPRO) rebuildSearch() string {
	r := a.Rebuild
	series := [...]string{"ssb", "biomass", "mean_biomass"}[r.Of]
	noun := [...]string{"SSB", "January biomass", "mean biomass"}[r.Of]
	a.Note("The search replaces each F of %s from %d to %d%s.", inp.Fishing, a.FirstYear+1, r.Year,
		write.When(a.Fleets > 1, ", and keeps the fleets' shares"))
	if a.Harvest.Controls[0] == inp.ByF && a.Harvest.Total(0) > 0 {
		a.Note("Results will differ: AGEPRO searches as if there were no fishing in %d, so its rebuilding F is too "+
			"high. Here that year's F counts.", a.FirstYear)
	}
	a.Note("The rebuilding F may differ: AGEPRO's search gives up if its first trajectory cannot rebuild, " +
		"and can stop short of the goal without saying so.")
	a.Add(write.Comment("The search for the rebuilding F."))
	a.trial(a.searchVariable("rebuild_f", "Total F in the years of rebuilding"), r.Year)
	a.Add(write.Block("solve", "rebuild",
		write.Describe(fmt.Sprintf("The largest F with a %s%% chance that %s is at least %s t in %d",
			write.Number(r.Percent), noun,
			write.Number(r.Target), r.Year)),
		"vary = var.rebuild_f", "between = [0, 5]", "step = 0.0001",
		write.Set("largest_where",
			fmt.Sprintf("p_below(projection.trial.%s[%d], %s) <= %s", series, r.Year, write.Number(r.Target),
				write.Number((100-r.Percent)/100))),
	))
	a.Add(write.Comment("The projection at that F, or at 0 if no F rebuilds the stock."),
		write.Block("locals", "", "rebuild_f = coalesce(var.rebuild_f, solve.rebuild.value, 0)"))
	return "local.rebuild_f"
}

// pStarSearch writes the searches for the quotas, and gives the quota to project with.
func (a *fromAGEPRO) pStarSearch() string {
	p := a.PStar
	var probabilities []string
	for _, x := range list.Map(p.Probabilities, write.Number) {
		x = write.Quoted(x)
		if !slices.Contains(probabilities, x) {
			probabilities = append(probabilities, x)
		}
	}
	a.Note("The search replaces the quota of %s in %d%s.", inp.Fishing, p.Year,
		write.When(a.Fleets > 1, ", and keeps the fleets' shares"))
	a.Add(write.Comment("The searches for the P-star quotas."))
	tried := a.searchVariable("pstar_catch", fmt.Sprint("Total quota in ", p.Year))
	condition := a.pStarForOneFleet
	if a.Fleets > 1 {
		condition = a.pStarForFleets
	}
	a.Add(write.Block("solve", "pstar",
		write.Describe(fmt.Sprintf("The largest quota with at most this chance that F exceeds %s in %d",
			write.Number(p.F), p.Year)),
		write.Set("for_each", write.List(probabilities...)), "vary = var.pstar_catch", write.Blank, condition(tried)))
	last := write.Quoted(write.Number(p.Probabilities[len(p.Probabilities)-1]))
	a.Add(write.Comment("The projection with the last of those quotas, as in AGEPRO."),
		write.Block("locals", "", "pstar_catch = coalesce(var.pstar_catch, solve.pstar["+last+"].value, 0)"))
	return "local.pstar_catch"
}

// pStarForFleets is the range and the condition of a P-star search that projects each quota.
func (a *fromAGEPRO) pStarForFleets(tried string) string {
	year := a.PStar.Year
	f := write.Number(a.PStar.F)
	a.trial(tried, year)
	// A fleet with a share s of the quota has an F of s·F in this projection, and at most F in the trial. So it takes
	// at most (1 + F)/s times as much there, and the squares of the shares add up to at least 1/fleets.
	limit := a.atOverfishingF("overfishing", "which bounds the search")
	return write.Join(write.Comment(
		"However the fleets differ, a quota above this range needs too high an F in every trajectory."),
		write.Set("between", fmt.Sprintf("[0, 1 + %d * (1 + %s) * quantile(%s, 1)]", a.Fleets, f, limit)),
		write.Set("largest_where", fmt.Sprintf("p_above(projection.trial.f[%d], %s) <= tonumber(each.key)", year, f)))
}

// pStarForOneFleet gives the range and the condition of a P-star search with one fleet. One projection is then
// enough for every quota that is tried.
func (a *fromAGEPRO) pStarForOneFleet(tried string) string {
	limit := a.atOverfishingF("trial", "which gives the overfishing limit")
	return write.Join(write.Comment(
		"With one fleet, F is too high just where the quota is above the overfishing limit."),
		write.Set("between", "[0, 1 + quantile("+limit+", 1)]"),
		write.Set("largest_where", tried+" <= quantile("+limit+", tonumber(each.key))"))
}

// atOverfishingF writes a projection with the overfishing F in place of the quota, and gives the expression for its
// catch in that year.
func (a *fromAGEPRO) atOverfishingF(name, purpose string) string {
	t := a.PStar.Year - a.FirstYear
	controls := slices.Clone(a.Harvest.Controls[:t+1])
	series := "catch"
	if controls[t] == inp.ByLandings {
		series = "landings"
	}
	controls[t] = inp.ByF
	a.projection(name, fmt.Sprintf("Fishing at the overfishing F in %d, %s", a.PStar.Year, purpose), controls,
		write.Number(a.PStar.F))
	return fmt.Sprintf("projection.%s.%s[%d]", name, series, a.PStar.Year)
}
