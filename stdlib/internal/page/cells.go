package page

import (
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/numeral"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// ProbabilityCell shows an estimated probability with its Monte Carlo error. It never rounds to 0% or 100%.
func (c *Composer) ProbabilityCell(e series.Estimate) document.Cell {
	numerals := c.Numerals
	cell := document.Shown(e.Value, numerals.FixedPercent(e.Value, 1))
	switch {
	case e.Value == 0 || e.Value == 1:
		cell.Text = numerals.Percent(e.Value)
	case e.Value < 0.0005:
		cell.Text = "<\u00a0" + numerals.Percent(0.001)
	case e.Value > 0.9995:
		cell.Text = ">\u00a0" + numerals.Percent(0.999)
	default:
		cell.Aside = "±\u00a0" + numerals.Fixed(math.Ceil(1000*e.Err)/10, 1)
	}
	return cell
}

// Number makes a cell of a rounded number.
func (c *Composer) Number(x float64) document.Cell { return document.Shown(x, c.Numerals.Rounded(x)) }

// ScalarCell shows a single value as the terminal does, with its remark.
func (c *Composer) ScalarCell(v eval.Value) document.Cell {
	return document.Cell{Text: c.Scalar(v), Aside: c.RemarkOn(v)}
}

// numeralsFor gives a report's format of numbers, in which every year that a block simulates may be a year.
func numeralsFor(numerals numeral.Format, blocks []*eval.Instance) numeral.Format {
	for _, block := range blocks {
		if s, ok := eval.Native[interface{ Simulation() *simulation.Simulation }](block); ok {
			model := s.Simulation().Model
			if model.Stock.Year >= 1000 { // a plan that counts from year 1 has no calendar
				numerals.YearsBefore = max(numerals.YearsBefore, float64(model.Until+1))
			}
		}
	}
	return numerals
}

// StartsWithUnit reports whether text starts with the plan's unit of biomass or of SSB, as a word by itself.
func (c *Composer) StartsWithUnit(text string) bool {
	return slices.ContainsFunc([]string{c.biomassUnit, c.ssbUnit, "tonnes", "tons"}, func(unit string) bool {
		rest, found := strings.CutPrefix(text, unit)
		next, _ := utf8.DecodeRuneInString(rest)
		return found && unit != "" && !unicode.IsLetter(next)
	})
}
