package series

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
)

// warnOfUnlikeUnits warns if values that are added or compared have different units, as a biomass and a spawning
// output in eggs do.
func warnOfUnlikeUnits(c *eval.Context, args []eval.Value) {
	var units []string
	for _, arg := range args {
		unit := eval.MeasureOf(arg).Unit
		if s, ok := In(arg); ok {
			unit = s.Unit
		}
		if unit != "" && unit != eval.Probability && !slices.Contains(units, unit) {
			units = append(units, unit)
		}
	}
	if len(units) > 1 {
		c.Warn(hcl.Range{}, "Different units",
			"One value here is in %s and another in %s, so they cannot be compared, added or subtracted. "+
				"If you mean to convert one, multiply it by the factor.", units[0], units[1])
	}
}
