package stdlib

import (
	"cmp"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
)

// A collapsed stock may be at a hundredth of its target, and a healthy one at a few times it. These
// ratios of target to SSB lie between what is real and the same with a factor of 1,000.
const (
	highestLikelyTarget = 200
	lowestLikelyTarget  = 1.0 / 50
)

// warnOfUnits notices a target in kilograms or kilotonnes beside a stock in tonnes.
func warnOfUnits(b *eval.Body, field eval.Field[target], s *project.Stock) {
	level, ssb := field.Of(b).ssb, roughSSB(s)
	if ratio := level / ssb; ssb > 0 && !math.IsInf(ssb, 0) && (ratio > highestLikelyTarget || ratio < lowestLikelyTarget) {
		b.Context().Warn(field.Range(b), "Target far from the stock's SSB",
			"The target is %s, and the stock's SSB in %d is about %s: a factor of %.0f. Check the units. Biomass is numbers times weight, so thousands of fish × kg give tonnes.",
			display.Scalar(eval.Num(level)), s.Year, display.Scalar(eval.Num(ssb)), min(max(ratio, 1/ratio), 1e15))
	}
}

// leastPercentSelectivity is far beyond a selectivity, or a pattern of F, whose peak is near 1.
const leastPercentSelectivity = 10

// warnOfSelectivity notices a selectivity in percent, unless fbar_ages scales it and so makes its unit harmless.
func warnOfSelectivity(b *eval.Body, field eval.AnyField, whose string, s *stock, selectivity dist.Quantity) {
	if selectivity == nil || s.FbarAges != nil {
		return
	}
	if peak := slices.Max(s.Means(selectivity, s.Year)); peak >= leastPercentSelectivity {
		b.Context().Warn(field.Range(b), "Selectivity that looks like a percentage",
			"%s selectivity reaches %s, so F at that age is %[2]s times f. If it is in percent, divide by 100, or set peak_selectivity = true.", whose, roughly(peak))
	}
}

// highestLikelyTier is a multiple of a reference point beyond any real tier, but low for a percentage.
const highestLikelyTier = 20

// warnOfTiers notices the first tier that starts at a biomass or a percentage, in a rule whose tiers are multiples of a reference.
func warnOfTiers(tiers []*eval.Body, from eval.Field[float64], reference float64) {
	i := slices.IndexFunc(tiers, func(t *eval.Body) bool { return from.Of(t) >= highestLikelyTier })
	if i < 0 || reference == 1 {
		return
	}
	start := from.Of(tiers[i])
	tiers[i].Context().Warn(from.Range(tiers[i]), "Tier far above the reference",
		"This tier starts at %s times the reference, an SSB of %s. If from is a biomass, remove reference; if it is in percent, divide by 100.", roughly(start), roughly(start*reference))
}

// roughSSB is the first year's SSB at the means of the stock's quantities, before any mortality.
func roughSSB(s *project.Stock) (ssb float64) {
	weight, maturity := s.Means(cmp.Or(s.SpawningWeight, s.Weight), s.Year), s.Means(s.Maturity, s.Year)
	for age, numbers := range s.Means(s.Numbers, s.Year) {
		ssb += float64(numbers * weight[age] * maturity[age])
	}
	return ssb
}

// warnOfMatureRecruits notices a first age that spawns, under a lag of 0.
func warnOfMatureRecruits(b *eval.Body, r *recruitment, s *stock) {
	_, maturity := s.Maturity.Bounds(0)
	_, weight := cmp.Or(s.SpawningWeight, s.Weight).Bounds(0)
	if maturity > 0 && weight > 0 {
		b.Context().Warn(r.at, "Mature first age at a lag of 0",
			"The stock's first age, %d, is mature, but with a lag of 0 those fish cannot be their own parents. "+
				"They count in ssb and spr0 and not in the SSB that gives the recruits, so a curve gives other recruits "+
				"than its parameters say, such as fewer than r0. "+
				"Set maturity to 0 at that age, or give a lag of 1 or more.",
			s.FirstAge)
	}
}

// warnOfPlusGroup notices numbers whose table calls the last age a plus group, in a stock that has none.
func warnOfPlusGroup(b *eval.Body, plusGroup eval.Field[bool], numbers eval.Value) {
	if list, _ := numbers.(eval.List); len(list) > 0 && !plusGroup.Of(b) {
		if last := cellOf(list[len(list)-1]); last != nil && last.plusGroup {
			b.Context().Warn(plusGroup.Range(b), "The table has a plus group",
				"The last of the numbers is for age %d+ (%s), but with plus_group = false those fish leave the stock after a year.", last.age.value, last.Origin())
		}
	}
}
