package refpoint

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Uncertain is a stock whose schedule differs between trajectories. Each has the draws that a projection gives it in
// Year.
type Uncertain struct {
	Stock    project.Stock
	M        dist.Quantity
	Year     int
	Sampling project.Sampling
	Fishery  Fishery
}

// Random reports whether the schedules can differ.
func (u Uncertain) Random() bool { return u.Fishery.on(u.Stock, u.M).RandomRates() }

// Each finds a reference point in every trajectory, as a quantity that gives each its own.
// It also counts those that have none, and the quantity is nil if there are any.
func (u Uncertain) Each(
	ctx context.Context, find func(Schedule) (float64, bool),
) (q dist.Quantity, missing int, err error) {
	first, end := u.Sampling.First, u.Sampling.First+u.Sampling.Count
	values := make([]float64, u.Sampling.Count)
	var failures atomic.Int64
	err = parallel.Workers(ctx, (end-1)/vec.Width-first/vec.Width+1, func() func(int) error {
		rates := u.Fishery.on(u.Stock, u.M).Rates(u.Sampling.Seed, u.Year)
		return func(block int) error {
			start := (first/vec.Width + block) * vec.Width
			for i := max(start, first); i < min(start+vec.Width, end); i++ {
				x, ok := find(u.Fishery.schedule(&u.Stock, rates(i)))
				values[i-first] = x
				if !ok || !(x < math.Inf(1)) {
					failures.Add(1)
				}
			}
			return nil
		}
	})
	missing = int(failures.Load())
	if missing > 0 || err != nil {
		return nil, missing, err
	}
	return byTrajectory{first, values}, 0, nil
}

// byTrajectory is a quantity with a value for each trajectory, from first on. Outside that range the values
// repeat, so that a longer sample of it has the same distribution.
type byTrajectory struct {
	first  int
	values []float64
}

func (v byTrajectory) Shape() dist.Shape { return dist.Shape{ByTrajectory: true} }
func (v byTrajectory) Bounds(int) (low, high float64) {
	return slices.Min(v.values), slices.Max(v.values)
}
func (v byTrajectory) Mean(dist.Site, int, int) float64 { return stat.Mean(v.values) }

// Columns gives them all, for statistics. They must not be changed.
func (v byTrajectory) Columns() [][]float64 { return [][]float64{v.values} }

func (v byTrajectory) Sampler(site dist.Site) dist.Sampler {
	return &trajectorySampler{v, make([]vec.Lanes, site.Ages), -1}
}

type trajectorySampler struct {
	byTrajectory
	block []vec.Lanes
	held  int
}

func (s *trajectorySampler) At(first, _ int) ([]vec.Lanes, bool) {
	if first == s.held {
		return s.block, false
	}
	s.held = first
	n := len(s.values)
	for age := range s.block {
		for lane := range vec.Width {
			s.block[age][lane] = s.values[((first+lane-s.first)%n+n)%n]
		}
	}
	return s.block, true
}
