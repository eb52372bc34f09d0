package preview

import (
	"context"
	"maps"
	"slices"
	"sync"
	"time"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
)

const (
	watchInterval = 60 * time.Millisecond // between two looks at the files
	headInterval  = 2 * time.Second       // between two questions to git, while a page is open
	mostTopics    = 16

	// A what-if is cancelled this long after a page last asked for it.
	whatIfPatience = 10 * time.Second
	// A page that leaves a what-if shortens that wait to this, in which any other page that shows it asks again.
	leavingPatience = 3 * progressInterval
)

// A board holds the questions that pages have asked lately, and the jobs that answer them.
type board struct {
	ctx    context.Context
	plan   Plan
	memory *memory

	mu        sync.Mutex
	topics    map[string]*topic // by the question's link
	variables []variable        // of the last plan that could be parsed
	head      string            // the commit that is checked out
	headSeen  time.Time
}

// A topic is one question, with its latest job. The board's mutex guards it.
type topic struct {
	isWhatIf    bool
	job         *job
	lastGood    *results
	wantedUntil time.Time
}

func newBoard(ctx context.Context, plan Plan) *board {
	return &board{ctx: ctx, plan: plan, memory: newMemory(plan.MaxMemory), topics: map[string]*topic{}}
}

// ask gives the job that answers a question, and starts one if the last is out of date.
func (b *board) ask(q question) *job {
	q = q.essence()
	b.followHead(headInterval)
	b.mu.Lock()
	defer b.mu.Unlock()
	t := b.topics[q.link()]
	if t == nil {
		b.makeRoom()
		t = &topic{isWhatIf: len(q.whatIf) > 0}
		b.topics[q.link()] = t
	}
	t.wantedUntil = time.Now().Add(whatIfPatience)
	// A commit changes no input of the saved plan, so it does not stop work that is under way.
	if t.job != nil && t.job.isDone() && t.job.head != b.head {
		t.job.cancel()
	}
	if t.job == nil || t.job.ctx.Err() != nil {
		t.job = newJob(b, q)
		go b.finish(t, t.job)
	}
	return t.job
}

// finish does a job. One that was cancelled never counts as done, since its results mean nothing.
func (b *board) finish(t *topic, j *job) {
	outcome := j.answer()
	b.memory.tidy()
	j.cancelIfStale()
	b.mu.Lock()
	defer b.mu.Unlock()
	if j.ctx.Err() != nil {
		return
	}
	if outcome.isGood() {
		t.lastGood = outcome.results
	}
	j.outcome = outcome
	close(j.done)
}

// makeRoom drops the topic that has gone longest without being asked for, if there are too many.
func (b *board) makeRoom() {
	if len(b.topics) < mostTopics {
		return
	}
	oldest := slices.MinFunc(slices.Collect(maps.Keys(b.topics)), func(x, y string) int {
		return b.topics[x].wantedUntil.Compare(b.topics[y].wantedUntil)
	})
	b.topics[oldest].job.cancel()
	delete(b.topics, oldest)
}

// leave notes that a page no longer waits for its question.
func (b *board) leave(q question) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if t := b.topics[q.essence().link()]; t != nil {
		t.wantedUntil = time.Now().Add(leavingPatience)
	}
}

// lastGood gives the last results that a question had, or else those that it had without its what-if. It may be nil.
func (b *board) lastGood(q question) *results {
	b.mu.Lock()
	defer b.mu.Unlock()
	for _, near := range []question{q, q.withoutWhatIf()} {
		if t := b.topics[near.essence().link()]; t != nil && t.lastGood != nil {
			return t.lastGood
		}
	}
	return nil
}

func (b *board) setVariables(variables []variable) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.variables = variables
}

func (b *board) knownVariables() []variable {
	b.mu.Lock()
	defer b.mu.Unlock()
	return b.variables
}

// followHead asks git which commit is checked out, unless it was asked within some time.
func (b *board) followHead(within time.Duration) {
	b.mu.Lock()
	recent := time.Since(b.headSeen) < within
	b.mu.Unlock()
	if recent {
		return
	}
	head := ""
	if repository, err := gitfs.Find(b.ctx, b.plan.Path); err == nil {
		head = "no commit"
		if files, err := repository.At("HEAD", b.plan.Disk); err == nil && files.Commit != "" {
			head = files.Commit
		}
	}
	b.mu.Lock()
	defer b.mu.Unlock()
	b.head = head
	b.headSeen = time.Now()
}

// watch sweeps until the server stops.
func (b *board) watch() {
	ticker := time.NewTicker(watchInterval)
	defer ticker.Stop()
	for {
		select {
		case <-ticker.C:
			b.sweep()
		case <-b.ctx.Done():
			return
		}
	}
}

// sweep cancels the jobs whose files have changed, and the what-ifs that nobody waits for. A finished job that no page
// shows is not looked at until one asks for it.
func (b *board) sweep() {
	var checks sync.WaitGroup
	b.mu.Lock()
	for _, t := range b.topics {
		switch wanted := time.Now().Before(t.wantedUntil); {
		case !wanted && t.job.isDone():
		case !wanted && t.isWhatIf:
			t.job.cancel()
		default:
			checks.Go(t.job.cancelIfStale)
		}
	}
	b.mu.Unlock()
	checks.Wait()
}
