package ss3

import (
	"math"
	"strings"

	"github.com/stockplan/stockplan/internal/importer/internal/write"
	"github.com/stockplan/stockplan/internal/importer/ss3/internal/annual"
)

// writeChecks compares the plan with SS3's own figures.
func (d *draft) writeChecks() {
	virgin := d.writeVirgin()
	d.Add(write.Block("per_recruit", "virgin",
		write.Set("stock", "stock."+virgin), write.Set("mortality", "mortality."+virgin)))
	largest := func(series string) string {
		theirs := "table.forecast." + series + "[i]"
		return write.Join("max([", "for i, year in table.forecast.year :",
			"abs(median(projection.forecast."+series+"[year]) - "+theirs+") / max("+theirs+", 1e-9)", "])")
	}
	checks := []struct {
		name, noun, gap string
		tolerance       float64
	}{
		{"first_ssb", "The first SSB",
			"abs(median(projection.forecast.ssb[local.first_year]) / table.forecast.ssb[0] - 1)",
			d.tolerance(d.Gap.FirstSSB, annual.ForecastTolerance)},
		{"ssb", "The forecast's SSB", largest("ssb"), d.tolerance(d.Gap.SSB, annual.ForecastTolerance)},
		{"catch", "The forecast's dead catch", largest("catch"), d.tolerance(d.Gap.Catch, annual.ForecastTolerance)},
		{"b0", "B0", "abs(local.r0 * per_recruit.virgin.spr0 / local.b0 - 1)",
			d.tolerance(d.Gap.SPR0, annual.SPR0Tolerance)},
		{"spr0", "The unfished spawning output per recruit",
			"abs(per_recruit.virgin.spr0 / (local.b0 / local.r0) - 1)",
			d.tolerance(d.Gap.SPR0, annual.SPR0Tolerance)},
	}
	var gaps, blocks []string
	for _, c := range checks {
		name := "source_" + c.name
		gaps = append(gaps, write.Set(name+"_gap", c.gap))
		gap := "local." + name + "_gap"
		blocks = append(blocks, write.Block("check", name,
			write.Set("condition", gap+" <= "+write.Number(c.tolerance)),
			write.Set("message", `"`+c.noun+` differs from SS3's by ${format("%.3g", 100 * `+gap+`)}%."`)))
	}
	d.Add(write.Comment("The largest gaps between this plan and SS3's own figures, as a share of those."),
		write.Block("locals", "", gaps...))
	d.Add(strings.Join(blocks, "\n\n"))
}

// tolerance allows a gap above the usual only if it has a named cause. It is then the measured gap, rounded up to
// the next 0.1%, with room for the six digits of the tables.
func (d *draft) tolerance(gap, usual float64) float64 {
	if len(d.Approximations) == 0 {
		return usual
	}
	return max(usual, math.Ceil((gap+1e-4)*1000)/1000)
}
