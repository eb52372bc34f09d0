package reference_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// At a common F of 1, the trawl lands 0.3 of the mean numbers and kills 0.1 more, which weigh 0.5 each. The line lands
// 0.5, which weigh 2 each. So the fleets add 0.9 · F to Z, land 1.3 · F, and discard 0.05 · F dead.
const twoFleets = `
fleet "trawl" {
  relative_f       = 0.5
  discard_share    = 0.4
  discard_survival = 0.5
  discard_weight   = 0.5
}
fleet "line" {
  relative_f   = 2
  selectivity  = 0.25
  catch_weight = 2
}
`

const bothFleets = "fleets = [fleet.trawl, fleet.line]"

func perRecruitWith(attributes string) string {
	return `per_recruit "p" {
  stock     = stock.s
  mortality = mortality.m
  ` + strings.ReplaceAll(attributes, "; ", "\n") + "\n}\n" + `output "p" { value = per_recruit.p }`
}

// In a life, a recruit of the alike stock is alive for 1 / Z years.
func TestFleetsPerRecruitInClosedForm(t *testing.T) {
	const z = 0.2 + 0.9*0.3
	for maximise, yield := range map[string]float64{"catch": 1.35, "landings": 1.3} {
		o := plantest.Text(t, fixture.AlikeStock+twoFleets+
			perRecruitWith(bothFleets+`; f = [0, 0.3]; spr = 0.4; maximise = "`+maximise+`"`))
		o.SaysNothing()
		o.Near(yield*0.3/z, 1e-12, "p", "yield", "1")
		o.Near(1.35*0.3/z, 1e-12, "p", "catch", "1")
		o.Near(1.3*0.3/z, 1e-12, "p", "landings", "1")
		o.Near(0.05*0.3/z, 1e-12, "p", "discards", "1")
		o.Near(0.35*0.3/z, 1e-12, "p", "fleet", "trawl", "catch", "1")
		o.Near(0.3/z, 1e-12, "p", "fleet", "line", "landings", "1")
		o.Near(0, 0, "p", "fleet", "line", "discards", "1")
		o.Near(0.6, 1e-12, "p", "fleet", "line", "f", "1")
		o.Near(0.2*(math.Sqrt(10)-1)/0.9, 1e-12, "p", "at_mean", "f01")
		o.Near((-math.Log(1-(1-math.Exp(-0.2))/0.4)-0.2)/0.9, 1e-12, "p", "at_mean", "f_spr", "0")
	}
}

// Fish of age 1 are all discarded dead, and those of age 2 landed. With M = 0 and x = exp(−F), landings are
// x · (1 − x), which peaks at x = 1/2. The dead catch, 1 − x², has no peak.
func TestThePlanChoosesWhatIsMaximised(t *testing.T) {
	stock := strings.NewReplacer("true", "false", "m = 0.2", "m = 0").Replace(fixture.AlikeStock) + `
fleet "only" {
  discard_share = [1, 0]
  landings      = 100
}
recruitment "r" {
  constant { recruits = 1000 }
}
equilibrium "e" {` + fixture.OfThreeAges + `
  fleets       = fleet.only
  maximise     = "landings"
  f            = seq(0, 1, 0.1)
  years        = 10
  average_last = 1
}
output "e" { value = equilibrium.e }
`
	plantest.Text(t, stock+perRecruitWith("fleets = fleet.only")).Is("null", "p", "fmax")
	o := plantest.Text(t, stock+perRecruitWith(`fleets = fleet.only; maximise = "landings"`))
	o.Near(math.Ln2, 1e-10, "p", "at_mean", "fmax")
	o.Near(0.7, 1e-12, "e", "fmsy")
	o.Near(math.Ln2, 1e-7, "e", "exact", "fmsy") // a flat peak is found to half the digits
	o.Near(250, 1e-12, "e", "exact", "msy")
	o.Near(500, 1e-7, "e", "exact", "at_fmsy", "discards")
	o.Near(1000*(1-math.Exp(-0.7)), 1e-12, "e", "at_fmsy", "fleet", "only", "discards")
}

func TestFleetsAtEquilibriumInClosedForm(t *testing.T) {
	const z = 0.2 + 0.9*0.3
	recruits := 2000 - 1000*(1-math.Exp(-z)) // a − b / (SSB per recruit)
	for _, trigger := range []string{"", "trigger = 1"} {
		o := plantest.Text(t, twoFleets+fixture.AlikeEquilibrium("beverton_holt {\n a = 2000\n b = 1000\n}",
			bothFleets+"; f = [0, 0.3]; years = 300; average_last = 1; "+trigger))
		for _, keys := range [][]string{nil, {"exact"}} {
			near := func(perF float64, more ...string) {
				t.Helper()
				o.Near(perF*0.3/z*recruits, fixture.Exactly, "e", append(append(keys, more...), "1")...)
			}
			near(1.35, "yield")
			near(1.35, "catch")
			near(1.3, "landings")
			near(0.05, "discards")
			near(0.3, "fleet", "trawl", "landings")
			near(1, "fleet", "line", "catch")
		}
		o.Near(0.15, 1e-12, "e", "fleet", "trawl", "f", "1")
		o.Near(0.27, 1e-12, "e", "f_full", "1")
	}
}

