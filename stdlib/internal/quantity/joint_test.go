package quantity_test

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The figures are illustrative. Each row's residual is the logarithm of its numbers over 10¹⁰, and the catch is small
// enough always to be taken.
const jointPlan = `
plan { trajectories = 20000 }
table "numbers" { file = "numbers.csv" }
table "fit" { file = "fit.csv" }
stock "x" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = draws(table.numbers)
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "x" { m = 0.2 }
recruitment "x" {
  constant { recruits = draws(table.fit.recruits) }
  deviation = lognormal({
    mean          = 1
    sd_log        = draws(table.fit.sd_log)
    rho           = 0.5
    last_residual = draws(table.fit.log_numbers) - log(1e10)
  })
}
locals {
  landings = pert({ low = 0, mode = 300, high = 600 })
  share    = uniform({ low = 0.2, high = 0.8, rho = 0.55 })
  other    = local.landings * local.share + normal({ mean = 400, sd = 50, clip = [0, null] })
}
projection "x" {
  stock       = stock.x
  mortality   = mortality.x
  recruitment = recruitment.x
  catch       = 1000 + local.other
  until       = 2021
}
locals {
  run   = projection.x
  sigma = draws(table.fit.sd_log)
  # What is left of the log deviation after its bias correction and half of the row's residual, in units of its SD.
  shock = (log(local.run.recruits[2021] / draws(table.fit.recruits)) + local.sigma * local.sigma / 2
  - log(local.run.recruits[2020] / 1e10) / 2) / local.sigma
}
output "catch_mean" { value = mean(local.run.catch[2021]) }
output "catch_sd" { value = sd(local.run.catch[2021]) }
output "catch_change_sd" { value = sd(local.run.catch[2021] - local.run.catch[2020]) }
output "stated_sd" { value = sd(local.other) }
output "shock_mean" { value = mean(local.shock) }
output "shock_sd" { value = sd(local.shock) }
`

func TestDrawsAndDistributionsTogether(t *testing.T) {
	o := plantest.Text(t, jointPlan,
		"numbers.csv", "1,2\n1e8,1e8\n1e10,1e8\n1e12,1e8\n",
		"fit.csv", "recruits,sd_log,log_numbers\n5e8,0.2,18.420680744\n1e6,0.9,23.025850930\n3e7,0.5,27.631021116\n")
	const landingsVariance, shareVariance = 300. * 300 / 7, 0.03
	variance := landingsVariance*(0.25+shareVariance) + 300*300*shareVariance + 50*50
	covariance := 300 * 300 * shareVariance * 6 / math.Pi * math.Asin(0.55/2)
	// Each tolerance is four standard errors: an SD's is about 1/√(2n) of itself.
	n := 20000.0
	o.Near(1550, 4*math.Sqrt(variance/n)/1550, "catch_mean")
	o.Near(math.Sqrt(variance), 4/math.Sqrt(2*n), "catch_sd")
	o.Near(math.Sqrt(2*(variance-covariance)), 4/math.Sqrt(2*n), "catch_change_sd")
	o.Near(math.Sqrt(variance), 1e-8, "stated_sd")
	o.Near(math.Sqrt(0.75), 4/math.Sqrt(2*n), "shock_sd")
	if mean := o.Number("shock_mean"); math.Abs(mean) > 4/math.Sqrt(n) {
		t.Errorf("the mean shock is %v", mean)
	}
}
