package forecast

import (
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// A seriesResult is one of the series that a projection gives.
type seriesResult struct {
	name    string
	measure project.Measure
	doc     string
	traits  seriesTraits
}

type seriesTraits int

const (
	inBiomass seriesTraits = 1 << iota
	eachAge                // it is a map of series by age
	eachFleet              // it can be had for one fleet
	underRule              // it exists only under a harvest rule
)

func seriesResults() []seriesResult {
	return []seriesResult{
		{"ssb", project.SSB, "The series of spawning stock biomass.", inBiomass},
		{"biomass", project.Biomass, "The series of biomass on 1 January.", inBiomass},
		{"mean_biomass", project.MeanBiomass,
			"The series of mean biomass over the year, at `mid_year_weight`.", inBiomass},
		{"recruits", project.Recruits, "The series of numbers at the first age.", 0},
		{"numbers", project.Numbers, "By age, the series of numbers on 1 January.", eachAge},
		{"peak_ssb", project.PeakSSB, "The series of the highest SSB so far.", inBiomass},
		{"lowest_ssb", project.LowestSSB, "The series of the lowest SSB so far.", inBiomass},
		{"catch", project.Catch, "The series of the catch taken: landings, dead discards and any unreported catch.",
			inBiomass | eachFleet},
		{"cumulative_catch", project.CumulativeCatch, "The series of the catch so far, the year's own included.",
			inBiomass | eachFleet},
		{"landings", project.Landings, "The series of reported landings.", inBiomass | eachFleet},
		{"discards", project.Discards, "The series of the discards that die.", inBiomass | eachFleet},
		{"unreported_catch", project.Unreported, "The series of the unreported catch taken.", inBiomass},
		{"f", project.F, "The series of realised fishing mortality, summed over fleets.", eachFleet},
		{"intended_f", project.IntendedF,
			"The series of the F that was given or that the rule advised; or else the F that takes the catch asked " +
				"for, before implementation error and unreported catch.", eachFleet},
		{"intended_catch", project.IntendedCatch,
			"The series of the catch asked for, whether or not the stock could give it; or else the catch at the F " +
				"asked for.", inBiomass | eachFleet},
		{
			"cut", project.Cut, "A series that is 1 where a catch could not be taken in full, and 0 elsewhere. " +
				"Its mean is how often.", eachFleet,
		},
		{"weighted_f", project.WeightedF,
			"The series of F at age weighted by numbers, over `fbar_ages` or else all ages.", eachFleet},
		{"f_at_age", project.FAtAge, "By age, the series of fishing mortality.", eachAge | eachFleet},
		{"catch_at_age", project.CatchAtAge, "By age, the series of the catch in numbers.", eachAge | eachFleet},
		{"seen_ssb", project.SeenSSB, "The series of the SSB that the harvest rule saw, at the decision that stands. " +
			"In a fixed first year, the true SSB with F = 0.", inBiomass | underRule},
		{"tier", project.Tier, "The series of the tier of that decision, counted from 0.", underRule},
		{"closed", project.Closed, "A series that is 1 where that tier is closed, and 0 elsewhere. " +
			"Once 1 in a fixed first year, it stays so until the rule starts.", underRule},
	}
}

func declareSeries(k eval.Declaration[*projection]) {
	for _, r := range seriesResults() {
		k.Result(r.name, r.doc, func(c *eval.Context, p *projection) (eval.Value, error) {
			return r.of(c, p.sim, 0), nil
		})
	}
	k.Result("fleet",
		"By the name of each of `fleets`, a map of its own series of catch and F, under the same names as the totals.",
		func(c *eval.Context, p *projection) (eval.Value, error) {
			if p.fleets == nil {
				return nil, nil
			}
			fleets := eval.Map{}
			for i, name := range p.fleets {
				own := eval.Map{}
				for _, r := range seriesResults() {
					if r.traits&eachFleet != 0 {
						own[r.name] = r.of(c, p.sim, i+1)
					}
				}
				fleets[name] = own
			}
			return fleets, nil
		})
}

// of gives the series for a fleet counted from 1, or for 0 the total. It is nil if it does not apply.
func (r seriesResult) of(c *eval.Context, sim *simulation.Simulation, fleet int) eval.Value {
	s := &population.Stock{Stock: sim.Model.Stock}
	which := project.Series{Measure: r.measure, Fleet: fleet}
	unit := ""
	switch {
	case r.traits&underRule != 0 && sim.Model.Rule == nil:
		return nil
	case r.traits&eachAge != 0:
		byAge := eval.Map{}
		for _, which.Age = range s.AgeList() {
			byAge[strconv.Itoa(which.Age)] = eval.Opaque{Payload: sim.Series(which, "")}
		}
		return byAge
	case r.traits&inBiomass != 0:
		unit = simulation.SettingsOf(c).BiomassUnit
	case r.measure == project.Cut || r.measure == project.Closed:
		unit = eval.Probability
	case r.measure == project.WeightedF && s.FbarAges != nil:
		which.Age = slices.Min(s.FbarAges)
		which.LastAge = slices.Max(s.FbarAges)
	case r.measure == project.WeightedF:
		which.Age = s.FirstAge
		which.LastAge = s.LastAge()
	}
	return eval.Opaque{Payload: sim.Series(which, unit)}
}
