package forecast_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// growing is a stock whose SSB is 100·(y + 1) in the y-th year without fishing, since its fish never die.
const growing = `
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = [100, 0]
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0 }
recruitment "r" {
  constant { recruits = 100 }
}
`

func tminOf(stock, ssb, attributes string) string {
	return stock + `target "t" { ssb = ` + ssb + " }\n" + `tmin "t" {` + fixture.OfThreeAges + "target = target.t\n" +
		attributes + "\n}\n" +
		`output "x" { value = { for k, v in tmin.t : k => v
		  if !contains(["stock", "mortality", "recruitment", "target", "ssb", "fleets"], k) } }`
}

// SSB is 100 and 150 in the two fished years, and then about 110 and 210.
func TestTminDoesNotCountTheYearsBeforeTheClosure(t *testing.T) {
	for _, timing := range []string{`"in"`, `"by"`} {
		o := plantest.Text(t, tminOf(growing, "120", "first_catch = [50, 140]\n timing = "+timing))
		o.Is("2023", "x", "year")
		o.Is("1", "x", "years_closed")
		o.Near(0, 0, "x", "p_fall_back")
	}
}

func TestTminTimelines(t *testing.T) {
	o := plantest.Text(t, tminOf(growing, "1100", ""))
	o.Is("2030", "x", "year")
	o.Is("30", "x", "tmax", "dfo_high")
	o.Is("10", "x", "tmax", "us_double")

	// Two fixed years take 50 fish each, which puts recovery off by a year.
	o = plantest.Text(t, tminOf(growing, "3100", "first_catch = [50, 50.001]\n f_limit = 0.02"))
	o.Is("32", "x", "years")
	o.Is("30", "x", "years_closed")
	o.Is("2082", "x", "deadline", "us_double")
	// From 200 fish in 2022, N → N·exp(−0.015) + 100 passes 3,100 after 40 years.
	o.Is("40", "x", "tmax", "us_f_limit")
}

func TestTminAfterFleets(t *testing.T) {
	const fleets = "fleet \"a\" { catch = 60 }\n fleet \"b\" { landings = 30 }\n"
	// SSB is 130 when fishing stops in 2023, and 530 four years on.
	o := plantest.Text(t, fleets+tminOf(growing, "500", "fleets = [fleet.a, fleet.b]\n closed_from = 2023"))
	o.Is("2027", "x", "year")
	o.Is("4", "x", "years_closed")
	plantest.Refused(t, fleets+tminOf(growing, "500", "fleets = [fleet.a]"), `Add "closed_from"`)
}

func TestTminNever(t *testing.T) {
	halving := strings.Replace(growing, "m = 0", "m = 0.6931471805599453", 1)
	o := plantest.Text(t, tminOf(halving, "201", ""))
	o.Is("false", "x", "reached")
	o.Is("2120", "x", "until")
	o.Is("null", "x", "years")
	o.Is("null", "x", "tmax", "dfo_low")
	o.Near(200, fixture.Exactly, "x", "long_run_ssb")
	o.Near(2, fixture.Exactly, "x", "generation_time")
}

func TestRecoveryInOrByAYear(t *testing.T) {
	// SSB is 100, 200, 300, then 150 after a catch of 250.
	o := plantest.Text(t, growing+`projection "p" {`+fixture.OfThreeAges+`
		catch = [0, 0, 250, 100]
		until = 2025
	}
	target "t" { ssb = 300 }
	recovery "r" {
		for_each   = ["in", "by"]
		projection = projection.p
		target     = target.t
		timing     = each.key
	}`+fixture.Showing(
		`in = recovery.r.in.probability, by = recovery.r.by.probability, first = recovery.r.in.first_reached
		back = recovery.r.in.p_fall_back, years = recovery.r.by.years, removals = recovery.r.in.removals`))
	o.Is("0", "x", "in", "2023")
	o.Is("1", "x", "by", "2023")
	o.Is("1", "x", "first", "2022")
	o.Is("1", "x", "back")
	o.Is("2", "x", "years")
	o.Is("0", "x", "removals")
}

func TestRemovalsUpToRecovery(t *testing.T) {
	// SSB is 100, 170, 240 and 310, so three years' catches come before recovery.
	plantest.Text(t, growing+`projection "p" {`+fixture.OfThreeAges+"catch = 30\n until = 2030\n}\n"+
		`target "t" { ssb = 300 }
	recovery "r" {
		projection = projection.p
		target     = target.t
	}`+fixture.Showing("removals = recovery.r.removals")).Is("90", "x", "removals")
}

func TestAYearThatRestsOnChanceSaysSo(t *testing.T) {
	// The median SSB of 2022 is the target itself.
	uncertain := strings.Replace(growing, "[100, 0]", "lognormal({ median = [100, 0], sd_log = 0.1 })", 1)
	year := plantest.Text(t, tminOf(uncertain, "300", "")).Value("x", "year")
	if remark := eval.MeasureOf(year).Remark; !strings.Contains(remark, "another seed could give 202") {
		t.Errorf("the remark is %q", remark)
	}
}

func TestPerformance(t *testing.T) {
	// SSB is 100, 200, 300, then 150, 250, 350, 200, 300 as the fishery opens and closes.
	o := plantest.Text(t, growing+`
	harvest_rule "h" {
		tier "shut" {
			from   = 0
			catch  = 0
			closed = true
		}
		tier "open" {
			from  = 290
			catch = 250
		}
	}
	projection "p" {`+fixture.OfThreeAges+`
		harvest_rule = harvest_rule.h
		until        = 2027
	}
	performance "p" {
		projection = projection.p
		limit      = 160
	}
	output "x" { value = { for k, v in performance.p : k => v if k != "projection" } }`)
	for name, want := range map[string]float64{
		"prob1": 0.25, "prob2": 1, "prob3": 1, "buffer": 160, "mean_catch": 750. / 8, "catch_variation": 1250. / 750,
		"p_reopen": 1, "reopening_year": 2022, "reopening_catch": 250, "closures": 2, "p_close_again": 1,
	} {
		o.Near(want, fixture.Exactly, "x", name)
	}
	o.Near(3./8, fixture.Exactly, "x", "tier_share", "open")
}
