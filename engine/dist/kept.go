package dist

import (
	"sync"

	"github.com/stockplan/stockplan/internal/numeric/memory"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// Kept holds draws for simulations that come again and again, as the steps of a search do. It changes no result.
// A distribution's draws are kept from the second time that they are made, until the store is full.
type Kept struct {
	sites sync.Map // from a keptKey to a *keptSite

	mu        sync.Mutex
	bytesLeft int
	slabBytes int         // of the latest allocation
	free      []vec.Lanes // allocated, and not yet used
}

// NewKept makes a store that grows to about so many bytes.
func NewKept(bytes int) *Kept { return &Kept{bytesLeft: bytes} }

type keptKey struct {
	*distribution
	site Site
}

// A keptSite is one distribution's draws at one site.
type keptSite struct {
	sync.Mutex
	blocks map[int]*keptBlock // by first trajectory
}

type keptBlock struct {
	sync.Mutex
	byYear [][]vec.Lanes // from the site's first; nil where not kept
}

// sampler gives a sampler of d that looks among the kept draws before it makes them.
func (k *Kept) sampler(d *distribution, site Site) Sampler {
	site.Kept = nil
	at, _ := k.sites.LoadOrStore(keptKey{d, site}, &keptSite{blocks: map[int]*keptBlock{}})
	return &keptSampler{draw: d.Sampler(site), kept: k, at: at.(*keptSite), firstYear: site.FirstYear,
		byYear: d.shape.ByYear}
}

// block gives the place for a block's draws, or nil the first time that they are asked for.
func (k *Kept) block(at *keptSite, first int) *keptBlock {
	const entryBytes = 128
	at.Lock()
	defer at.Unlock()
	block := at.blocks[first]
	if block == nil {
		k.mu.Lock()
		defer k.mu.Unlock()
		if k.bytesLeft > 0 {
			at.blocks[first] = &keptBlock{}
			k.bytesLeft -= entryBytes
		}
	}
	return block
}

// copyOf gives a lasting copy of values, or nil if the store is full.
func (k *Kept) copyOf(values []vec.Lanes) (kept []vec.Lanes) {
	k.mu.Lock()
	if len(k.free) < len(values) && k.bytesLeft > 0 {
		k.slabBytes = min(k.slabBytes+1<<20, 8<<20) // small at first, since all threads wait while a slab is cleared
		k.free = memory.Make[vec.Lanes](k.slabBytes / (8 * vec.Width))
		k.bytesLeft -= k.slabBytes
	}
	if n := len(values); n <= len(k.free) {
		kept, k.free = k.free[:n:n], k.free[n:]
	}
	k.mu.Unlock()
	copy(kept, values)
	return kept
}

type keptSampler struct {
	draw      Sampler
	kept      *Kept
	at        *keptSite
	firstYear int
	byYear    bool

	held   cursor
	block  *keptBlock
	values []vec.Lanes
}

func (s *keptSampler) At(first, year int) ([]vec.Lanes, bool) {
	y := 0
	if s.byYear {
		y = year - s.firstYear
	}
	if !s.held.set || first != s.held.first {
		s.block = s.kept.block(s.at, first)
	}
	if !s.held.move(first, y) {
		return s.values, false
	}
	if s.block == nil || y < 0 {
		s.values, _ = s.draw.At(first, year)
		return s.values, true
	}
	s.block.Lock()
	defer s.block.Unlock()
	for len(s.block.byYear) <= y {
		s.block.byYear = append(s.block.byYear, nil)
	}
	s.values = s.block.byYear[y]
	if s.values == nil {
		s.values, _ = s.draw.At(first, year)
		s.block.byYear[y] = s.kept.copyOf(s.values)
	}
	return s.values, true
}
