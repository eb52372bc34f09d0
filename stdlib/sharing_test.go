package stdlib_test

import (
	"fmt"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// Unreported catch picks its gear by name, so two lists of fleets that differ only in names must not share a
// simulation.
func TestFleetsThatDifferInNameAreSimulatedApart(t *testing.T) {
	const plan = `
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2030
  numbers     = 1000
  weight      = [1, 3]
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 1000 }
}
fleet "young" {
  for_each    = ["line", "trawl"]
  selectivity = [1, 0]
  f           = 0.1
}
fleet "old" {
  for_each    = ["line", "trawl"]
  selectivity = [0, 1]
  f           = 0.1
}
projection "p" {
  for_each    = %s
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  fleets      = [fleet.young[each.key], fleet.old[each.key == "line" ? "trawl" : "line"]]
  until       = 2032
  management {
    unreported_catch = 200
    unreported_fleet = "trawl"
  }
}
output "ssb" { value = { for name, p in projection.p : name => median(p.ssb[2032]) } }`
	together := plantest.Text(t, fmt.Sprintf(plan, `["line", "trawl"]`))
	if together.Number("ssb", "line") == together.Number("ssb", "trawl") {
		t.Error("the gear of the unreported catch made no difference")
	}
	for _, name := range []string{"line", "trawl"} {
		alone := plantest.Text(t, fmt.Sprintf(plan, `["`+name+`"]`))
		together.Near(alone.Number("ssb", name), 0, "ssb", name)
	}
}
