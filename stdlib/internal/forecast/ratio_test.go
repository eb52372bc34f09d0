package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// controlPlan has a projection "p" of 2000 to 2003, and outputs of its medians. All ages are alike, so a first year's
// catch is 1000 · F/Z · (1 − exp(−Z)), and SPR is (1 − exp(−M)) / (1 − exp(−Z)), with M = 0.2.
func controlPlan(fishing, rest string) string {
	return `
plan { trajectories = 40 }
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2000
  numbers     = 500
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 200 }
}
fleet "a" { relative_f = 3 }
fleet "b" {
  relative_f       = 1
  discard_share    = 0.5
  discard_survival = 0.5
}
fleet "bycatch" { f = 0.05 }
fleet "quota" { catch = 30 }
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2003
  ` + fishing + `
}
output "f" { value = median(projection.p.f) }
output "catch" { value = median(projection.p.catch) }
output "spr" { value = median(projection.p.spr) }
output "biomass" { value = median(projection.p.biomass) }
` + rest
}

const fleetOutputs = `
output "own" {
  value = { for name, own in projection.p.fleet : name => {
    for s in ["f", "catch", "landings", "intended_f", "intended_catch", "cut"] : s => median(own[s])
  } }
}`

// meanAlive is the mean biomass over the year, of 1000 t under a total mortality z.
func meanAlive(z float64) float64 { return 1000 * -math.Expm1(-z) / z }

// solved is the tolerance of anything that is solved for; the solvers stop at about 1e-10.
const solved = 1e-8

func TestFMultipliesEachRelativeF(t *testing.T) {
	const rule = `
harvest_rule "h" {
  tier "all" {
    from = 0
    f    = 0.1
  }
}`
	for _, order := range []string{
		"f = 0.1", "harvest_rule = harvest_rule.h", "harvest_rule = harvest_rule.h\nmanagement { as_tac = true }",
	} {
		o := plantest.Text(t, controlPlan("fleets = [fleet.a, fleet.bycatch, fleet.b]\n"+order, rule+fleetOutputs))
		alive := meanAlive(0.2 + 0.3 + 0.075 + 0.05)
		o.Near(0.45, solved, "f", "2000")
		o.Near(0.425*alive, solved, "catch", "2000")
		o.Near(0.3, solved, "own", "a", "f", "2003")
		o.Near(0.1, solved, "own", "b", "intended_f", "2003")
		o.Near(0.075*alive, solved, "own", "b", "catch", "2000")
		o.Near(0.075*alive, solved, "own", "b", "intended_catch", "2000")
		o.Near(0.05*alive, solved, "own", "b", "landings", "2000")
	}
}

func TestFleetsInRatioTakeOneQuota(t *testing.T) {
	for order, sum := range map[string]string{"catch": "catch", "landings": "landings", "first_catch": "catch"} {
		fishing := "fleets = [fleet.a, fleet.b, fleet.quota]\n" + order + " = 200"
		other := 30.0
		if order == "first_catch" {
			fishing += "\nf = 0"
			other = 0
		}
		plan := strings.Replace(controlPlan(fishing, fleetOutputs), "selectivity = 1", "", 1)
		plan = strings.ReplaceAll(plan, "fleet \"b\" {", "fleet \"b\" {\nselectivity = [0.2, 1]")
		plan = strings.NewReplacer("{ relative_f = 3 }", "{\nrelative_f = 3\nselectivity = 1\n}",
			"{ catch = 30 }", "{\ncatch = 30\nselectivity = 1\n}").Replace(plan)
		o := plantest.Text(t, plan)
		o.Near(200-o.Number("own", "b", sum, "2000"), solved, "own", "a", sum, "2000")
		o.Near(3*o.Number("own", "b", "f", "2000"), 1e-14, "own", "a", "f", "2000")
		o.Near(other, 0, "own", "quota", "catch", "2000")
	}
}

func TestARatioTakesTurnsWithAFleetsOwnOrders(t *testing.T) {
	o := plantest.Text(t, controlPlan("fleets = [fleet.x, fleet.y]\nf = 0.1", fleetOutputs+`
fleet "x" {
  catch      = { 2000 = 40 }
  relative_f = { 2001 = 1, 2002 = 2 }
}
fleet "y" {
  f          = { 2000 = 0, 2003 = 0.7 }
  relative_f = { 2002 = 3 }
}`))
	o.Near(40, 0, "catch", "2000")
	for year, f := range map[string]float64{"2001": 0.1, "2002": 0.5, "2003": 0.9} {
		o.Near(f, 1e-14, "f", year)
	}
	o.Near(0.2, 1e-14, "own", "x", "f", "2003")
}

func TestMaxFLimitsTheSumOfFleetsInRatio(t *testing.T) {
	for _, limit := range []string{"max_f", "max_total_f"} {
		o := plantest.Text(t, controlPlan("fleets = [fleet.a, fleet.b]\ncatch = 900\n"+limit+" = 0.4", fleetOutputs))
		o.Says("cannot give the catch")
		o.Near(0.3, 1e-14, "own", "a", "f", "2000")
		o.Near(1, 0, "own", "b", "cut", "2000")
		o.Near(900*3/3.75, 1e-12, "own", "a", "intended_catch", "2000")
	}
}

