package project

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/median"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// AsDrawn is the amount of an order by F. F at age is the multiplier times the selectivity before it is scaled, so a
// selectivity that is drawn as F at age keeps its level as well as its pattern.
//
// It must be the whole amount, or one year's value in [dist.Yearly] or [dist.ByYear].
func AsDrawn(multiplier float64) dist.Quantity { return asDrawn{dist.Constant(multiplier)} }

// AtMedian is the amount of an order by F, catch or landings. It stands for the [AsDrawn] amount with which the median
// of the sampled trajectories meets the target, so their results depend on one another. A catch that half of them
// cannot take within MaxF is a quota in each.
//
// It must be the whole amount, or one year's value in [dist.Yearly] or [dist.ByYear].
func AtMedian(target float64) dist.Quantity { return atMedian{dist.Constant(target), target} }

type asDrawn struct{ dist.Quantity }

type atMedian struct {
	dist.Quantity
	target float64
}

// medianBytes bounds the memory that is used to meet medians. It changes no result.
var medianBytes = 128 << 20

// findCommonFs sets the run's commonFs. It comes before the run, because a median needs every trajectory.
func (r *run) findCommonFs(ctx context.Context) error {
	targets := r.readCommonOrders()
	if targets == nil {
		return nil
	}
	search := median.Search{
		Span: r.span(), FirstYear: r.model.Stock.Year, CommonFs: r.commonFs,
		Bytes: medianBytes, SimulationBytes: r.simulationBytes(),
		NewSimulation: func() *median.Simulation {
			s := r.newSimulation()
			return &median.Simulation{Clock: &s.Clock, Fishery: s.fishery, OpenYear: s.openYear, CloseYear: s.closeYear}
		},
	}
	return search.Meet(ctx, targets)
}

// simulationBytes is roughly the memory of one simulation.
func (r *run) simulationBytes() int {
	const bytesPerLanes, stockSchedules, fleetSchedules = 8 * vec.Width, 80, 25
	rows := r.model.Stock.layout().RowCount()
	return bytesPerLanes * (rows*(stockSchedules+fleetSchedules*len(r.model.Fleets)) + r.model.Years())
}

// readCommonOrders sets the commonFs of the amounts that are as drawn, and lists those at the median, by year.
func (r *run) readCommonOrders() (targets []median.Target) {
	m := r.model
	for year := m.Stock.Year; year <= r.lastYear; year++ {
		for k := range m.Fleets {
			order := m.orderIn(k, year)
			switch amount := order.Amount.(type) {
			case asDrawn:
				multiplier, _ := amount.Bounds(0)
				*r.commonF(year, k) = fishery.CommonF{F: multiplier, Drawn: 1, Set: true}
			case atMedian:
				*r.commonF(year, k) = fishery.CommonF{} // until it is found
				control := controls[order.Control]
				targets = append(targets, median.Target{Year: year, Fleet: k, Control: control, Amount: amount.target})
			}
		}
	}
	return targets
}

// orderIn gives the order of a fleet in a year, with that year's amount. It is the zero Order if the fleet has none
// yet, or if it is the combined fleet and no other is in ratio.
func (m *Model) orderIn(fleet, year int) Order {
	f := &m.Fleets[fleet]
	i := f.OrderIn(year)
	if i < 0 || f.Combined && !m.anyFleetIs(ByRatio, year) {
		return Order{}
	}
	order := f.Orders[i]
	order.Amount = dist.InYear(order.Amount, m.Stock.Year, year)
	return order
}

// commonF gives the place of a fleet's common F in a year. A run that never asks has none.
func (r *run) commonF(year, fleet int) *fishery.CommonF {
	if r.commonFs == nil {
		fleets := len(r.model.Fleets)
		r.commonFs = slices.Collect(slices.Chunk(make([]fishery.CommonF, r.model.Years()*fleets), fleets))
	}
	return &r.commonFs[year-r.model.Stock.Year][fleet]
}

// validateCommonOrders refuses the amounts that are as drawn or at the median where they cannot be met.
func (m *Model) validateCommonOrders() error {
	for year := m.Stock.Year; year <= m.Until; year++ {
		medianCatch, decidedLater := false, false
		for k := range m.Fleets {
			order := m.orderIn(k, year)
			isGiven := order.Control == ByF || order.Control.isQuota()
			_, isAsDrawn := order.Amount.(asDrawn)
			_, isAtMedian := order.Amount.(atMedian)
			if isAsDrawn && order.Control != ByF || isAtMedian && !isGiven {
				return fmt.Errorf("the order of fleet %d in %d cannot be as drawn or at the median", k+1, year)
			}
			medianCatch = medianCatch || isAtMedian && order.Control != ByF
			decidedLater = decidedLater || !isGiven && order.Control != ByRatio
		}
		if medianCatch && decidedLater {
			return fmt.Errorf("in %d one fleet has a catch from at_median(), which needs every other fleet to be "+
				"given its F, catch or landings. Give that fleet a plain catch, or an F from at_median()", year)
		}
	}
	return nil
}
