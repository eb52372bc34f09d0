package validation

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/ss3"
)

const ss3Results = `
output "ssb" { value = median(projection.forecast.ssb) }
output "dead_catch" { value = median(projection.forecast.catch) }
output "spr0" { value = per_recruit.virgin.spr0 }
output "b0" { value = local.r0 * per_recruit.virgin.spr0 }`

// The report has six digits, but R0 is the exponential of such a number, which can be off by 5 in 100,000.
const ss3Precision = 1e-4

func TestStockSynthesis(t *testing.T) {
	s := newSheet(t, "ss3")
	for _, c := range []struct {
		name, folder string
		pins         map[string]string // where the import states an approximation that shows
	}{
		{name: "lingcod", folder: "lingcod-south-2017"},
		{name: "China rockfish", folder: "china-rockfish-north-v3.24"},
		{name: "Pacific hake", folder: "pacific-hake-2018"},
		{name: "simple-small", folder: "simple-small-v3.30.25"},
		{name: "herring", folder: "bothnian-herring"},
		{name: "northern hake", folder: "northern-hake-seasonal"},
		{"sablefish", "sablefish-pope", map[string]string{"SSB": "-0.16%", "dead catch": "+0.36%"}},
	} {
		folder := testkit.Shared(t, "assessments/ss3/"+c.folder)
		files := imported(t, ss3.Format, folder, ss3Results)
		if err := files.Remove(importer.PlanFile); err != nil { // the slow part, which the forecast does not read
			t.Fatal(err)
		}
		o := plantest.Try(t, files, ".", eval.Options{}).Must()
		compare := func(what, where string, ours, theirs float64) {
			claim := exactPeer(ss3Precision * theirs)
			if pin, pinned := c.pins[what]; pinned {
				claim = approximated(pin)
			}
			s.near(c.name+": "+what, where, ours, theirs, claim)
		}
		assessed := map[string]bool{} // the first row of a quantity is the last assessed year
		for _, row := range testkit.Rows(t, folder+"/expected.csv") {
			quantity, year := row["quantity"], row["year"]
			switch what := map[string]string{"ssb": "SSB", "dead_catch": "dead catch"}[quantity]; {
			case quantity == "spr0":
				compare("SPR0", "", o.Number("spr0"), row.Number(t, "value"))
			case quantity == "SSB_Virgin" || quantity == "SPB_Virgin":
				compare("B0", "", o.Number("b0"), row.Number(t, "value"))
			case what == "" || row["fleet"] != "":
			case assessed[quantity]:
				compare(what, year, o.Number(quantity, year), row.Number(t, "value"))
			default:
				assessed[quantity] = true
			}
		}
	}
}

// rebuilderOptions gives the starter's name for each of the Rebuilder's strategies that it reproduces.
var rebuilderOptions = map[string]string{
	"F=0": "F = 0", "SPR= .550": "SPR 0.55", "SPR= .600": "SPR 0.6", "SPR= .650": "SPR 0.65", "SPR= .700": "SPR 0.7",
	"SPR= .750": "SPR 0.75", "ABC Rule": "ABC",
}

func TestTheImportedRebuildingAnalysis(t *testing.T) {
	folder := testkit.Shared(t, "assessments/rebuilder/copper-rockfish-south-2021")
	o := plantest.Try(t, imported(t, ss3.Format, folder+"/assessment.Rdata", `
		output "median_ssb" { value = { for name, run in local.runs : name => median(run.ssb) } }
		output "median_catch" { value = { for name, run in local.runs : name => median(run.catch) } }
		output "table" { value = evaluation.rebuilding.value }`), ".", eval.Options{}).Must()
	s := newSheet(t, "ss3-rebuilder")
	// The Rebuilder's run has two more states of nature, so its error is unknown and each gap is pinned. A pin must
	// also stay within what is asked of the import.
	pin := func(compare func(what, where string, ours, theirs float64, c claim), what, where string,
		ours, theirs, most float64, pin string,
	) {
		compare(what, where, ours, theirs, approximated(pin))
		if ours < theirs-most || ours > theirs+most {
			t.Errorf("%s (%s) is %g, which is more than %g from %g", what, where, ours, most, theirs)
		}
	}
	for _, row := range testkit.Rows(t, folder+"/expected.csv") {
		option, quantity, theirs := rebuilderOptions[row["strategy"]], row["quantity"], row.Number(t, "value")
		where := fmt.Sprintf("%s, %s", option, row["year"])
		switch {
		case quantity == "tmin_year" || quantity == "tmax_year":
			point := strings.TrimSuffix(quantity, "_year")
			pin(s.within, "T"+point[1:], "", o.Number("reference_points", point), theirs, 1, "0")
		case row["strategy"] == "40-10 rule" && quantity == "year_of_50_percent":
			s.within("40-10 rule: year rebuilt", "", o.Number("table", "40-10 rule", "base", "year_rebuilt"), theirs,
				notReproduced("+5"))
		case row["strategy"] == "40-10 rule" && quantity == "median_catch" && row["year"] == "2023":
			ours := o.Number(quantity, "40-10 rule", "2023")
			s.near("40-10 rule: catch in 2023", "", ours, theirs, notReproduced("+14.7%"))
		case option == "" || theirs == 0:
		case quantity == "year_of_50_percent":
			ours := o.Number("table", option, "base", "year_rebuilt")
			pin(s.within, "year rebuilt", option, ours, theirs, 1, "-1")
		case quantity == "median_ssb":
			pin(s.near, "median SSB", where, o.Number(quantity, option, row["year"]), theirs, 0.02*theirs, "+1.1%")
		case quantity == "median_catch":
			pin(s.near, "median catch", where, o.Number(quantity, option, row["year"]), theirs, 0.03*theirs, "+2.5%")
		}
	}
}
