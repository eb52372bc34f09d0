package stdlib

import (
	"context"
	"fmt"
	"runtime"
	"sync"

	"golang.org/x/sync/semaphore"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// A workspace lends simulations their memory, so that it follows those in flight and not the size of the plan.
type workspace struct {
	room   *semaphore.Weighted
	tables sync.Pool
}

// workspaceBytes bounds the memory of simulations that run side by side. A larger one runs alone.
const workspaceBytes = 256 << 20

// need estimates the memory of a simulation's next run, which holds every series asked of it in full.
func (s *simulation) need() eval.Need {
	_, _, wants := s.open()
	years, count := s.model.Years(), s.model.Trajectories(s.sampling)
	return eval.Need{
		Bytes: 8 * float64(len(wants)) * float64(years) * float64(count), At: s.at,
		Reason: fmt.Sprintf("It keeps %d series of %d years and %d trajectories. Use fewer of one of these.", len(wants), years, count),
	}
}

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
