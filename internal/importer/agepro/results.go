package agepro

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro/internal/inp"
	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/list"
)

func (a *fromAGEPRO) outputs() {
	a.Medians("main")
	if a.Rebuild != nil {
		a.Add(importer.Output("rebuild_f", "The rebuilding F", "solve.rebuild.value"))
	}
	if a.PStar != nil {
		a.Add(importer.Output("pstar_catch",
			fmt.Sprintf("The quota in %d, in tonnes, for each chance of overfishing", a.PStar.Year),
			"{ for p, search in solve.pstar : p => search.value }"))
	}
	a.thresholds()
	a.statistics()
}

func (a *fromAGEPRO) thresholds() {
	var above []string
	thresholds := []struct {
		series string
		level  float64
	}{
		{"ssb", a.Thresholds.SSB},
		{"biomass", a.Thresholds.Biomass},
		{"mean_biomass", a.Thresholds.MeanBiomass},
		{"f", a.Thresholds.F},
	}
	for _, t := range thresholds {
		if t.level > 0 {
			above = append(above, write.Set(t.series, write.Number(t.level)))
		}
	}
	if len(above) == 0 {
		return
	}
	a.Add(write.Block("locals", "", write.Set("thresholds", write.Object(above...))))
	a.Add(importer.Output("p_above_threshold", "The chance of being above each threshold",
		"{ for name, level in local.thresholds : name => p_above(projection.main[name], level) }"))
	a.Add(importer.Output("p_ever_above_threshold", "The chance of being above each threshold at least once",
		fmt.Sprintf("{ for name, level in local.thresholds : name => p_ever_above(projection.main[name], level)[%d] }",
			a.LastYear)))
}

// statistics gives the tables of AGEPRO's report.
func (a *fromAGEPRO) statistics() {
	percentiles := []float64{1, 5, 10, 25, 50, 75, 90, 95, 99}
	if a.Percentile != nil && !slices.Contains(percentiles, *a.Percentile) {
		percentiles = append(percentiles, *a.Percentile)
		slices.Sort(percentiles)
	}
	series := []string{"recruits", "ssb", "biomass", "mean_biomass", "catch", "landings", "discards", "f"}
	if !a.Discards {
		series = slices.DeleteFunc(series, func(name string) bool { return name == "discards" })
	}
	a.Add(importer.Output("statistics",
		"The tables of AGEPRO's report: the mean, the standard deviation and percentiles, by year", write.Join(
			"{", "for name in "+write.List(list.Map(series, write.Quoted)...)+" : name => merge(",
			"{ mean = mean(projection.main[name]), sd = sd(projection.main[name]) },",
			"{ for p in "+write.Numbers(percentiles)+` : "p${p}" => quantile(projection.main[name], p / 100) },`,
			")", "}")))
}

func (a *fromAGEPRO) report() {
	lines := []string{
		`numbers_unit = "thousands"`, write.When(a.Rebuild != nil || a.PStar != nil, "scenarios = [projection.main]"),
	}
	if a.Options.NumbersAtAge {
		a.Note("The numbers at age that %s asks for are in the report, as medians.", inp.OutputOptions)
		for _, part := range []string{"findings", "figures", "results"} {
			lines = append(lines, write.Blank, write.Block("include", "", write.Set("part", write.Quoted(part))))
		}
		lines = append(lines, write.Blank,
			write.Block("table", "", `title = "Median numbers at age on 1 January, in thousands"`,
				`value = { for age, numbers in projection.main.numbers : "age ${age}" => median(numbers) }`),
			write.Blank, write.Block("include", "", `part = "assumptions"`))
	}
	a.Add(write.Block("report", "projection", lines...))
}
