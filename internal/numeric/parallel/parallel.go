// Package parallel spreads independent pieces of work over the processors.
//
// Results never depend on the number of threads: each piece writes only to its own place.
package parallel

import (
	"context"
	"fmt"
	"path/filepath"
	"runtime"
	"strings"
	"sync"
	"sync/atomic"
)

// For calls do(i) for each i below n. It returns the error of the lowest i that failed, or the context's.
func For(ctx context.Context, n int, do func(i int) error) error {
	return Workers(ctx, n, func() func(int) error { return do })
}

// Workers is For with scratch space: start runs once on each thread and returns that thread's do.
func Workers(ctx context.Context, n int, start func() (do func(i int) error)) error {
	var (
		next     atomic.Int64
		mu       sync.Mutex
		failure  error
		failedAt = n
	)
	work := func() {
		var do func(int) error
		for i := int(next.Add(1) - 1); i < n && ctx.Err() == nil; i = int(next.Add(1) - 1) {
			err := Guard(func() error {
				if do == nil {
					do = start()
				}
				return do(i)
			})
			if err != nil {
				// Every lower index has been handed out already, so the lowest failure is still found.
				next.Store(int64(n))
				mu.Lock()
				if i < failedAt {
					failure, failedAt = err, i
				}
				mu.Unlock()
			}
		}
	}
	var others sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), n) - 1 {
		others.Go(work)
	}
	work()
	others.Wait()
	if failure != nil {
		return failure
	}
	return ctx.Err()
}

// Guard turns a panic, which is always our bug, into an error that can be reported against the user's block.
func Guard(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("this is a bug in stockplan, not in the plan; please report it: %v, in %s",
				cause, panicLocation())
		}
	}()
	return do()
}

// panicLocation gives the file and line of the panic.
func panicLocation() string {
	callers := make([]uintptr, 16)
	frames := runtime.CallersFrames(callers[:runtime.Callers(3, callers)])
	for {
		frame, more := frames.Next()
		if !more || !strings.HasPrefix(frame.Function, "runtime.") {
			return fmt.Sprintf("%s:%d", filepath.Base(frame.File), frame.Line)
		}
	}
}
