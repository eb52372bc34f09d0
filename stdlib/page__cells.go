package stdlib

import (
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/internal/render/figure"
)

// chanceCell shows an estimated probability with its Monte Carlo error, and never rounds it to a certainty.
func chanceCell(e estimate) document.Cell {
	cell := document.Shown(e.value, figure.Grouped(100*e.value, 1)+"%")
	switch {
	case e.value == 0 || e.value == 1:
		cell.Text = percent(e.value)
	case e.value < 0.0005:
		cell.Text = "<\u00a00.1%"
	case e.value > 0.9995:
		cell.Text = ">\u00a099.9%"
	default:
		cell.Aside = "±\u00a0" + figure.Grouped(math.Ceil(1000*e.err)/10, 1)
	}
	return cell
}

func scalarCell(v eval.Value) document.Cell {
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

func tidyRow(names []string, values ...float64) (row []document.Cell) {
	for _, name := range names {
		row = append(row, document.Text(name))
	}
	for _, x := range values {
		row = append(row, document.Shown(x, ""))
	}
	return row
}
