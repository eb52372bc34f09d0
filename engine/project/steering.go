package project

import (
	"errors"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project/internal/steering"
)

// An SPR, a multiple of an earlier F and a catch limit are each for one fleet, the steered one. That is the Combined
// fleet, or the only fleet. Any others fish beside it under their own orders.

// A CatchLimit defines the series [OFL] and [ABC]. The model must have one fleet, or a Combined one. That fleet fishes
// at the limit, and any others as they are ordered.
type CatchLimit struct {
	Amount dist.Quantity // the limit F, or SPR
	IsSPR  bool
	Buffer dist.Quantity // ABC / OFL; default 1
	// Cap lowers that fleet's order from the year CapFrom on, where the catch of all fleets would be above the ABC.
	Cap     bool
	CapFrom int
}

func (l *CatchLimit) inputs() []input {
	if l == nil {
		return nil
	}
	amount := required
	if l.IsSPR {
		amount |= atMostOne
	}
	return []input{{"limit F or SPR", &l.Amount, amount}, {"buffer of the ABC", &l.Buffer, atMostOne}}
}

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

// baseFor gives the year whose F an order ByMultiple multiplies in a year.
func (f *Fleet) baseFor(year int) int {
	if f.BaseYear != 0 {
		return f.BaseYear
	}
	return year - 1
}

// newSteering gives nil for a model that needs none.
func (s *simulation) newSteering() *steering.Steering {
	m := s.model
	k := m.steered()
	if k < 0 || !m.UsesSPR() && m.CatchLimit == nil && !m.Fleets[k].has(ByMultiple) {
		return nil
	}
	var limit *steering.Limit
	if l := m.CatchLimit; l != nil {
		limit = &steering.Limit{
			Amount: s.Ageless(l.Amount, "catch_limit"), IsSPR: l.IsSPR, Buffer: s.Ageless(l.Buffer, "buffer"),
			Cap: l.Cap, CapFrom: l.CapFrom,
		}
	}
	return steering.New(s.fishery, m.Years(), m.Fleets[k].baseFor, limit)
}
