// Package steering finds the F of a fleet that is ordered an SPR or a multiple of an earlier F, and holds its catch at
// a limit. Each is for one fleet, the steered one: the combined fleet, or the only fleet. Any others fish beside it
// under their own orders.
package steering

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project/internal/fishery"
	"github.com/stockplan/stockplan/engine/project/internal/lanes"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// maxRounds is enough to settle the steered fleet together with others, whose F or catch depends on its F.
// Each round gains about a digit.
const maxRounds = 30

// Steering is the state of those controls in one block of trajectories.
type Steering struct {
	MissedSPR vec.Lanes // 1 where an SPR was out of reach this year
	OFL, ABC  vec.Lanes // this year's, if there is a limit

	fishery *fishery.Fishery
	index   int // of the steered fleet
	fleet   *fishery.Fleet
	baseFor func(year int) int

	// Each of these is nil unless it is used.
	orderedSPR *SPRSolver
	pastF      [][]vec.Lanes // by year from the first, then by fleet; a fleet in ratio has its own part
	limit      *catchLimit
}

// New steers the last of a fishery's ordered fleets for so many years. baseFor gives the year whose F a multiple
// multiplies. The limit is optional.
func New(f *fishery.Fishery, years int, baseFor func(year int) int, limit *Limit) *Steering {
	last := len(f.Ordered) - 1
	s := &Steering{fishery: f, index: last, fleet: f.Ordered[last], baseFor: baseFor}
	if s.fleet.Has(fishery.BySPR) {
		s.orderedSPR = s.NewSPRSolver()
	}
	if s.fleet.Has(fishery.ByMultiple) {
		s.pastF = slices.Collect(slices.Chunk(make([]vec.Lanes, years*len(f.Ordered)), len(f.Ordered)))
	}
	if limit != nil {
		s.limit = newCatchLimit(s, limit)
	}
	return s
}

// OpenYear comes before any SPR is solved for in a year.
func (s *Steering) OpenYear() { s.MissedSPR = vec.Lanes{} }

// Steer turns an SPR or a multiple into an F, and applies the catch limit. All other fleets must have their orders.
func (s *Steering) Steer() {
	switch fl := s.fleet; fl.Control {
	case fishery.BySPR:
		fl.OrderF(s.orderedSPR.FAt(fl.Amount.Value()))
	case fishery.ByMultiple:
		s.orderMultiple()
	}
	if s.limit != nil {
		s.limit.apply()
	}
}

// orderMultiple sets the steered fleet's F. For the combined fleet, the earlier F is that of the fleets that are in
// ratio now, whatever their orders were then.
func (s *Steering) orderMultiple() {
	fl, stock := s.fleet, s.fishery.Stock
	past := s.pastF[s.baseFor(stock.Year())-stock.FirstYear()]
	var f vec.Lanes
	if fl.Members == nil {
		f = past[0]
	}
	for _, m := range fl.Members {
		if m.IsInRatio() {
			lanes.Add(&f, &past[m.Index])
		}
	}
	for i, multiple := range fl.Amount.Value() {
		f[i] = lanes.CapOverflow(lanes.CapOverflow(f[i]) * multiple)
	}
	fl.SetF(&f)
}

// CloseYear keeps the Fs at which the fleets have fished, if a later order may need them.
func (s *Steering) CloseYear() {
	if s.pastF == nil {
		return
	}
	stock := s.fishery.Stock
	past := s.pastF[stock.Year()-stock.FirstYear()]
	for k, fl := range s.fishery.Ordered {
		past[k] = fl.F
	}
	for _, m := range s.fleet.Members {
		if m.IsInRatio() {
			vec.Multiply(&past[m.Index], &s.fleet.F, m.Part.Value())
		}
	}
}

// A pattern says how an ordered F is spread over the fleets of a trial.
type pattern struct {
	moves []bool      // by fleet: whether it takes part; the others keep their orders
	perF  []vec.Lanes // by fleet: its F at an ordered F of 1
}

func newPattern(fleets int) pattern {
	return pattern{moves: make([]bool, fleets), perF: make([]vec.Lanes, fleets)}
}

// update finds this year's pattern. In a year in which no fleet is in ratio, it has those that are in other years.
func (p *pattern) update(s *Steering) {
	clear(p.moves)
	clear(p.perF)
	k, steered := s.index, s.fleet
	if steered.IsIdle() {
		for _, m := range steered.Members {
			p.moves[m.Index] = true
			p.perF[m.Index] = *m.RelativeF.Value()
		}
		return
	}
	p.moves[k] = true
	for i := range p.perF[k] {
		p.perF[k][i] = steered.FFor(1, i)
	}
}

// order gives the fleets of a trial that take part their Fs at an ordered F.
func (p *pattern) order(trial *fishery.Fishery, f *vec.Lanes) {
	for k, moves := range p.moves {
		if !moves {
			continue
		}
		trial.Fleets[k].SetF(f)
		for i := range f {
			trial.Fleets[k].F[i] = lanes.CapOverflow(f[i] * p.perF[k][i])
		}
	}
}
