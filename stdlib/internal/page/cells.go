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

// ProbabilityCell shows an estimated probability with its Monte Carlo error, and never rounds it to a certainty.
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

func ScalarCell(v eval.Value) document.Cell {
	return document.Cell{Text: display.Scalar(v), Aside: eval.MeasureOf(v).Remark}
}

func valueCell(v eval.Value) document.Cell {
	switch v := v.(type) {
	case eval.Number:
		return document.Number(v.X)
	case eval.Text:
		return document.Text(v.S)
	case eval.Null:
		return document.Cell{}
	}
	return document.Text(eval.Format(v))
}

func TidyRow(names []string, values ...float64) (row []document.Cell) {
	for _, name := range names {
		row = append(row, document.Text(name))
	}
	for _, x := range values {
		row = append(row, document.Shown(x, ""))
	}
	return row
}
