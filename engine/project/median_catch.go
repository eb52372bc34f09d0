package project

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// maxMedianRounds bounds the turns that several fleets take to meet their median catches together.
const maxMedianRounds = 200

// A catchSearch finds the Fs at which the median catches are met, year after year.
type catchSearch struct {
	*run
	// held keeps as many blocks as fit in memory at the start of the year that is being tried. Any others are simulated
	// from the first year for each trial.
	held    []heldBlock
	catches []float64 // by trajectory
}

// A heldBlock is a block that has reached the start of a year.
type heldBlock struct {
	sim  *simulation
	year int
}

// meetCatches sets the commonFs of some orders by catch or landings, which are in order of year.
func (r *run) meetCatches(ctx context.Context, orders []medianOrder) error {
	if len(orders) == 0 {
		return nil
	}
	held := min(medianBytes/r.simulationBytes(), r.blocks())
	search := catchSearch{r, make([]heldBlock, held), make([]float64, r.Count)}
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
	const bytesPerLanes, stockSchedules, fleetSchedules = 8 * vec.Width, 60, 25
	rows := len(r.model.Stock.layout().newRows())
	return bytesPerLanes * (rows*(stockSchedules+fleetSchedules*len(r.model.Fleets)) + r.model.Years())
}

// meetYear meets one year's orders. Each fleet in turn meets its own under the others' F, until none has to change.
// They start from 0, so every F only rises, and a catch that is out of reach stays so.
func (s *catchSearch) meetYear(ctx context.Context, orders []medianOrder) error {
	for _, order := range orders {
		s.commonF(order.year, order.fleet).f = 0
	}
	for range maxMedianRounds {
		anyChanged := false
		for _, order := range orders {
			changed, err := s.meet(ctx, order)
			if err != nil {
				return err
			}
			anyChanged = anyChanged || changed
		}
		if !anyChanged || len(orders) == 1 {
			return nil
		}
	}
	return fmt.Errorf("no Fs were found at which all fleets take their median catches in %d. Lower these catches",
		orders[0].year)
}

// meet finds the median F that takes an order's catch, and reports whether that changed anything. If the catch is out
// of reach, the order is left to be a quota in each trajectory, which the run then reports as cut.
func (s *catchSearch) meet(ctx context.Context, order medianOrder) (changed bool, err error) {
	common := s.commonF(order.year, order.fleet)
	if !common.set || order.target == 0 {
		return false, nil
	}
	before := common.f
	excess := func(f float64) float64 {
		common.f = f
		var catch float64
		if f > 0 {
			if catch, err = s.medianCatch(ctx, order); err != nil {
				return math.NaN()
			}
		}
		if math.Abs(catch-order.target) <= vec.QuotaTolerance*order.target {
			return 0
		}
		return catch - order.target
	}
	switch now := excess(before); {
	case err != nil || now == 0:
		return false, err
	case now > 0:
		common.f, common.set = portmath.Root(excess, 0, before)
	default:
		common.f, common.set = portmath.Root(excess, before, s.model.MaxF)
	}
	return true, err
}

// medianCatch fishes an order's year on trial, at the commonFs as they stand.
func (s *catchSearch) medianCatch(ctx context.Context, order medianOrder) (float64, error) {
	err := parallel.Workers(ctx, s.blocks(), func() func(int) error {
		var spare heldBlock
		return func(block int) error {
			at := &spare
			if block < len(s.held) {
				at = &s.held[block]
			}
			if err := s.advance(at, block, order.year); err != nil {
				return err
			}
			fl := at.sim.fishOrders()[order.fleet]
			if order.control == ByLandings {
				s.keep(s.catches, block, &fl.landings)
			} else {
				s.keep(s.catches, block, &fl.catch)
			}
			return nil
		}
	})
	if err != nil {
		return 0, err
	}
	if slices.ContainsFunc(s.catches, math.IsNaN) {
		return 0, errors.New("a catch is too large for a number")
	}
	return stat.Median(s.catches), nil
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
