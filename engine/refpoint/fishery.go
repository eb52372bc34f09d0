package refpoint

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
)

// A Fishery says who fishes, and what counts as yield. The zero value fishes with the stock's own selectivity and
// catch weights, and discards nothing.
type Fishery struct {
	// Fleets fish in a fixed ratio: each one's F is its relative F times the common F. Each must have one order,
	// ByRatio, from the stock's year on.
	Fleets []project.Fleet
	// YieldIsLandings leaves dead discards out of the yield.
	YieldIsLandings bool
}

// MeanSchedule gives the schedule of a stock under this fishery, with every quantity at its mean in a year.
func (who Fishery) MeanSchedule(stock project.Stock, m dist.Quantity, year int) Schedule {
	return who.schedule(&stock, who.on(stock, m).MeanRates(year))
}

// on gives as much of a model as its rates need.
func (who Fishery) on(stock project.Stock, m dist.Quantity) *project.Model {
	return &project.Model{Stock: stock, M: m, Fleets: who.ordered(project.ByF, 0)}
}

// ordered gives the fleets of a model in which the whole fishery has one order.
func (who Fishery) ordered(control project.Control, amount float64) []project.Fleet {
	all := project.OneFleet(control, dist.Constant(amount))
	all[0].Combined = len(who.Fleets) > 0
	return slices.Concat(who.Fleets, all)
}

func (who Fishery) schedule(stock *project.Stock, rates project.Rates) Schedule {
	return Schedule{
		Rates: rates, PlusGroup: stock.PlusGroup, Shares: stock.RecruitShares(), YieldIsLandings: who.YieldIsLandings,
	}
}

// parts lists the landings, discards and catch of all fleets together, and of each.
func (who Fishery) parts() (parts []project.Series) {
	for fleet := range len(who.Fleets) + 1 {
		for _, measure := range []project.Measure{project.Landings, project.Discards, project.Catch} {
			parts = append(parts, project.Series{Measure: measure, Fleet: fleet})
		}
	}
	return parts
}

// FleetF is the F of one fleet, counted from 1, at a common F.
func (s Schedule) FleetF(f float64, fleet int) float64 { return f * s.Fleets[fleet-1].F }

// Taken is the weight that one recruit gives in a life at a constant F. The part's measure is Landings, Discards or
// Catch, and it may be of one fleet.
func (s Schedule) Taken(f float64, part project.Series) float64 {
	fleets := s.Fleets
	if len(fleets) == 0 {
		fleets = []project.FleetRates{{Landed: s.Caught, Discarded: make([]float64, len(s.M))}}
	}
	if part.Fleet > 0 {
		fleets = fleets[part.Fleet-1 : part.Fleet]
	}
	s.YieldIsLandings = false
	s.Caught = make([]float64, len(s.M))
	for _, fleet := range fleets {
		for row := range s.Caught {
			if part.Measure != project.Discards {
				s.Caught[row] += fleet.Landed[row]
			}
			if part.Measure != project.Landings {
				s.Caught[row] += fleet.Discarded[row]
			}
		}
	}
	return s.PerRecruit(f).Yield
}
