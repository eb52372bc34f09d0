package validation

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// The settings are those published with the run, or inferred from it: a steepness of 0.72, a share of 0.0509 of F
// for the first fleet, and a bias-corrected spread of 0.6.
const rockfish = `
plan { trajectories = 20000 }
table "at_age" { file = "at_age.csv" }
locals {
  r0        = 243.706 / 2
  b0        = 233.04136
  steepness = 0.72
}
stock "females" {
  ages        = seq(0, 50)
  plus_group  = true
  year        = 2021
  numbers     = table.at_age.n2021_f
  weight      = table.at_age.fecundity
  maturity    = 1
  selectivity = [for i, s in table.at_age.sel_f_fleet1 : 0.0509 * s + (1 - 0.0509) * table.at_age.sel_f_fleet2[i]]
}
mortality "females" { m = table.at_age.m_f }
recruitment "curve" {
  deviation = lognormal({ mean = 1, sd_log = 0.6 })
  beverton_holt {
    a = 4 * local.steepness * local.r0 / (5 * local.steepness - 1)
    b = local.b0 * (1 - local.steepness) / (5 * local.steepness - 1)
  }
}
target "rebuilt" { ssb = 0.4 * local.b0 }
tmin "closed" {
  stock       = stock.females
  mortality   = mortality.females
  recruitment = recruitment.curve
  target      = target.rebuilt
  timing      = "by"
  first_f     = [0.4163, 0.4529]
  until       = 2040
}
output "tmin" { value = tmin.closed }
output "median" { value = median(tmin.closed.ssb) }`

func TestRebuilder(t *testing.T) {
	const dir = "peers/rockfish-rebuilder/"
	o := plantest.Text(t, rockfish, "at_age.csv", readText(t, testkit.Shared(t, dir+"at_age.csv")))
	s := newSheet(t, "rebuilder")
	s.within("Tmin", "", o.Number("tmin", "year"), 2033, approximated("0"))
	s.within("Tmax", "", o.Number("tmin", "deadline", "us_generation"), 2033, approximated("0"))
	s.within("generation time", "", o.Number("tmin", "generation_time"), 17, rounding(0.5))
	for _, row := range testkit.Rows(t, testkit.Shared(t, dir+"expected_trajectories.csv")) {
		year := row["year"]
		if row["strategy"] != "f0" || year > "2036" {
			continue
		}
		ours := o.Number("median", year)
		theirs := row.Number(t, "median_spawning_output")
		if year <= "2023" {
			// An F is printed to four decimals, and half of the last moves the survivors by that share.
			s.near("spawning output to 2023", year, ours, theirs, rounding(0.00005*theirs))
		} else {
			s.near("median spawning output with no fishing, to 2036", year, ours, theirs, approximated("-0.76%"))
		}
	}
}
