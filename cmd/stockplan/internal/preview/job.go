package preview

import (
	"context"
	"sync/atomic"
	"time"
)

// settling is how long a change to a file must last. An editor may remove or empty a file on its way to saving it.
const settling = 30 * time.Millisecond

// A job answers one question from one state of the files.
type job struct {
	board    *board
	question question
	head     string // the commit that was checked out when it began
	began    time.Time
	files    *watchedFiles

	ctx    context.Context // ends when the job is out of date, even after it is done
	cancel context.CancelFunc

	progress atomic.Pointer[progress]
	done     chan struct{}
	outcome  outcome // to be read only once done is closed
}

// progress is how far one piece of slow work has come.
type progress struct {
	Label       string
	Done, Total int
}

// newJob must be called with the board's mutex held.
func newJob(b *board, q question) *job {
	ctx, cancel := context.WithCancel(b.memory.ledger.In(b.ctx))
	return &job{
		board: b, question: q, head: b.head, began: time.Now(), files: watchFiles(b.plan.Disk),
		ctx: ctx, cancel: cancel, done: make(chan struct{}),
	}
}

func (j *job) isDone() bool {
	select {
	case <-j.done:
		return true
	default:
		return false
	}
}

func (j *job) cancelIfStale() {
	if j.ctx.Err() != nil || !j.files.changed() {
		return
	}
	time.Sleep(settling)
	if j.files.changed() {
		j.cancel()
	}
}

func (j *job) noteProgress(label string, done, total int) {
	j.progress.Store(&progress{label, done, total})
}
