package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func caughtOf(n, f, z float64) float64 { return n * f / z * -math.Expm1(-z) }

func firstCatchAt(f float64) float64 {
	return caughtOf(1000, f/4, 0.2+f/4) + 2*caughtOf(500, f/2, 0.2+f/2) + 4*caughtOf(200, f, 0.2+f)
}

func TestProjectionSeries(t *testing.T) {
	o := plantest.Text(t, fixture.Projected("f = [0.4, 0.1]")+fixture.Showing(`
		ssb = median(local.p.ssb), catch = median(local.p.catch), f = median(local.p.f)
		n2 = median(local.p.numbers[2]), f3 = median(local.p.f_at_age[3]), c3 = median(local.p.catch_at_age[3])
		weighted = median(local.p.weighted_f), low = median(local.p.lowest_ssb)`))
	o.Near(1300, fixture.Exactly, "x", "ssb", "2020")
	o.Near(firstCatchAt(0.4), fixture.Exactly, "x", "catch", "2020")
	o.Near(0.1, fixture.Exactly, "x", "f", "2030")
	o.Near(1000*math.Exp(-0.3), fixture.Exactly, "x", "n2", "2021")
	o.Near(0.4, fixture.Exactly, "x", "f3", "2020")
	o.Near(caughtOf(200, 0.4, 0.6), fixture.Exactly, "x", "c3", "2020")
	o.Near((100+100+80)/1700., fixture.Exactly, "x", "weighted", "2020")
	o.Near(1300, fixture.Exactly, "x", "low", "2030")
}

func TestFirstYearsAreFixed(t *testing.T) {
	o := plantest.Text(t,
		fixture.Projected("first_catch = [100, 50]\n f = { 2022 = 0.3 }\n management { implementation_error = 2 }")+
			fixture.Showing("catch = median(local.p.catch), f = median(local.p.f), "+
				"intended = median(local.p.intended_f)"))
	o.Is("50", "x", "catch", "2021")
	o.Near(0.6, fixture.Exactly, "x", "f", "2022")
	o.Near(0.3, fixture.Exactly, "x", "intended", "2022")
	plantest.Text(t, fixture.Projected("first_f = 0.2")+fixture.Showing("f = median(local.p.f)")).Is("0", "x",
		"f", "2021")
}

func TestCutCatchIsReported(t *testing.T) {
	o := plantest.Text(t, fixture.Projected("catch = [1e5, 1]\n max_f = 2")+
		fixture.Showing("asked = median(local.p.intended_catch), got = median(local.p.catch), cut = mean(local.p.cut)"))
	o.Is("100000", "x", "asked", "2020")
	o.Near(firstCatchAt(2), fixture.Exactly, "x", "got", "2020")
	o.Is("1", "x", "cut", "2020")
	o.Says("Catch could not be taken", "first in 2020", "100,000 t asked for")
}

func TestMortalityScale(t *testing.T) {
	plan := strings.Replace(fixture.Projected(""), "{ m = 0.2 }", `{
		m = 0.2
		scale {
			by   = [0.5, 3]
			ages = [2, 3]
		}
		scale { by = { 2020 = 1, 2021 = 2 } }
	}`, 1)
	o := plantest.Text(t, plan+fixture.Showing("n2 = median(local.p.numbers[2]), n3 = median(local.p.numbers[3])"))
	o.Near(500*math.Exp(-0.1)+200*math.Exp(-0.6), fixture.Exactly, "x", "n3", "2021")
	o.Near(800*math.Exp(-0.4), fixture.Exactly, "x", "n2", "2022")
}

func TestUncertainMeanAndRegimeShift(t *testing.T) {
	plan := strings.Replace(fixture.Projected(""), "constant { recruits = 800 }", `
		constant { recruits = lognormal({ median = 800, sd_log = 0.3, per = "trajectory" }) }
		deviation = lognormal({ median = { 2021 = 1, 2025 = 2 }, sd_log = 0.4 })`, 1)
	o := plantest.Text(t, plan+
		fixture.Showing("median = median(local.p.recruits), high = quantile(local.p.recruits, 0.8413)"))
	o.Near(800, 0.025, "x", "median", "2024") // four standard errors
	o.Near(1600*math.Exp(math.Hypot(0.3, 0.4)), 0.03, "x", "high", "2025")
}

func TestKnownFirstRecruits(t *testing.T) {
	plan := strings.Replace(fixture.Projected(""), "constant { recruits = 800 }",
		"constant { recruits = [800, 900] }\n deviation = 2\n first_recruits = [7, 8]", 1)
	plantest.Text(t, plan+fixture.Showing("r = slice(values(median(local.p.recruits)), 0, 6)")).Is(
		"[1000, 7, 8, 1600, 1800, 1800]", "x", "r")
}

const twoFleets = `
fleet "trawl" {
  selectivity   = [0, 0, 1]
  discard_share = 0.25
  landings      = { 2020 = 90, 2023 = 40 }
  f             = { 2022 = 0.1 }
}
fleet "line" { catch = 30 }
`

