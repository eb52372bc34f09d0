package project

import (
	"context"

	"github.com/stockplan/stockplan/internal/numeric/memory"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// A Table holds whole series. Collecting into it again reuses its memory.
type Table struct {
	// Values is by want, then by that want's years in their order, then by trajectory.
	Values [][][]float64
	rows   [][]float64
}

// Collect simulates on every thread, and keeps what is wanted in a table.
func (m *Model) Collect(ctx context.Context, s Sampling, wants []Want, into *Table) error {
	r, err := m.newRun(ctx, s, wants)
	if err != nil {
		return err
	}
	if err := into.Resize(ctx, r.wants, r.Count); err != nil {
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
	return r.inParallel(ctx, keep)
}

// Capacity is how many values the table can hold without more memory.
func (t *Table) Capacity() (values int) {
	for _, row := range t.rows {
		values += cap(row)
	}
	return values
}

// Resize gives the table a row of count values for each year of each want. It works on
// every thread, since clearing fresh memory is a good part of a short run.
func (t *Table) Resize(ctx context.Context, wants []Want, count int) error {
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
	batch := 1<<19/stride + 1
	return parallel.For(ctx, (len(places)+batch-1)/batch, func(k int) error {
		var slab []float64
		for i, end := k*batch, min((k+1)*batch, len(places)); i < end; i++ {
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
