package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// onGrowing adds a projection "p" to 2025, and further blocks, to the growing stock.
func onGrowing(attributes, blocks string) string {
	return "plan { trajectories = 40 }\n" + growing +
		`projection "p" {` + fixture.OfThreeAges + "until = 2025\n" + attributes + "\n}\n" + blocks + "\n"
}

const recoveryToT = `recovery "r" {
  projection = projection.p
  target     = target.t
}
`

// SSB is 100, 200, … in every trajectory, and a quarter of the trajectories have each level.
func TestEachTrajectoryHasItsOwnTargetAndLimit(t *testing.T) {
	o := plantest.Text(t, onGrowing("", `
locals { level = draws([150, 200, 350, 900]) }
target "t" { ssb = local.level }
tmin "t" {`+fixture.OfThreeAges+`target = target.t
}
performance "p" {
  projection = projection.p
  limit      = target.t.ssb
}
`+recoveryToT+fixture.Showing(`recovery = recovery.r.probability
tmin = tmin.t.probability[2028]
risks = [performance.p.prob1, performance.p.prob2, performance.p.prob3]
year = recovery.r.year`)))
	for year, want := range map[string]float64{"2020": 0, "2021": 0.5, "2022": 0.5, "2023": 0.75, "2025": 0.75} {
		o.Near(want, 0, "x", "recovery", year)
	}
	o.Near(2021, 0, "x", "year")
	o.Near(1, 0, "x", "tmin")
	o.Near((1+0.5+0.5+0.25+0.25+0.25)/6, fixture.Exactly, "x", "risks", "0")
	o.Near(1, 0, "x", "risks", "1")
}

// ownB0 is a stock that stays at its unfished SSB of 2 · r0 from 2002 on. Its fish live two years and spawn in the
// second, and a steepness of 1 gives r0 recruits at any SSB.
func ownB0(r0, b0 string) string {
	return `
plan { trajectories = 200 }
locals { r0 = ` + r0 + ` }
stock "s" {
  ages        = [1, 2]
  plus_group  = false
  year        = 2000
  numbers     = 100
  weight      = 2
  maturity    = [0, 1]
  selectivity = 1
}
mortality "m" { m = 0 }
recruitment "r" {
  beverton_holt {
    steepness = 1
    r0        = local.r0
    spr0      = 2
  }
}
harvest_rule "h" {
  reference = ` + b0 + `
  tier "low" {
    from = 0
    f    = 0
  }
  tier "near" {
    from = 0.999
    f    = 0
  }
  tier "high" {
    from = 1.001
    f    = 0
  }
}
projection "p" {` + fixture.OfThreeAges + `
  until        = 2004
  harvest_rule = harvest_rule.h
}
target "t" { ssb = 0.999 * ` + b0 + ` }
performance "p" {
  projection = projection.p
  from       = 2004
  limit      = 1.001 * ` + b0 + `
}
equilibrium "e" {` + fixture.OfThreeAges + `
  f            = [0, 0.5]
  years        = 10
  average_last = 2
  limit        = 0.999 * ` + b0 + `
}
` + recoveryToT + fixture.Showing(`above = recovery.r.probability[2004]
below = performance.p.prob3
near = performance.p.tier_share.near
risk = equilibrium.e.p_below_limit`)
}

const drawnR0 = `lognormal({ median = 100, sd_log = 0.5, per = "trajectory" })`

func TestAReferencePointPairsWithItsTrajectorysR0(t *testing.T) {
	const named = `lognormal({ median = 100, sd_log = 0.5, per = "trajectory", stream = "r0" })`
	for _, c := range []struct{ r0, b0 string }{
		{drawnR0, "recruitment.r.b0"},
		{named, "recruitment.r.b0"},
		{named, "2 * local.r0"},
		{"draws([50, 100, 170])", "2 * local.r0"},
	} {
		o := plantest.Text(t, ownB0(c.r0, c.b0))
		o.Near(1, 0, "x", "above")
		o.Near(1, 0, "x", "below")
		o.Near(1, 0, "x", "near")
		o.Is("[0, 1]", "x", "risk")
		if strings.Contains(o.Messages, "drawn apart") {
			t.Errorf("with r0 = %s and b0 = %s: %s", c.r0, c.b0, o.Messages)
		}
	}
}

