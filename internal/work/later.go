package work

import (
	"errors"
	"reflect"
	"sync"

	"github.com/stockplan/stockplan/eval"
)

// Once gives a result from the store, or else computes it and keeps it. An error is not kept. compute must not wait for
// other stored work: get that first.
func Once[T any](c *eval.Context, key Key, compute func() (T, error)) (result T, err error) {
	const name = "result"
	var results *Results
	isStored := func() bool {
		results = Load(c, key)
		return results.Get(name, reflect.ValueOf(&result))
	}
	err = Await(c, func(c *eval.Context) error {
		return Claim(c, key, isStored, func() (err error) {
			if result, err = compute(); err == nil && c.Err() == nil {
				results.Save(map[string]reflect.Value{name: reflect.ValueOf(&result)})
			}
			return err
		})
	})
	return result, err
}

// A Later is an [eval.Later] that counts as a piece of work.
type Later[T any] struct {
	later   *eval.Later[T]
	piece   Piece
	derived sync.Map // by name; see [Derive]
}

// Defer is [eval.Defer] for work of about so many seconds. compute is given the work's key, for [Once].
func Defer[T any](
	b *eval.Body, name string, seconds float64, compute func(*eval.Context, Key) (T, error),
) *Later[T] {
	key := KeyOf(b, name)
	later := eval.Defer(b, name, func(c *eval.Context) (T, error) { return compute(c, key) })
	do := func(c *eval.Context) error {
		_, err := later.Get(c)
		return err
	}
	return &Later[T]{later: later, piece: Piece{Key: key, Block: b.Instance(), Seconds: seconds, Do: do}}
}

// Get is [eval.Later.Get].
func (l *Later[T]) Get(c *eval.Context) (T, error) {
	result, err := l.later.Get(c)
	if errors.Is(err, eval.ErrDeferred) {
		Expect(c, func() Piece { return l.piece })
	}
	return result, err
}
