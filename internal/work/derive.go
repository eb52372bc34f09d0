package work

import (
	"context"
	"crypto/sha256"
	"reflect"
	"sync"
)

// Derive is [Once] for something that is computed from a piece's result, and is too quick for parts to claim. It is
// also remembered for as long as the piece is, so the caller must not change it.
func Derive[T, P any](ctx context.Context, from *Later[P], name string, compute func() T) T {
	entry, _ := from.derived.LoadOrStore(name, &derived[T]{})
	d := entry.(*derived[T])
	d.Lock()
	defer d.Unlock()
	if d.result != nil {
		return *d.result
	}
	var result T
	results := Load(ctx, sha256.Sum256(append(from.piece.Key[:], name...)))
	if !results.Get(name, reflect.ValueOf(&result)) {
		result = compute()
		if ctx.Err() != nil { // the result may be incomplete
			return result
		}
		results.Save(map[string]reflect.Value{name: reflect.ValueOf(&result)})
	}
	d.result = &result
	return result
}

type derived[T any] struct {
	sync.Mutex
	result *T
}
