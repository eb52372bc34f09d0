package work

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/parallel"
	"github.com/stockplan/stockplan/internal/work/internal/store"
)

// A Share is the K-th of N, counted from 1.
type Share struct{ K, N int }

// A part is the state of a process that does one share.
type part struct {
	claims store.Claims
	// slots limits the claims held at once. One piece uses every thread, so holding more would only keep them from the
	// other parts.
	slots        chan struct{}
	steps        *list // the simulations of searches' steps, which this part can help with while it waits
	preparations preparations
	begun        sync.Map // the keys of the pieces that it has needed
}

type partKey struct{}

func partIn(ctx context.Context) *part {
	p, _ := ctx.Value(partKey{}).(*part)
	return p
}

const (
	patience     = 15 * time.Second // with a claim whose holder gives no sign of life
	firstPause   = 20 * time.Millisecond
	longestPause = time.Second
)

// RunPart does one share of a plan's work, and keeps it in the context's store. It gives the number of pieces in the
// share and in all shares, any errors in the plan, and any error in keeping the work.
//
// First comes the work that other work is built from, such as a posterior or the search that tunes an option. Every
// part needs it, so whichever comes first claims a piece, and the others wait for the result. All parts then see the
// same list of the pieces that are left, and divide it in the same way.
func RunPart(
	ctx context.Context, plan *eval.Plan, options eval.Options, share Share,
) (own, all int, diags hcl.Diagnostics, err error) {
	s := storeIn(ctx)
	p := &part{claims: store.Claims{Store: s.entries, Patience: patience}, slots: make(chan struct{}, 2),
		steps: newList()}
	ctx = context.WithValue(ctx, partKey{}, p)
	run, pieces := doSharedWork(ctx, plan, options)
	if diags := run.Diagnostics(); diags.HasErrors() {
		return 0, 0, diags, nil
	}
	// A shared piece may have further questions. Whether it still has depends on who did it, so it is not divided.
	var shared, rest []Piece
	for _, piece := range pieces {
		if _, begun := p.begun.Load(piece.Key); begun {
			shared = append(shared, piece)
		} else {
			rest = append(rest, piece)
		}
	}
	mine := share.of(rest)
	todo := append(slices.Clone(mine), shared...)
	// A piece that fails does not stop the others. The final run meets the same error, and gives it its place.
	failures := make([]hcl.Diagnostics, len(todo))
	err = parallel.For(ctx, len(todo), func(i int) error {
		failures[i] = p.do(ctx, run, todo[i])
		return nil
	})
	s.mu.Lock()
	defer s.mu.Unlock()
	return len(mine), len(rest), distinct(slices.Concat(failures...)), cmp.Or(err, s.writeErr)
}

func (p *part) do(ctx context.Context, run *eval.Run, piece Piece) hcl.Diagnostics {
	return run.Use(ctx, func(c *eval.Context) error {
		if c.Rehearsing() {
			return nil
		}
		p.preparations.runFor(c, piece.Key)
		return piece.Do(c)
	})
}

// distinct gives the errors, each once.
func distinct(diags hcl.Diagnostics) (errs hcl.Diagnostics) {
	seen := map[string]bool{}
	for _, diag := range diags {
		if diag.Severity == hcl.DiagError && !seen[diag.Error()] {
			seen[diag.Error()] = true
			errs = append(errs, diag)
		}
	}
	return errs
}

// doSharedWork does the work that blocks wait for, in rounds, and then lists the pieces that are left. Each round
// follows a rehearsal of all that waits, so that a simulation knows all its questions before it runs.
func doSharedWork(ctx context.Context, plan *eval.Plan, options eval.Options) (*eval.Run, []Piece) {
	run, pieces := Rehearse(ctx, plan, options)
	settled := map[*eval.Node]bool{}
	for ctx.Err() == nil && !run.Diagnostics().HasErrors() {
		waiting := slices.DeleteFunc(Waiting(run), func(n *eval.Node) bool { return settled[n] })
		if len(waiting) == 0 {
			break
		}
		next := earliestOf(plan, waiting)
		run.Finish(ctx, next)
		for _, n := range next {
			settled[n] = true
		}
		asked := newList()
		run.Rehearse(asked.in(ctx))
		pieces = asked.largestFirst()
	}
	return run, pieces
}

// earliestOf picks the nodes that depend on none of the others.
func earliestOf(plan *eval.Plan, nodes []*eval.Node) []*eval.Node {
	return slices.DeleteFunc(slices.Clone(nodes), func(n *eval.Node) bool {
		isOther := func(u *eval.Node) bool { return u != n && slices.Contains(nodes, u) }
		return slices.ContainsFunc(plan.Upstream(n), isOther)
	})
}

// of picks this share of some pieces, which come largest first. Each goes to the share that has the least so far.
func (share Share) of(pieces []Piece) (own []Piece) {
	loads := make([]float64, min(share.N, len(pieces)))
	for _, p := range pieces {
		lightest := slices.Index(loads, slices.Min(loads))
		loads[lightest] += p.Seconds
		if lightest == share.K-1 {
			own = append(own, p)
		}
	}
	return own
}

// errClaimed says that another part is doing a piece.
var errClaimed = errors.New("another part has claimed this work")

// Claim does a piece, unless isStored finds its results. In a part it does not wait for another that has claimed the
// piece, but fails: call it through [Await].
func Claim(ctx context.Context, key Key, isStored func() bool, do func() error) error {
	p := partIn(ctx)
	if p != nil {
		p.begun.Store(key, true)
		p.steps.remove(key)
	}
	if isStored() {
		return nil
	}
	if p == nil {
		return do()
	}
	select {
	case p.slots <- struct{}{}:
		defer func() { <-p.slots }()
	case <-ctx.Done():
		return ctx.Err()
	}
	release, ok := p.claims.Take(key)
	if !ok {
		return errClaimed
	}
	defer release()
	if isStored() { // by a part that held the claim a moment ago
		return nil
	}
	return do()
}

// Await repeats an attempt at a piece until no other part holds it. Meanwhile it helps with the steps of searches.
func Await(c *eval.Context, attempt func(*eval.Context) error) error {
	for pause := firstPause; ; pause = min(pause*3/2, longestPause) {
		if err := attempt(c); !errors.Is(err, errClaimed) {
			return err
		}
		if partIn(c).help(c) {
			continue
		}
		select {
		case <-time.After(pause):
		case <-c.Done():
			return c.Err()
		}
	}
}

// help attempts one simulation that a search has asked for, and reports whether there was one.
func (p *part) help(c *eval.Context) bool {
	piece, found := p.steps.take()
	if found {
		_ = piece.Attempt(c) // whoever needs it meets any error again
	}
	return found
}
