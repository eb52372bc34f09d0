package project

import (
	"math"
	"testing"
)

// Fleets that share a selectivity add up to one fleet. So 100 of them, whose equations are solved through the ages,
// must fish as 4 do, for which the whole matrix is solved.
func TestManyFleetsWithQuotasFishAsAFewDo(t *testing.T) {
	gears := [][]float64{{1, 0.5, 0.1}, {0, 1, 0.3}, {0, 0, 1}, {0.4, 0.4, 0.4}}
	split := func(parts int, quotas ...float64) *Model {
		m := small()
		m.Fleets = nil
		for range parts {
			for k, gear := range gears {
				order := Order{Control: ByCatch, Amount: number(quotas[k] / float64(parts))}
				if k == 3 {
					order.Control = ByF
				}
				m.Fleets = append(m.Fleets, Fleet{Orders: []Order{order}, Selectivity: list(gear...)})
			}
		}
		return m
	}
	for _, quotas := range [][]float64{{100, 150, 80, 0.1}, {200, 0, 150, 0}} {
		for _, measure := range []Measure{F, Catch, SSB} {
			few := path(t, split(1, quotas...), Series{Measure: measure})
			for year, got := range path(t, split(25, quotas...), Series{Measure: measure}) {
				near(t, "a series of many fleets", got, few[year])
			}
		}
	}

	// Quotas out of reach leave those fleets at the greatest F. The others still take theirs.
	m := split(25, 100, 0, 1e6, 0)
	near(t, "F out of reach", path(t, m, Series{Measure: F, Fleet: 3})[0], m.MaxF)
	near(t, "a catch within reach", path(t, m, Series{Measure: Catch, Fleet: 1})[0], 4)
	if ssb := path(t, m, Series{Measure: SSB}); math.IsNaN(ssb[len(ssb)-1]) {
		t.Error("SSB is not a number")
	}
}
