package project

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/internal/numeric/memory"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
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
	return r.everywhere(ctx, visit)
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
	if err := into.resize(ctx, r.wants, r.Count); err != nil {
		return err
	}
	keep := func(b *Block) error {
		for w, want := range r.wants {
			for y, year := range want.Years {
				copy(into.Values[w][y][b.First-r.First:], b.Values(w, year))
			}
		}
		return nil
	}
	return r.everywhere(ctx, keep)
}

// Capacity is how many values the table can hold without more memory.
func (t *Table) Capacity() (values int) {
	for _, row := range t.rows {
		values += cap(row)
	}
	return values
}

// resize works on every thread, since clearing fresh memory is a good part of a short run.
func (t *Table) resize(ctx context.Context, wants []Want, count int) error {
	t.Values = make([][][]float64, len(wants))
	var places []*[]float64
	for w, want := range wants {
		t.Values[w] = make([][]float64, len(want.Years))
		for y := range want.Years {
			places = append(places, &t.Values[w][y])
		}
	}
	t.rows = append(t.rows, make([][]float64, max(len(places)-len(t.rows), 0))...)
	// Short rows are made a few megabytes at a time, which is enough to be given huge pages.
	stride := (count + vec.Width - 1) / vec.Width * vec.Width
	lot := 1<<19/stride + 1
	return parallel.For(ctx, (len(places)+lot-1)/lot, func(k int) error {
		var slab []float64
		for i, end := k*lot, min((k+1)*lot, len(places)); i < end; i++ {
			if cap(t.rows[i]) < count {
				if len(slab) == 0 {
					slab = memory.Make[float64]((end - i) * stride)
				}
				t.rows[i], slab = slab[:stride:stride], slab[stride:]
			}
			*places[i] = t.rows[i][:count:count]
		}
		return nil
	})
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
			recorded[year-m.Stock.Year] = true
			r.lastYear = max(r.lastYear, year)
		}
		r.recorded = append(r.recorded, recorded)
	}
	return r, nil
}

func (r *run) blocks() int { return (r.First+r.Count-1)/vec.Width - r.First/vec.Width + 1 }

// everywhere simulates on every thread. Each takes a few blocks in a row, as threads that write to neighbouring
// memory slow one another.
func (r *run) everywhere(ctx context.Context, visit func(*Block) error) error {
	blocks := r.blocks()
	lot := min(max(blocks/(16*runtime.GOMAXPROCS(0)), 1), 16)
	return parallel.Workers(ctx, (blocks+lot-1)/lot, func() func(int) error {
		simulate := r.worker(visit)
		return func(i int) (err error) {
			for block := i * lot; block < min((i+1)*lot, blocks) && err == nil; block++ {
				err = cmp.Or(simulate(block), ctx.Err())
			}
			return err
		}
	})
}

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
		block.skip = block.First - first
		block.Count = min(first+vec.Width, r.First+r.Count) - block.First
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
