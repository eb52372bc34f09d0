package annual

import (
	"slices"

	"github.com/stockplan/stockplan/internal/importer/ss3/internal/report"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// mortality gives M in each season of a year, or nil. Newer versions have a table by year and area. Older ones have
// a table for the first year, Natural_Mortality, and perhaps one for the last: undated names the one to prefer.
func (b *builder) mortality(year int, undated report.Section) []Grid {
	from := func(section report.Section, season int, byArea bool) Grid {
		return b.gridFrom(year, func(g group) rowKey {
			key := rowKey{section: section, season: season, sex: g.sex, pattern: g.pattern, settlement: g.settlement}
			if byArea {
				key.area = g.area
			}
			return key
		})
	}
	var seasons []Grid
	for season := range b.seasons {
		m := from(report.NaturalMortality, season, true)
		if m == nil {
			m = from(undated, season, false)
		}
		if m == nil {
			m = b.endBiology("m", season)
		}
		if m == nil {
			m = from(report.NaturalMortality, season, false)
		}
		if m == nil {
			return nil
		}
		seasons = append(seasons, m)
	}
	return seasons
}

// annualM adds up M over the seasons in which the fish are present, and gives the share of it before spawning.
func (b *builder) annualM(seasons []Grid) (m, before Grid) {
	until := func(g, age, lastSeason int, intoIt float64) float64 {
		sum := 0.0
		for s, length := range b.seasons[:lastSeason+1] {
			if s == lastSeason {
				length = intoIt
			}
			if b.groups[g].present(age, s) {
				sum += seasons[s][g][age] * length
			}
		}
		if age == b.groups[g].entryAge {
			sum -= portmath.Log(b.entering)
		}
		return max(sum, 0)
	}
	last := len(b.seasons) - 1
	m = b.gridOf(func(g, age int) float64 { return until(g, age, last, b.seasons[last]) })
	before = b.gridOf(func(g, age int) float64 {
		return min(ratio(until(g, age, b.spawnSeason, b.report.SpawningTime), m[g][age]), 1)
	})
	return m, before
}

// correctMortality is for older versions, which do not print an M that changes in the forecast, as at the end of a
// time block. The M that the survivors imply replaces the printed one, but only if it also gives SS3's catch.
func (b *builder) correctMortality(t int) {
	const clearly = 10 * agreement
	inOtherArea := func(g group) bool { return g.area != b.groups[0].area }
	gear, complete := b.eachGear(b.printedGear)
	if !complete || b.pope || len(b.seasons) > 1 || slices.ContainsFunc(b.groups, inOtherArea) {
		return
	}
	printed := b.years[t].m
	errorOf := func(m []Grid) float64 {
		year := b.years[t]
		year.m, year.gear = m, gear
		return b.catchError(t, year)
	}
	if errorOf(printed) <= clearly {
		return
	}
	best, bestError, found := choose(errorOf,
		func() ([]Grid, bool) { return b.years[max(t-1, 0)].m, t > 0 },
		func() ([]Grid, bool) { return b.impliedMortality(t, gear) },
	)
	if found && bestError <= clearly {
		b.years[t].m = best
		b.MIsImplied = true
	}
}

// impliedMortality gives the M under which a year's numbers become the next year's, if that is a multiple of each
// group's printed M. A difference with a pattern by age is more likely a fleet's, which must not pass for M.
func (b *builder) impliedMortality(t int, gear [][]seasonGear) ([]Grid, bool) {
	const sameMultiple = 0.002
	now, next := b.numbers[period{b.Forecast[t].Year, 0}], b.numbers[period{b.Forecast[t].Year + 1, 0}]
	if next == nil {
		return nil, false
	}
	year := b.years[t]
	year.gear = gear
	printed := year.m[0]
	multiples := make([]float64, len(b.groups))
	for g := range b.groups {
		var atAge []float64
		for age := range b.Ages - 2 { // the survivors of the two oldest ages are mixed in the plus group
			if survival := ratio(next[g][age+1], now[g][age]); survival > negligible {
				atAge = append(atAge, ratio(-portmath.Log(survival)-year.killed(0, g, age), printed[g][age]))
			}
		}
		if len(atAge) == 0 || slices.Min(atAge) <= 0 || slices.Max(atAge) > slices.Min(atAge)*(1+sameMultiple) {
			return nil, false
		}
		multiples[g] = total(atAge) / float64(len(atAge))
	}
	return []Grid{b.gridOf(func(g, age int) float64 { return multiples[g] * printed[g][age] })}, true
}
