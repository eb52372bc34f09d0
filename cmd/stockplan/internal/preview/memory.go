package preview

import (
	"runtime/metrics"
	"sync"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/sharing"
)

// Work that has not been used lately is forgotten after so many jobs, or once the heap has grown by so many bytes.
const (
	jobsBetweenPrunings  = 20
	bytesBetweenPrunings = 256 << 20
)

// A memory holds the slow work that all jobs share, within bounds.
type memory struct {
	limit  int64 // bytes of live heap, above which all is forgotten
	ledger sharing.Ledger

	mu       sync.Mutex
	memo     *eval.Memo
	jobs     int   // since the last pruning
	lastHeap int64 // at the last pruning
}

func newMemory(limit int64) *memory { return &memory{limit: limit, memo: &eval.Memo{}} }

func (m *memory) current() *eval.Memo {
	m.mu.Lock()
	defer m.mu.Unlock()
	return m.memo
}

func (m *memory) replace(memo *eval.Memo) {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.memo = memo
}

// tidy is called after each job.
func (m *memory) tidy() {
	m.mu.Lock()
	defer m.mu.Unlock()
	m.jobs++
	heap := liveHeap()
	switch {
	case heap > m.limit:
		// One pruning is no bound, since a simulation that stays in use keeps every answer that it has given.
		m.ledger.Prune()
		m.ledger.Prune() // the second frees even the work in use
	case m.jobs >= jobsBetweenPrunings || heap > m.lastHeap+bytesBetweenPrunings:
		m.ledger.Prune()
	default:
		return
	}
	m.jobs = 0
	m.lastHeap = heap
}

func liveHeap() int64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return int64(live[0].Value.Uint64())
}
