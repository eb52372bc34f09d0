package validation

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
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

// EqSim reads the range of Fmsy on 200 points, and Fmsy itself follows from its 40 values of F.
const eqsimFineStep, eqsimStep = 1.2 / 199, 1.2 / 39

func TestEqSim(t *testing.T) {
	dir := testkit.Shared(t, "peers/saithe-eqsim")
	var runs []*plantest.Outcome
	for seed := 1; seed <= 4; seed++ {
		settings := fmt.Sprintf("\nplan {\n trajectories = 1000\n seed = %d\n}", seed)
		runs = append(runs, runAt(t, filepath.Join(dir, "plan.hcl"), saithePlan+settings))
	}
	// ours gives the mean of our runs, and the standard error of its gap from one more run of that size.
	ours := func(name string) (mean, err float64) {
		var values []float64
		for _, run := range runs {
			values = append(values, run.Number("ours", name))
		}
		mean, sd := stat.MeanStdDev(values, nil)
		return mean, sd / math.Sqrt(drawsOfGap(float64(len(runs)), 1))
	}
	theirs := map[string]float64{}
	for _, row := range testkit.Rows(t, testkit.Shared(t, "peers/saithe-eqsim/expected.csv")) {
		theirs[row["quantity"]] = row.Number(t, "value")
	}

	s, o := newSheet(t, "eqsim"), runs[0]
	o.Says("no lower bound on breakpoint")
	for _, name := range []string{"ricker_a", "ricker_b", "ricker_sigma", "ricker_loglik"} {
		seventhDigit := math.Pow(10, math.Floor(math.Log10(math.Abs(theirs[name])))-6)
		s.near("Ricker's fit", name, o.Number("ours", name), theirs[name], rounding(seventhDigit/2))
	}
	s.within("hockey stick's log-likelihood", "", o.Number("ours", "segreg_loglik"), theirs["segreg_loglik"],
		notReproduced("+0.0054"))
	o.Near(0.3147571, 1e-5, "ours", "rho") // R's cor(r[-1], r[-n])

	share, _ := ours("share_ricker")
	s.within("share of resamples that Ricker fits better", "", share, theirs["share_ricker"],
		monteCarlo(shareError(theirs["share_ricker"], drawsOfGap(4000, 1000))))
	for _, percent := range []int{5, 10, 50} {
		name := fmt.Sprintf("F%02d", percent)
		f, err := ours(name)
		s.within(fmt.Sprintf("F at a risk of %d%%", percent), "", f, theirs[name], monteCarlo(err).atMost(0.01))
	}
	fmsy, _ := ours("Fmsy_median")
	s.within("Fmsy", "", fmsy, theirs["Fmsy_median"], rounding(eqsimStep))
	// EqSim reports the outermost of its points that lie within the range.
	for _, end := range []struct {
		name   string
		inward func(float64) float64
	}{{"lower", math.Ceil}, {"upper", math.Floor}} {
		f, err := ours("Fmsy_" + end.name)
		s.within(end.name+" end of its range", "", end.inward(f/eqsimFineStep)*eqsimFineStep, theirs["Fmsy_"+end.name],
			monteCarlo(err).plusRounding(eqsimFineStep).atMost(0.01))
	}
	for _, what := range []string{"catch", "SSB"} {
		name := "median_" + strings.ToLower(what) + "_at_F0.3077"
		median, err := ours(name)
		s.near("median "+what+" at F = 0.308", "", median, theirs[name], monteCarlo(err).atMost(0.02*theirs[name]))
	}
}
