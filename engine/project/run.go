package project

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Sampling picks the trajectories to simulate: Count of them, from number First, counted from 0.
type Sampling struct {
	Seed         uint64
	First, Count int
	// Every simulates all Count trajectories even if nothing in the model is random, to pair them with other draws.
	Every bool
	// Kept, if set, saves drawing again what earlier simulations have drawn.
	Kept *dist.Kept
	// Progress, if set, is told of each further batch of trajectories done. Any thread may call it.
	Progress func(trajectories int)
}

// A Want is a series to record.
type Want struct {
	Series
	Years []int // nil: all
}

// A Block holds a few consecutive trajectories. It is good only until the function that it is given to returns.
type Block struct {
	First, Count int // the number of its first trajectory, and how many it has

	skip      int // lanes before First
	firstYear int
	values    [][]vec.Lanes // by want and year
}

// Values gives each trajectory's value of the want with that index, in one of its years.
func (b *Block) Values(want, year int) []float64 {
	return b.values[want][year-b.firstYear][b.skip : b.skip+b.Count]
}

// Trajectories is how many of those sampled have to be simulated: one, if nothing in the model is random.
func (m *Model) Trajectories(s Sampling) int {
	if s.Every || m.Random() {
		return s.Count
	}
	return min(s.Count, 1)
}

// Visit simulates on every thread, and hands over the blocks in no particular order, several at once.
// Only the years up to the last one wanted are simulated.
func (m *Model) Visit(ctx context.Context, s Sampling, wants []Want, visit func(*Block) error) error {
	r, err := m.newRun(ctx, s, wants)
	if err != nil {
		return err
	}
	return r.inParallel(ctx, visit)
}

// Stream is Visit on one thread, with the blocks in order.
func (m *Model) Stream(ctx context.Context, s Sampling, wants []Want, sink func(*Block) error) error {
	r, err := m.newRun(ctx, s, wants)
	if err != nil {
		return err
	}
	simulate := r.worker(sink)
	for i := range r.span().Blocks() {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := simulate(i); err != nil {
			return err
		}
	}
	return nil
}

// A run is a checked request for a simulation.
type run struct {
	Sampling
	model    *Model
	wants    []Want  // with their years written out
	due      [][]int // by year from the first: the wants that are recorded in it
	lastYear int
	commonFs [][]fishery.CommonF // by year and fleet; nil unless an amount is as drawn or at the median
}

func (m *Model) newRun(ctx context.Context, s Sampling, wants []Want) (*run, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if s.First < 0 || s.Count < 1 {
		return nil, errors.New("there are no trajectories to simulate")
	}
	s.Count = m.Trajectories(s)
	r := &run{Sampling: s, model: m, wants: slices.Clone(wants), lastYear: m.Stock.Year}
	r.due = make([][]int, m.Years())
	for w := range r.wants {
		want := &r.wants[w]
		if err := m.validateSeries(want.Series); err != nil {
			return nil, err
		}
		if want.Years == nil {
			for year := m.Stock.Year; year <= m.Until; year++ {
				want.Years = append(want.Years, year)
			}
		}
		recorded := make([]bool, m.Years())
		for _, year := range want.Years {
			if year < m.Stock.Year || year > m.Until {
				return nil, fmt.Errorf("the year %d is outside the projection, %d to %d", year, m.Stock.Year, m.Until)
			}
			recorded[year-m.Stock.Year] = true
			r.lastYear = max(r.lastYear, year)
		}
		for y := range recorded {
			if recorded[y] || measures[want.Measure].accumulate != nil {
				r.due[y] = append(r.due[y], w)
			}
		}
	}
	return r, r.findCommonFs(ctx)
}

func (r *run) newSimulation() *simulation {
	sim := newSimulation(r.model, r.Sampling)
	sim.fishery.CommonFs = r.commonFs
	return sim
}

func (r *run) span() lanes.Span { return lanes.Span{First: r.First, Count: r.Count} }

// inParallel simulates on every thread. Each takes a few blocks in a row, as threads that write to neighbouring
// memory slow one another.
func (r *run) inParallel(ctx context.Context, visit func(*Block) error) error {
	blocks := r.span().Blocks()
	batch := min(max(blocks/(16*runtime.GOMAXPROCS(0)), 1), 16)
	return parallel.Workers(ctx, (blocks+batch-1)/batch, func() func(int) error {
		simulate := r.worker(visit)
		return func(i int) (err error) {
			for block := i * batch; block < min((i+1)*batch, blocks) && err == nil; block++ {
				err = cmp.Or(simulate(block), ctx.Err())
			}
			return err
		}
	})
}

// worker makes one thread's simulation, and gives the function that runs its i-th block.
func (r *run) worker(visit func(*Block) error) func(i int) error {
	sim := r.newSimulation()
	block := &Block{firstYear: r.model.Stock.Year}
	for _, want := range r.wants {
		block.values = append(block.values, make([]vec.Lanes, r.lastYear-block.firstYear+1))
		sim.manager.recordsIntent = sim.manager.recordsIntent || measures[want.Measure].isIntent
	}
	return func(i int) error {
		first := r.span().FirstOf(i)
		for year := block.firstYear; year <= r.lastYear; year++ {
			if err := sim.step(first, year); err != nil {
				return err
			}
			r.record(sim, block, year-block.firstYear)
		}
		block.First = max(first, r.First)
		block.skip = block.First - first
		block.Count = min(first+vec.Width, r.First+r.Count) - block.First
		if r.Progress != nil {
			r.Progress(block.Count)
		}
		return visit(block)
	}
}

// record writes the wanted series into the block, in year y counted from the first.
func (r *run) record(sim *simulation, block *Block, y int) {
	for _, w := range r.due[y] {
		series, values := &r.wants[w].Series, block.values[w]
		sim.record(&values[y], series)
		accumulate := measures[series.Measure].accumulate
		if accumulate != nil && y > 0 {
			accumulate(&values[y], &values[y-1])
		}
	}
}
