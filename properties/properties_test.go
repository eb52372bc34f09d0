// Package properties tests what must hold of every plan, on generated plans that combine features.
//
// The plan_ files make the plans, a file for each subject. The edit_ files change them, and the scalar_ files are a
// second implementation of the model. To try more plans, or others:
//
//	go test ./properties -plans 5000 -seed 1 -timeout 30m -v
package properties

import (
	"context"
	"flag"
	"fmt"
	"runtime/debug"
	"strings"
	"sync"
	"testing"

	"golang.org/x/sync/errgroup"

	"github.com/stockplan/stockplan/internal/dev/testkit"
)

const (
	quickPlans = 30
	// enoughPlans show whether the generator makes each sort of plan often enough. The thorough tests try so many.
	enoughPlans = 100
)

var (
	planCount = flag.Int("plans", defaultPlans(), "try each property on `N` plans")
	firstSeed = flag.Uint64("seed", 1, "make the first plan from this seed, and each later one from the next")
)

func defaultPlans() int {
	if testkit.IsThorough() {
		return enoughPlans
	}
	return quickPlans
}

// mostFailures stops a test, since each failure prints a plan.
const mostFailures = 5

func TestMain(m *testing.M) {
	debug.SetGCPercent(400) // or a third of the time goes in collecting garbage
	debug.SetGCPercent(800) // the plans make much garbage and keep little
	m.Run()
}

// A sample is the plans on which one property is tried.
type sample struct {
	t        *testing.T
	mu       sync.Mutex
	counts   map[string]int
	failures int
}

// A trial is one plan of a sample.
type trial struct {
	*sample
	seed uint64
}

// tryPlans tries a property on each plan, so many at a time.
func tryPlans(t *testing.T, together int, property func(context.Context, trial)) *sample {
	s := &sample{t: t, counts: map[string]int{}}
	var group errgroup.Group
	group.SetLimit(together)
	for i := range uint64(*planCount) {
		group.Go(func() error {
			if !s.givenUp() {
				property(t.Context(), trial{s, *firstSeed + i})
			}
			return nil
		})
	}
	group.Wait()
	if s.givenUp() {
		t.FailNow()
	}
	return s
}

func (s *sample) givenUp() bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failures >= mostFailures
}

// count notes that a plan was of some sort.
func (s *sample) count(sort string) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.counts[sort]++
}

// require fails a test that has too seldom met the sort of plan that it is about. A few plans cannot show that.
func (s *sample) require(sort string, share float64) {
	s.t.Helper()
	s.t.Logf("%s: %d of %d plans", sort, s.counts[sort], *planCount)
	if *planCount >= enoughPlans && float64(s.counts[sort]) < share*float64(*planCount) {
		s.t.Errorf("%s: the property needs %g%% of the plans", sort, 100*share)
	}
}

// ran counts a plan that ran, or logs why it did not.
func (t trial) ran(err error) bool {
	if err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n")
		t.t.Logf("plan %d does not run: %s", t.seed, reason)
		return false
	}
	t.count("ran")
	return true
}

func (t trial) failf(plan files, format string, args ...any) {
	t.mu.Lock()
	defer t.mu.Unlock()
	t.failures++
	t.t.Errorf("%s\nRepeat with: go test ./properties -run %s -plans 1 -seed %d\n%s",
		fmt.Sprintf(format, args...), t.t.Name(), t.seed, plan)
}
