package simulation

import (
	"cmp"
	"slices"

	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// SSBUnitOf gives the unit of a stock's SSB.
func SSBUnitOf(c *eval.Context, stock *project.Stock) string {
	return cmp.Or(stock.SpawningUnit, SettingsOf(c).BiomassUnit)
}

// SSBUnit gives the unit of the simulation's SSB.
func (s *Simulation) SSBUnit(c *eval.Context) string { return SSBUnitOf(c, &s.Model.Stock) }

// PlanSSBUnit gives the unit of SSB to a block that names no stock, such as a target. Such a block cannot wait for the
// stocks, which may depend on it, so the unit is read as it is written. It is empty if the stocks differ in it, or if
// one computes it.
func PlanSSBUnit(c *eval.Context) string {
	biomass := SettingsOf(c).BiomassUnit
	var units []string
	for _, stock := range c.Declared("stock") {
		written := stock.Block.Body.Attributes["spawning_unit"]
		if written == nil {
			units = append(units, biomass)
			continue
		}
		unit, diags := written.Expr.Value(nil)
		if diags.HasErrors() || unit.Type() != cty.String || unit.IsNull() {
			return ""
		}
		units = append(units, cmp.Or(unit.AsString(), biomass))
	}
	switch units = slices.Compact(units); len(units) {
	case 0:
		return biomass
	case 1:
		return units[0]
	}
	return ""
}

// warnOfLevelUnit warns of a reference point that was computed in another unit than that of the plan's SSB.
func warnOfLevelUnit(c *eval.Context, level eval.Value) {
	given := eval.MeasureOf(level).Unit
	if given == "" || given == eval.Probability || c.Block() == nil {
		return
	}
	if unit := PlanSSBUnit(c); unit != "" && unit != given {
		c.Warn(c.Block().Body.Range, "Reference point in another unit",
			"A reference point here is in %s, but it is compared with SSB, which is in %s. "+
				"Take it from the SSB of the same stock.", given, unit)
	}
}
