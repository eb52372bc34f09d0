package project

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A catch rises with F. So the multiplier at which the median catch meets a target is the median of the multipliers at
// which each trajectory would meet it, and one pass with an ordinary quota finds those.

const (
	// maxMedianRounds bounds the turns that several fleets take to meet their median catches together.
	maxMedianRounds = 100
	// middleCount is how many trajectories on each side of the middle may hold the median catch.
	middleCount = 8
	// lastBits is the share of a catch that rounding can change. A diff shows no change that is so small.
	lastBits = 1e-14
	// fewOrders is the most orders for which it is quicker to start each pass again than to hold the blocks.
	fewOrders = 4
)

// A catchSearch finds the multipliers at which the median catches are met, year after year.
type catchSearch struct {
	*run
	// held keeps the first blocks at the start of the year that was last tried. The others begin again in each pass.
	held []heldBlock
}

// A heldBlock is a block that has reached the start of a year.
type heldBlock struct {
	sim  *simulation
	year int
}

// meetCatches sets the commonFs of some orders by catch or landings, which are in order of year.
func (r *run) meetCatches(ctx context.Context, orders []medianOrder) error {
	search := catchSearch{run: r}
	if len(orders) > fewOrders {
		search.held = make([]heldBlock, min(medianBytes/r.simulationBytes(), r.blocks()))
	}
	for len(orders) > 0 {
		count := slices.IndexFunc(orders, func(o medianOrder) bool { return o.year > orders[0].year })
		if count < 0 {
			count = len(orders)
		}
		if err := search.meetYear(ctx, orders[:count]); err != nil {
			return err
		}
		orders = orders[count:]
	}
	return nil
}

// simulationBytes is roughly the memory of one simulation.
func (r *run) simulationBytes() int {
	const bytesPerLanes, stockSchedules, fleetSchedules = 8 * vec.Width, 80, 25
	rows := r.model.Stock.layout().rowCount()
	return bytesPerLanes * (rows*(stockSchedules+fleetSchedules*len(r.model.Fleets)) + r.model.Years())
}

// meetYear meets one year's orders. Each fleet in turn meets its own under the others' F, until none has to change.
func (s *catchSearch) meetYear(ctx context.Context, orders []medianOrder) error {
	for range maxMedianRounds {
		settled := true
		for _, order := range orders {
			common := s.commonF(order.year, order.fleet)
			before := *common
			if err := s.meet(ctx, order, common); err != nil {
				return err
			}
			settled = settled && common.set == before.set &&
				math.Abs(common.f-before.f) <= 10*vec.QuotaTolerance*common.f
		}
		if settled || len(orders) == 1 {
			return nil
		}
	}
	return fmt.Errorf("no Fs were found at which all fleets take their median catches in %d. Lower these catches",
		orders[0].year)
}

// meet sets the multiplier for one order. If half the trajectories cannot take the catch, it leaves the order as a
// quota in each, which the run then reports as cut.
func (s *catchSearch) meet(ctx context.Context, order medianOrder, common *commonF) error {
	*common = commonF{}
	own, err := s.ownMultipliers(ctx, order)
	if err != nil {
		return err
	}
	middle := middleOf(own)
	low, high := own[middle[(len(middle)-1)/2]], own[middle[len(middle)/2]]
	if math.IsInf(high, 1) {
		return nil
	}
	// The median of an even number of catches lies between two of them, and so the multiplier between two of theirs.
	*common = commonF{f: low, drawn: 1, set: true}
	excess := func(multiplier float64) float64 {
		common.f = multiplier
		catch, tryErr := s.medianCatch(ctx, order, middle)
		if err = cmp.Or(err, tryErr); err != nil || math.Abs(catch-order.target) <= lastBits*order.target {
			return 0
		}
		return catch - order.target
	}
	if low < high {
		root, found := portmath.Root(excess, low, high)
		common.f = low // if none is found, the two differ by the solver's last digits alone
		if found {
			common.f = root
		}
	}
	return err
}

