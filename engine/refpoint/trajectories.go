package refpoint

import (
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/parallel"
	"github.com/stockplan/stockplan/internal/vec"
)

// Uncertain is a stock whose schedule differs between trajectories. Each has the draws that a projection gives it in Year.
type Uncertain struct {
	Stock        project.Stock
	M            dist.Quantity
	Year         int
	Seed         uint64
	Trajectories int
}

// Each finds a reference point in every trajectory, as a quantity that gives each its own.
// It also counts those that have none, and the quantity is nil if there are any.
func (u Uncertain) Each(ctx context.Context, find func(Schedule) (float64, bool)) (q dist.Quantity, missing int, err error) {
	values := make(byTrajectory, u.Trajectories)
	var failures atomic.Int64
	err = parallel.Workers(ctx, (len(values)+vec.Width-1)/vec.Width, func() func(int) error {
		rates := u.Stock.Rates(u.M, u.Seed, u.Year)
		return func(block int) error {
			for i := block * vec.Width; i < min((block+1)*vec.Width, len(values)); i++ {
				var ok bool
				if values[i], ok = find(Schedule{rates(i), u.Stock.PlusGroup}); !ok || !(values[i] < math.Inf(1)) {
					failures.Add(1)
				}
			}
			return nil
		}
	})
	if missing = int(failures.Load()); missing > 0 || err != nil {
		return nil, missing, err
	}
	return values, 0, nil
}

// byTrajectory is a quantity with a value for each trajectory, in order. It starts again after the last.
type byTrajectory []float64

func (v byTrajectory) Shape() dist.Shape                { return dist.Shape{ByTrajectory: true} }
func (v byTrajectory) Bounds(int) (low, high float64)   { return slices.Min(v), slices.Max(v) }
func (v byTrajectory) Mean(dist.Site, int, int) float64 { return stat.Mean(v) }

// Values gives them all, for statistics. They must not be changed.
func (v byTrajectory) Values() []float64 { return v }

func (v byTrajectory) Sampler(site dist.Site) dist.Sampler {
	return &trajectorySampler{v, make([]vec.Lanes, site.Ages), -1}
}

type trajectorySampler struct {
	values byTrajectory
	block  []vec.Lanes
	first  int
}

func (s *trajectorySampler) At(first, _ int) ([]vec.Lanes, bool) {
	if first == s.first {
		return s.block, false
	}
	s.first = first
	for age := range s.block {
		for lane := range vec.Width {
			s.block[age][lane] = s.values[(first+lane)%len(s.values)]
		}
	}
	return s.block, true
}
