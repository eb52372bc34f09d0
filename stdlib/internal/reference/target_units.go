package reference

import (
	"math"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/population"
)

// These bound the likely ratio of a target to the SSB. A collapsed stock may be at a hundredth of its target, and a
// healthy one at a few times it. A mistake in units, by a factor of 1,000, usually falls outside the bounds.
const (
	highestLikelyTarget = 200
	lowestLikelyTarget  = 1.0 / 50
)

// WarnOfUnits warns of a target so far from the stock's SSB that their units probably differ, as with a target in
// kilograms or kilotonnes and a stock in tonnes.
func WarnOfUnits(b *eval.Body, field eval.Field[Target], s *project.Stock) {
	level := field.Of(b).Level.SSB
	ssb := population.RoughSSB(s)
	ratio := level / ssb
	if ssb > 0 && !math.IsInf(ssb, 0) && (ratio > highestLikelyTarget || ratio < lowestLikelyTarget) {
		hint := "Biomass is numbers times weight, so thousands of fish × kg give tonnes."
		if s.SpawningUnit != "" {
			hint = "This stock's SSB is in " + s.SpawningUnit + ", and so must the target be."
		}
		numerals := numeral.English
		b.Context().Warn(field.Range(b), "Target far from the stock's SSB",
			"The target is %s, and the stock's SSB in %d is about %s: a factor of %s. Check the units. %s",
			numerals.Short(level, 4), s.Year, numerals.Short(ssb, 4),
			numerals.Fixed(min(max(ratio, 1/ratio), 1e15), 0), hint)
	}
}
