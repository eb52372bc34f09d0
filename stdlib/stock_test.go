package stdlib_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/plantest"
)

func TestOneMistakeInAStockDoesNotHideAnother(t *testing.T) {
	plantest.Refused(t, `
stock "s" {
  ages       = seq(1, 3)
  plus_group = "yes"
  year       = 2020
  numbers    = [3, 2]
  weight     = 1
  maturity   = 1
  selectivty = 1
}`, "Expected true or false", "2 values for 3 ages", `Did you mean "selectivity"?`)
}

func TestAWeightThatIsLeftOutReadsBackAsItsDefault(t *testing.T) {
	plantest.Text(t, `
stock "s" {
  ages       = [1, 2]
  plus_group = true
  year       = 2020
  numbers    = 1
  weight     = [1, 2]
  maturity   = 1
}
output "x" { value = [stock.s.catch_weight, stock.s.mid_year_weight, stock.s.fbar_ages] }`).Is("[[1, 2], [1, 2], null]", "x")
}

func TestAnOutputRefusesAReferencePointOfEachTrajectory(t *testing.T) {
	plantest.Refused(t, `
plan { trajectories = 10 }
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = 1
  weight      = [1, 2]
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = uniform({ low = 0.2, high = 0.3 }) }
per_recruit "x" {
  stock     = stock.s
  mortality = mortality.m
}
output "x" { value = per_recruit.x.f01 }`, "median(per_recruit.x.f01)")
}
