package project

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
)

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
	case !(m.MaxTotalF >= 0):
		return errors.New("the ceiling on total F is negative")
	case m.Lag < 0:
		return errors.New("the recruitment lag is negative")
	case slices.ContainsFunc(s.FbarAges, func(age int) bool { return !s.hasAge(age) }):
		return errors.New("the ages of mean F are not all ages of the stock")
	case m.Predation != nil && slices.ContainsFunc(m.Predation.Ages, func(age int) bool { return !s.hasAge(age) }):
		return errors.New("the ages that are eaten are not all ages of the stock")
	}
	if err := s.validateGroups(); err != nil {
		return err
	}
	for _, in := range m.inputs() {
		if err := cmp.Or(in.validate(s.Ages), in.validateGroups(s)); err != nil {
			return err
		}
	}
	for k := range m.Surveys {
		if err := m.Surveys[k].validate(s); err != nil {
			return err
		}
	}
	return errors.Join(m.validateOrders(), m.validateRatio(), m.validateSteering(), m.validateCommonOrders(),
		m.validateManagement())
}

func (m *Model) validateOrders() error {
	for k, fleet := range m.Fleets {
		for i, order := range fleet.Orders {
			switch {
			case i > 0 && order.From <= fleet.Orders[i-1].From:
				return fmt.Errorf("the orders of fleet %d are not in rising order of year", k+1)
			case order.Control < ByF || int(order.Control) >= len(controls):
				return fmt.Errorf("fleet %d has an order of an unknown kind", k+1)
			case order.Control == ByRule && !m.Managed():
				return fmt.Errorf("fleet %d follows a harvest rule, but there is none", k+1)
			case order.Control != ByF && order.Control != ByRatio && !m.hasMaxF():
				return errors.New("taking a catch needs a finite MaxF above 0")
			}
		}
	}
	return nil
}

func (m *Model) validateRatio() error {
	var inRatio, shares bool
	for k, fleet := range m.Fleets {
		switch {
		case !fleet.Combined:
			inRatio = inRatio || fleet.has(ByRatio)
			shares = shares || fleet.has(ByRule)
		case k < len(m.Fleets)-1 || !inRatio || fleet.has(ByRatio):
			return errors.New("the combined fleet must come last, after a fleet in ratio, and not be in ratio itself")
		case shares && fleet.has(ByRule):
			return errors.New("the fleets in ratio cannot share a harvest rule with another fleet")
		}
	}
	if inRatio && !m.Fleets[len(m.Fleets)-1].Combined {
		return errors.New("fleets in ratio need a combined fleet to give them orders")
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
	case g.Caps != nil && g.Caps.DrawnFromSSB != nil && g.Caps.DrawnFromSSB.Shape().ByYear:
		return errors.New("the SSB from which caps apply cannot vary by year")
	case g.Unreported != nil && (len(m.Fleets) == 0 || !m.hasMaxF()):
		return errors.New("an unreported catch needs a fleet, and a finite MaxF above 0")
	case g.Unreported != nil && (g.UnreportedFleet < 0 || g.UnreportedFleet >= len(m.Fleets)):
		return fmt.Errorf("there is no fleet with the index %d to take the unreported catch", g.UnreportedFleet)
	case g.Assessment != nil && (!m.Managed() || g.SSBError != nil):
		return errors.New("an assessment needs a harvest rule or a procedure, and takes the place of an SSB error")
	case g.CatchAtAgeError != nil && !slices.Contains([]int{0, m.Stock.Ages}, g.CatchAtAgeError.Shape().Ages):
		return errors.New("the error of the catch at age does not fit the stock's ages")
	case m.Rule != nil && m.Procedure != nil:
		return errors.New("there is both a harvest rule and a procedure")
	case m.Rule != nil:
		return m.Rule.Validate()
	}
	return nil
}

func (m *Model) hasMaxF() bool { return m.MaxF > 0 && !math.IsInf(m.MaxF, 0) }
