package ss3

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

const starterResults = `
output "table" { value = { for name, row in evaluation.rebuilding.value : name => row["base"] } }
output "options" { value = join(", ", local.options[*].name) }
output "status" { value = local.status }
output "closed" { value = mean(evaluation.rebuilding.run["F = 0"]["base"].ssb) }
output "catch" { value = median(evaluation.rebuilding.run["SPR 0.7"]["base"].catch) }
output "ss3_catch" { value = zipmap(table.forecast.year, table.forecast.catch) }
`

func runStarter(t *testing.T, run invented, files ...string) importtest.Imported {
	t.Helper()
	return importtest.Run(t, Format, "run", starterResults, append(files, reportFile, run.text())...)
}

func TestTheStarterRebuildsADepletedStock(t *testing.T) {
	o := runStarter(t, depleted, "run/forecast.ss", "0.9 #_Flimitfraction\n")
	o.SaysNothing()
	_, b0, ssb := depleted.simulate()
	o.Is(`"overfished"`, "status")
	o.Is(`"F = 0, SPR 0.9, SPR 0.75, SPR 0.7, SPR 0.65, SPR 0.6, SPR 0.55, 50% by Tmid, 50% by Tmax, 40-10 rule, ABC"`,
		"options")
	o.Near(0.4*b0, sixDigits, "reference_points", "target_ssb")
	o.Near(ssb[2021]/b0, sixDigits, "reference_points", "depletion")
	o.Near(2033, 0, "reference_points", "tmax") // ten years from 2023, since Tmin is shorter
	o.Near(o.Number("reference_points", "tmin"), 0, "table", "F = 0", "year_rebuilt")
	for _, year := range []string{"2021", "2022"} {
		o.Near(o.Number("ss3_catch", year), 1e-9, "catch", year)
	}
	o.Near(0.7, 0, "table", "SPR 0.7", "spr")
	o.Near(0.9*o.Number("reference_points", "first_ofl"), 1e-6, "table", "ABC", "first_catch")
	if o.Number("table", "40-10 rule", "first_catch") >= o.Number("table", "ABC", "first_catch") {
		t.Error("below its target, the 40-10 rule does not take less than the ABC")
	}
	// The mean of recruits is on the curve, so with no fishing the mean SSB nears B0. With the median there it would
	// be exp(0.5² / 2) = 13% higher; 17 years from a low start leave it a few percent short.
	if got := o.Number("closed", "2039") / b0; got < 0.85 || got > 1 {
		t.Errorf("with no fishing the mean SSB comes to %.3g of B0", got)
	}
}

func TestTheStarterAsksWhetherAHealthyStockStaysSo(t *testing.T) {
	o := runStarter(t, with(func(r *invented) { r.pastF = 0.05 }))
	o.SaysNothing()
	o.Is(`"above its target, and needs no rebuilding"`, "status")
	o.Is(`"F = 0, SPR 0.9, SPR 0.75, SPR 0.7, SPR 0.65, SPR 0.6, SPR 0.55, 40-10 rule, ABC"`, "options")
	closed, fished := o.Number("table", "F = 0", "above_target"), o.Number("table", "ABC", "above_target")
	if closed < 0.99 || fished > closed-0.1 {
		t.Errorf("the chance of staying above the target is %g with no fishing, and %g at the ABC", closed, fished)
	}
}

func TestTheStarterLeavesOutWhatNeedsAnUnknownLimit(t *testing.T) {
	o := runStarter(t, with(func(r *invented) { r.pastF, r.spr, r.forecast, r.oneSex = 0.9, "1-SPR", 0, true }))
	o.SaysNothing()
	o.Is(`"F = 0, SPR 0.9, SPR 0.75, SPR 0.7, SPR 0.65, SPR 0.6, SPR 0.55, 50% by Tmid, 50% by Tmax"`, "options")
	o.Near(2021, 0, "reference_points", "start_year")
}

func TestTheStarterSaysWhenAStockCannotRebuild(t *testing.T) {
	// Fecundity has fallen so far that the stock cannot come back to 40% of the virgin SSB.
	o := runStarter(t, with(func(r *invented) { r.growth = -0.075 }))
	importtest.Holds(t, o.Notes, "an unfished recruit spawns 0.175 times as much")
	o.Is("null", "reference_points", "tmin")
	o.Is("null", "table", "F = 0", "year_rebuilt")
}

func TestTheStarterNamesNoCalendarYear(t *testing.T) {
	if text := starter("run"); strings.Contains(text, "20") {
		t.Errorf("an update would leave a year behind in:\n%s", text)
	}
}