func TestCapsCountFromTheCatchOfFleetsThatComeIntoRatio(t *testing.T) {
	o := plantest.Text(t, controlPlan(`fleets = [fleet.x]
harvest_rule = harvest_rule.h
management { max_increase = 0.1 }`, `
fleet "x" {
  catch      = { 2000 = 40 }
  relative_f = { 2001 = 2 }
}
harvest_rule "h" {
  tier "all" {
    from = 0
    f    = 0.5
  }
}`))
	o.Near(44, 1e-12, "catch", "2001")
}

func TestTminTakesItsFirstYearsInRatio(t *testing.T) {
	o := plantest.Text(t, controlPlan("fleets = [fleet.a, fleet.b]\nfirst_f = [0.4, 0.4]\nf = 0", `
target "t" { ssb = 900 }
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
  fleets      = [fleet.a, fleet.b]
  first_f     = [0.4, 0.4]
  f_limit     = 0.01
}
output "year" { value = tmin.t.year }`))
	// Biomass approaches 200 / (1 − exp(−M)) at the rate M, from that of 2002.
	unfished := 200 / -math.Expm1(-0.2)
	o.Near(2002+math.Ceil(math.Log((unfished-o.Number("biomass", "2002"))/(unfished-900))/0.2), 0, "year")
}

func TestTminWithFleetsInRatioAndNoFirstYears(t *testing.T) {
	const tmin = `
target "t" { ssb = 1050 }
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
  fleets      = [fleet.a]
}
output "year" { value = tmin.t.year }`
	unfished := 200 / -math.Expm1(-0.2)
	o := plantest.Text(t, controlPlan("", tmin))
	o.Near(2000+math.Ceil(math.Log((unfished-1000)/(unfished-1050))/0.2), 0, "year")
	plantest.Refused(t, controlPlan("", strings.Replace(tmin, "fleet.a", "fleet.a, fleet.quota", 1)), "until when")
}

func TestTminFishesNearTheLimitWithItsFleetsInRatio(t *testing.T) {
	const rest = `
fleet "later" {
  f          = { 2000 = 1.6 }
  relative_f = { 2002 = 3.75 }
}
target "t" { ssb = 1060 }
tmin "t" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  target      = target.t
  f_limit     = 0.003
  FISHING
}
output "year" { value = tmin.t.deadline.us_f_limit }`
	// Fleets a and b kill 3 + 0.75 times their multiplier. Biomass approaches 200 / (1 − exp(−Z)) at the rate Z.
	const z = 0.2 + 3.75*0.75*0.003
	settled := 200 / -math.Expm1(-z)
	yearsFrom := func(biomass float64) float64 { return math.Ceil(math.Log((settled-biomass)/(settled-1060)) / z) }
	afterTwoYears := func(f float64) float64 { return 200 + (200+1000*math.Exp(-0.2-f))*math.Exp(-0.2-f) }
	plan := func(fishing string) string { return controlPlan("", strings.Replace(rest, "FISHING", fishing, 1)) }
	for fishing, want := range map[string]float64{
		"fleets = [fleet.a, fleet.b]\nfirst_f = [0.4, 0.4]":                2002 + yearsFrom(afterTwoYears(1.5)),
		"fleets = [fleet.a, fleet.b, fleet.bycatch]\nfirst_f = [0.4, 0.4]": 2002 + yearsFrom(afterTwoYears(1.5)),
		"fleets = [fleet.later]\nclosed_from = 2002":                       2002 + yearsFrom(afterTwoYears(1.6)),
	} {
		plantest.Text(t, plan(fishing)).Near(want, 0, "year")
	}
	depleted := strings.Replace(plan("fleets = [fleet.a, fleet.b]"), "numbers     = 500", "numbers = 100", 1)
	plantest.Text(t, depleted).Near(2000+yearsFrom(200), 0, "year")
	plantest.Refused(t, plan("fleets = [fleet.later]\nclosed_from = 2001"), "Start it in 2001")
}

func TestMistakesWithFleetsInRatio(t *testing.T) {
	const rest = `
fleet "late" {
  f          = { 2000 = 0 }
  relative_f = { 2001 = 1 }
}
fleet "none" { relative_f = 0 }
fleet "sharing" { share = 0.5 }
harvest_rule "h" {
  tier "all" {
    from = 0
    f    = 0.5
  }
}`
	for fishing, phrase := range map[string]string{
		"fleets = [fleet.a]":                                               "nothing says how hard",
		"fleets = [fleet.bycatch]\nf = 1":                                  "give a \"relative_f\"",
		"fleets = [fleet.none]\ncatch = 5":                                 "Every relative_f is 0 in 2000",
		"fleets = [fleet.late]\nfirst_f = 0.1\nf = 1":                      "this one starts in 2001",
		"fleets = [fleet.a, fleet.sharing]\nharvest_rule = harvest_rule.h": "divided in one way only",
	} {
		plantest.Refused(t, controlPlan(fishing, rest), phrase)
	}
}
