package forecast

import (
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// dataByYear gives the numbers behind the figures of scenarios, with one observation a row.
func (p *scenarioComposer) dataByYear() []document.Table {
	byYear := document.Table{
		Name: "projections", Columns: []string{"scenario", "series", "year", "q05", "q25", "median", "q75", "q95"},
	}
	chances := document.Table{
		Name:    "recovery_by_year",
		Columns: []string{"scenario", "target", "year", "probability", "monte_carlo_error", "first_reached"},
	}
	for _, s := range p.scenarios(p.All("projection")) {
		for _, quantity := range projectedQuantities() {
			f := p.FanOf(s.series(quantity.measure))
			for y, year := range f.Years {
				byYear.Rows = append(byYear.Rows,
					page.TidyRow([]string{s.Name, quantity.name}, year, f.Low[y], f.Lower[y], f.Median[y],
						f.Upper[y], f.High[y]))
			}
		}
		for _, r := range s.recoveries {
			all := p.progress(r.Value)
			for y, chance := range r.Value.shares(all) {
				chances.Rows = append(chances.Rows,
					page.TidyRow([]string{s.Name, r.Name}, float64(s.sim.Model.Stock.Year+y), chance,
						series.Share(chance, all.Trajectories).Err, all.FirstIn[y]))
			}
		}
	}
	return []document.Table{byYear, chances}
}
