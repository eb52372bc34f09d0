// Package watch lets a command see which files a plan reads, and with which options.
package watch

import (
	"context"

	"github.com/stockplan/stockplan/internal/input/table"
)

// A Use is the reading of a file by an instance of a plan's table block.
type Use struct {
	Address, Label string // of the instance, and of its block
	Path           string // as the plan gives it
	Options        table.Options
	File           *table.File
}

type watcherKey struct{}

// With gives a context under which a plan tells of each use of a file, from any goroutine. It does so even if the
// file is refused, when the block has no value to look at.
func With(ctx context.Context, watcher func(Use)) context.Context {
	return context.WithValue(ctx, watcherKey{}, watcher)
}

// Tell tells the context's watcher, if it has one.
func (u Use) Tell(ctx context.Context) {
	if watcher, ok := ctx.Value(watcherKey{}).(func(Use)); ok {
		watcher(u)
	}
}
