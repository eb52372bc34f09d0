package scenario

import (
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// dataByYear gives the numbers behind the figures of scenarios, with one observation a row.
func (c *composer) dataByYear() []document.Table {
	byYear := document.Table{
		Name: "projections", Columns: []string{"scenario", "series", "year", "q05", "q25", "median", "q75", "q95"},
	}
	chances := document.Table{
		Name:    "recovery_by_year",
		Columns: []string{"scenario", "target", "year", "probability", "monte_carlo_error", "first_reached"},
	}
	for _, s := range c.scenarios(c.All("projection")) {
		for _, quantity := range projectedQuantities() {
			f := c.FanOf(s.series(quantity.measure))
			for y, year := range f.Years {
				names := []string{s.Name, quantity.name}
				row := dataRow(names, year, f.Low[y], f.Lower[y], f.Median[y], f.Upper[y], f.High[y])
				byYear.Rows = append(byYear.Rows, row)
			}
		}
		for _, r := range s.recoveries {
			progress := c.progress(r.Value)
			for y, chance := range progress.Probability {
				year := float64(s.sim.Model.Stock.Year + y)
				standardError := series.Share(chance, progress.Trajectories).Err
				row := dataRow([]string{s.Name, r.Name}, year, chance, standardError, progress.FirstIn[y])
				chances.Rows = append(chances.Rows, row)
			}
		}
	}
	return []document.Table{byYear, chances}
}

// dataRow makes a row for a data file: names, then numbers.
func dataRow(names []string, values ...float64) (row []document.Cell) {
	for _, name := range names {
		row = append(row, document.Text(name))
	}
	for _, x := range values {
		row = append(row, document.Shown(x, ""))
	}
	return row
}
