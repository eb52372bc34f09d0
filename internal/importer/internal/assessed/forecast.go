package assessed

import (
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

func (s *Stock) forecast() {
	description := "The forecast of " + s.Program
	fishing := s.Forecast.HCL
	if fishing == "" {
		f := write.Numbers(s.Forecast.F)
		until := s.Year + len(s.Forecast.F) - 1
		if s.Forecast.F == nil {
			description = "The last assessed year, and three more at var.f"
			later := "var.f != null ? var.f : local.last_f"
			if s.Hooks.AtMedian {
				later = "at_median(var.f != null ? var.f : local.status_quo_f)"
			}
			f = write.Object(s.from(s.lastYear(), "local.last_f"), s.from(s.lastYear()+1, later))
			until = s.lastYear() + 3
		}
		fishing = write.Join("fleets = local.fleets", write.Set("f", f), write.Set("until", s.year(until)))
	}
	if strings.Contains(fishing, "var.f") {
		s.Add(write.Block("variable", "f",
			write.Describe("The F of projection.forecast after the last assessed year. By default, that year's F"),
			"default = null"))
	}
	s.Add(write.Block("projection", "forecast", write.Describe(description), "stock = stock.assessed",
		"mortality = mortality.assessed", "recruitment = recruitment.assessed", fishing))
	for _, block := range s.Hooks.Blocks {
		s.Add(block)
	}
}
