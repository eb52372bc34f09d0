package work

import (
	"context"
	"crypto/sha256"
	"reflect"
)

// Derive is [Once] for something that is computed from a piece's result, and is too quick for parts to claim.
func Derive[T, P any](ctx context.Context, from *Later[P], name string, compute func() T) (result T) {
	results := Load(ctx, sha256.Sum256(append(from.piece.Key[:], name...)))
	if !results.Get(name, reflect.ValueOf(&result)) {
		result = compute()
		if ctx.Err() == nil {
			results.Save(map[string]reflect.Value{name: reflect.ValueOf(&result)})
		}
	}
	return result
}