func TestFleets(t *testing.T) {
	o := plantest.Text(t, fixture.Projected("fleets = [fleet.trawl, fleet.line]")+twoFleets+fixture.Showing(`
		catch = median(local.p.catch), discards = median(local.p.discards)
		f = median(local.p.fleet.trawl.f), landings = median(local.p.fleet.trawl.landings)
		line = median(local.p.fleet["line"].catch)`))
	o.Near(90/0.75+30, fixture.Exactly, "x", "catch", "2021")
	o.Near(30, fixture.Exactly, "x", "discards", "2020")
	o.Is("0.1", "x", "f", "2022")
	o.Is("40", "x", "landings", "2030")
	o.Is("30", "x", "line", "2022")
}

func TestOneFleetIsTheSameAsNone(t *testing.T) {
	const f = "lognormal({ median = 0.2, sd_log = 0.3 })"
	random := strings.NewReplacer("m = 0.2", "m = "+f)
	plain := plantest.Text(t, random.Replace(fixture.Projected("f = "+f))+fixture.Showing("c = median(local.p.catch)"))
	named := plantest.Text(t, random.Replace(fixture.Projected("fleets = [fleet.only]"))+`fleet "only" { f = `+f+" }"+
		fixture.Showing("c = median(local.p.catch)"))
	named.Near(plain.Number("x", "c", "2030"), 0, "x", "c", "2030")
}

func TestProjectionRefusals(t *testing.T) {
	const rule = "harvest_rule \"h\" {\n tier \"all\" {\n from = 0\n f = 0.1\n}\n}\n"
	for _, c := range []struct{ attributes, more, says string }{
		{"f = 0.1\n catch = 5", "", "Keep one"},
		{"f = { 2022 = 0.1 }", "", "one is needed from 2020"},
		{"first_catch = [5]\n f = [0.1, 0.2]", "", "Write a map by year"},
		{"first_f = seq(0, 1, 0.05)", "", "leave no year after them"},
		{"f = 0.1\n management { delay = 1 }", "", "acts on a harvest rule"},
		{"harvest_rule = harvest_rule.h\n management { previous_tac = 5 }", rule, "max_increase"},
		{"fleets = [fleet.line]\n f = 0.1", twoFleets, "Move this there"},
		{"fleets = [fleet.line, fleet.line]", twoFleets, `the name "line"`},
		{"fleets = [fleet.line]\n harvest_rule = harvest_rule.h", twoFleets + rule, "No fleet follows"},
		{"fleets = [fleet.a]", `fleet "a" { share = 1 }`, "no rule to share"},
		{"fleets = { a = fleet.a, b = fleet.a }\n harvest_rule = harvest_rule.h", rule + `fleet "a" { share = 0.6 }`,
			"come to 1.2 in 2020"},
		{"fleets = [fleet.a]", "fleet \"a\" {\n f = 0.1\n catch = 5\n}", "map by year"},
		{"fleets = [fleet.a]", "fleet \"a\" {\n f = { 2020 = 0.1 }\n catch = { 2020 = 5 }\n}", "an entry for 2020"},
		{"fleets = [fleet.a]", "fleet \"a\" {\n f = { 2021 = 0.1 }\n catch = { 2022 = 5 }\n}",
			"one is needed from 2020"},
		{"fleets = [fleet.a]", "fleet \"a\" {\n f = 0.1\n selectivity = [1, 1]\n}", "2 values for 3 ages"},
		{"fleets = [fleet.a]", "fleet \"a\" {\n f = 0.1\n discard_survival = 0.5\n}", "discards nothing"},
	} {
		plantest.Refused(t, fixture.Projected(c.attributes)+c.more, c.says)
	}
}

func TestStockRefusals(t *testing.T) {
	const constant = "constant { recruits = 800 }"
	for _, c := range []struct{ from, to, says string }{
		{"seq(1, 3)", "[1, 3, 4]", "3 follows 1"},
		{"[1, 2, 4]", "[1, 2]", "2 values for 3 ages"},
		{"[1000, 500, 200]", "[[1, 2, 3], [4, 5, 6]]", "those of one year"},
		{"[0, 0.5, 1]", "lognormal({ mean = 0.5, cv = 0.1 })", "clip"},
		{"selectivity = [0.25, 0.5, 1]", "", "Missing selectivity"},
		{"selectivity = [0.25, 0.5, 1]", "selectivity = [1, 0, 0]\n fbar_ages = [2, 3]", "cannot be scaled"},
		{"plus_group  = true", "plus_group = true\n fbar_ages = [3, 4]", "no age 4"},
		{"plus_group  = true", "plus_group = true\n past_ssb = { 2020 = 5 }", "2020 is not past"},
		{"until = 2030", "until = 30", "calendar year"},
		{"{ m = 0.2 }", "{ m = [0.2, 0.2] }", "2 values for 3 ages"},
		{"{ m = 0.2 }", "{\n m = 0.2\n scale {\n by = 2\n ages = [9]\n}\n}", "no age 9"},
		{constant, "", "needs one model block"},
		{constant, constant + "\n resample { recruits = [1] }", "takes one model"},
		{constant, "resample {\n recruits = [1]\n per_spawner = true\n}", "need the spawners"},
		{constant, "kernel {\n recruits = [1, 2, 3]\n ssb = [1, 2]\n}", "2 values of ssb for 3"},
		{constant, "bins {\n recruits = [1, 2]\n ssb = [1, 2]\n breaks = [5]\n}", "2 of 2 holds no observation"},
		{constant, "ricker {\n a = 1e30\n b = 0\n}", "without bound"},
	} {
		plantest.Refused(t, strings.Replace(fixture.Projected("f = 0.1"), c.from, c.to, 1), c.says)
	}
}
