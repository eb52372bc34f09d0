package population_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func withProcessError(value string) string { return stockWith("numbers = 1\nprocess_error = " + value) }

func TestProcessErrorNeedsToKnowHowAgesAreLinked(t *testing.T) {
	const single = "lognormal({ median = 1, sd_log = 0.4 })"
	for _, value := range []string{single, "[1, 1, 0.9] * " + single, "{ 2021 = 1, 2025 = " + single + " }"} {
		plantest.Refused(t, withProcessError(value), "single spread and no age_rho", "Add age_rho = 0")
	}
	for _, value := range []string{
		"lognormal({ median = 1, sd_log = 0.4, age_rho = 0 })",
		"lognormal({ median = 1, sd_log = 0.4, age_rho = 1, rho = 0.5 })",
		"lognormal({ median = 1, sd_log = [0, 0.2, 0.4] })",
		"{ 2021 = 0.5, 2022 = 1 }",
	} {
		plantest.Text(t, withProcessError(value)).SaysNothing()
	}
}

func TestMistakesInProcessError(t *testing.T) {
	plantest.Refused(t, withProcessError("[1, 1]"), "2 values for 3 ages")
	plantest.Refused(t, withProcessError("{ 2022 = 1 }"), "one is needed from 2021")
	plantest.Refused(t, withProcessError("normal({ mean = 1, sd = 0.1, age_rho = 0 })"), "clip")
	plantest.Text(t, withProcessError("0.4")).Says("Process error that is not random", "standard deviations")
}

// noisyStock has 100 recruits a year, an M of 0.5 and a process error with the mean that is given.
func noisyStock(mean string) string {
	return withProcessError("lognormal({ mean = "+mean+", sd_log = 0.2, age_rho = 0.5 })\nselectivity = 1") + `
plan { trajectories = 2000 }
mortality "m" { m = 0.5 }
recruitment "r" {
  constant { recruits = 100 }
}
`
}

// Errors that are independent between years leave the mean numbers a geometric series in mean error × survival.
func TestEquilibriaHaveTheMeanOfProcessError(t *testing.T) {
	const equilibrium = "equilibrium \"e\" {\n" + parts + `f = [0, 0.3]
  years        = 60
  average_last = 20
  statistic    = "mean"
}
output "e" { value = { simulated = equilibrium.e.ssb, exact = equilibrium.e.exact } }`
	o := plantest.Text(t, noisyStock("1.1")+equilibrium)
	for place, z := range map[string]float64{"0": 0.5, "1": 0.8} {
		want := 100 / (1 - 1.1*math.Exp(-z))
		o.Near(want, 1e-12, "e", "exact", "ssb", place)
		// One year's SSB has a CV under 0.2, and the 40,000 years are worth over 8,000 independent ones: 4 errors.
		o.Near(want, 0.009, "e", "simulated", place)
	}
	endless := plantest.Text(t, noisyStock("1.7")+equilibrium+"\noutput \"x\" { value = [equilibrium.e.exact] }")
	endless.Is("[null]", "x")
}

func TestPerRecruitAndGenerationTimeLeaveOutProcessError(t *testing.T) {
	const blocks = `
per_recruit "x" {
  stock     = stock.s
  mortality = mortality.m
}
target "t" {
  ssb         = 1
  probability = 0.5
}
tmin "x" {
` + parts + `target = target.t
}
output "x" { value = [per_recruit.x.at_mean.spr0, tmin.x.generation_time] }`
	plantest.Text(t, noisyStock("1")+blocks).SaysNothing()
	o := plantest.Text(t, noisyStock("1.1")+blocks)
	o.Says("Per recruit with process error", "a mean of 1.1")
	o.Near(1/(1-math.Exp(-0.5)), 1e-12, "x", "0")
	o.Near(1/(1-math.Exp(-0.5)), 1e-12, "x", "1")
}

func TestSteepnessWarnsOfAProcessErrorWhoseMeanIsNotOne(t *testing.T) {
	plan := func(mean string) string {
		curve := "beverton_holt {\nsteepness = 0.7\nr0 = 100\nspr0 = 2.5\n}"
		return strings.Replace(noisyStock(mean), "constant { recruits = 100 }", curve, 1) +
			"projection \"p\" {\n" + parts + "until = 2021\n}"
	}
	plantest.Text(t, plan("1")).SaysNothing()
	plantest.Text(t, plan("1.1")).Says("Steepness with process error")
}
