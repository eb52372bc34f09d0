package report_test

import (
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// In halvingPlan, "closed" recovers and "open" never does.
func TestChecksStandBesideWhatTheyRead(t *testing.T) {
	const between = `
		variable "f" { default = 2 }
		locals {
		  reached = { for name, r in recovery.p : name => r.reached }
		  listed  = [for r in recovery.p : r.reached]
		  rows    = { for name, p in projection.p : name => { ssb = p.ssb, block = recovery.p[name] } }
		  years   = { for name, r in recovery.p : name => r.year if r.reached }
		  which   = "closed"
		}
		output "reached" { value = local.reached }
		output "blocks" { value = recovery.p }
		target "own" {
		  for_each = projection.p
		  ssb      = median(each.value.ssb[2033])
		}
		harvest_rule "from_open" {
		  reference = 100
		  dynamic "tier" {
		    for_each = { only = target.own["open"] }
		    labels   = [tier.key]
		    content {
		      from  = 0
		      catch = tier.value.ssb
		    }
		  }
		}`
	const closed, open, joint = "passed,", ",failed", "a joint check failed,a joint check failed"
	for _, c := range []struct{ forEach, condition, want string }{
		{"", `recovery.p["closed"].reached`, closed},
		{"", `recovery.p.open.reached`, open},
		{"", `recovery.p[local.which].reached`, closed},
		{"", `local.reached["closed"]`, closed},
		{"", `local["reached"].open`, open},
		{"", `local.listed[1]`, open},
		{"", `median(local.rows.closed.ssb[2033]) > 170`, closed},
		{"", `local.rows["open"].block.reached`, open},
		{"", `local.years.closed < 2040`, closed},
		{"", `output.reached.value.closed`, closed},
		{"", `output.blocks.value.open.reached`, open},
		{"", `target.own["open"].ssb > 170`, open},
		{"", `harvest_rule.from_open.tier.only.catch > 170`, open},
		{"", `lookup(local.reached, "closed")`, closed},
		{"", `lookup(recovery.p.open, "reached")`, open},
		{"", `merge([local.reached, { other = true }]...).closed`, closed},
		{"", `reverse(values(local.reached))[0]`, open},
		{"", `(values(recovery.p)[*].reached)[0]`, closed},
		{"", `try(local.reached.closed, local.reached.open)`, closed},
		{"", `var.f > 1 ? local.reached.closed : local.reached.open`, closed},
		{"", `"${local.reached.open}!" == "true!"`, open},
		{"", `alltrue([for name, r in recovery.p : r.reached if name != "open"])`, closed},
		{"", `alltrue(values(local.reached))`, joint},
		{"", `length(local.years) == 2`, joint},
		{"", `[for r in recovery.p : r if r.reached][0].years > 5`, joint},
		{"", `anytrue(local.listed)`, "passed,passed"},
		{"", `length(recovery.p) == length(local.reached)`, ","},
		{"", `recovery.p.open.target.ssb > 0`, ","},
		{"", `tmin.t.reached`, ","},
		{`local.reached`, `each.value`, "passed,failed"},
		{`["closed", "open"]`, `recovery.p[each.key].reached`, "passed,failed"},
		{`["closed", "open"]`, `recovery.p["closed"].reached`, closed},
		{`{ open = recovery.p.closed, closed = recovery.p.open }`, `each.value.reached`, "passed,failed"},
		{`{ other = recovery.p.open }`, `each.value.reached`, open},
		{`recovery.p`, `each.key == "open" || each.value.reached`, closed},
	} {
		forEach := ""
		if c.forEach != "" {
			forEach = "for_each = " + c.forEach
		}
		f := writeReports(t, halvingPlan+between+fmt.Sprintf(`
			check "c" {
			  %s
			  condition = %s
			  message   = "The message reads ${recovery.p.open.reached}, and does not count."
			}
			report "r" {
			  formats = "csv"
			  table { show = "scenarios" }
			}`, forEach, c.condition), eval.Options{})
		rows := testkit.Rows(t, filepath.Join(f.path, "r/tables/scenarios.csv"))
		if got := rows[0]["checks"] + "," + rows[1]["checks"]; got != c.want {
			t.Errorf("%s %s: closed and open have %q, want %q", forEach, c.condition, got, c.want)
		}
	}
}

func TestASearchIsNoVerdictOnTheScenarioThatItVaries(t *testing.T) {
	plan := strings.Replace(halvingPlan, "open = local.ln2", "open = var.f", 1)
	f := writeReports(t, plan+`
		variable "f" { default = 1 }
		solve "f" {
		  vary          = var.f
		  between       = [0, 1]
		  step          = 0.01
		  largest_where = recovery.p["open"].reached
		}
		check "some_fishing" {
		  condition = solve.f.value > 0
		  message   = "No fishing is possible."
		}
		report "r" { formats = "markdown" }`, eval.Options{})
	f.holds("r.md", "All passed", "| Scenario | Recovery year | Risk | Average catch (t) | SSB in 2033 (t) |")
}

// unlikePlan holds the unfished stock of halvingPlan, whose SSB is 100, 150, 175 and 187.5, to two sets of terms.
var unlikePlan = strings.NewReplacer(
	"open = local.ln2", "other = 0",
	"each.value\n  until       = 2033", `each.value`+"\n"+`until = each.key == "other" ? 2032 : 2033`,
	"each.value\n  target     = target.t", `each.value`+"\n"+`target = each.key == "other" ? target.sure : target.t`,
).Replace(halvingPlan) + `
	target "sure" {
	  ssb         = 140
	  probability = 0.9
	}
	performance "p" {
	  for_each   = { closed = 120, other = 180 }
	  projection = projection.p[each.key]
	  limit      = each.value
	}
	report "r" { formats = ["markdown", "csv"] }`

func TestRowsShowTheTermsOnWhichTheyDiffer(t *testing.T) {
	f := writeReports(t, unlikePlan, eval.Options{})
	f.holds("r.md",
		"| Risk | Risk limit (t) | Average catch (t) | Target (t) | Final SSB (t) | Final year | Probability "+
			"needed |\n",
		"| closed | 2032 | 0% | 120 | 0 | 170 | 188 | 2033 | 50% |\n",
		"| other | 2031 | 100% | 180 | 0 | 140 | 175 | 2032 | 90% |\n",
		"SSB in the scenario's final year is below the scenario's own limit",
		"| Limit (t) | Until |", "| closed | 120 | 2033 |", "| other | 180 | 2032 |")
	f.holds("r/tables/scenarios.csv", ",final_year,risk_limit_t,first_year,probability_needed,timing,counted_from,",
		",2033,120,2030,0.5,in,2030,", ",2032,180,2030,0.9,in,2030,")
	f.holds("r/figures/catch-risk.svg", "other (below 180 t, in 2032)")
	f.holds("r/figures/recovery.svg", "closed (to reach 170 t, needs 50%)", "other (to reach 140 t, needs 90%)")
}
