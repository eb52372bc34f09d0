// Package interrupt lets a program end at once on Ctrl-C, whatever it is computing, and still leave no files half
// written.
//
// The program does not wait for work that overlooks its cancelled context. It waits only for those who [Hold] it,
// because they have files to finish or to remove. They in turn do their slow work under [Await].
package interrupt

import (
	"context"
	"sync"
)

var (
	holders  int
	released = sync.NewCond(&sync.Mutex{}) // its lock guards holders
)

// Hold keeps [Finally] waiting until release is called. Holds may be nested.
func Hold() (release func()) {
	addHolders(1)
	return func() { addHolders(-1) }
}

func addHolders(count int) {
	released.L.Lock()
	defer released.L.Unlock()
	holders += count
	released.Broadcast()
}

// Finally calls exit once nothing holds the program. No new hold begins while exit runs.
func Finally(exit func()) {
	released.L.Lock()
	defer released.L.Unlock()
	for holders > 0 {
		released.Wait()
	}
	exit()
}

// Await gives the error of some work, or that of the context as soon as it is cancelled. The work is then left running,
// so the caller must not read anything that it writes.
func Await(ctx context.Context, work func() error) error {
	done := make(chan error, 1)
	go func() { done <- work() }()
	select {
	case err := <-done:
		return err
	case <-ctx.Done():
		return ctx.Err()
	}
}
