// Package work lets slow work outlive its run. With a [Store] in the context, a piece of work is looked up before it is
// done, and kept afterwards; and [RunPart] does one share of a plan's pieces, so that several machines can fill one
// store. Without a store, everything here only does the work.
package work

import (
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"maps"
	"reflect"
	"sync"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/version"
	"github.com/stockplan/stockplan/internal/work/internal/codec"
	"github.com/stockplan/stockplan/internal/work/internal/store"
)

// A Key identifies a piece of work by all that its results depend on.
type Key = store.Key

// KeyOf gives the key of a block's work of some name. Call it at the end of Build, when the block has read its files.
func KeyOf(b *eval.Body, name string) Key {
	identity := eval.Fingerprint(b.Instance())
	return sha256.Sum256(append(identity[:], name...))
}

// A Store keeps finished work in a folder.
type Store struct {
	entries *store.Store

	mu       sync.Mutex
	damaged  int
	readErr  error
	writeErr error
}

// OpenStore gives the store in a folder, which may hold so many bytes.
func OpenStore(disk afero.Fs, folder string, limit int64) (*Store, error) {
	build, err := version.Build()
	if err != nil {
		return nil, fmt.Errorf("a store needs to know this program's build: %w", err)
	}
	s := &Store{entries: store.Open(disk, folder, build, limit)}
	return s, s.entries.Check()
}

// IsOfOtherBuilds reports whether the store holds work, all of it from other builds of the program.
func (s *Store) IsOfOtherBuilds() bool { return s.entries.HasOnlyOtherBuilds() }

// Close holds the store to its limit, and gives a sentence for each thing that went wrong. None changed a result.
func (s *Store) Close() (notes []string) {
	s.entries.Prune()
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.damaged > 0 {
		notes = append(notes, fmt.Sprintf(
			"%d of the store's entries were damaged or foreign, and their work was done again.", s.damaged))
	}
	if s.readErr != nil {
		notes = append(notes,
			fmt.Sprintf("Some work could not be read from the store, and was done again: %v.", s.readErr))
	}
	if s.writeErr != nil {
		notes = append(notes, fmt.Sprintf("Some work could not be kept in the store: %v.", s.writeErr))
	}
	return notes
}

type storeKey struct{}

// In gives a context whose slow work uses the store.
func (s *Store) In(ctx context.Context) context.Context { return context.WithValue(ctx, storeKey{}, s) }

func storeIn(ctx context.Context) *Store {
	s, _ := ctx.Value(storeKey{}).(*Store)
	return s
}

// Results are those that a store had of one piece of work, by name. They are nil where there is no store.
type Results struct {
	store   *Store
	key     Key
	encoded map[string][]byte
}

// values lists what results can hold in an interface: the plain values of plans.
var values = codec.Codec{
	reflect.TypeFor[eval.Number](), reflect.TypeFor[eval.Text](), reflect.TypeFor[eval.Bool](),
	reflect.TypeFor[eval.Null](), reflect.TypeFor[eval.List](), reflect.TypeFor[eval.Map](),
	reflect.TypeFor[eval.Measure](),
}

// Load gives what the context's store has of a piece of work.
func Load(ctx context.Context, key Key) *Results {
	s := storeIn(ctx)
	if s == nil {
		return nil
	}
	r := &Results{store: s, key: key}
	content, err := s.entries.Read(key)
	if content != nil && values.Decode(content, reflect.ValueOf(&r.encoded)) != nil {
		r.encoded, err = nil, store.ErrDamaged
	}
	if r.encoded == nil {
		r.encoded = map[string][]byte{}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if errors.Is(err, store.ErrDamaged) {
		s.damaged++
		s.entries.Remove(key) // or it would be counted each time that it is looked up
	} else if err != nil {
		s.readErr = err
	}
	return r
}

// Get reads a result into the zero value that a pointer points to, and reports whether there is one.
func (r *Results) Get(name string, pointer reflect.Value) bool {
	return r != nil && r.encoded[name] != nil && values.Decode(r.encoded[name], pointer) == nil
}

// Save writes the results to the store, with more that some pointers point to.
func (r *Results) Save(more map[string]reflect.Value) {
	if r == nil {
		return
	}
	all := maps.Clone(r.encoded)
	for name, pointer := range more {
		if encoded, err := values.Encode(pointer); err != nil {
			r.store.failToWrite(err)
		} else {
			all[name] = encoded
		}
	}
	content, _ := values.Encode(reflect.ValueOf(&all)) // a map of bytes cannot fail
	if err := r.store.entries.Write(r.key, content); err != nil {
		r.store.failToWrite(err)
	}
}

func (s *Store) failToWrite(err error) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.writeErr = err
}
