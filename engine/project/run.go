package project

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/memory"
	"github.com/stockplan/stockplan/internal/parallel"
	"github.com/stockplan/stockplan/internal/vec"
)

// Sampling picks the trajectories to simulate: Count of them, from number First, counted from 0.
type Sampling struct {
	Seed         uint64
	First, Count int
	// Kept, if set, saves drawing again what earlier simulations have drawn.
	Kept *dist.Kept
	// Progress, if set, is told of each further lot of trajectories done. Any thread may call it.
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
	if m.Random() {
		return s.Count
	}
	return min(s.Count, 1)
}

// Visit simulates on every thread, and hands over the blocks in no particular order, several at once.
// Only the years up to the last one wanted are simulated.
func (m *Model) Visit(ctx context.Context, s Sampling, wants []Want, visit func(*Block) error) error {
	r, err := m.newRun(s, wants)
	if err != nil {
		return err
	}
	return parallel.Workers(ctx, r.blocks(), func() func(int) error { return r.worker(visit) })
}

// Stream is Visit on one thread, with the blocks in order.
func (m *Model) Stream(ctx context.Context, s Sampling, wants []Want, sink func(*Block) error) error {
	r, err := m.newRun(s, wants)
	if err != nil {
		return err
	}
	simulate := r.worker(sink)
	for i := 0; i < r.blocks() && err == nil; i++ {
		if err = ctx.Err(); err == nil {
			err = simulate(i)
		}
	}
	return err
}

// A Table holds whole series. Using it again uses its memory again.
type Table struct {
	// Values is by want, then by that want's years in their order, then by trajectory.
	Values [][][]float64
	rows   [][]float64
}

// Collect simulates on every thread, and keeps what is wanted in a table.
func (m *Model) Collect(ctx context.Context, s Sampling, wants []Want, into *Table) error {
	r, err := m.newRun(s, wants)
	if err != nil {
		return err
	}
	into.resize(r.wants, r.Count)
	keep := func(b *Block) error {
		for w, want := range r.wants {
			for y, year := range want.Years {
				copy(into.Values[w][y][b.First-r.First:], b.Values(w, year))
			}
		}
		return nil
	}
	return parallel.Workers(ctx, r.blocks(), func() func(int) error { return r.worker(keep) })
}

// Capacity is how many values the table can hold without more memory.
func (t *Table) Capacity() (values int) {
	for _, row := range t.rows {
		values += cap(row)
	}
	return values
}

func (t *Table) resize(wants []Want, count int) {
	t.Values = make([][][]float64, len(wants))
	used := 0
	for w, want := range wants {
		for range want.Years {
			if used == len(t.rows) {
				t.rows = append(t.rows, nil)
			}
			if cap(t.rows[used]) < count {
				t.rows[used] = memory.Make[float64](count)
			}
			t.Values[w] = append(t.Values[w], t.rows[used][:count:count])
			used++
		}
	}
}

// A run is a checked request for a simulation.
type run struct {
	Sampling
	model    *Model
	wants    []Want   // with their years written out
	recorded [][]bool // by want and year
	lastYear int
}

func (m *Model) newRun(s Sampling, wants []Want) (*run, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if s.First < 0 || s.Count < 1 {
		return nil, errors.New("there are no trajectories to simulate")
	}
	s.Count = m.Trajectories(s)
	r := &run{Sampling: s, model: m, wants: slices.Clone(wants), lastYear: m.Stock.Year}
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
			recorded[year-m.Stock.Year], r.lastYear = true, max(r.lastYear, year)
		}
		r.recorded = append(r.recorded, recorded)
	}
	return r, nil
}

func (r *run) blocks() int { return (r.First+r.Count-1)/vec.Width - r.First/vec.Width + 1 }

// worker makes one thread's simulation, and gives the function that runs its i-th block.
func (r *run) worker(visit func(*Block) error) func(i int) error {
	sim := newSimulation(r.model, r.Sampling)
	block := &Block{firstYear: r.model.Stock.Year}
	for _, want := range r.wants {
		block.values = append(block.values, make([]vec.Lanes, r.lastYear-block.firstYear+1))
		sim.wantsIntent = sim.wantsIntent || want.Measure == IntendedF || want.Measure == IntendedCatch
	}
	return func(i int) error {
		first := (r.First/vec.Width + i) * vec.Width
		for year := block.firstYear; year <= r.lastYear; year++ {
			if err := sim.step(first, year); err != nil {
				return err
			}
			r.record(sim, block, year-block.firstYear)
		}
		block.First = max(first, r.First)
		block.skip, block.Count = block.First-first, min(first+vec.Width, r.First+r.Count)-block.First
		if r.Progress != nil {
			r.Progress(block.Count)
		}
		return visit(block)
	}
}

func (r *run) record(sim *simulation, block *Block, y int) {
	for w, want := range r.wants {
		switch values := block.values[w]; {
		case want.Measure.running() && y > 0:
			sim.record(&values[y], &values[y-1], want.Series)
		case want.Measure.running() || r.recorded[w][y]:
			sim.record(&values[y], nil, want.Series)
		}
	}
}
