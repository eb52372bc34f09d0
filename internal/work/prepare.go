package work

import (
	"maps"
	"slices"
	"sync"

	"github.com/stockplan/stockplan/eval"
)

// Prepare gives a part something to do for a block just before it does a piece. It is for questions that a rehearsal
// cannot put, because they wait for other slow work: without them, the last run would have to do the piece again.
func Prepare(c *eval.Context, piece Key, block *eval.Instance, prepare func(*eval.Context)) {
	if p := partIn(c); p != nil && !c.InTrial() {
		p.preparations.add(piece, block.Address, prepare)
	}
}

// preparations are by piece, and then by the address of a block, which a later rehearsal may build again.
type preparations struct {
	mu      sync.Mutex
	byPiece map[Key]map[string]func(*eval.Context)
}

func (p *preparations) add(piece Key, address string, prepare func(*eval.Context)) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.byPiece == nil {
		p.byPiece = map[Key]map[string]func(*eval.Context){}
	}
	if p.byPiece[piece] == nil {
		p.byPiece[piece] = map[string]func(*eval.Context){}
	}
	p.byPiece[piece][address] = prepare
}

func (p *preparations) runFor(c *eval.Context, piece Key) {
	p.mu.Lock()
	all := slices.Collect(maps.Values(p.byPiece[piece]))
	p.mu.Unlock()
	for _, prepare := range all {
		prepare(c)
	}
}
