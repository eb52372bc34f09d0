package project

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// medianBytes bounds the memory that is used to meet medians. It changes no result.
var medianBytes = 128 << 20

// A medianOrder is one fleet's order in one year, which the median trajectory is to meet.
type medianOrder struct {
	year, fleet int
	control     Control
	target      float64
}

// findCommonFs sets the run's commonFs. It comes before the run, because a median needs every trajectory.
func (r *run) findCommonFs(ctx context.Context) error {
	fs, catches := r.readCommonOrders()
	const bytesPerValue = 8
	for some := range slices.Chunk(fs, max(medianBytes/(bytesPerValue*r.Count), 1)) {
		if err := r.meetFs(ctx, some); err != nil {
			return err
		}
	}
	return r.meetCatches(ctx, catches)
}

// readCommonOrders sets the commonFs of the amounts that are as drawn, and lists those at the median, by year.
func (r *run) readCommonOrders() (fs, catches []medianOrder) {
	m := r.model
	for year := m.Stock.Year; year <= r.lastYear; year++ {
		for k := range m.Fleets {
			order := m.orderIn(k, year)
			switch amount := order.Amount.(type) {
			case asDrawn:
				multiplier, _ := amount.Bounds(0)
				*r.commonF(year, k) = commonF{f: multiplier, drawn: 1, set: true}
			case atMedian:
				*r.commonF(year, k) = commonF{} // until it is found
				if order.Control == ByF {
					fs = append(fs, medianOrder{year, k, ByF, amount.target})
				} else {
					catches = append(catches, medianOrder{year, k, order.Control, amount.target})
				}
			}
		}
	}
	return fs, catches
}

// orderIn gives the order of a fleet in a year, with that year's amount. It is the zero Order if the fleet has none
// yet, or if it is the combined fleet and no other is in ratio.
func (m *Model) orderIn(fleet, year int) Order {
	isInRatio := func(f Fleet) bool { return f.OrderIn(year) >= 0 && f.Orders[f.OrderIn(year)].Control == ByRatio }
	f := &m.Fleets[fleet]
	i := f.OrderIn(year)
	if i < 0 || f.Combined && !slices.ContainsFunc(m.Fleets, isInRatio) {
		return Order{}
	}
	order := f.Orders[i]
	order.Amount = dist.InYear(order.Amount, m.Stock.Year, year)
	return order
}

// commonF gives the place of a fleet's commonF in a year. A run that never asks has none.
func (r *run) commonF(year, fleet int) *commonF {
	if r.commonFs == nil {
		fleets := len(r.model.Fleets)
		r.commonFs = slices.Collect(slices.Chunk(make([]commonF, r.model.Years()*fleets), fleets))
	}
	return &r.commonFs[year-r.model.Stock.Year][fleet]
}

// meetFs sets the commonFs of some orders by F. It needs the selectivities alone, and no fish.
func (r *run) meetFs(ctx context.Context, orders []medianOrder) error {
	drawn := slices.Collect(slices.Chunk(make([]float64, len(orders)*r.Count), r.Count))
	err := parallel.Workers(ctx, r.blocks(), func() func(int) error {
		sim := r.newSimulation()
		return func(block int) error {
			for i, order := range orders {
				sim.MoveTo(r.firstOf(block), order.year)
				r.keep(drawn[i], block, sim.fleets[order.fleet].drawnF.Value())
			}
			return nil
		}
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, len(orders), func(i int) error {
		order := orders[i]
		median := stat.Median(drawn[i])
		if median == 0 && order.target > 0 {
			return fmt.Errorf("the target of %d cannot be met at the median, because the selectivity is 0 in most "+
				"trajectories", order.year)
		}
		*r.commonF(order.year, order.fleet) = commonF{f: order.target, drawn: median, set: true}
		return nil
	})
}

// keep copies a block's sampled trajectories into the list of them all.
func (r *run) keep(all []float64, block int, values *vec.Lanes) {
	offset := r.firstOf(block) - r.First
	copy(all[max(offset, 0):], values[max(-offset, 0):])
}

// validateCommonOrders refuses the amounts that are as drawn or at the median where they cannot be met.
func (m *Model) validateCommonOrders() error {
	for year := m.Stock.Year; year <= m.Until; year++ {
		medianCatch, decidedLater := false, false
		for k := range m.Fleets {
			order := m.orderIn(k, year)
			isGiven := order.Control == ByF || order.Control == ByCatch || order.Control == ByLandings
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
