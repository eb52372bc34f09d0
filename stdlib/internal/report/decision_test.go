package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

// comparedPlan compares options for the stock of halvingPlan. In 2033, SSB is 187.5 with no fishing and 132.8 at an F
// of ln 2. "wasteful" fishes as hard as "open" until 2032 and then stops, so it has the same SSB for less catch.
var comparedPlan = strings.Replace(halvingPlan, "selectivity = 1", `selectivity = 1
	past_ssb = { 2026 = 400, 2028 = 90, 2029 = lognormal({ median = 80, sd_log = 0.2 }) }
	past_f   = { 2028 = 0.9, 2029 = 0.8 }`, 1) + `
	mortality "high" { m = 2 }
	operating_model "base" {
	  stock       = stock.s
	  mortality   = mortality.m
	  recruitment = recruitment.r
	  values      = { limit = 150, bmsy = 160, fmsy = 0.5 }
	}
	operating_model "seals" {
	  stock       = stock.s
	  mortality   = mortality.high
	  recruitment = recruitment.r
	  role        = "robustness"
	}
	option "closed" { f = 0 }
	option "open" { f = local.ln2 }
	option "wasteful" { f = { 2030 = local.ln2, 2033 = 0 } }
	evaluation "e" {
	  models  = [operating_model.base, operating_model.seals]
	  options = [option.closed, option.open, option.wasteful]
	  until   = 2033
	  objective "ssb" {
	    title    = "Final SSB"
	    value    = median(run.ssb[2033])
	    at_least = 150
	  }
	}
	report "r" {
	  formats     = ["markdown", "svg"]
	  limit_title = "Blim"
	  scenarios   = { for name, runs in evaluation.e.run : name => runs.base }
	}`

func TestAnEvaluationOpensTheReport(t *testing.T) {
	f := writeReports(t, comparedPlan, eval.Options{})
	f.holds("r.md", "## Findings", "Of the 3 options, one meets every objective: closed.",
		"Under the robustness model seals, an objective is missed by closed.",
		"| Option | Final SSB (≥ 150 t) | Passes |", "| closed | ✓ 187.5", "| open | ✗ 132.8",
		"robustness model seals", "Catch against risk", "Kobe plot: base", "| closed | 2032 |", "## Figures")
	f.holds("r/figures/trade-off.svg", "Not dominated", "Dominated", "below the limit of 150 t")
	f.holds("r/figures/kobe.svg", "Past", "Options in 2033", ">2028<", ">2029<")
	f.holds("r/tables/decision.svg", "Final SSB", "✓")
	if strings.Contains(f.read("r.md"), "survive another seed") {
		t.Error("nothing is random, but the report ranks by seed")
	}
}

func TestAKobePlotNeedsBothReferencePoints(t *testing.T) {
	f := writeReports(t, strings.Replace(comparedPlan, ", fmsy = 0.5", "", 1), eval.Options{})
	if strings.Contains(f.read("r.md"), "Kobe") {
		t.Error("there is a Kobe plot without an Fmsy")
	}
}

func TestFansStartInThePastAndNameTheirLevels(t *testing.T) {
	plan := strings.Replace(comparedPlan, "{ ssb = 170 }", "{\nssb = 170\ntitle = \"Upper reference\"\n}", 1)
	f := writeReports(t, plan+`
		report "recent" {
		  formats = "svg"
		  figure {
		    show = "ssb"
		    of   = projection.p["open"]
		    from = 2028
		  }
		}`, eval.Options{})
	for _, name := range []string{"r/figures/ssb.svg", "r/figures/ssb-overlay.svg"} {
		f.holds(name, "Past, 90% range", "Upper reference (170 t)", "Blim (150 t)", ">400<")
	}
	if strings.Contains(f.read("recent/figures/ssb.svg"), ">400<") {
		t.Error("the scale reaches the SSB of a year that was cut off")
	}
}

func TestOptionsWithinTheirErrorsAreTooCloseToCall(t *testing.T) {
	// "open" and "wasteful" have the same SSB, and "closed" has 41% more. The error of a median is about 1%.
	plan := strings.Replace(comparedPlan, `"spread" { default = 0 }`, `"spread" { default = 0.1 }`, 1)
	writeReports(t, plan, eval.Options{}).holds("r.md", "| Final SSB | not sure | open ≈ wasteful |")
}