func TestAReferencePointDrawnApartFromItsStockIsWarnedOf(t *testing.T) {
	plantest.Text(t, ownB0(drawnR0, "2 * local.r0")).Says("drawn apart", `"recruitment/r0"`, "recruitment.NAME.b0")
	compared := `output "y" { value = probability(projection.p.ssb > 2 * local.r0) }`
	plantest.Text(t, ownB0(drawnR0, "recruitment.r.b0")+compared).Says("drawn apart")
}

func TestReferencePointsThatVaryAreRefused(t *testing.T) {
	for ssb, phrase := range map[string]string{
		"lognormal({ median = 100, sd_log = 0.2 })": "cannot vary by year",
		"draws([[1, 2], [3, 4]])":                   "cannot vary by age",
		"{ 2020 = 100, 2021 = 200 }":                "cannot vary by year",
		"[100, 200]":                                "cannot vary by year or by age",
		"draws([0, 0, 0, 1])":                       "0 in most trajectories",
	} {
		plantest.Refused(t, onGrowing("", `target "t" { ssb = `+ssb+" }"), phrase)
	}
	plantest.Refused(t, ownB0("lognormal({ median = 100, sd_log = 0.5 })", "recruitment.r.b0"), "varies by year")
}

// The target is 100 or 300 times exp(0.6745 · 0.1), which SSB passes in 2021 or 2023.
func TestATargetFromADrawnLimit(t *testing.T) {
	target := func(spread string) string {
		return "target \"t\" {\n limit = draws([100, 300])\n risk = 0.25\n" + spread + "\n}\n" + recoveryToT
	}
	o := plantest.Text(t, onGrowing("", target("sd_log = 0.1")+fixture.OutputOf("recovery.r.first_reached")))
	o.Near(0.5, 0, "x", "2021")
	o.Near(0.5, 0, "x", "2023")
	plantest.Refused(t, onGrowing("", target("log_cv = 0.01")), "this limit is a distribution")
}

// With a limit of 50 or 200, the 5% quantile of SSB over the limit is 1 when SSB is 200.
func TestTheBufferAboveADrawnLimit(t *testing.T) {
	o := plantest.Text(t, onGrowing("", `performance "p" {
  projection = projection.p
  limit      = draws([50, 200])
}
`+fixture.OutputOf("performance.p.buffer")))
	o.Near(200, fixture.Exactly, "x")
}

func ruleOf(reference, low, high string) string {
	return "harvest_rule \"h\" {\n reference = " + reference + "\n tier \"low\" {\n from = 0\n" + low +
		"\n}\n tier \"high\" {\n from = 1\n" + high + "\n}\n}\n"
}

// An SSB of 100 is half of the way up the ramp to a catch of 20, or a quarter of the way up that to 80.
func TestARampBetweenDrawnValues(t *testing.T) {
	rule := ruleOf("draws([200, 400])", "catch = 0\n ramp = true", "catch = draws([20, 80])")
	o := plantest.Text(t, onGrowing("harvest_rule = harvest_rule.h",
		rule+fixture.OutputOf("quantile(projection.p.catch[2020], [0, 1])")))
	o.Is("[10, 20]", "x")
}

func TestATierThatChangesByYear(t *testing.T) {
	catches := fixture.OutputOf("values(mean(projection.p.catch))")
	const byRule = "harvest_rule = harvest_rule.h\n"
	for _, c := range []struct{ catch, attributes, want string }{
		{"[1, 2, 3]", "", "[1, 2, 3, 3, 3, 3]"},
		{"{ 2021 = 2, 2024 = 5 }", "first_catch = 9", "[9, 2, 2, 2, 5, 5]"},
		{"[1, 2, 3, 4, 5, 6]", "management { interval = 2 }", "[1, 1, 3, 3, 5, 5]"},
		{"[1, 100]", "management { max_increase = 1 }", "[1, 2, 4, 8, 16, 32]"},
	} {
		rule := ruleOf("1", "catch = 0", "catch = "+c.catch)
		plantest.Text(t, onGrowing(byRule+c.attributes, rule+catches)).Is(c.want, "x")
	}
	plantest.Refused(t, onGrowing(byRule, ruleOf("1", "f = 0", "f = { 2022 = 0.1 }")), "one is needed from 2020")
	plantest.Refused(t, onGrowing(byRule+"first_f = 0", ruleOf("1", "f = 0", "f = [0.1, 0.2]")), "Write a map by year")
	plantest.Refused(t, ruleOf("draws([1, 2])", "f = 0", "f = 1")+fixture.OutputOf("advice(harvest_rule.h, 1)"),
		"a reference that is a distribution")
}

