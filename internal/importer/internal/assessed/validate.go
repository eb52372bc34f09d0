package assessed

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// The largest age and year that a plan takes.
const (
	maxAge  = 500
	maxYear = 99_000
)

// checkShape refuses what the writer could not index. The values that a forecast reads are left to checkValues.
func (s *Stock) checkShape() error {
	h := s.History
	switch {
	case s.Ages.First < 0 || s.Ages.Len() < 1 || s.Ages.Last > maxAge:
		return fmt.Errorf("its ages are %d to %d, but must lie from 0 to %d", s.Ages.First, s.Ages.Last, maxAge)
	case s.hasFbar() && (s.FbarAges.Len() < 1 || s.FbarAges.First < s.Ages.First || s.FbarAges.Last > s.Ages.Last):
		return fmt.Errorf("the ages of Fbar, %d to %d, are not among the stock's, %d to %d",
			s.FbarAges.First, s.FbarAges.Last, s.Ages.First, s.Ages.Last)
	case len(h.SSB) == 0 || h.FirstYear < 1 || s.lastYear() > maxYear:
		return fmt.Errorf("it needs at least one assessed year, from 1 to %d", maxYear)
	case len(s.Fleets) == 0:
		return errors.New("it has no fishing fleet")
	}
	for _, column := range s.historyColumns() {
		if len(column.Values) != len(h.SSB) {
			return fmt.Errorf("it has %d years of %s, but %d of SSB", len(column.Values), column.Name, len(h.SSB))
		}
	}
	if last := h.F[len(h.F)-1]; !usable(last) {
		return fmt.Errorf("its F in %d is %v, but must be a number of 0 or more", s.lastYear(), last)
	}
	for _, q := range s.quantities() {
		for _, row := range slices.Concat(q.Rows, q.Draws, q.LaterDraws) {
			if len(row) != s.Ages.Len() {
				return fmt.Errorf("it has %d ages of %s, but the stock has %d", len(row), q.noun, s.Ages.Len())
			}
		}
		if q.Rows != nil && (len(q.Rows) == 0 || q.FirstYear > s.Year) {
			return fmt.Errorf("it has no %s in or before %d", q.noun, s.Year)
		}
	}
	return nil
}

// checkValues refuses a missing or negative value in any year that a forecast reads.
func (s *Stock) checkValues(quantities ...named) error {
	for _, q := range quantities {
		if q.HCL != "" || q.Draws != nil {
			continue
		}
		for y, row := range q.Rows {
			year := q.FirstYear + y
			a := slices.IndexFunc(row, func(x float64) bool { return !usable(x) })
			if a < 0 || q.byYear() && year < s.recent(q.AtAge).First {
				continue
			}
			where := fmt.Sprint("at age ", s.Ages.First+a)
			if q.byYear() {
				where += fmt.Sprint(" in ", year)
			}
			if math.IsNaN(row[a]) {
				return fmt.Errorf("it has no value of %s %s, which the forecast needs", q.noun, where)
			}
			return fmt.Errorf("its %s %s is %v, but must be a number of 0 or more", q.noun, where, row[a])
		}
	}
	return nil
}

func usable(x float64) bool { return x >= 0 && !math.IsInf(x, 0) }

// named is a quantity with its name in messages.
type named struct {
	noun string
	AtAge
}

func (s *Stock) biology() []named {
	return []named{
		{"natural mortality", s.M}, {"stock weight", s.Weight}, {"maturity", s.Maturity},
		{"spawning weight", s.SpawningWeight}, {"spawning output", s.SpawningOutput},
		{"F before spawning", s.FBeforeSpawning}, {"M before spawning", s.MBeforeSpawning},
	}
}

func (s *Stock) quantities() []named {
	all := append(s.biology(), named{"numbers", s.Numbers})
	for _, f := range s.Fleets {
		all = append(all, named{"F", f.F}, named{"catch weight", f.Weight}, named{"discard share", f.DiscardShare},
			named{"discard weight", f.DiscardWeight})
	}
	return all
}
