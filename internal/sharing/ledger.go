package sharing

import (
	"context"
	"sync"
)

// A Ledger notes which shared work runs use, so that a program that runs many plans can forget the rest.
// The zero value is ready to use.
type Ledger struct {
	mu   sync.Mutex
	used map[work]bool // since the last Prune
}

// work is one entry of a memo.
type work struct {
	memo *sync.Map
	key  any
}

type ledgerKey struct{}

// In gives a context whose runs note their work in the ledger.
func (l *Ledger) In(ctx context.Context) context.Context {
	return context.WithValue(ctx, ledgerKey{}, l)
}

// Note tells the context's ledger, if it has one, that an entry of a memo is in use.
func Note(ctx context.Context, memo *sync.Map, key any) {
	l, ok := ctx.Value(ledgerKey{}).(*Ledger)
	if !ok {
		return
	}
	l.mu.Lock()
	defer l.mu.Unlock()
	if l.used == nil {
		l.used = map[work]bool{}
	}
	l.used[work{memo, key}] = true
}

// Prune forgets the work that has not been used since the last call. It is safe during a run, and changes no result.
func (l *Ledger) Prune() {
	l.mu.Lock()
	defer l.mu.Unlock()
	for w, used := range l.used {
		if used {
			l.used[w] = false
		} else {
			w.memo.Delete(w.key)
			delete(l.used, w)
		}
	}
}
