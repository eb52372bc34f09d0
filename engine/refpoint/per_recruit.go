// Package refpoint derives reference points: per recruit, at the exact equilibrium of a stock-recruit curve,
// and by long projection.
//
// F is in the units of a projection's f throughout: F at age is F × selectivity.
package refpoint

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

// Schedule holds the mortality, selectivity and weights of a cohort at each age.
type Schedule struct {
	project.Rates
	PlusGroup bool
	// NoLag says that recruits come from the SSB of their own year, in which they take no part themselves.
	NoLag bool
	// ProcessError multiplies the survivors as they enter each age but the first. It may be nil.
	ProcessError []float64
}

// highestF is where the search for a reference point ends: at 10, or at a full F of 10 if selectivity is below 1.
func (s Schedule) highestF() float64 { return 10 / cmp.Or(min(s.FullF(1), 1), 1) }

// Immortal reports whether the unfished plus group never dies, so that nothing per recruit is finite.
// Process error can make up for its deaths.
func (s Schedule) Immortal() bool {
	oldest := len(s.M) - 1
	return s.PlusGroup && s.M[oldest]-portmath.Log(s.processError(oldest)) < 1e-12
}

// processError gives the multiplier of the fish that enter an age, counted from 0.
func (s Schedule) processError(age int) float64 {
	if s.ProcessError == nil || age == 0 {
		return 1
	}
	return s.ProcessError[age]
}

// Cohort is what one recruit gives over its life, which is also what a stock at equilibrium gives in a year for each
// recruit.
type Cohort struct {
	Yield, SSB, Biomass float64
	parentSSB           float64 // the part of SSB that gives recruits
	slope               float64 // of Yield, by F
}

// PerRecruit follows one recruit through a life at a constant F.
func (s Schedule) PerRecruit(f float64) Cohort {
	var c Cohort
	s.forEachAge(f, func(age int, n, logSlope, z, dead float64) {
		sel := s.Selectivity[age]
		spawning := n
		if before := s.FBeforeSpawning[age] * f * sel; before > 0 {
			spawning *= portmath.Exp(-before)
		}
		c.Biomass += float64(n * s.Weight[age])
		c.SSB += float64(spawning * s.Spawning[age])

		// Baranov: catch = F·sel·N·present, where present = (1 − e^−Z) / Z is the mean share alive over the year.
		present, presentByZ := 1.0, -0.5
		if z > 0 {
			present = dead / z
			presentByZ = (1 - dead - present) / z
		}
		perF := s.Caught[age] * n
		c.Yield += float64(perF * f * present)
		c.slope += float64(perF * (present + float64(f*(float64(logSlope*present)+float64(sel*presentByZ)))))
	})
	c.parentSSB = c.SSB
	if s.NoLag {
		c.parentSSB -= float64(s.Spawning[0] * portmath.Exp(-s.FBeforeSpawning[0]*f*s.Selectivity[0]))
	}
	return c
}

// FullF is the F at the most selected age.
func (s Schedule) FullF(f float64) float64 { return f * slices.Max(s.Selectivity) }

// Fbar is the plain mean of F over the ages from first to last, counted from 0.
func (s Schedule) Fbar(f float64, first, last int) float64 {
	return f * stat.Mean(s.Selectivity[first:last+1])
}

// WeightedF is the mean of F over the same ages, weighted by their numbers at equilibrium.
func (s Schedule) WeightedF(f float64, first, last int) float64 {
	var selected, all float64
	s.forEachAge(f, func(age int, n, _, _, _ float64) {
		if first <= age && age <= last {
			selected = selected + float64(n*s.Selectivity[age])
			all += n
		}
	})
	if all == 0 {
		return 0
	}
	return f * selected / all
}

// forEachAge visits each age with its numbers, the derivative of their log by F, Z, and the share that dies.
func (s Schedule) forEachAge(f float64, visit func(age int, n, logSlope, z, dead float64)) {
	n, logSlope := 1.0, 0.0
	for age, sel := range s.Selectivity {
		z := s.M[age] + float64(f*sel)
		dead := -portmath.Expm1(-z)
		factor := s.processError(age)
		n *= factor
		if s.PlusGroup && age == len(s.M)-1 {
			leaving := float64(factor*dead) + (1 - factor) // 1 − factor · exp(−Z)
			n /= leaving
			logSlope -= sel * (1 - leaving) / leaving
		}
		visit(age, n, logSlope, z, dead)
		n *= 1 - dead
		logSlope -= sel
	}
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