// ownMultipliers gives the multiplier at which each trajectory takes an order's catch, or +Inf where it cannot.
func (s *catchSearch) ownMultipliers(ctx context.Context, order medianOrder) ([]float64, error) {
	own := make([]float64, s.Count)
	blocks := make([]int, s.blocks())
	for i := range blocks {
		blocks[i] = i
	}
	err := s.fishOnTrial(ctx, order, blocks, func(block int, tried *fleet, drawnF *vec.Lanes) {
		var multipliers vec.Lanes
		for i, f := range &tried.f {
			multipliers[i] = ratio(f, drawnF[i])
			if tried.fellShort(i) {
				multipliers[i] = math.Inf(1)
			}
		}
		s.keep(own, block, &multipliers)
	})
	return own, err
}

// middleOf gives the places of the values nearest the median, in rising order of value. As many lie above as below.
func middleOf(values []float64) []int {
	places := make([]int, len(values))
	for i := range places {
		places[i] = i
	}
	slices.SortFunc(places, func(a, b int) int { return cmp.Or(cmp.Compare(values[a], values[b]), a-b) })
	outside := max(len(places)/2-middleCount, 0)
	return places[outside : len(places)-outside]
}

// medianCatch gives the median of what counts towards an order, in some trajectories, counted from the run's first.
func (s *catchSearch) medianCatch(ctx context.Context, order medianOrder, trajectories []int) (float64, error) {
	var blocks []int
	for _, i := range trajectories {
		blocks = append(blocks, (s.First+i)/vec.Width-s.First/vec.Width)
	}
	catches := make([]float64, len(trajectories))
	distinct := slices.Compact(slices.Sorted(slices.Values(blocks)))
	err := s.fishOnTrial(ctx, order, distinct, func(block int, tried *fleet, _ *vec.Lanes) {
		counted := &tried.catch
		if order.control == ByLandings {
			counted = &tried.landings
		}
		for k, i := range trajectories {
			if blocks[k] == block {
				catches[k] = counted[(s.First+i)%vec.Width]
			}
		}
	})
	return stat.Median(catches), err
}

// fishOnTrial fishes an order's year in some blocks, at the commonFs as they stand. Any thread may call visit.
func (s *catchSearch) fishOnTrial(
	ctx context.Context, order medianOrder, blocks []int, visit func(block int, tried *fleet, drawnF *vec.Lanes),
) error {
	return parallel.Workers(ctx, len(blocks), func() func(int) error {
		var spare heldBlock
		return func(i int) error {
			at := &spare
			if blocks[i] < len(s.held) {
				at = &s.held[blocks[i]]
			}
			if err := s.advance(at, blocks[i], order.year); err != nil {
				return err
			}
			visit(blocks[i], at.sim.fishOrders()[order.fleet], at.sim.fleets[order.fleet].drawnF.Value())
			return nil
		}
	})
}

// advance brings a block to the start of a year. It begins again if another block was held in its place.
func (s *catchSearch) advance(at *heldBlock, block, year int) error {
	first := s.firstOf(block)
	if at.sim == nil {
		at.sim = s.newSimulation()
	}
	if !at.sim.HasStarted() || at.sim.First != first {
		at.year = s.model.Stock.Year
		at.sim.openYear(first, at.year)
	}
	for at.year < year {
		if err := at.sim.closeYear(); err != nil {
			return err
		}
		at.year++
		at.sim.openYear(first, at.year)
	}
	return nil
}

// fishOrders fishes the present year on trial, as the fleets are ordered to. It gives the trial's fleets with their
// catches, and leaves the real ones as they were.
func (s *simulation) fishOrders() []*fleet {
	trial := s.trialFleets()
	for _, fl := range s.manager.fleets {
		fl.takeOrder(s.Year)
	}
	s.takeCommonFs()
	if s.unreported != nil {
		s.unreported.setF(&vec.Lanes{})
	}
	for k, fl := range s.fleets {
		fl.effort, trial[k].effort = trial[k].effort, fl.effort
	}
	s.fish(trial)
	s.findCatches(trial)
	return trial
}
