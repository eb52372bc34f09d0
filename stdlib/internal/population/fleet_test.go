package population_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// unreported has two idle fleets, of which one catches only age 1 and the other only age 3.
func unreported(fleets, management string) string {
	return fixture.Projected(fleets+"\nmanagement {\n"+management+"\n}") +
		"fleet \"small\" {\n f = 0\n selectivity = [1, 0, 0]\n}\n" +
		"fleet \"large\" {\n f = 0\n selectivity = [0, 0, 1]\n}\n" +
		fixture.Showing("young = median(local.p.catch_at_age[1][2020]), old = median(local.p.catch_at_age[3][2020])")
}

func TestUnreportedCatchNamesItsFleet(t *testing.T) {
	for _, c := range [][2]string{
		{"{ shrimp = fleet.small, trawl = fleet.large }", `"trawl"`},
		{"{ shrimp = fleet.small, otter_trawl = fleet.large }", `"otter_trawl"`},
		{"{ shrimp = fleet.small, trawl = fleet.large }", "fleet.large"},
		{"[fleet.small, fleet.large]", `"large"`},
		{"[fleet.small, fleet.large]", "fleet.large"},
	} {
		o := plantest.Text(t, unreported("fleets = "+c[0], "unreported_catch = 100\n unreported_fleet = "+c[1]))
		o.Near(0, 0, "x", "young")
		o.Near(100./4, fixture.Exactly, "x", "old")
		o.SaysNothing()
	}
}

func TestUnreportedCatchWarnsUntilItNamesAFleetOfAMap(t *testing.T) {
	const catch = "unreported_catch = 100"
	o := plantest.Text(t, unreported("fleets = { trawl = fleet.large, shrimp = fleet.small }", catch))
	o.Near(100, fixture.Exactly, "x", "young")
	o.Says(`Add unreported_fleet = "shrimp"`)
	plantest.Text(t, unreported("fleets = [fleet.large, fleet.small]", catch)).SaysNothing()
	plantest.Text(t, unreported("fleets = { trawl = fleet.large }", catch)).SaysNothing()
}

func TestUnreportedFleetRefusals(t *testing.T) {
	const named = "unreported_catch = 100\n unreported_fleet = "
	plantest.Refused(t, unreported("fleets = [fleet.small]", named+`"large"`), "not one of", "Name small")
	plantest.Refused(t, unreported("fleets = [fleet.small]", named+"fleet.large"), "not one of the projection's fleets")
	plantest.Refused(t, unreported("f = 0.1", named+"fleet.large"), `no "fleets"`)
	plantest.Refused(t, unreported("fleets = [fleet.small]", `unreported_fleet = "small"`), `Add "unreported_catch"`)
}

// The two projections have the same fleets in the same order, but under exchanged names.
func TestProjectionsThatNameOtherFleetsShareNoWork(t *testing.T) {
	const block = `
fleet "%[1]s" {
  for_each    = %[2]s
  f           = 0
  selectivity = each.value
}
projection "%[1]s" {` + fixture.OfThreeAges + `
  fleets = %[3]s
  until  = 2020
  management {
    unreported_catch = 100
    unreported_fleet = "a"
  }
}
`
	o := plantest.Text(t, strings.Replace(fixture.ThreeAges, "projection.p", "0", 1)+
		fmt.Sprintf(block, "p", "{ a = [1, 0, 0], b = [0, 0, 1] }", "[fleet.p.a, fleet.p.b]")+
		fmt.Sprintf(block, "q", "{ b = [1, 0, 0], a = [0, 0, 1] }", "[fleet.q.b, fleet.q.a]")+
		fixture.Showing("p = median(projection.p.catch_at_age[1][2020]), "+
			"q = median(projection.q.catch_at_age[1][2020])"))
	o.Near(100, fixture.Exactly, "x", "p")
	o.Near(0, 0, "x", "q")
}

func TestRandomSharesThatPassOneSaySo(t *testing.T) {
	sharing := func(a, b string) *plantest.Outcome {
		return plantest.Text(t, fixture.Projected("harvest_rule = harvest_rule.h\n fleets = [fleet.a, fleet.b]")+
			"harvest_rule \"h\" {\n tier \"all\" {\n from = 0\n catch = 100\n }\n}\n"+
			"fleet \"a\" { share = "+a+" }\nfleet \"b\" { share = "+b+" }\n")
	}
	const wide, narrow = "uniform({ low = 0.2, high = 0.8 })", "uniform({ low = 0.1, high = 0.2 })"
	sharing(wide, wide).Says("Shares come to more than 1")
	sharing(wide, "0.5").Says("Shares come to more than 1")
	sharing(wide, narrow).SaysNothing()
	sharing("{ 2020 = "+wide+", 2025 = "+narrow+" }", "{ 2020 = "+narrow+", 2025 = "+wide+" }").SaysNothing()
}

func TestAVastQuotaIsCutInPlainNumbers(t *testing.T) {
	const fleets = "fleet \"a\" { catch = 1e308 }\nfleet \"b\" { landings = 1e308 }\nfleet \"c\" { f = 1e308 }\n"
	const overrun = "\nmanagement { implementation_error = 2 }"
	for _, fishing := range []string{
		"catch = 1e308", "catch = 1.7976e308", "catch = 1.79769e308", "catch = 1e308" + overrun,
		"fleets = [fleet.a, fleet.b]", "fleets = [fleet.a, fleet.c]" + overrun,
	} {
		random := strings.Replace(fixture.Projected(fishing), "m = 0.2",
			"m = lognormal({ median = 0.2, sd_log = 0.1 })", 1)
		o := plantest.Text(t, random+fleets)
		o.Says("Catch could not be taken")
		if strings.Contains(o.Messages, "Inf") || strings.Contains(o.Messages, "NaN") {
			t.Errorf("with %s:\n%s", fishing, o.Messages)
		}
	}
}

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
