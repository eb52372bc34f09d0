package simulation

import (
	"context"
	"runtime"
	"slices"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
)

// A workspace lends tables to simulations, so that memory grows with the number that run at once, and not with the
// number in the plan.
type workspace struct {
	memory *semaphore.Weighted // in bytes
	draws  *dist.Kept          // for the steps of searches

	mu   sync.Mutex
	idle []*project.Table // tables that can be used again, the largest last
}

// workspaceBytes bounds the memory of simulations that run side by side. A larger one runs alone.
const workspaceBytes = 256 << 20

// keptDrawBytes bounds the memory of the draws that searches keep.
const keptDrawBytes = 128 << 20

func newWorkspace() *workspace {
	return &workspace{memory: semaphore.NewWeighted(workspaceBytes), draws: dist.NewKept(keptDrawBytes)}
}

// borrow waits until so many bytes are free, and lends a table until release is called. Each loan counts as at least
// one thread's share of the memory, so that there are never more tables than threads.
func (w *workspace) borrow(ctx context.Context, bytes int64) (table *project.Table, release func(), err error) {
	bytes = min(max(bytes, workspaceBytes/int64(runtime.GOMAXPROCS(0))), workspaceBytes)
	if err := w.memory.Acquire(ctx, bytes); err != nil {
		return nil, nil, err
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	table = &project.Table{}
	if last := len(w.idle) - 1; last >= 0 {
		table, w.idle = w.idle[last], w.idle[:last]
	}
	return table, func() {
		w.mu.Lock()
		defer w.mu.Unlock()
		w.idle = append(w.idle, table)
		slices.SortFunc(w.idle, func(a, b *project.Table) int { return a.Capacity() - b.Capacity() })
		w.memory.Release(bytes)
	}, nil
}
