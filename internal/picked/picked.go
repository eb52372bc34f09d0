// Package picked tells a block's result which of its members a plan is about to read, as "low" in
// evaluation.x.mean["low"]. A result that is a map may then leave out the others, and the slow work behind them.
package picked

import "context"

// A result names one result of one block. Work on that result may ask for others, to which the key does not apply.
type result struct{ address, name string }

// With notes that only one key is read from the named result of the block at an address.
func With(ctx context.Context, address, name, key string) context.Context {
	return context.WithValue(ctx, result{address, name}, key)
}

// Key gives the key that [With] noted. If ok is false, the whole result is wanted.
func Key(ctx context.Context, address, name string) (key string, ok bool) {
	key, ok = ctx.Value(result{address, name}).(string)
	return key, ok
}
