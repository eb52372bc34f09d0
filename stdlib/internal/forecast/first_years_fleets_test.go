package forecast_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// afterFirstYears has a projection "p" with the given fishing, and "plain" with none, under a model that fixes 2020.
func afterFirstYears(first, fishing, rest string) string {
	return strings.Replace(modelAndOption, "first_f     = 0.3", first, 1) + `
		fleet "line" {
			selectivity = [0, 0, 1]
			catch       = { 2021 = 50 }
		}
		fleet "net" { f = 0.1 }
		fleet "listed" { f = [0.1, 0.2] }
		fleet "sharing" {
			for_each = [0.25, 0.75]
			share    = each.value
		}
		harvest_rule "h" {
			tier "all" {
				from  = 0
				catch = 900
			}
		}
		option "o" {
			` + fishing + `
		}
		projection "p" {
			operating_model = operating_model.base
			option          = option.o
			until           = 2022
		}
		projection "plain" {
			operating_model = operating_model.base
			until           = 2022
		}
	` + rest
}

func TestFleetsStartAfterTheFixedFirstYears(t *testing.T) {
	for _, first := range []string{
		"first_f = lognormal({ median = 0.3, sd_log = 0.3 })", "first_catch = uniform({ low = 100, high = 300 })",
	} {
		o := plantest.Text(t, afterFirstYears(first,
			"fleets = [fleet.line, fleet.net]\n management { implementation_error = 2 }", fixture.Showing(`
			same = quantile(projection.p.ssb[2021] / projection.plain.ssb[2021], [0, 1])
			line = mean(projection.p.fleet.line.catch)
			net  = mean(projection.p.fleet.net.f)
			all  = mean((projection.p.fleet.line.catch + projection.p.fleet.net.catch)[2021] / projection.p.catch[2021])`)))
		o.Near(1, fixture.Exactly, "x", "same", "0")
		o.Near(1, fixture.Exactly, "x", "same", "1")
		o.Near(0, 0, "x", "line", "2020")
		o.Near(0, 0, "x", "net", "2020")
		o.Near(100, fixture.Exactly, "x", "line", "2021")
		o.Near(0.2, fixture.Exactly, "x", "net", "2022")
		o.Near(1, fixture.Exactly, "x", "all")
	}
}

func TestCapsOnFleetsCountFromTheLastFixedCatch(t *testing.T) {
	const capped = "\n harvest_rule = harvest_rule.h\n management { max_increase = 0.1 }"
	o := plantest.Text(t, afterFirstYears("first_catch = 200", "fleets = fleet.sharing"+capped,
		fixture.Showing(`all = mean(projection.p.catch)
			small = mean(projection.p.fleet["0.25"].catch)`)))
	for year, want := range map[string]float64{"2020": 200, "2021": 220, "2022": 242} {
		o.Near(want, fixture.Exactly, "x", "all", year)
	}
	o.Near(55, fixture.Exactly, "x", "small", "2021")
	plantest.Refused(t, afterFirstYears("first_catch = 200", `fleets = [fleet.sharing["0.75"], fleet.net]`+capped, ""),
		"Give each fleet its own first years")
}

func TestAFleetsListBesideFixedFirstYearsIsRefused(t *testing.T) {
	plantest.Refused(t, afterFirstYears("first_f = 0.3", "fleets = [fleet.listed]", ""), "Write a map by year")
}
