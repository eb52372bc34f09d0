package project

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/internal/numeric/vec"
)

// An SPR, a multiple of an earlier F and a catch limit are each for one fleet, the steered one. That is the Combined
// fleet, or the only fleet. Any others fish beside it under their own orders.

// maxSteeringRounds is enough to settle the steered fleet together with others, whose F or catch depends on its F.
// Each round gains about a digit.
const maxSteeringRounds = 30

// steered gives the index of the steered fleet, or −1 if there is none.
func (m *Model) steered() int {
	last := len(m.Fleets) - 1
	if last > 0 && !m.Fleets[last].Combined {
		return -1
	}
	return last
}

// UsesSPR reports whether any F has to be solved from an SPR, which may then be out of reach.
func (m *Model) UsesSPR() bool {
	return slices.ContainsFunc(m.Fleets, func(f Fleet) bool { return f.has(BySPR) }) ||
		m.Rule != nil && slices.ContainsFunc(m.Rule.Tiers, func(t harvest.Tier) bool { return t.IsSPR }) ||
		m.CatchLimit != nil && m.CatchLimit.IsSPR
}

func (m *Model) validateSteering() error {
	steers := m.UsesSPR() || m.CatchLimit != nil
	for k, fleet := range m.Fleets {
		if k != m.steered() && (fleet.has(BySPR) || fleet.has(ByMultiple) || steers && fleet.has(ByRule)) {
			return errors.New("an SPR, a multiple of F or a catch limit needs a single fleet, or fleets in ratio")
		}
		for _, order := range fleet.Orders {
			base := fleet.baseFor(order.From)
			if order.Control == ByMultiple && (base < m.Stock.Year || base >= order.From) {
				return errors.New("a multiple of F needs an earlier year of the projection")
			}
		}
	}
	if steers && (m.steered() < 0 || !m.hasMaxF()) {
		return errors.New("an SPR or a catch limit needs a single fleet or fleets in ratio, and a finite MaxF above 0")
	}
	return nil
}

// steering is the state that those controls need. Each part is nil unless the model uses it.
type steering struct {
	orderedSPR *sprSolver
	pastF      [][]vec.Lanes // by year from the first, then by fleet; a fleet in ratio has its own part
	limit      *catchLimit
	missedSPR  vec.Lanes // 1 where an SPR was out of reach this year
}

func newSteering(s *simulation) (st steering) {
	k := s.model.steered()
	if k < 0 {
		return st
	}
	if s.model.Fleets[k].has(BySPR) {
		st.orderedSPR = newSPRSolver(s)
	}
	for year := 0; s.model.Fleets[k].has(ByMultiple) && year < s.model.Years(); year++ {
		st.pastF = append(st.pastF, make([]vec.Lanes, k+1))
	}
	st.limit = newCatchLimit(s)
	return st
}

// steer turns an SPR or a multiple into an F, and applies the catch limit. All other fleets must have their orders.
func (s *simulation) steer() {
	k := s.model.steered()
	if k < 0 {
		return
	}
	switch fl := s.fleets[k]; fl.control {
	case BySPR:
		fl.orderF(s.steering.orderedSPR.fAt(fl.amount.Value()))
	case ByMultiple:
		s.orderMultiple(fl)
	}
	if limit := s.steering.limit; limit != nil {
		limit.apply()
	}
}

// baseFor gives the year whose F an order ByMultiple multiplies in a year.
func (f *Fleet) baseFor(year int) int {
	if f.BaseYear != 0 {
		return f.BaseYear
	}
	return year - 1
}

// orderMultiple sets the steered fleet's F. For the combined fleet, the earlier F is that of the fleets that are in
// ratio now, whatever their orders were then.
func (s *simulation) orderMultiple(fl *fleet) {
	base := fl.spec.baseFor(s.Year)
	past := s.steering.pastF[base-s.Site.FirstYear]
	var f vec.Lanes
	if fl.members == nil {
		f = past[0]
	}
	for _, m := range fl.members {
		if m.isInRatio() {
			add(&f, &past[m.index])
		}
	}
	for i, multiple := range fl.amount.Value() {
		f[i] = capOverflow(capOverflow(f[i]) * multiple)
	}
	fl.setF(&f)
}

// rememberF keeps the Fs at which the fleets have fished this year, if a later order may need them.
func (s *simulation) rememberF() {
	if s.steering.pastF == nil {
		return
	}
	past := s.steering.pastF[s.Year-s.Site.FirstYear]
	for k := range past {
		past[k] = s.fleets[k].f
	}
	steered := s.fleets[len(past)-1]
	for _, m := range steered.members {
		if m.isInRatio() {
			multiply(&past[m.index], &steered.f, m.part.Value())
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
func (p *pattern) update(s *simulation) {
	clear(p.moves)
	clear(p.perF)
	k := s.model.steered()
	steered := s.fleets[k]
	if steered.isIdle() {
		for _, m := range steered.members {
			p.moves[m.index] = true
			p.perF[m.index] = *m.relativeF.Value()
		}
		return
	}
	p.moves[k] = true
	for i := range p.perF[k] {
		p.perF[k][i] = steered.fFor(1, i)
	}
}

// order gives the fleets of a trial that take part their Fs at an ordered F.
func (p *pattern) order(trial []*fleet, f *vec.Lanes) {
	for k, moves := range p.moves {
		if !moves {
			continue
		}
		trial[k].setF(f)
		for i := range f {
			trial[k].f[i] = capOverflow(f[i] * p.perF[k][i])
		}
	}
}
