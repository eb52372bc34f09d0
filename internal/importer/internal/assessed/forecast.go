package assessed

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
)

// Exact is the tolerance of a figure that involves no chance. Sources print about six digits.
const Exact = 1e-4

func (s *Stock) forecast() {
	description := "The forecast of " + s.Program
	fishing := s.Forecast.HCL
	if fishing == "" {
		f := write.Numbers(s.Forecast.F)
		until := s.Year + len(s.Forecast.F) - 1
		if s.Forecast.F == nil {
			description = "The last assessed year, and three more at var.f"
			f = write.Object(s.from(s.lastYear(), "local.last_f"),
				s.from(s.lastYear()+1, "var.f != null ? var.f : local.last_f"))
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
}

// checks writes a check for each series of the source's own figures.
func (s *Stock) checks() {
	figures := s.Figures
	if figures == nil {
		figures = []Figures{s.LastOf("ssb", s.History.SSB)}
	}
	var gaps, blocks []string
	for _, f := range figures {
		name := "source_" + f.Series
		if f.Statistic != "" && f.Statistic != "median" {
			name += "_" + f.Statistic
		}
		gaps = append(gaps, write.Set(name+"_gap", s.largestGap(name, f)))
		gap := "local." + name + "_gap"
		message := write.Quoted(fmt.Sprintf("The forecast's %s differs from that of %s by up to ", f.Series, s.Program))
		message = strings.TrimSuffix(message, `"`) + `${format("%.3g", 100 * ` + gap + `)}%."`
		blocks = append(blocks, write.Block("check", name,
			write.Set("condition", gap+" <= "+write.Number(f.Tolerance)), write.Set("message", message)))
	}
	s.Add(write.Comment("The largest gap between the forecast and the source's own figures, as a share of those."),
		write.Block("locals", "", gaps...))
	for _, block := range blocks {
		s.Add(block)
	}
}

// LastOf gives the last value of a series of the history, as a figure that the forecast must reproduce exactly.
func (s *Stock) LastOf(series string, history []float64) Figures {
	return Figures{Series: series, FirstYear: s.lastYear(), Values: history[max(len(history)-1, 0):], Tolerance: Exact}
}

// largestGap adds the table of some figures, and gives the expression that compares the forecast with them.
func (s *Stock) largestGap(name string, f Figures) string {
	sheet := &importer.Sheet{Header: []string{"year", "value"}}
	for y, x := range f.Values {
		if !math.IsNaN(x) {
			sheet.Rows = append(sheet.Rows, []float64{float64(f.FirstYear + y), x})
		}
	}
	table := s.Sheet(name, "The source's own "+f.Series, sheet)
	theirs := table + ".value[i]"
	scale := theirs
	if slices.Contains(f.Values, 0) {
		scale = write.Call("max", theirs, "1e-9")
	}
	ours := fmt.Sprintf("%s(projection.forecast.%s[year])", cmp.Or(f.Statistic, "median"), f.Series)
	return write.Join("max([", fmt.Sprintf("for i, year in %s.year :", table),
		fmt.Sprintf("abs(%s - %s) / %s", ours, theirs, scale), "])")
}
