// Package sharing governs the reuse of work. It turns it off, so that tests can show that it changes no result, and
// lets a program that runs for long forget old work.
package sharing

import "context"

type offKey struct{}

// Off gives a context in which no block takes slow work from another block or plan, and each step of a search
// starts from nothing.
func Off(ctx context.Context) context.Context { return context.WithValue(ctx, offKey{}, true) }

// IsOff reports whether the context came from [Off].
func IsOff(ctx context.Context) bool { return ctx.Value(offKey{}) != nil }
