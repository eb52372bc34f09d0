package inp

import (
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/internal/input/limit"
)

func (r *reader) caseID() { r.in.Title = r.looseLine() }

func (r *reader) general() {
	in := r.in
	v := r.numbers(9, "the years, ages, simulations, fleets, recruitment models, discard flag and seed")
	in.FirstYear = r.whole(v[0], 0, 9999-maxYears, "the first year")
	in.LastYear = r.whole(v[1], in.FirstYear, in.FirstYear+maxYears-1, "the last year")
	in.FirstAge = r.whole(v[2], 0, maxAge-1, "the first age")
	in.LastAge = r.whole(v[3], in.FirstAge+1, maxAge, "the last age")
	in.Bootstrap.Repeats = r.whole(v[4], 1, limit.Trajectories, "the number of simulations")
	in.Fleets = r.whole(v[5], 1, maxFleets, "the number of fleets")
	r.models = r.whole(v[6], 1, maxModels, "the number of recruitment models")
	in.Discards = r.flag(v[7], "the discard flag")
	in.Seed = r.whole(math.Abs(v[8]), 0, math.MaxInt32, "the seed")
	r.checkTrajectories()
}

func (r *reader) bootstrap() {
	b := &r.in.Bootstrap
	v := r.numbers(2, "the number of bootstrap rows and their factor")
	b.Rows = r.whole(v[0], 1, limit.Trajectories, "the number of rows")
	b.Factor = r.positive(v[1], "the factor")
	r.checkTrajectories()
	b.File = r.path("the path of the bootstrap file")
}

func (r *reader) checkTrajectories() {
	if b := r.in.Bootstrap; float64(b.Rows)*float64(b.Repeats) > limit.Trajectories {
		r.fail("%d bootstrap rows with %d simulations each pass the limit of %d trajectories.", b.Rows, b.Repeats,
			limit.Trajectories)
	}
}

func (r *reader) biological() {
	n := 1
	if r.flag(r.numbers(1, "the time-varying flag")[0], "the time-varying flag") {
		n = r.in.Years()
	}
	r.in.FBeforeSpawning = r.between(n, 0, 1, "the share of F before spawning")
	r.in.MBeforeSpawning = r.between(n, 0, 1, "the share of M before spawning")
}

func (r *reader) harvest() {
	h := Harvest{}
	for _, code := range r.numbers(r.in.Years(), "the type of each year's harvest") {
		control := Control(r.whole(code, -9, 9, "a type of harvest"))
		if control < ByF || control > ByRemovals {
			r.remark(r.line, "The type of harvest %d is read as 2, a quota of landings and discards, as in AGEPRO.",
				control)
			control = ByRemovals
		}
		h.Controls = append(h.Controls, control)
	}
	h.Values = r.rows(r.in.Fleets, func(k int) []float64 {
		return r.amounts(r.in.Years(), fmt.Sprintf("each year's harvest by fleet %d", k+1))
	})
	r.in.Harvest = h
}

func (r *reader) retro() { r.in.Retro = r.amounts(r.in.Ages(), "the multiplier at each age") }

func (r *reader) bounds() {
	v := r.numbers(2, "the greatest weight and M")
	r.in.MaxWeight = r.positive(v[0], "the greatest weight")
	r.in.MaxM = r.positive(v[1], "the greatest M")
}

func (r *reader) thresholds() {
	v := r.numbers(4, "the thresholds of SSB, January biomass, mean biomass and F")
	if slices.Min(v) < 0 {
		r.remark(r.line, "A threshold below 0 is left out, as in AGEPRO.")
	}
	r.in.Thresholds = Thresholds{max(v[0], 0), max(v[1], 0), max(v[2], 0), max(v[3], 0)}
}

func (r *reader) rebuild() {
	v := r.numbers(4, "the target's year, tonnes, type and percentage")
	r.in.Rebuild = &Rebuild{
		Year: r.whole(v[0], 0, 9999, "the year"), Target: r.positive(v[1], "the target"),
		Of: Biomass(r.whole(v[2], 0, 2, "the type")), Percent: r.within(v[3], 0, 100, "the percentage"),
	}
}

func (r *reader) pStar() {
	p := &PStar{Probabilities: r.between(r.count("the number of probabilities"), 0, 1, "the probabilities")}
	p.F = r.positive(r.numbers(1, "the overfishing F")[0], "the overfishing F")
	p.Year = r.whole(r.numbers(1, "the year")[0], 0, 9999, "the year")
	r.in.PStar = p
}

func (r *reader) percentile() { r.in.Percentile = &r.between(1, 0, 100, "the percentile")[0] }

func (r *reader) scale() { r.numbers(3, "the units of biomass, recruits and numbers in the report") }

func (r *reader) options() {
	v := r.numbers(3, "the output mode and two flags")
	mode := r.whole(v[0], 0, 4, "the output mode")
	r.in.Options = Options{
		NumbersAtAge: mode == 1 || mode >= 3, Trajectories: mode <= 1 || mode == 4,
		Draws: r.flag(v[1], "the flag to save draws"), RData: r.flag(v[2], "the flag to write R data"),
	}
}

// checkSearches makes sure that a search has years to work on, and a way to share its answer between the fleets.
func (r *reader) checkSearches() {
	in := r.in
	switch {
	case r.err != nil:
	case in.Rebuild != nil && in.PStar != nil:
		r.failAt(in.Lines[PStarSearch],
			"The file asks for both %s and %s. Import it twice, with one of them each time.", Rebuilding, PStarSearch)
	case in.Rebuild != nil:
		r.checkSearch(Rebuilding, in.Rebuild.Year, "a year of F, from the second year to the target's")
	case in.PStar != nil:
		r.checkSearch(PStarSearch, in.PStar.Year, "a quota in its year")
	}
}

func (r *reader) checkSearch(section Section, year int, needs string) {
	in := r.in
	line := in.Lines[section]
	searched := in.SearchedYears()
	if year < in.FirstYear || year > in.LastYear {
		r.failAt(line, "The year of %s is %d, but the projection runs from %d to %d.", section, year, in.FirstYear,
			in.LastYear)
	} else if !slices.Contains(searched, true) {
		r.failAt(line, "%s has nothing to vary: it needs %s to give %s.", section, Fishing, needs)
	}
	for t := range searched {
		if searched[t] && in.Fleets > 1 && in.Harvest.Total(t) == 0 {
			r.failAt(line, "%s shares its answer between the fleets as %s does, but that gives them nothing in %d.",
				section, Fishing, in.FirstYear+t)
		}
	}
}

// SearchedYears says, for each year, whether a search replaces its harvest.
func (in *Input) SearchedYears() []bool {
	searched := make([]bool, in.Years())
	for t, control := range in.Harvest.Controls {
		year := in.FirstYear + t
		searched[t] = in.Rebuild != nil && control == ByF && t > 0 && year <= in.Rebuild.Year ||
			in.PStar != nil && control != ByF && year == in.PStar.Year
	}
	return searched
}

// Total is the sum over the fleets in a year, counted from 0.
func (h Harvest) Total(t int) (total float64) {
	for _, fleet := range h.Values {
		total += fleet[t]
	}
	return total
}
