// Package refpoint derives reference points: per recruit, at the exact equilibrium of a stock-recruit curve,
// and by long projection.
//
// F is in the units of a projection's f throughout: F at age is F × selectivity. With fleets it is their
// common multiplier, and the selectivity is that of all of them together.
package refpoint

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Schedule holds the mortality, selectivity and weights of a cohort at each age. With groups, each list has all the
// ages of the first group, then those of the next.
type Schedule struct {
	project.Rates
	PlusGroup bool
	// Shares has each group's share of the recruits. It may be nil if there are no groups.
	Shares []float64
	// NoLag says that recruits come from the SSB of their own year, in which they take no part themselves.
	NoLag bool
	// ProcessError multiplies the survivors as they enter each age but the first. It may be nil.
	ProcessError []float64
	// YieldIsLandings takes the yield from Landed, and not from Caught.
	YieldIsLandings bool
}

// highestF is where the search for a reference point ends: at 10, or at a full F of 10 if selectivity is below 1.
func (s Schedule) highestF() float64 { return 10 / cmp.Or(min(s.FullF(1), 1), 1) }

// Cohort is what one recruit gives over its life, which is also what a stock at equilibrium gives in a year for each
// recruit.
type Cohort struct {
	Yield, SSB, Biomass float64
	parentSSB           float64 // the part of SSB that gives recruits
	slope               float64 // of Yield, by F
}

// PerRecruit follows one recruit through a life at a constant F.
func (s Schedule) PerRecruit(f float64) Cohort { return s.perRecruit(f, nil) }

// perRecruit also writes the numbers in each row, unless that slice is nil.
func (s Schedule) perRecruit(f float64, numbers []float64) Cohort {
	var c Cohort
	yielded := s.Caught
	if s.YieldIsLandings {
		yielded = s.Landed
	}
	s.forEachRow(f, func(row int, n, logSlope, z, dead float64) {
		if numbers != nil {
			numbers[row] = n
		}
		sel := s.Selectivity[row]
		spawning := n
		if before := s.FBeforeSpawning[row] * f * sel; before > 0 {
			spawning *= portmath.Exp(-before)
		}
		c.Biomass += float64(n * s.Weight[row])
		c.SSB += float64(spawning * s.Spawning[row])

		// Baranov: catch = F·sel·N·present, where present = (1 − e^−Z) / Z is the mean share alive over the year.
		present, presentByZ := 1.0, -0.5
		if z > 0 {
			present = dead / z
			presentByZ = (1 - dead - present) / z
		}
		perF := yielded[row] * n
		c.Yield += float64(perF * f * present)
		c.slope += float64(perF * (present + float64(f*(float64(logSlope*present)+float64(sel*presentByZ)))))
	})
	c.parentSSB = c.SSB
	if s.NoLag {
		c.parentSSB -= s.firstAgeSSB(f)
	}
	return c
}

// firstAgeSSB is what a recruit spawns in its first year.
func (s Schedule) firstAgeSSB(f float64) (ssb float64) {
	l := s.layout()
	for group, share := range l.Shares {
		row := group * l.Ages
		ssb += float64(share * portmath.Exp(-s.FBeforeSpawning[row]*f*s.Selectivity[row]) * s.Spawning[row])
	}
	return ssb
}

// FullF is the F at the most selected age, in any group.
func (s Schedule) FullF(f float64) float64 { return f * slices.Max(s.Selectivity) }

// Fbar is the plain mean of F over the ages from first to last, counted from 0. Groups are weighted by their
// shares of the recruits.
func (s Schedule) Fbar(f float64, first, last int) float64 {
	l := s.layout()
	mean := 0.0
	for group, share := range l.Shares {
		mean += float64(share * stat.Mean(s.Selectivity[group*l.Ages:][first:last+1]))
	}
	return f * mean
}

// WeightedF is the mean of F over the same ages, weighted by their numbers at equilibrium.
func (s Schedule) WeightedF(f float64, first, last int) float64 {
	var selected, all float64
	l := s.layout()
	s.forEachRow(f, func(row int, n, _, _, _ float64) {
		if first <= l.Age(row) && l.Age(row) <= last {
			selected = selected + float64(n*s.Selectivity[row])
			all += n
		}
	})
	if all == 0 {
		return 0
	}
	return f * selected / all
}

// F01 is the F at which yield per recruit rises a tenth as fast as it does at F = 0.
func (s Schedule) F01() (f float64, ok bool) {
	tenth := s.PerRecruit(0).slope / 10
	return s.firstRoot(func(f float64) float64 { return s.PerRecruit(f).slope - tenth })
}

// FMax is the F at the first peak of yield per recruit. There is none if the curve is still rising at an F of 10.
func (s Schedule) FMax() (f float64, ok bool) {
	// On a curve that only levels off, the slope becomes as small as rounding error, which is no peak.
	noise := float64(s.PerRecruit(0).slope * 1e-13)
	return s.firstRoot(func(f float64) float64 { return s.PerRecruit(f).slope + noise })
}

// FAtSPR is the F that leaves a given share of the unfished SSB per recruit.
func (s Schedule) FAtSPR(share float64) (f float64, ok bool) {
	unfished := s.PerRecruit(0).SSB
	if share == 1 {
		return 0, unfished > 0
	}
	return s.firstRoot(func(f float64) float64 { return s.PerRecruit(f).SSB - float64(share*unfished) })
}

// firstRoot finds the lowest F at which g, which must be above 0 at F = 0, falls to 0.
func (s Schedule) firstRoot(g func(f float64) float64) (f float64, ok bool) {
	if !(g(0) > 0) {
		return 0, false
	}
	top := s.highestF()
	for low, high := 0.0, 0.1/cmp.Or(s.FullF(1), 1); low < top; low, high = high, min(high*1.5, top) {
		if g(high) <= 0 {
			return portmath.Root(g, low, high)
		}
	}
	return 0, false
}
