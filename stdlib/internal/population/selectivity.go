package population

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// leastPercentSelectivity is far above any real selectivity, or pattern of F, whose peak is near 1.
const leastPercentSelectivity = 10

// warnOfSelectivity warns of a selectivity that seems to be in percent. With fbar_ages it is scaled, so its unit does
// not matter.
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

// checkScalable refuses a selectivity that is zero at all the ages by which it is to be scaled.
func (s *Stock) checkScalable(selectivity dist.Quantity, toPeak bool) error {
	ages := s.FbarAges
	if ages == nil && toPeak {
		ages = s.AgeList()
	}
	selects := func(age int) bool {
		_, high := selectivity.Bounds(age - s.FirstAge)
		return high > 0
	}
	if selectivity == nil || ages == nil || slices.ContainsFunc(ages, selects) {
		return nil
	}
	return fmt.Errorf("selectivity is 0 at all of ages %d to %d, so it cannot be scaled by them. "+
		"Check the selectivity, and the stock's fbar_ages", ages[0], ages[len(ages)-1])
}

// NeedSelectivity refuses a field that fishes a stock which has no selectivity.
func (s *Stock) NeedSelectivity(by eval.AnyField, b *eval.Body) error {
	if s.Selectivity != nil {
		return nil
	}
	return eval.Errorf(by.Range(b), "Missing selectivity",
		"Fishing needs a selectivity, and the stock has none. Add \"selectivity\" to the stock block.")
}