// With M = 0, an F takes the share 1 − exp(−F) of the stock.
func TestFInOneYearAndACatchInTheNext(t *testing.T) {
	catches := fixture.OutputOf("mean(projection.p.catch)")
	for _, attributes := range []string{
		"f = { 2020 = 0.5, 2023 = 0 }\n catch = { 2021 = 30 }",
		"first_f = { 2020 = 0.5 }\n first_catch = { 2021 = 30, 2022 = 30 }",
		"first_f = 0.5\n f = { 2019 = 1, 2023 = 0 }\n catch = { 2020 = 30 }",
	} {
		o := plantest.Text(t, onGrowing(attributes, catches))
		o.Near(-100*math.Expm1(-0.5), fixture.Exactly, "x", "2020")
		o.Near(30, 0, "x", "2022")
		o.Near(0, 0, "x", "2023")
	}
	for attributes, phrase := range map[string]string{
		"f = { 2020 = 1 }\n catch = { 2020 = 30 }":             "have an entry for 2020",
		"f = { 2021 = 1 }\n catch = { 2022 = 30 }":             "one is needed from 2020",
		"f = 1\n catch = { 2022 = 30 }":                        "write each as a map by year",
		"first_f = 1\n first_catch = 30":                       "write each as a map by year",
		"first_f = { 2020 = 1 }\n first_catch = { 2020 = 30 }": "have an entry for 2020",
		"first_f = { 2020 = 1 }\n first_catch = { 2022 = 30 }": "none for 2021",
		"first_f = { 2019 = 1, 2020 = 1 }":                     "the stock starts in 2020",
	} {
		plantest.Refused(t, onGrowing(attributes, ""), phrase)
	}
}

// Of 100 fish, a total F of 0.5 takes 100 · (1 − exp(−0.5)). Fleets with one gear share that as they share F.
func TestTheCeilingOnTotalF(t *testing.T) {
	taken := -100 * math.Expm1(-0.5)
	shown := fixture.Showing(`f = mean(projection.p.f[2020])
a = mean(projection.p.fleet.a.catch[2020])
cut = mean(projection.p.fleet.a.cut[2020])
intended = mean(projection.p.intended_catch[2020])`)
	const ceiling = "fleets = [fleet.a, fleet.b]\n max_total_f = 0.5\n"

	o := plantest.Text(t, onGrowing(ceiling+"management { unreported_catch = 10 }",
		"fleet \"a\" { catch = 30 }\n fleet \"b\" { catch = 20 }"+shown))
	o.Near(0.5, fixture.Exactly, "x", "f")
	o.Near(taken/2, fixture.Exactly, "x", "a")
	o.Near(1, 0, "x", "cut")
	o.Near(50, 0, "x", "intended")
	o.Says("within a total F of 0.5", "first in 2020")

	o = plantest.Text(t, onGrowing(ceiling, "fleet \"a\" { f = 0.75 }\n fleet \"b\" { f = 0.25 }"+shown))
	o.Near(0.75*taken, fixture.Exactly, "x", "a")
	o.Near(1, 0, "x", "cut")
	o.Near(-100*math.Expm1(-1), fixture.Exactly, "x", "intended")

	plantest.Text(t, onGrowing("fleets = [fleet.a, fleet.b]\n max_total_f = 0.3",
		"fleet \"a\" { f = 0.1 }\n fleet \"b\" { f = 0.2 }"+shown)).SaysNothing()
}

// SSB is 300 in 2022 in every trajectory, so the same trajectories must be under the level by every measure.
func TestALevelHasTheSameDrawsWhereverItIsUsed(t *testing.T) {
	o := plantest.Text(t, onGrowing("harvest_rule = harvest_rule.h", ruleOf("local.level", "f = 0", "f = 0")+`
locals { level = lognormal({ median = 300, sd_log = 0.5, per = "trajectory" }) }
target "t" { ssb = local.level }
`+recoveryToT+fixture.Showing(`recovered = recovery.r.probability[2022]
compared = probability(projection.p.ssb[2022] >= target.t.ssb)
agree = probability((projection.p.ssb[2022] >= local.level ? 1 : 0) - projection.p.tier[2022] < 0.5)
high = mean(projection.p.tier[2022])`)))
	o.Near(o.Number("x", "recovered"), 0, "x", "compared")
	o.Near(o.Number("x", "recovered"), fixture.Exactly, "x", "high")
	o.Near(1, 0, "x", "agree")
}
