package validation

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer/sam"
)

// A samCase is a fit, and the F and the catch with which SAM's own function forecast from it.
type samCase struct {
	name, folder, file, lastYear string
	f, catch                     float64
}

var samCases = []samCase{
	{"mackerel", "mackerel-2016", "fit.expected.Rdata", "2016", 0.2, 800_000},
	{"cod", "north-sea-cod-2021", "fit.rds", "2021", 0.2, 20_000},
	{"herring", "western-baltic-herring-2026", "model.RData", "2025", 0.05, 5000},
}

// samScenarios adds SAM's scenarios to an imported plan. Its deterministic mode is the imported stock with every
// distribution at its median, and the mean of the recruits.
const samScenarios = `
locals {
  second = local.last_year + 1
  orders = {
    f_status_quo      = { f = { (local.second) = as_drawn(1) }, catch = null }
    f_fixed           = { f = { (local.second) = at_median(var.f) }, catch = null }
    catch_then_f      = { f = { (local.second + 1) = at_median(var.f) }, catch = local.catch }
    catch_then_closed = { f = { (local.second + 1) = at_median(1e-6) }, catch = local.catch }
  }
}
stock "deterministic" {
  ages              = stock.assessed.ages
  plus_group        = stock.assessed.plus_group
  fbar_ages         = stock.assessed.fbar_ages
  year              = stock.assessed.year
  weight            = stock.assessed.weight
  maturity          = stock.assessed.maturity
  catch_weight      = stock.assessed.catch_weight
  f_before_spawning = stock.assessed.f_before_spawning
  m_before_spawning = stock.assessed.m_before_spawning
  numbers           = stock.estimate.numbers
  selectivity       = stock.estimate.selectivity
  process_error     = median(stock.assessed.process_error)
}
recruitment "deterministic" {
  constant { recruits = mean([for year in seq(local.last_year - 9, local.last_year) : local.history.recruits[year]]) }
}
projection "deterministic" {
  for_each    = local.orders
  stock       = stock.deterministic
  mortality   = mortality.assessed
  recruitment = recruitment.deterministic
  fleets      = local.fleets
  first_f     = local.last_f
  f           = each.value.f
  catch       = each.value.catch
  until       = local.last_year + 3
}
projection "catch_then_f" {
  stock       = stock.assessed
  mortality   = mortality.assessed
  recruitment = recruitment.assessed
  fleets      = local.fleets
  first_f     = local.last_f
  f           = local.orders.catch_then_f.f
  catch       = local.orders.catch_then_f.catch
  until       = local.last_year + 3
}
output "sam" {
  value = {
    for mode, runs in {
      deterministic = projection.deterministic
      drawn         = { f_fixed = projection.forecast, catch_then_f = projection.catch_then_f }
    } : mode => {
      for scenario, run in runs : scenario => {
        for name, series in { ssb = run.ssb, fbar = run.f, catch = run.catch, land = run.landings, rec = run.recruits } :
        name => {
          value = median(series), median = median(series)
          "p2.5" = quantile(series, 0.025), "p97.5" = quantile(series, 0.975)
        }
      }
    }
  }
}`

func (c samCase) run(t *testing.T, fWalks bool) *plantest.Outcome {
	more := samScenarios + fmt.Sprintf("\nlocals { catch = { (local.second) = at_median(%g) } }", c.catch)
	files := imported(t, sam.Format, testkit.Shared(t, "assessments/sam/"+c.folder+"/"+c.file), more)
	variables := eval.Map{"f": eval.Num(c.f), "f_walks": eval.Bool(fWalks)}
	return plantest.Try(t, files, ".", eval.Options{Variables: variables}).Must()
}

func TestSAM(t *testing.T) {
	testkit.Shared(t, "assessments/sam")
	s := newSheet(t, "sam")
	for _, c := range samCases {
		runs := map[string]*plantest.Outcome{"stochastic": c.run(t, true), "no_f_noise": c.run(t, false)}
		for _, row := range testkit.Rows(t, testkit.Shared(t, "assessments/sam/"+c.folder+"/expected.csv")) {
			where := strings.Join([]string{row["scenario"], row["quantity"], row["year"]}, " ")
			theirs := row.Number(t, "value")
			ours := func(o *plantest.Outcome, mode string) float64 {
				return o.Number("sam", mode, row["scenario"], row["quantity"], row["statistic"], row["year"])
			}
			switch {
			case row["mode"] == "fit": // the plan's own checks compare these
			case row["mode"] == "deterministic":
				s.near(c.name+": nothing drawn", where, ours(runs["stochastic"], "deterministic"), theirs,
					exactPeer(samPrecision*theirs))
			case row["statistic"] != "median":
				s.near(c.name+": 95% limits", where+" "+row["statistic"], ours(runs[row["mode"]], "drawn"), theirs,
					reproduced("Monte Carlo, fixed", 0.06*theirs))
			case row["quantity"] != "rec" || row["year"] == c.lastYear:
				// Later recruits are ten values, each as likely. Anything from the fifth to the sixth is their median.
				s.near(c.name+": medians", where, ours(runs[row["mode"]], "drawn"), theirs,
					reproduced("Monte Carlo, fixed", 0.02*theirs))
			}
		}
	}
}

// samPrecision is the tolerance of R's uniroot, with which SAM finds the multiplier of F that takes a catch.
const samPrecision = 1.22e-4
