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
	traits  seriesTraits
	doc     string
}

type seriesTraits int

const (
	inBiomass      seriesTraits = 1 << iota // it has the unit of biomass
	inSSB                                   // it has the unit of SSB
	eachAge                                 // it is a map of series by age
	eachFleet                               // each fleet has its own too
	eachGroup                               // so has each of the stock's groups
	underRule                               // it exists only under a harvest rule
	underLimit                              // it exists only with a catch_limit block
	underProcedure                          // it exists only under a procedure
	managed                                 // it exists only under either
)

func seriesResults() []seriesResult {
	return []seriesResult{
		{"ssb", project.SSB, inSSB | eachGroup, "The series of spawning stock biomass, or of spawning output."},
		{"biomass", project.Biomass, inBiomass | eachGroup, "The series of biomass on 1 January."},
		{"mean_biomass", project.MeanBiomass, inBiomass | eachGroup,
			"The series of mean biomass over the year, using `mid_year_weight`."},
		{"recruits", project.Recruits, eachGroup, "The series of numbers at the first age."},
		{"numbers", project.Numbers, eachAge | eachGroup, "By age, the series of numbers on 1 January."},
		{"peak_ssb", project.PeakSSB, inSSB, "The series of the highest SSB up to each year."},
		{"lowest_ssb", project.LowestSSB, inSSB, "The series of the lowest SSB up to each year."},
		{"catch", project.Catch, inBiomass | eachFleet | eachGroup,
			"The series of the catch taken: landings, dead discards and any unreported catch."},
		{"cumulative_catch", project.CumulativeCatch, inBiomass | eachFleet | eachGroup,
			"The series of the total catch up to and including each year."},
		{"landings", project.Landings, inBiomass | eachFleet | eachGroup, "The series of reported landings."},
		{"discards", project.Discards, inBiomass | eachFleet | eachGroup, "The series of the discards that die."},
		{"unreported_catch", project.Unreported, inBiomass, "The series of the unreported catch taken."},
		{"f", project.F, eachFleet, "The series of realised fishing mortality, summed over fleets."},
		{"intended_f", project.IntendedF, eachFleet,
			"The series of the F that was given or that the rule advised. Where a catch was asked for, it is the F " +
				"that takes that catch, before implementation error and unreported catch."},
		{"intended_catch", project.IntendedCatch, inBiomass | eachFleet,
			"The series of the catch asked for, even if the stock could not give it. " +
				"Where an F was asked for, it is the catch at that F."},
		{"cut", project.Cut, eachFleet,
			"A series that is 1 where a catch could not be taken in full, and 0 elsewhere. " +
				"Its mean is the probability of such a cut."},
		{"weighted_f", project.WeightedF, eachFleet | eachGroup,
			"The series of mean F at age, weighted by numbers. It is over `fbar_ages`, or all ages without them."},
		{"spr", project.SPR, 0,
			"The series of the spawning potential ratio: SSB per recruit under the year's F at age, M and biology, " +
				"divided by the same with no fishing. It counts all fleets, dead discards and unreported catch."},
		{"ofl", project.OFL, inBiomass | underLimit,
			"The series of the overfishing limit: the catch at the F or SPR of `catch_limit`, from that year's stock."},
		{"abc", project.ABC, inBiomass | underLimit,
			"The series of the acceptable biological catch: `ofl` times the `buffer` of `catch_limit`."},
		{"m_at_age", project.MAtAge, eachAge | eachGroup,
			"By age, the series of natural mortality, with any predation."},
		{"f_at_age", project.FAtAge, eachAge | eachFleet | eachGroup, "By age, the series of fishing mortality."},
		{"catch_at_age", project.CatchAtAge, eachAge | eachFleet | eachGroup,
			"By age, the series of the catch in numbers."},
		{"seen_ssb", project.SeenSSB, inSSB | managed,
			"The series of the SSB that was seen at the decision in force in that year. " +
				"In a fixed first year, it is the true SSB with F = 0."},
		{"failed_decisions", project.FailedDecisions, underProcedure,
			"The series of the number of decisions that have failed, up to and including each year."},
		{"tier", project.Tier, underRule, "The series of the tier of the decision in force. The first tier is 0."},
		{"closed", project.Closed, underRule,
			"A series that is 1 where the tier in force is `closed`, and 0 elsewhere. " +
				"If it is 1 in a fixed first year, it stays 1 until the rule starts."},
	}
}

func declareSeries(k eval.Declaration[*Projection]) {
	for _, r := range seriesResults() {
		k.Result(r.name, r.doc, func(c *eval.Context, p *Projection) (eval.Value, error) {
			return r.of(c, p.sim, project.Series{}), nil
		})
	}
	k.Result("fleet",
		"A map by the name of each of `fleets`. It holds the fleet's own series of catch and F, "+
			"under the same names as the totals.",
		func(c *eval.Context, p *Projection) (eval.Value, error) { return p.fleetSeries(c, 0), nil })
	k.Result("group",
		"A map by the name of each of the stock's `groups`. It holds the group's own series of SSB, biomass, numbers, "+
			"catch and mortality, under the same names as the totals, and `fleet` with each fleet's part of them.",
		func(c *eval.Context, p *Projection) (eval.Value, error) { return p.groupSeries(c), nil })
}

// fleetSeries gives each fleet's series in one group, counted from 1, or in the whole stock for group 0.
func (p *Projection) fleetSeries(c *eval.Context, group int) eval.Value {
	if p.fleets == nil {
		return nil
	}
	fleets := eval.Map{}
	for i, name := range p.fleets {
		fleets[name] = p.seriesOfPart(c, project.Series{Fleet: i + 1, Group: group})
	}
	return fleets
}

func (p *Projection) groupSeries(c *eval.Context) eval.Value {
	names := p.sim.Model.Stock.GroupNames()
	if names == nil {
		return nil
	}
	groups := eval.Map{}
	for i, name := range names {
		own := p.seriesOfPart(c, project.Series{Group: i + 1})
		if p.fleets != nil {
			own["fleet"] = p.fleetSeries(c, i+1)
		}
		groups[name] = own
	}
	return groups
}

// seriesOfPart gives all the series that the fleet and the group of part have.
func (p *Projection) seriesOfPart(c *eval.Context, part project.Series) eval.Map {
	own := eval.Map{}
	for _, r := range seriesResults() {
		if (part.Fleet == 0 || r.traits&eachFleet != 0) && (part.Group == 0 || r.traits&eachGroup != 0) {
			own[r.name] = r.of(c, p.sim, part)
		}
	}
	return own
}

// of gives the series for the fleet and the group of which. It is nil if it does not apply.
func (r seriesResult) of(c *eval.Context, sim *simulation.Simulation, which project.Series) eval.Value {
	s := &population.Stock{Stock: sim.Model.Stock}
	which.Measure = r.measure
	unit := ""
	switch {
	case r.traits&underRule != 0 && sim.Model.Rule == nil,
		r.traits&underProcedure != 0 && sim.Model.Procedure == nil,
		r.traits&managed != 0 && !sim.Model.Managed():
		return nil
	case r.traits&underLimit != 0 && sim.Model.CatchLimit == nil:
		return nil
	case r.traits&eachAge != 0:
		byAge := eval.Map{}
		for _, which.Age = range s.AgeList() {
			byAge[strconv.Itoa(which.Age)] = eval.Opaque{Payload: sim.Series(which, "")}
		}
		return byAge
	case r.traits&inSSB != 0:
		unit = sim.SSBUnit(c)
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
