package page

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// Years is the usual horizontal axis.
func (c *Composer) Years() figure.Axis {
	return figure.Axis{Label: c.Say("Year"), Format: figure.Whole}
}

// SSBAxis is an axis of SSB from zero, in the plan's unit.
func (c *Composer) SSBAxis() figure.Axis { return figure.Amount(c.WithSSBUnit(c.Say("SSB"))) }

// RecruitsAxis is an axis of recruits from zero, in the report's unit of numbers.
func (c *Composer) RecruitsAxis() figure.Axis {
	return figure.Amount(WithUnit(c.Say("Recruits"), c.numbersUnit))
}

// FishingAxis is an axis of fishing mortality from zero.
func (c *Composer) FishingAxis() figure.Axis { return figure.Amount(c.Say("F (per year)")) }

// WithBiomassUnit labels an axis or a column with the plan's unit.
func (c *Composer) WithBiomassUnit(label string) string { return WithUnit(label, c.biomassUnit) }

// WithSSBUnit labels an axis or a column with the unit of SSB, unless the plan's stocks differ in it.
func (c *Composer) WithSSBUnit(label string) string { return WithUnit(label, c.ssbUnit) }

// WithUnit labels an axis or a column with a unit, if there is one.
func WithUnit(label, unit string) string {
	if unit == "" {
		return label
	}
	return label + " (" + unit + ")"
}

// FormatBiomass writes a biomass with its unit.
func (c *Composer) FormatBiomass(x float64) string { return c.formatAmount(x, c.biomassUnit) }

// FormatSSB writes an SSB with its unit.
func (c *Composer) FormatSSB(x float64) string { return c.formatAmount(x, c.ssbUnit) }

func (c *Composer) formatAmount(x float64, unit string) string {
	if unit == "" {
		return c.Numerals.Rounded(x)
	}
	return c.Numerals.Rounded(x) + "\u00a0" + unit
}

// SayOfSSB says one of two forms of a phrase that spells out SSB: the second if it is a spawning output, such as eggs.
func (c *Composer) SayOfSSB(ifBiomass, ifOutput phrase.English) string {
	if c.ssbUnit != c.biomassUnit {
		return c.Say(ifOutput)
	}
	return c.Say(ifBiomass)
}

// HasSSBUnit is the Go value of a block that says in what unit SSB is.
type HasSSBUnit interface{ SSBUnit(*eval.Context) string }

// sharedSSBUnit gives the unit of SSB of all the blocks that have one. It is empty if they differ.
func sharedSSBUnit(c *eval.Context, blocks []*eval.Instance) string {
	var units []string
	for _, block := range blocks {
		if stock, ok := eval.Native[HasSSBUnit](block); ok {
			units = append(units, stock.SSBUnit(c))
		}
	}
	switch units = slices.Compact(units); len(units) {
	case 0:
		return simulation.SettingsOf(c).BiomassUnit
	case 1:
		return units[0]
	}
	return ""
}
