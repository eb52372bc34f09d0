package project

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
)

// controls gives the fishery's name for every control.
var controls = [...]fishery.Control{
	ByF: fishery.ByF, ByCatch: fishery.ByCatch, ByLandings: fishery.ByLandings, ByRule: fishery.ByRule,
	ByRatio: fishery.ByRatio, BySPR: fishery.BySPR, ByMultiple: fishery.ByMultiple,
}

// isQuota reports whether the amount is a catch.
func (c Control) isQuota() bool { return c == ByCatch || c == ByLandings }

// has reports whether any of the fleet's orders is under a control.
func (f *Fleet) has(control Control) bool {
	return slices.ContainsFunc(f.Orders, func(o Order) bool { return o.Control == control })
}

// controlIn gives the control of the order that holds in a year. Before the first order, that is an F of 0.
func (f *Fleet) controlIn(year int) Control {
	if i := f.OrderIn(year); i >= 0 {
		return f.Orders[i].Control
	}
	return ByF
}

// anyFleetIs reports whether some fleet is under a control in a year.
func (m *Model) anyFleetIs(control Control, year int) bool {
	return slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.controlIn(year) == control })
}

// newFishery makes the model's fleets, and the one that takes any unreported catch.
func (s *simulation) newFishery(catchWeight *schedule.Schedule) *fishery.Fishery {
	m := s.model
	selectivity := s.newSelectivity(s.AtAge(m.Stock.Selectivity, "selectivity"), m.Stock.PeakSelectivity)
	fleets := make([]*fishery.Fleet, len(m.Fleets))
	for k, spec := range m.Fleets {
		var orders []fishery.Order
		for _, o := range spec.Orders {
			orders = append(orders, fishery.Order{From: o.From, Control: controls[o.Control], Amount: o.Amount})
		}
		if spec.Combined {
			fleets[k] = fishery.NewCombined(&s.Maker, orders, fleets[:k])
		} else {
			fleets[k] = fishery.NewFleet(&s.Maker, s.newGear(k, selectivity, catchWeight), orders, fleetPrefix(k))
		}
	}
	var unreported *fishery.Gear
	if m.Management.Unreported != nil {
		unreported = &fleets[m.Management.UnreportedFleet].Gear
	}
	return fishery.New(s.stock, fleets, unreported, fishery.Limits{MaxF: m.MaxF, MaxTotalF: m.MaxTotalF})
}

// fleetPrefix starts the names of the random streams of the fleet with index k. The first has none, so that a plan with
// one fleet draws what it would have drawn with none named.
func fleetPrefix(k int) string {
	if k == 0 {
		return ""
	}
	return fmt.Sprintf("fleet%d/", k+1)
}

func (s *simulation) newSelectivity(drawn *schedule.Schedule, toPeak bool) *fishery.Selectivity {
	return fishery.NewSelectivity(&s.Maker, &s.stock.Layout, drawn, s.model.Stock.FbarAges, toPeak)
}

// newGear makes the gear of the fleet with index k, given the stock's selectivity and catch weight.
func (s *simulation) newGear(k int, selectivity *fishery.Selectivity, weight *schedule.Schedule) fishery.Gear {
	spec := s.model.Fleets[k]
	prefix := fleetPrefix(k)
	// own is the schedule of a quantity that a fleet may have in place of the stock's. The first fleet's takes the
	// stock's stream, unless another fleet uses the stock's quantity.
	own := func(stream string, of func(Fleet) dist.Quantity) *schedule.Schedule {
		usesStocks := func(other Fleet) bool { return of(other) == nil && !other.Combined }
		if k == 0 && slices.ContainsFunc(s.model.Fleets, usesStocks) {
			stream = "fleet1/" + stream
		}
		return s.AtAge(of(spec), prefix+stream)
	}
	drawn := own("selectivity", func(f Fleet) dist.Quantity { return f.Selectivity })
	selectivity = cmp.Or(s.newSelectivity(drawn, spec.PeakSelectivity), selectivity)
	weight = cmp.Or(own("catch_weight", func(f Fleet) dist.Quantity { return f.CatchWeight }), weight)
	discards := fishery.Discards{Share: s.AtAge(spec.DiscardShare, prefix+"discard_share")}
	if discards.Share != nil {
		discards.Survival = s.AtAge(spec.DiscardSurvival, prefix+"discard_survival")
		discards.Weight = s.AtAge(spec.DiscardWeight, prefix+"discard_weight")
	}
	return fishery.NewGear(&s.Maker, selectivity, weight, discards)
}
