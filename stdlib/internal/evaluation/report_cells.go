package evaluation

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A column writes and shades one objective in a report, alike in all of an evaluation's tables.
type column struct {
	objective
	report    *page.Composer
	format    display.ColumnFormat
	low, high float64 // the ends of the scale of shades
}

// columns shades a chance from 0 to 1, so that 99% and 100% look alike. Other figures are shaded over their range in
// the panels.
func (e *evaluation) columns(
	report *page.Composer, panels []panel, formats []display.ColumnFormat,
) (columns []column) {
	for i, o := range e.objectives {
		c := column{o, report, formats[i], math.Inf(1), math.Inf(-1)}
		for _, p := range panels {
			for _, r := range p.rows {
				if number, ok := r.entries[i].value.(eval.Number); ok {
					c.low = min(c.low, number.X)
					c.high = max(c.high, number.X)
				}
			}
		}
		if c.isChance() {
			c.low, c.high = 0, 1
		}
		columns = append(columns, c)
	}
	return columns
}

func (c column) isChance() bool { return c.format.Unit == eval.Probability }

// label is what readers call an objective.
func (o objective) label() string { return cmp.Or(o.title, words.AsHeading(o.name)) }

// head gives the objective's title, with any threshold and unit, and an arrow if lower is better.
func (c column) head() string {
	label := c.report.Own(c.label())
	head := c.heading(c.report.Book, label, c.format)
	if c.isChance() {
		head = joined(label, inParentheses(c.thresholdAs(c.report.Book, c.report.Numerals.StatedPercent)))
	}
	head = strings.NewReplacer("(≥ ", "(≥\u00a0", "(≤ ", "(≤\u00a0").Replace(head)
	if c.lowerIsBetter {
		head += "\u00a0↓"
	}
	return head
}

func (c column) text(v eval.Value) string {
	if number, ok := v.(eval.Number); ok && c.isChance() {
		return c.report.JudgedProbabilityCell(series.Estimate{Value: number.X}, c.isMetAt).Text
	}
	if values.IsNull(v) {
		return c.report.Scalar(v)
	}
	return c.format.Value(v)
}

func (c column) cell(e entry) document.Cell {
	cell := numberCell(e.value, c.text(e.value))
	if e.mark != "" {
		cell.Text = e.mark + "\u00a0" + cell.Text
	}
	cell.Aside = e.margin
	number, isNumber := e.value.(eval.Number)
	if isNumber && c.isChance() {
		cell.Aside = c.report.ProbabilityCell(series.Estimate{Value: number.X, Err: eval.MeasureOf(number).Error}).Aside
	}
	if e.spread != "" && c.text(e.low) != c.text(e.high) {
		cell.Below = inParentheses(c.report.Say("%s to %s", c.text(e.low), c.text(e.high)))
	}
	switch {
	case !c.isMetBy(e.value):
		cell.Tone = document.Bad
	case isNumber && c.low < c.high && c.lowerIsBetter:
		cell.Shade = document.ShadeAt((c.high - number.X) / (c.high - c.low))
	case isNumber && c.low < c.high:
		cell.Shade = document.ShadeAt((number.X - c.low) / (c.high - c.low))
	}
	return cell
}

// shadingNote explains a table's shades, or is empty if it has none.
func (e *evaluation) shadingNote(report *page.Composer, t document.Table) string {
	isShaded := func(c document.Cell) bool { return c.Shade > 0 }
	switch {
	case slices.ContainsFunc(e.objectives, func(o objective) bool { return o.lowerIsBetter }):
		return report.Say("In each column, darker is higher. Under ↓, lower is better, and darker is lower.")
	case slices.ContainsFunc(slices.Concat(t.Rows...), isShaded):
		return report.Say("In each column, darker is higher.")
	}
	return ""
}
