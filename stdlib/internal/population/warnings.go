package population

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// leastPercentSelectivity is far beyond a selectivity, or a pattern of F, whose peak is near 1.
const leastPercentSelectivity = 10

// warnOfSelectivity notices a selectivity in percent, unless fbar_ages scales it and so makes its unit harmless.
func warnOfSelectivity(b *eval.Body, field eval.AnyField, whose string, s *Stock, selectivity dist.Quantity) {
	if selectivity == nil || s.FbarAges != nil {
		return
	}
	if peak := slices.Max(s.Means(selectivity, s.Year)); peak >= leastPercentSelectivity {
		b.Context().Warn(field.Range(b), "Selectivity that looks like a percentage",
			"%s selectivity reaches %s, so F at that age is %[2]s times f. If it is in percent, divide by 100, "+
				"or set peak_selectivity = true.", whose, words.Roughly(peak))
	}
}

// RoughSSB is the first year's SSB at the means of the stock's quantities, before any mortality.
func RoughSSB(s *project.Stock) (ssb float64) {
	weight := s.Means(cmp.Or(s.SpawningWeight, s.Weight), s.Year)
	maturity := s.Means(s.Maturity, s.Year)
	for age, numbers := range s.Means(s.Numbers, s.Year) {
		ssb += float64(numbers * weight[age] * maturity[age])
	}
	return ssb
}

// warnOfPlusGroup notices numbers whose table calls the last age a plus group, in a stock that has none.
func warnOfPlusGroup(b *eval.Body, plusGroup eval.Field[bool], numbers eval.Value) {
	if list, _ := numbers.(eval.List); len(list) > 0 && !plusGroup.Of(b) {
		if last := data.CellOf(list[len(list)-1]); last != nil && last.PlusGroup {
			b.Context().Warn(plusGroup.Range(b), "The table has a plus group",
				"The last of the numbers is for age %d+ (%s), but with plus_group = false those fish leave the stock "+
					"after a year.", last.Age.Value, last.Origin())
		}
	}
}
