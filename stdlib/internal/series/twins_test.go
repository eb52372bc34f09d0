package series_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// Two projections that are alike share one simulation, but each use of their series must get its own warning.
func TestAWarningOfPairingPointsAtEachUse(t *testing.T) {
	plantest.Text(t, `locals { n = lognormal({ median = 100, sd_log = 0.2, per = "trajectory" }) }
output "a" { value = median(projection.p.a.ssb / local.n) }
output "b" { value = mean(projection.p.b.biomass / local.n) }
stock "s" {
  ages       = [1]
  plus_group = false
  year       = 2030
  numbers    = local.n
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  for_each    = ["a", "b"]
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2032
}`).Says("apart from the series plan.hcl:2", "apart from the series plan.hcl:3")
}
