package validation

import (
	"math"
	"os"
	"strconv"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

// runAt runs a plan as if it stood at path, so that it finds the data beside it.
func runAt(t *testing.T, path, plan string) *plantest.Outcome {
	t.Helper()
	return plantest.Try(t, afero.NewCopyOnWriteFs(afero.NewOsFs(), plantest.Files(t, path, plan)), path, eval.Options{}).Must()
}

func TestNorthernGulfMSYPlan(t *testing.T) {
	path := testkit.Shared(t, "plans/northern-gulf-msy.hcl")
	plan, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	o := runAt(t, path, string(plan)+`
plan { trajectories = 300 }
mortality "five" { m = moving_average(beta({ a = 1.6, b = 30, shift = 0.2, clip = [null, 0.4] }), 2) }
equilibrium "paper" {
  for_each     = merge(mortality.run, { "5" = mortality.five })
  stock        = stock.cod
  mortality    = each.value
  recruitment  = recruitment.hockey_stick
  f            = each.key == "5" ? seq(0.25, 0.4, 0.01) : seq(0, 0.6, 0.01)
  years        = 300
  average_last = 1
  f_ages       = seq(6, 8)
}
output "paper" {
  value = { for run, e in equilibrium.paper : run => { full_f = e.fmsy, fmsy = e.fmsy_weighted, msy = e.msy, bmsy = e.bmsy, exact = e.exact.fmsy } }
}`)
	o.Says("The run has not settled")

	separate := newSheet(t, "northern-gulf-msy")
	for i, want := range [][4]float64{{0.47, 72909, 199837, 0.50}, {0.32, 52040, 203104, 0.35}, {0.19, 31726, 203576, 0.22}} {
		run := strconv.Itoa(i + 1)
		separate.within("full F, runs 1 to 3", "run "+run, o.Number("runs", run, "full_f"), want[0], 0)
		separate.within("MSY, runs 1 to 3", "run "+run, math.Round(o.Number("runs", run, "msy")), want[1], 0)
		separate.within("Bmsy, runs 1 to 3", "run "+run, math.Round(o.Number("runs", run, "bmsy")), want[2], 0)
		// The last F of the grid before the cliff at the hockey stick's breakpoint.
		separate.within("full F at the true equilibrium, on the grid", "run "+run, math.Floor(100*o.Number("paper", run, "exact"))/100, want[3], 0)
	}
	separate.within("full F, run 5", "", o.Number("paper", "5", "full_f"), 0.32, 0.0101)
	separate.near("MSY, run 5", "", o.Number("paper", "5", "msy"), 51900, 0.02)
	separate.near("Bmsy, run 5", "", o.Number("paper", "5", "bmsy"), 202000, 0.03)

	published := newSheet(t, "northern-gulf-msy-published")
	for _, row := range testkit.Rows(t, testkit.Root(t, "examples/northern-gulf-msy/published.csv")) {
		if run := row["run"]; row["recruitment"] == "HS" && run != "4" {
			published.within("full F", "run "+run, o.Number("paper", run, "full_f"), row.Number(t, "full_f"), noted)
			published.within("Fmsy weighted by numbers", "run "+run, o.Number("paper", run, "fmsy"), row.Number(t, "fmsy"), noted)
			published.near("MSY", "run "+run, o.Number("paper", run, "msy"), row.Number(t, "msy"), noted)
			published.near("Bmsy", "run "+run, o.Number("paper", run, "bmsy"), row.Number(t, "bmsy"), noted)
		}
	}
}
