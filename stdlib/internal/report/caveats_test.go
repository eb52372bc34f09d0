package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

const (
	exactNumbers  = "The starting numbers at age are taken as exact."
	exactRecruits = "Recruitment has no random variation."
	understated   = "a small risk is understated."
)

func TestAChanceSaysWhatItsModelTakesAsExact(t *testing.T) {
	const reports = `
		operating_model "m" {
		  for_each    = { steady = recruitment.r, noisy = recruitment.noisy }
		  stock       = stock.s
		  mortality   = mortality.m
		  recruitment = each.value
		}
		recruitment "noisy" {
		  resample { recruits = [50, 150] }
		}
		option "closed" { f = 0 }
		evaluation "e" {
		  models  = operating_model.m
		  options = option.closed
		  until   = 2031
		  objective "risk" { value = probability(run.ssb[2031] < 120) }
		}
		report "ready" {
		  formats   = "markdown"
		  scenarios = projection.p
		  table { show = "scenarios" }
		  figure { show = "catch_risk" }
		  figure { show = "recovery" }
		}
		report "decision" {
		  formats = "markdown"
		  table { show = "decision" }
		  figure { show = "trade_off" }
		}
		report "own" {
		  formats   = "markdown"
		  scenarios = projection.p
		  text { markdown = "The risk is ${probability(projection.p.open.ssb[2033] < 100)}." }
		}
		report "no_chance" {
		  formats = "markdown"
		  text { markdown = "SSB is ${median(projection.p.open.ssb[2033])}." }
		}`
	const both = exactNumbers + " " + exactRecruits
	const some = exactNumbers + " The recruitment of some scenarios has no random variation (r)."
	f := writeReports(t, halvingPlan+reports, eval.Options{})
	f.holds("ready.md", "| Risk |", both, understated, "catch-risk.svg", both, "recovery.svg", both)
	f.holds("decision.md", "Decision table", some, understated, "trade-off.svg", some)
	f.holds("own.md", "## Warnings", both, understated)
	if strings.Contains(f.read("no_chance.md"), understated) {
		t.Error("a report without a chance has the caveat")
	}

	uncertain := strings.NewReplacer("[100, 0]", "[lognormal({ median = 100, sd_log = 0.2 }), 0]",
		"default = 0 }", "default = 0.5 }").Replace(halvingPlan)
	f = writeReports(t, uncertain+`report "r" { formats = "markdown" }`, eval.Options{})
	if strings.Contains(f.read("r.md"), understated) {
		t.Error("a plan that draws its numbers and its recruits has the caveat")
	}
}

// In the fixed first year, 37.5 t are caught. Then "open" catches ⅜ of 125, 131.25 and 132.8125.
func TestAverageCatchLeavesOutTheFixedYears(t *testing.T) {
	fixed := strings.Replace(halvingPlan, "f           = each.value", "f = each.value\nfirst_f = local.ln2", 1)
	const report = `report "r" { formats = ["markdown", "csv"] }`
	f := writeReports(t, fixed+report, eval.Options{})
	f.holds("r.md", "| Average catch, 2031 to 2033 (t) | SSB in 2033 (t) |", "| 0 | 181 |", "| 48.6 | 133 |")
	f.holds("r/figures/catch-risk.svg", "Average catch a year, 2031 to 2033 (t)")
	f.holds("r/tables/scenarios.csv", ",average_catch_t,", ",average_catch_after_fixed_years_t,averaged_from\n",
		"closed,", ",9.37", ",0,2031\n")

	f = writeReports(t, fixed+report+`
		variable "f" { default = 0 }
		projection "trial" {
		  stock       = stock.s
		  mortality   = mortality.m
		  recruitment = recruitment.r
		  f           = var.f
		  until       = 2033
		}
		locals { ssb = median(projection.trial.ssb[2033]) }
		solve "f" {
		  vary          = var.f
		  between       = [0, 1]
		  step          = 0.5
		  largest_where = local.ssb > 170 && recovery.p.closed.reached
		}`, eval.Options{})
	f.holds("r.md", "| Average catch (t) | Averaged from |", "| p: closed | ", "| 0 | 2031 |",
		"| trial (only for a search) |", "| 0 | 2030 |")
}

func TestARuleOfOneTierIsDrawnOnTheScaleOfTheStock(t *testing.T) {
	for reference, tick := range map[string]string{"reference = 150000": ">180,000<", "": ">200<"} {
		writeReports(t, halvingPlan+`
			harvest_rule "flat" {
			  `+reference+`
			  tier "all" {
			    from = 0
			    f    = 0.36
			  }
			}
			report "r" {
			  formats = "svg"
			  figure { show = "harvest_rule" }
			}`, eval.Options{}).holds("r/figures/harvest-rule.svg", tick)
	}
}
