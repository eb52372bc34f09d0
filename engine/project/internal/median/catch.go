package median

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A catch rises with F. So the multiplier at which the median catch meets a target is the median of the multipliers at
// which each trajectory would meet it, and one pass with an ordinary quota finds those.

const (
	// maxRounds bounds the turns that several fleets take to meet their median catches together.
	maxRounds = 100
	// middleCount is how many trajectories on each side of the middle may hold the median catch.
	middleCount = 8
	// lastBits is the share of a catch that rounding can change. A diff shows no change that is so small.
	lastBits = 1e-14
	// fewTargets is the most targets for which it is quicker to start each pass again than to hold the blocks.
	fewTargets = 4
)

// A catchSearch finds the multipliers at which the median catches are met, year after year.
type catchSearch struct {
	*Search
	// held keeps the first blocks at the start of the year that was last tried. The others begin again in each pass.
	held []heldBlock
}

// A heldBlock is a block that has reached the start of a year.
type heldBlock struct {
	sim  *Simulation
	year int
}

// meetCatches sets the common Fs of some targets by catch or landings, which are in order of year.
func (s *Search) meetCatches(ctx context.Context, targets []Target) error {
	search := catchSearch{Search: s}
	if len(targets) > fewTargets {
		search.held = make([]heldBlock, min(s.Bytes/s.SimulationBytes, s.Blocks()))
	}
	for len(targets) > 0 {
		count := slices.IndexFunc(targets, func(o Target) bool { return o.Year > targets[0].Year })
		if count < 0 {
			count = len(targets)
		}
		if err := search.meetYear(ctx, targets[:count]); err != nil {
			return err
		}
		targets = targets[count:]
	}
	return nil
}

// meetYear meets one year's targets. Each fleet in turn meets its own under the others' F, until none has to change.
func (s *catchSearch) meetYear(ctx context.Context, targets []Target) error {
	for range maxRounds {
		settled := true
		for _, target := range targets {
			common := s.commonF(target)
			before := *common
			if err := s.meet(ctx, target, common); err != nil {
				return err
			}
			settled = settled && common.Set == before.Set &&
				math.Abs(common.F-before.F) <= 10*vec.QuotaTolerance*common.F
		}
		if settled || len(targets) == 1 {
			return nil
		}
	}
	return fmt.Errorf("no Fs were found at which all fleets take their median catches in %d. Lower these catches",
		targets[0].Year)
}

// meet sets the multiplier for one target. If half the trajectories cannot take the catch, it leaves the target as a
// quota in each, which the run then reports as cut.
func (s *catchSearch) meet(ctx context.Context, target Target, common *fishery.CommonF) error {
	*common = fishery.CommonF{}
	own, err := s.ownMultipliers(ctx, target)
	if err != nil {
		return err
	}
	middle := middleOf(own)
	low, high := own[middle[(len(middle)-1)/2]], own[middle[len(middle)/2]]
	if math.IsInf(high, 1) {
		return nil
	}
	// The median of an even number of catches lies between two of them, and so the multiplier between two of theirs.
	*common = fishery.CommonF{F: low, Drawn: 1, Set: true}
	excess := func(multiplier float64) float64 {
		common.F = multiplier
		catch, tryErr := s.medianCatch(ctx, target, middle)
		if err = cmp.Or(err, tryErr); err != nil || math.Abs(catch-target.Amount) <= lastBits*target.Amount {
			return 0
		}
		return catch - target.Amount
	}
	if low < high {
		root, found := portmath.Root(excess, low, high)
		common.F = low // if none is found, the two differ by the solver's last digits alone
		if found {
			common.F = root
		}
	}
	return err
}

// ownMultipliers gives the multiplier at which each trajectory takes a target's catch, or +Inf where it cannot.
func (s *catchSearch) ownMultipliers(ctx context.Context, target Target) ([]float64, error) {
	own := make([]float64, s.Count)
	blocks := make([]int, s.Blocks())
	for i := range blocks {
		blocks[i] = i
	}
	err := s.fishOnTrial(ctx, target, blocks, func(block int, tried *fishery.Fleet) {
		var multipliers vec.Lanes
		drawnF := tried.DrawnF.Value()
		for i, f := range &tried.F {
			multipliers[i] = lanes.Ratio(f, drawnF[i])
		}
		for i := range vec.Each(tried.FellShort()) {
			multipliers[i] = math.Inf(1)
		}
		s.Keep(own, block, &multipliers)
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

// medianCatch gives the median of what counts towards a target, in some trajectories, counted from the span's first.
func (s *catchSearch) medianCatch(ctx context.Context, target Target, trajectories []int) (float64, error) {
	var blocks []int
	for _, i := range trajectories {
		blocks = append(blocks, s.BlockOf(i))
	}
	catches := make([]float64, len(trajectories))
	distinct := slices.Compact(slices.Sorted(slices.Values(blocks)))
	err := s.fishOnTrial(ctx, target, distinct, func(block int, tried *fishery.Fleet) {
		counted := &tried.Catch
		if target.Control == fishery.ByLandings {
			counted = &tried.Landings
		}
		for k, i := range trajectories {
			if blocks[k] == block {
				catches[k] = counted[(s.First+i)%vec.Width]
			}
		}
	})
	return stat.Median(catches), err
}

// fishOnTrial fishes a target's year in some blocks, at the common Fs as they stand. Any thread may call visit.
func (s *catchSearch) fishOnTrial(
	ctx context.Context, target Target, blocks []int, visit func(block int, tried *fishery.Fleet),
) error {
	return parallel.Workers(ctx, len(blocks), func() func(int) error {
		var spare heldBlock
		return func(i int) error {
			at := &spare
			if blocks[i] < len(s.held) {
				at = &s.held[blocks[i]]
			}
			if err := s.advance(at, blocks[i], target.Year); err != nil {
				return err
			}
			visit(blocks[i], at.sim.Fishery.TryOrders().Fleets[target.Fleet])
			return nil
		}
	})
}

// advance brings a block to the start of a year. It begins again if another block was held in its place.
func (s *catchSearch) advance(at *heldBlock, block, year int) error {
	first := s.FirstOf(block)
	if at.sim == nil {
		at.sim = s.NewSimulation()
	}
	if !at.sim.HasStarted() || at.sim.First != first {
		at.year = s.FirstYear
		at.sim.OpenYear(first, at.year)
	}
	for at.year < year {
		if err := at.sim.CloseYear(); err != nil {
			return err
		}
		at.year++
		at.sim.OpenYear(first, at.year)
	}
	return nil
}
