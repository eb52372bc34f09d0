package stdlib

import (
	"github.com/stockplan/stockplan/internal/render/document"
)

// dataByYear gives the numbers behind the figures of scenarios, with one observation a row.
func (p *scenarioComposer) dataByYear() []document.Table {
	byYear := document.Table{Name: "projections", Columns: []string{"scenario", "series", "year", "q05", "q25", "median", "q75", "q95"}}
	chances := document.Table{Name: "recovery_by_year", Columns: []string{"scenario", "target", "year", "probability", "monte_carlo_error", "first_reached"}}
	for _, s := range p.scenarios(p.all("projection")) {
		for _, quantity := range projectedQuantities() {
			f := p.fan(s.series(quantity.measure))
			for y, year := range f.years {
				byYear.Rows = append(byYear.Rows, tidyRow([]string{s.name, quantity.name}, year, f.low[y], f.lower[y], f.median[y], f.upper[y], f.high[y]))
			}
		}
		for _, r := range s.recoveries {
			all := p.progress(r.value)
			for y, chance := range r.value.shares(all) {
				chances.Rows = append(chances.Rows, tidyRow([]string{s.name, r.name}, float64(s.sim.model.Stock.Year+y), chance, share(chance, all.Trajectories).err, all.FirstIn[y]))
			}
		}
	}
	return []document.Table{byYear, chances}
}
