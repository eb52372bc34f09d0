// Package median finds the multipliers of the drawn F with which the median of all trajectories meets a target F or
// catch. It runs before the projection, since a median needs every trajectory.
package median

import (
	"context"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/engine/project/internal/schedule"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
)

// A Target is what the median trajectory of one fleet is to meet in one year.
type Target struct {
	Year, Fleet int
	Control     fishery.Control // ByF, ByCatch or ByLandings
	Amount      float64
}

// A Simulation is one thread's way of stepping a block through the years.
type Simulation struct {
	*schedule.Clock
	Fishery   *fishery.Fishery
	OpenYear  func(first, year int) // the part of a year that comes before its fishing is decided
	CloseYear func() error          // the rest
}

// A Search meets targets over a span of trajectories.
type Search struct {
	lanes.Span
	FirstYear int
	// CommonFs receives the answers, by year from the first and then by fleet. The simulations must read it.
	CommonFs      [][]fishery.CommonF
	NewSimulation func() *Simulation
	// Bytes bounds the memory that is used, of which one simulation takes SimulationBytes. They change no result.
	Bytes, SimulationBytes int
}

// Meet sets the common Fs of some targets, which are in order of year.
func (s *Search) Meet(ctx context.Context, targets []Target) error {
	var fs, catches []Target
	for _, target := range targets {
		if target.Control == fishery.ByF {
			fs = append(fs, target)
		} else {
			catches = append(catches, target)
		}
	}
	const bytesPerValue = 8
	for some := range slices.Chunk(fs, max(s.Bytes/(bytesPerValue*s.Count), 1)) {
		if err := s.meetFs(ctx, some); err != nil {
			return err
		}
	}
	return s.meetCatches(ctx, catches)
}

func (s *Search) commonF(target Target) *fishery.CommonF {
	return &s.CommonFs[target.Year-s.FirstYear][target.Fleet]
}

// meetFs sets the common Fs of some targets by F. It needs the selectivities alone, and no fish.
func (s *Search) meetFs(ctx context.Context, targets []Target) error {
	drawn := slices.Collect(slices.Chunk(make([]float64, len(targets)*s.Count), s.Count))
	err := parallel.Workers(ctx, s.Blocks(), func() func(int) error {
		sim := s.NewSimulation()
		return func(block int) error {
			for i, target := range targets {
				sim.MoveTo(s.FirstOf(block), target.Year)
				s.Keep(drawn[i], block, sim.Fishery.Fleets[target.Fleet].DrawnF.Value())
			}
			return nil
		}
	})
	if err != nil {
		return err
	}
	return parallel.For(ctx, len(targets), func(i int) error {
		target := targets[i]
		median := stat.Median(drawn[i])
		if median == 0 && target.Amount > 0 {
			return fmt.Errorf("the target of %d cannot be met at the median, because the selectivity is 0 in most "+
				"trajectories", target.Year)
		}
		*s.commonF(target) = fishery.CommonF{F: target.Amount, Drawn: median, Set: true}
		return nil
	})
}
