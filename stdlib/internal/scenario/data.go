package scenario

import (
	"iter"

	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// A yearlyData is the rows of a data file that are about one thing, a row for each year. The rows themselves would take
// many times the memory of their numbers, so they are made only as they are written.
type yearlyData struct {
	scenario, subject string
	firstYear, years  int
	numbers           func(y int) []float64
}

// dataByYear gives the numbers behind the figures of scenarios, with one observation a row.
func (c *composer) dataByYear() []document.Table {
	var fans, chances []yearlyData
	for _, s := range c.scenarios(c.All("projection")) {
		firstYear := s.sim.Model.Stock.Year
		for _, quantity := range projectedQuantities() {
			if q := c.FanQuantiles(s.series(quantity.measure)); q != nil {
				fans = append(fans, yearlyData{s.Name, quantity.name, firstYear, len(q[0]), func(y int) []float64 {
					return []float64{q[0][y].Value, q[1][y].Value, q[2][y].Value, q[3][y].Value, q[4][y].Value}
				}})
			}
		}
		for _, r := range s.recoveries {
			progress := c.progress(r.Value)
			numbers := func(y int) []float64 {
				chance := progress.Probability[y]
				return []float64{chance, series.Share(chance, progress.Trajectories).Err, progress.FirstIn[y]}
			}
			chances = append(chances, yearlyData{s.Name, r.Name, firstYear, len(progress.Probability), numbers})
		}
	}
	return []document.Table{
		{
			Name: "projections", LongRows: rowsOf(fans),
			Columns: []string{"scenario", "series", "year", "q05", "q25", "median", "q75", "q95"},
		},
		{
			Name: "recovery_by_year", LongRows: rowsOf(chances),
			Columns: []string{"scenario", "target", "year", "probability", "monte_carlo_error", "first_reached"},
		},
	}
}

func rowsOf(all []yearlyData) iter.Seq[[]document.Cell] {
	return func(yield func([]document.Cell) bool) {
		var row []document.Cell
		for _, data := range all {
			for y := range data.years {
				year := document.Shown(float64(data.firstYear+y), "")
				row = append(row[:0], document.Text(data.scenario), document.Text(data.subject), year)
				for _, x := range data.numbers(y) {
					row = append(row, document.Shown(x, ""))
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}
