package work

import (
	"bytes"
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
)

// A Piece is slow work that one process does whole: a fit, a search, or the simulation of one model.
type Piece struct {
	Key   Key
	Block *eval.Instance // one that needs it
	// Seconds is a rough estimate for one core. It must depend on the plan alone, so that all parts agree.
	Seconds float64
	Do      func(*eval.Context) error
	// Attempt, if set, is Do for a piece that any part may help with. It returns at once if another has claimed it.
	Attempt func(*eval.Context) error
}

// A list gathers the pieces that rehearsals ask for.
type list struct {
	mu     sync.Mutex
	pieces map[Key]Piece
}

type listKey struct{}

func newList() *list { return &list{pieces: map[Key]Piece{}} }

func (l *list) in(ctx context.Context) context.Context { return context.WithValue(ctx, listKey{}, l) }

// add keeps, of the blocks that need a piece, the one with the first address.
func (l *list) add(p Piece) {
	l.mu.Lock()
	defer l.mu.Unlock()
	if known, ok := l.pieces[p.Key]; !ok || p.Block.Address < known.Block.Address {
		l.pieces[p.Key] = p
	}
}

func (l *list) remove(key Key) {
	l.mu.Lock()
	defer l.mu.Unlock()
	delete(l.pieces, key)
}

// take removes any one piece.
func (l *list) take() (p Piece, found bool) {
	l.mu.Lock()
	defer l.mu.Unlock()
	for key, p := range l.pieces {
		delete(l.pieces, key)
		return p, true
	}
	return p, false
}

// largestFirst lists the pieces in an order that is the same in every process. A search's key is not.
func (l *list) largestFirst() []Piece {
	l.mu.Lock()
	defer l.mu.Unlock()
	return slices.SortedFunc(maps.Values(l.pieces), func(a, b Piece) int {
		return cmp.Or(cmp.Compare(b.Seconds, a.Seconds), cmp.Compare(a.Block.Address, b.Block.Address),
			bytes.Compare(a.Key[:], b.Key[:]))
	})
}

// Expect says, in a rehearsal, that a piece will be needed. It describes the piece only if somebody is listing them.
func Expect(c *eval.Context, piece func() Piece) {
	if l, _ := c.Value(listKey{}).(*list); l != nil {
		l.add(piece())
	} else if part := partIn(c); part != nil && c.InTrial() {
		if p := piece(); p.Attempt != nil {
			part.steps.add(p)
		}
	}
}

// Measure gives the seconds of the work that a rehearsal asks for. That work is not itself expected: a search
// rehearses its condition at a value that it may never try.
func Measure(c *eval.Context, rehearse func(*eval.Context)) float64 {
	asked := newList()
	own := *c
	own.Context = asked.in(c.Context)
	rehearse(&own)
	microseconds := 0.0 // whole, so that the sum is the same in any order
	for _, p := range asked.pieces {
		microseconds += math.Ceil(p.Seconds * 1e6)
	}
	return microseconds / 1e6
}

// Rehearse rehearses a plan, and lists the pieces that it is known to need, the largest first.
func Rehearse(ctx context.Context, plan *eval.Plan, options eval.Options) (*eval.Run, []Piece) {
	asked := newList()
	options.Rehearse = true
	run, _ := plan.Run(asked.in(ctx), options)
	return run, asked.largestFirst()
}

// Waiting lists the blocks of a rehearsal that wait for slow work, before they can say what work they need themselves.
// A block waits if it cannot be built, or if it will evaluate something that is not known.
func Waiting(run *eval.Run) (nodes []*eval.Node) {
	isUnknown := func(n *eval.Node) bool { return run.Value(n) != nil && !eval.Known(run.Value(n)) }
	for _, n := range run.Plan().Nodes {
		readsUnknown := slices.ContainsFunc(n.Links, func(l eval.Link) bool { return isUnknown(l.To) })
		if n.Kind.Role == eval.Step && run.Value(n) != nil && (isUnknown(n) || readsUnknown) {
			nodes = append(nodes, n)
		}
	}
	return nodes
}

// CanBeSlow reports whether the blocks of a kind have work of their own.
func CanBeSlow(k *eval.Kind) bool { return trait.Of(k).Error != trait.FromInputs }
