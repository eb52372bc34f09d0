package page

import (
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

// SSBAxis is an axis of SSB from zero, in the plan's unit.
func (c *Composer) SSBAxis() figure.Axis { return figure.Amount(c.WithBiomassUnit("SSB")) }

// RecruitsAxis is an axis of recruits from zero, in the report's unit of numbers.
func (c *Composer) RecruitsAxis() figure.Axis {
	return figure.Amount("Recruits (" + c.numbersUnit + ")")
}

// FishingAxis is an axis of fishing mortality from zero.
func FishingAxis() figure.Axis { return figure.Amount("F (per year)") }

// WithBiomassUnit labels an axis or a column with the plan's unit.
func (c *Composer) WithBiomassUnit(label string) string {
	if c.biomassUnit == "" {
		return label
	}
	return label + " (" + c.biomassUnit + ")"
}

// FormatBiomass writes a biomass with its unit.
func (c *Composer) FormatBiomass(x float64) string {
	return document.Rounded(x) + "\u00a0" + c.biomassUnit
}
