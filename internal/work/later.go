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
	later *eval.Later[T]
	piece Piece
	// place is the block's address and the work's name. It is empty in a step of a search.
	place   string
	derived sync.Map // by name; see [Derive]
}

// Defer is [eval.Defer] for work of about so many seconds; with 0, it is not a piece of its own. compute is given the
// work's key, for [Once].
func Defer[T any](
	b *eval.Body, name string, seconds float64, compute func(*eval.Context, Key) (T, error),
) *Later[T] {
	key := KeyOf(b, name)
	l := &Later[T]{later: eval.Defer(b, name, func(c *eval.Context) (T, error) { return compute(c, key) })}
	l.piece = Piece{Key: key, Block: b.Instance(), Seconds: seconds, Do: func(c *eval.Context) error {
		_, err := l.Get(c)
		return err
	}}
	if !b.Context().InTrial() {
		l.place = b.Instance().Address + " " + name
	}
	return l
}

// Get is [eval.Later.Get]. A part runs one plan several times, and a search has a new identity in each run, so a part
// also remembers results by their place.
func (l *Later[T]) Get(c *eval.Context) (T, error) {
	p := partIn(c)
	remembers := p != nil && l.place != ""
	if remembers {
		if known, ok := p.finished.Load(l.place); ok {
			return *known.(*T), nil
		}
	}
	result, err := l.later.Get(c)
	if remembers && err == nil {
		p.finished.Store(l.place, &result)
	}
	if errors.Is(err, eval.ErrDeferred) && l.piece.Seconds > 0 {
		Expect(c, l.piece)
	}
	return result, err
}
