package eval

import (
	"sync"
	"sync/atomic"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
	"github.com/stockplan/stockplan/internal/sharing"
)

// A Memo remembers slow work under the fingerprint of its inputs. The zero value is ready to use.
type Memo struct {
	shared sync.Map
}

// Shared gives the one value of this name that all blocks with the same inputs have in common, whatever they are
// called and whichever run they are in. The first to ask creates it. Call it in Build.
func Shared[T any](b *Body, name string, create func() T) T {
	return sharedUnder(b.instance.state().Digest, b, name, create)
}

// SharedByFile is [Shared] for all blocks whose last [Body.ReadFile] gave the same content, whatever else differs.
func SharedByFile[T any](b *Body, name string, create func() T) T {
	files := b.instance.Files
	return sharedUnder(value.Digest{}.Derive(files[len(files)-1].SHA256), b, name, create)
}

func sharedUnder[T any](inputs value.Digest, b *Body, name string, create func() T) T {
	memo := b.Context().run.options.Memo
	key := b.workKey(inputs.Derive(b.path() + name))
	sharing.Note(b.Context(), &memo.shared, key)
	once, _ := memo.shared.LoadOrStore(key, sync.OnceValue(create))
	return once.(func() T)()
}

// path gives the positions that lead from the top-level block to a nested body, such as "2/0/".
func (b *Body) path() string {
	var find func(*Body) (string, bool)
	find = func(in *Body) (string, bool) {
		for i, nested := range in.Nested {
			if rest, ok := find(nested); ok {
				return FormatNumber(float64(i)) + "/" + rest, true
			}
		}
		return "", in == b
	}
	path, _ := find(b.instance.Body)
	return path
}

// A Later is slow work that is done when first needed, and once for all blocks with the same inputs.
type Later[T any] struct {
	body    *Body
	compute func(*Context) (T, error)
	outcome *outcome[T]
}

// An outcome is the result of slow work, shared by all blocks with the same inputs.
type outcome[T any] struct {
	working sync.Mutex
	done    atomic.Bool
	value   T
	err     error
}

// Defer declares slow work, to be done when its result is first needed. What it computes must depend only on the
// block's inputs, and its name must differ from that of the block's other slow work. Call it in Build.
func Defer[T any](b *Body, name string, compute func(*Context) (T, error)) *Later[T] {
	return &Later[T]{b, compute, Shared(b, name, func() *outcome[T] { return &outcome[T]{} })}
}

// Get gives the work's result, or [ErrDeferred] in a rehearsal if it is not done yet. Plain errors are pointed
// at the block.
func (l *Later[T]) Get(c *Context) (value T, err error) {
	o := l.outcome
	if !o.done.Load() {
		if c.rehearsing {
			return value, ErrDeferred
		}
		o.working.Lock()
		defer o.working.Unlock()
	}
	if !o.done.Load() {
		value, err = l.compute(c.fork().forBlock(l.body.instance))
		if c.Err() != nil {
			return value, c.Err()
		}
		o.value, o.err = value, err
		o.done.Store(true)
	}
	return o.value, problem.Locate(o.err, l.body.Range, "Cannot compute "+l.body.Shape.Name)
}
