package page

import (
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// ProbabilityCell shows an estimated probability with its Monte Carlo error. It never rounds to 0% or 100%.
func ProbabilityCell(e series.Estimate) document.Cell {
	cell := document.Shown(e.Value, figure.Grouped(100*e.Value, 1)+"%")
	switch {
	case e.Value == 0 || e.Value == 1:
		cell.Text = words.Percent(e.Value)
	case e.Value < 0.0005:
		cell.Text = "<\u00a00.1%"
	case e.Value > 0.9995:
		cell.Text = ">\u00a099.9%"
	default:
		cell.Aside = "±\u00a0" + figure.Grouped(math.Ceil(1000*e.Err)/10, 1)
	}
	return cell
}

// ScalarCell shows a single value as the terminal does, with its remark.
func ScalarCell(v eval.Value) document.Cell {
	return document.Cell{Text: display.Scalar(v), Aside: eval.MeasureOf(v).Remark}
}
