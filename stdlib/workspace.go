package stdlib

import (
	"context"
	"runtime"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/stockplan/stockplan/engine/project"
)

// A workspace lends simulations their memory, so that it follows those in flight and not the size of the plan.
type workspace struct {
	room   *semaphore.Weighted
	tables sync.Pool
}

// workspaceBytes bounds the memory of simulations that run side by side. A larger one runs alone.
const workspaceBytes = 256 << 20

func newWorkspace() *workspace {
	return &workspace{room: semaphore.NewWeighted(workspaceBytes), tables: sync.Pool{New: func() any { return &project.Table{} }}}
}

func (w *workspace) borrow(ctx context.Context, bytes int64) (table *project.Table, release func(), err error) {
	bytes = min(max(bytes, workspaceBytes/int64(runtime.GOMAXPROCS(0))), workspaceBytes)
	if err := w.room.Acquire(ctx, bytes); err != nil {
		return nil, nil, err
	}
	table = w.tables.Get().(*project.Table)
	return table, func() {
		w.tables.Put(table)
		w.room.Release(bytes)
	}, nil
}
