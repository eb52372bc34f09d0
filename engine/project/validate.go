package project

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
)

// An input is one of a model's quantities, and what it must be like.
type input struct {
	name     string
	quantity dist.Quantity
	ages     int     // 1 if it has none
	most     float64 // the least is always 0
	required bool
}

// inputs lists every quantity of the model but those of its recruitment.
func (m *Model) inputs() []input {
	s, unlimited := &m.Stock, math.Inf(1)
	inputs := []input{
		{"numbers", s.Numbers, s.Ages, unlimited, true},
		{"maturity", s.Maturity, s.Ages, 1, true},
		{"weight", s.Weight, s.Ages, unlimited, true},
		{"natural mortality", m.M, s.Ages, unlimited, true},
		{"spawning weight", s.SpawningWeight, s.Ages, unlimited, false},
		{"catch weight", s.CatchWeight, s.Ages, unlimited, false},
		{"mid-year weight", s.MidYearWeight, s.Ages, unlimited, false},
		{"selectivity", s.Selectivity, s.Ages, unlimited, false},
		{"share of F before spawning", s.FBeforeSpawning, s.Ages, 1, false},
		{"share of M before spawning", s.MBeforeSpawning, s.Ages, 1, false},
		{"SSB error", m.Management.SSBError, 1, unlimited, false},
		{"implementation error", m.Management.ImplementationError, 1, unlimited, false},
		{"unreported catch", m.Management.Unreported, 1, unlimited, false},
	}
	for _, year := range slices.Sorted(maps.Keys(s.PastSSB)) {
		inputs = append(inputs, input{fmt.Sprint("SSB of ", year), s.PastSSB[year], 1, unlimited, true})
	}
	for k, fleet := range m.Fleets {
		of := fmt.Sprint(" of fleet ", k+1)
		inputs = append(inputs,
			input{"selectivity" + of, fleet.Selectivity, s.Ages, unlimited, s.Selectivity == nil},
			input{"catch weight" + of, fleet.CatchWeight, s.Ages, unlimited, false},
			input{"discard weight" + of, fleet.DiscardWeight, s.Ages, unlimited, false},
			input{"discard share" + of, fleet.DiscardShare, s.Ages, 1, false},
			input{"discard survival" + of, fleet.DiscardSurvival, s.Ages, 1, false})
		for _, order := range fleet.Orders {
			inputs = append(inputs, input{"order" + of, order.Amount, 1, unlimited, true})
		}
	}
	return inputs
}

func (in input) validate() error {
	if in.quantity == nil {
		if in.required {
			return fmt.Errorf("the %s is missing", in.name)
		}
		return nil
	}
	if ages := in.quantity.Shape().Ages; ages != 0 && ages != in.ages {
		return fmt.Errorf("the %s has %d values for %d ages", in.name, ages, in.ages)
	}
	for age := range in.ages {
		if low, high := in.quantity.Bounds(age); !(low >= 0 && high <= in.most) {
			return fmt.Errorf("the %s can lie outside 0 to %g", in.name, in.most)
		}
	}
	return nil
}

// Validate gives the model's first fault, if it has one.
func (m *Model) Validate() error {
	s := &m.Stock
	switch {
	case s.Ages < 1 || s.FirstAge < 0:
		return errors.New("a stock needs at least one age, and none below 0")
	case s.Ages == 1 && s.PlusGroup:
		return errors.New("a stock with a plus group needs at least two ages")
	case m.Until < s.Year:
		return fmt.Errorf("the last year, %d, is before the first, %d", m.Until, s.Year)
	case m.Recruitment == nil:
		return errors.New("the recruitment model is missing")
	case m.Lag < 0:
		return errors.New("the recruitment lag is negative")
	case slices.ContainsFunc(s.FbarAges, func(age int) bool { return !s.hasAge(age) }):
		return errors.New("the ages of mean F are not all ages of the stock")
	}
	for _, in := range m.inputs() {
		if err := in.validate(); err != nil {
			return err
		}
	}
	return errors.Join(m.validateOrders(), m.validateManagement())
}

func (m *Model) validateOrders() error {
	for k, fleet := range m.Fleets {
		for i, order := range fleet.Orders {
			switch {
			case i > 0 && order.From <= fleet.Orders[i-1].From:
				return fmt.Errorf("the orders of fleet %d are not in rising order of year", k+1)
			case order.Control < ByF || order.Control > ByRule:
				return fmt.Errorf("fleet %d has an order of an unknown kind", k+1)
			case order.Control == ByRule && m.Rule == nil:
				return fmt.Errorf("fleet %d follows a harvest rule, but there is none", k+1)
			case order.Control != ByF && !m.hasMaxF():
				return errors.New("taking a catch needs a finite MaxF above 0")
			}
		}
	}
	return nil
}

func (m *Model) validateManagement() error {
	g := &m.Management
	switch {
	case g.Delay < 0 || g.Interval < 0:
		return errors.New("management's delay or interval is negative")
	case g.Caps != nil && !(g.Caps.Increase >= 0 && g.Caps.Decrease >= 0 && g.Caps.PreviousTAC >= 0):
		return errors.New("a cap on the change in TAC is negative")
	case g.Unreported != nil && (len(m.Fleets) == 0 || !m.hasMaxF()):
		return errors.New("an unreported catch needs a fleet, and a finite MaxF above 0")
	case g.Unreported != nil && (g.UnreportedFleet < 0 || g.UnreportedFleet >= len(m.Fleets)):
		return fmt.Errorf("there is no fleet with the index %d to take the unreported catch", g.UnreportedFleet)
	case m.Rule != nil:
		return m.Rule.Validate()
	}
	return nil
}

func (m *Model) hasMaxF() bool { return m.MaxF > 0 && !math.IsInf(m.MaxF, 0) }
