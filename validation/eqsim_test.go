package validation

import (
	"fmt"
	"math"
	"path/filepath"
	"testing"

	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

const saithePlan = `
table "at_age" { file = "at_age.csv" }
table "pairs" { file = "stock_recruit.csv" }
locals { years = seq(2004, 2013) }
stock "saithe" {
  ages         = seq(3, 10)
  plus_group   = true
  year         = 2013
  numbers      = by_year(table.at_age, [2013], "n")[0]
  weight       = resample(by_year(table.at_age, local.years, "stock_wt"), { stream = "biology" })
  catch_weight = resample(by_year(table.at_age, local.years, "catch_wt"), { stream = "biology" })
  maturity     = resample(by_year(table.at_age, local.years, "maturity"), { stream = "biology" })
  selectivity  = resample(by_year(table.at_age, local.years, "f"))
  fbar_ages    = seq(3, 6)
}
mortality "m" { m = 0.2 }
recruitment "ricker" {
  ricker {
    ssb       = table.pairs.ssb
    recruits  = table.pairs.recruits_age3
    bootstrap = 1000
    noise     = "autocorrelated"
    clip_sd   = 3
  }
}
recruitment "hockey_stick" {
  hockey_stick {
    ssb       = table.pairs.ssb
    recruits  = table.pairs.recruits_age3
    bootstrap = 1000
    noise     = "autocorrelated"
    clip_sd   = 3
  }
}
recruitment "likelier" {
  mixture {
    models   = [recruitment.ricker, recruitment.hockey_stick]
    best_fit = true
  }
}
equilibrium "eqsim" {
  stock        = stock.saithe
  mortality    = mortality.m
  recruitment  = recruitment.likelier
  f            = [for i in seq(0, 20) : i * 1.2 / 39] # the half of its grid that holds the answers
  years        = 200
  average_last = 50
  pool_years   = true
  f_error      = lognormal({ median = 1, sd_log = 0.24 / sqrt(1 - 0.42 * 0.42), rho = 0.42 })
  limit        = 106000
  risk         = [0.05, 0.1, 0.5]
}
locals { e = equilibrium.eqsim }
output "ours" {
  value = {
    ricker_a      = recruitment.ricker.a
    ricker_b      = recruitment.ricker.b
    ricker_sigma  = recruitment.ricker.sd_log
    ricker_loglik = recruitment.ricker.log_likelihood
    segreg_loglik = recruitment.hockey_stick.log_likelihood
    share_ricker  = recruitment.likelier.shares[0]
    rho           = recruitment.hockey_stick.autocorrelation
    F05           = local.e.f_risk[0]
    F10           = local.e.f_risk[1]
    F50           = local.e.f_risk[2]
    Fmsy_median   = local.e.fmsy
    Fmsy_lower    = local.e.fmsy_lower
    Fmsy_upper    = local.e.fmsy_upper

    "median_catch_at_F0.3077" = local.e.yield[10]
    "median_ssb_at_F0.3077"   = local.e.ssb[10]
  }
}`

func TestEqSim(t *testing.T) {
	dir := testkit.Shared(t, "peers/saithe-eqsim")
	// One run of EqSim's size leaves an SD of 0.003 in the ends of the range, so ours is the mean over the first four seeds.
	var runs []*plantest.Outcome
	for seed := 1; seed <= 4; seed++ {
		runs = append(runs, runAt(t, filepath.Join(dir, "plan.hcl"), saithePlan+fmt.Sprintf("\nplan {\n trajectories = 1000\n seed = %d\n}", seed)))
	}
	ours := func(name string) (mean float64) {
		for _, run := range runs {
			mean += run.Number("ours", name) / float64(len(runs))
		}
		const step = 1.2 / 199 // EqSim reports the outermost of its 200 points that lie within the range
		switch name {
		case "Fmsy_lower":
			return math.Ceil(mean/step) * step
		case "Fmsy_upper":
			return math.Floor(mean/step) * step
		}
		return mean
	}
	o := runs[0]
	o.Says("no lower bound on breakpoint")
	theirs := map[string]float64{}
	for _, row := range testkit.Rows(t, filepath.Join(dir, "expected.csv")) {
		theirs[row["quantity"]] = row.Number(t, "value")
	}
	s := newSheet(t, "eqsim")
	for _, name := range []string{"ricker_a", "ricker_b", "ricker_sigma", "ricker_loglik"} {
		s.near("Ricker's fit", name, o.Number("ours", name), theirs[name], 1e-6) // they are printed to seven digits
	}
	s.within("hockey stick's log-likelihood", "", o.Number("ours", "segreg_loglik"), theirs["segreg_loglik"], noted)
	if o.Number("ours", "segreg_loglik") < theirs["segreg_loglik"] {
		t.Error("EqSim's hockey stick fits better than ours")
	}
	o.Near(0.3147571, 1e-5, "ours", "rho") // R's cor(r[-1], r[-n])
	for _, c := range []struct {
		what, name string
		allowed    float64
	}{
		{"share of resamples that Ricker fits better", "share_ricker", 0.04}, // three standard errors of the difference of two such shares
		{"F at a risk of 5%", "F05", 0.01},
		{"F at a risk of 10%", "F10", 0.01},
		{"F at a risk of 50%", "F50", 0.01},
		{"Fmsy", "Fmsy_median", 0.031},
		{"lower end of its range", "Fmsy_lower", 0.01},
		{"upper end of its range", "Fmsy_upper", 0.01},
	} {
		s.within(c.what, "", ours(c.name), theirs[c.name], c.allowed)
	}
	s.near("median catch at F = 0.308", "", ours("median_catch_at_F0.3077"), theirs["median_catch_at_F0.3077"], 0.02)
	s.near("median SSB at F = 0.308", "", ours("median_ssb_at_F0.3077"), theirs["median_ssb_at_F0.3077"], 0.02)
}
