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
	"github.com/stockplan/stockplan/internal/trait"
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

// JudgedProbabilityCell is [Composer.ProbabilityCell] with the decimals that keep a probability on its side of a
// threshold. meets says whether a probability meets that.
func (c *Composer) JudgedProbabilityCell(e series.Estimate, meets func(float64) bool) document.Cell {
	const usual = 3 // decimals of the share
	cell := c.ProbabilityCell(e)
	decimals := numeral.DecimalsToJudge(e.Value, usual, meets)
	hidesSide := e.Value < 0.0005 && meets(0) != meets(0.001) || e.Value > 0.9995 && meets(0.999) != meets(1)
	if hidesSide && 0 < e.Value && e.Value < 1 { // it is shown only as beyond 0.1% or 99.9%
		decimals = numeral.DecimalsToJudge(e.Value, numeral.Decimals(min(e.Value, 1-e.Value), 1), meets)
	}
	if decimals > usual {
		cell.Text = c.Numerals.FixedPercent(e.Value, decimals-2)
	}
	return cell
}

// NumberAgainst is [Composer.Number] with the decimals that keep a number on its side of each of some levels.
func (c *Composer) NumberAgainst(x float64, levels ...float64) document.Cell {
	usual := max(0, numeral.Decimals(x, 3))
	decimals := usual
	for _, level := range levels {
		decimals = numeral.DecimalsToJudge(x, decimals, func(x float64) bool { return x >= level })
	}
	if decimals > usual {
		return document.Shown(x, c.Numerals.Fixed(x, decimals))
	}
	return c.Number(x)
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

// answersOf gives the [trait.Answer] of each block that has one.
func (c *Composer) answersOf(blocks []*eval.Instance) (answers []float64) {
	for _, block := range blocks {
		if name := eval.TraitOf[trait.Answer](block.Kind); name != "" {
			if answer, ok := c.Get(block, string(name)).(eval.Number); ok {
				answers = append(answers, answer.X)
			}
		}
	}
	return answers
}

// StartsWithUnit reports whether text starts with the plan's unit of biomass or of SSB, as a word by itself.
func (c *Composer) StartsWithUnit(text string) bool {
	return slices.ContainsFunc([]string{c.biomassUnit, c.ssbUnit, "tonnes", "tons"}, func(unit string) bool {
		rest, found := strings.CutPrefix(text, unit)
		next, _ := utf8.DecodeRuneInString(rest)
		return found && unit != "" && !unicode.IsLetter(next)
	})
}