func TestFleetsWithAConstantFShareTheFInProportion(t *testing.T) {
	fleets := strings.NewReplacer("relative_f       = 0.5", "f = 0.1", "relative_f   = 2", "f = 0.4").Replace(twoFleets)
	o := plantest.Text(t, fixture.AlikeStock+fleets+perRecruitWith(bothFleets+"; f = [0, 0.5]"))
	o.Near(0.1, 1e-12, "p", "fleet", "trawl", "f", "1")
	o.Near(0.4*0.25*2/(0.2+0.1*0.8+0.4*0.25), 1e-12, "p", "fleet", "line", "catch", "1")
}

func TestFleetsWithoutARatioAreRefused(t *testing.T) {
	for _, c := range []struct{ trawl, line, phrase string }{
		{"relative_f = 1", "f = 0.1", `"line" has no relative_f`},
		{"f = 0.1", "landings = 100", `"line" has no relative_f`},
		{"f = [0.1, 0.2]", "f = 0.1", `"trawl" has no relative_f`},
		{"f = 0.1", "f = uniform({ low = 0, high = 1 })", `"line" has no relative_f`},
		{"f = 0", "f = 0", "no fleet fishes"},
		{"relative_f = 0", "relative_f = 0", "no fleet fishes"},
	} {
		fleets := strings.NewReplacer("relative_f       = 0.5", c.trawl, "relative_f   = 2", c.line).Replace(twoFleets)
		plantest.Refused(t, fixture.AlikeStock+fleets+perRecruitWith(bothFleets), c.phrase)
	}
}

// Every trajectory has its own M, selectivity, discards and ratio of F, and so its own F at an SPR.
func TestAProjectionAtTheFOfAnSPRHasThatSPR(t *testing.T) {
	drawn := func(low, high string) string {
		return `uniform({ low = ` + low + `, high = ` + high + `, per = "trajectory" })`
	}
	plan := strings.NewReplacer(
		"m = 0.2", "m = "+drawn("0.1", "0.3"),
		"maturity ", "f_before_spawning = 0.3\n maturity ",
		"selectivity  = 0.25", "selectivity = "+drawn("[0, 0.2, 0.5]", "[0.1, 0.6, 1]"),
		"discard_share    = 0.4", "discard_share = "+drawn("0.2", "0.6"),
		"relative_f   = 2", "relative_f = "+drawn("1", "3"),
		"locals { p = projection.p }", "",
	).Replace(fixture.ThreeAges + twoFleets)
	o := plantest.Text(t, plan+`
plan { trajectories = 70 }
operating_model "o" {`+fixture.OfThreeAges+`}
per_recruit "p" {
  operating_model = operating_model.o
  spr             = 0.4
  `+bothFleets+`
}
projection "p" {
  operating_model = operating_model.o
  f               = per_recruit.p.f_spr[0]
  until           = 2022
  `+bothFleets+`
}
output "spr" { value = quantile(projection.p.spr[2022], [0, 1]) }
output "spread" { value = quantile(per_recruit.p.f_spr[0], 1) > 1.5 * quantile(per_recruit.p.f_spr[0], 0) }`)
	o.Near(0.4, 1e-12, "spr", "0")
	o.Near(0.4, 1e-12, "spr", "1")
	o.Is("true", "spread")
}

// Only a fleet is random here. The mean of the draws of 0.5 to 1.5 is 1, and 400 of them have an error of 1.4%.
func TestARandomFleetMakesAnEquilibriumRandom(t *testing.T) {
	o := plantest.Text(t, `
plan { trajectories = 400 }
fleet "only" {
  relative_f   = 1
  catch_weight = uniform({ low = 0.5, high = 1.5, per = "trajectory" })
}`+fixture.AlikeEquilibrium("constant { recruits = 1000 }",
		`fleets = fleet.only; f = [0, 0.3]; years = 100; average_last = 1; statistic = "mean"; quantiles = [0, 1]`))
	o.Near(600, 0.05, "e", "landings", "1")
	o.Near(300, 0.05, "e", "yield_quantiles", "0", "1")
	o.Near(900, 0.05, "e", "yield_quantiles", "1", "1")
}

// The fleets have a quota in the stock's year, and their ratio changes later.
func TestTheRatioOfFIsThatOfTheYear(t *testing.T) {
	fleets := strings.NewReplacer(
		"relative_f       = 0.5", "catch = { 2000 = 100 }\n relative_f = { 2001 = 0.5, 2005 = 1 }",
		"relative_f   = 2", "catch = { 2000 = 100 }\n relative_f = { 2001 = 2 }",
	).Replace(twoFleets)
	for year, want := range map[string]float64{"2000": 0.15, "2004": 0.15, "2005": 0.3} {
		o := plantest.Text(t, fixture.AlikeStock+fleets+perRecruitWith(bothFleets+"; f = [0, 0.3]; year = "+year))
		o.Near(want, 1e-12, "p", "fleet", "trawl", "f", "1")
	}
	o := plantest.Text(t, fleets+fixture.AlikeEquilibrium("constant { recruits = 1000 }",
		bothFleets+"; f = [0, 0.3]; years = 200; average_last = 1"))
	const landings = 1000 * 0.3 * 0.6 / (0.2 + 0.3*0.8 + 0.6*0.25)
	o.Near(landings, fixture.Exactly, "e", "fleet", "trawl", "landings", "1")
	o.Near(landings, fixture.Exactly, "e", "exact", "fleet", "trawl", "landings", "1")
}
