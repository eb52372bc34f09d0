package forecast_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// fAtSPR is the F that gives an SPR in controlPlan.
func fAtSPR(spr float64) float64 { return -math.Log1p(math.Expm1(-0.2)/spr) - 0.2 }

// catchAt is the catch of an F in controlPlan, from a biomass.
func catchAt(f, biomass float64) float64 { return f * meanAlive(0.2+f) * biomass / 1000 }

func TestAnSPRGivesItsF(t *testing.T) {
	o := plantest.Text(t, controlPlan("spr = { 2000 = 0.55, 2002 = 1 }\ncatch = { 2001 = 50 }", ""))
	o.SaysNothing()
	o.Near(fAtSPR(0.55), 1e-10, "f", "2000")
	o.Near(50, 0, "catch", "2001")
	o.Near(0, 0, "f", "2003")
}

func TestAnSPRIsMetInEveryTrajectoryWithOtherFleets(t *testing.T) {
	plan := controlPlan("fleets = [fleet.a, fleet.quota, fleet.b, fleet.bycatch]\nspr = 0.4", `
output "range" { value = quantile(projection.p.spr, [0, 1]) }
output "quota" { value = quantile(projection.p.fleet.quota.catch[2003], 0) }`)
	o := plantest.Text(t, strings.NewReplacer(
		"m = 0.2", "m = lognormal({ median = [0.4, 0.2], sd_log = 0.2 })",
		"maturity    = 1", "maturity = [0.2, 1]\nf_before_spawning = 0.5").Replace(plan))
	o.SaysNothing()
	o.Near(30, 0, "quota")
	for _, year := range []string{"2000", "2003"} {
		o.Near(0.4, solved, "range", "0", year)
		o.Near(0.4, solved, "range", "1", year)
	}
}

func TestAnSPROutOfReachIsWarnedOf(t *testing.T) {
	o := plantest.Text(t, controlPlan("spr = { 2000 = 0.5, 2002 = 0.1 }\nmax_f = 2", ""))
	o.Says("SPR is out of reach", "first in 2002")
	o.Near(2, 0, "f", "2002")
	o = plantest.Text(t, controlPlan("fleets = [fleet.a, fleet.bycatch]\nspr = 0.95", ""))
	o.Says("SPR is out of reach")
	o.Near(0.05, 0, "f", "2000")
}

func TestAMultipleOfAnEarlierFIsEachTrajectorysOwn(t *testing.T) {
	for base, want := range map[string]float64{"": 0.125, "f_multiple_of = 2000": 0.5} {
		for _, fishing := range []string{"first_catch = 100", "fleets = [fleet.x, fleet.y]"} {
			o := plantest.Text(t, strings.Replace(controlPlan(fishing+"\nf_multiple = 0.5\n"+base, `
fleet "x" {
  catch      = { 2000 = 60 }
  relative_f = { 2001 = 2 }
}
fleet "y" {
  catch      = { 2000 = 40 }
  relative_f = { 2001 = 5 }
}
output "ratio" { value = quantile(projection.p.f[2003] / projection.p.f[2000], [0, 1]) }`),
				"= 500", "= lognormal({ median = 500, sd_log = 0.3 })", 1))
			o.Near(want, 1e-14, "ratio", "0")
			o.Near(want, 1e-14, "ratio", "1")
		}
	}
}

const limitOutputs = `
output "ofl" { value = median(projection.p.ofl) }
output "abc" { value = median(projection.p.abc) }`

func TestTheOFLIsTheCatchAtTheLimit(t *testing.T) {
	for limit, f := range map[string]float64{"f = 0.3": 0.3, "spr = 0.5": fAtSPR(0.5)} {
		for _, fishing := range []string{"", "first_catch = 300\nf = 0.9", "fleets = [fleet.x]\ncatch = 10"} {
			o := plantest.Text(t, controlPlan(
				fishing+"\ncatch_limit {\n"+limit+"\nbuffer = { 2000 = 0.9, 2002 = 0.8 }\n}", limitOutputs+`
fleet "x" {
  catch      = { 2000 = 60 }
  relative_f = { 2001 = 1 }
}`))
			for year, buffer := range map[string]float64{"2000": 0.9, "2003": 0.8} {
				ofl := catchAt(f, o.Number("biomass", year))
				o.Near(ofl, 1e-10, "ofl", year)
				o.Near(buffer*ofl, 1e-10, "abc", year)
			}
		}
	}
}

func TestTheCatchIsCappedAtTheABCUnderAnyControl(t *testing.T) {
	const limit = "\nfirst_catch = 400\ncatch_limit {\nspr = 0.5\nbuffer = 0.9\ncap = true\n}"
	const rule = `
harvest_rule "h" {
  tier "all" {
    from = 0
    f    = { 2001 = 0.6, 2003 = 0.001 }
  }
}`
	for _, fleets := range []string{"", "fleets = [fleet.a, fleet.b, fleet.bycatch, fleet.quota]\n"} {
		for _, order := range []string{
			"f = { 2001 = 0.6, 2003 = 0.001 }", "catch = { 2001 = 300, 2003 = 1 }", "spr = { 2001 = 0.2, 2003 = 0.6 }",
			"landings = { 2001 = 300, 2003 = 1 }", "f_multiple = { 2001 = 2, 2003 = 0.1 }",
			"harvest_rule = harvest_rule.h",
		} {
			o := plantest.Text(t, controlPlan(fleets+order+limit, limitOutputs+rule))
			o.Near(400, 0, "catch", "2000")
			o.Near(o.Number("abc", "2001"), solved, "catch", "2001")
			o.Near(o.Number("abc", "2002"), solved, "catch", "2002")
			if catch, abc := o.Number("catch", "2003"), o.Number("abc", "2003"); catch > 0.95*abc {
				t.Errorf("%s%s: a small catch became %g, of an ABC of %g", fleets, order, catch, abc)
			}
		}
	}
}

const fortyTen = `
harvest_rule "h" {
  reference = %g
  buffer    = %s
  tier "closed" {
    from = 0
    f    = 0
  }
  tier "ramp" {
    from = 0.1
    f    = 0
    ramp = true
    %s   = true
  }
  tier "healthy" {
    from = 0.4
    %s
  }
}`

func TestTheFortyTenRuleOnFAndOnCatch(t *testing.T) {
	for b0, factor := range map[float64]float64{2000: 1, 4000: 0.4 / 0.25 * 0.15 / 0.3, 20000: 0} {
		for scale, want := range map[string]float64{
			"scale_f":     catchAt(fAtSPR(0.5)*0.9*factor, 1000),
			"scale_catch": catchAt(fAtSPR(0.5), 1000) * 0.9 * factor,
		} {
			for _, fleets := range []string{"", "fleets = [fleet.a]\n"} {
				rule := fmt.Sprintf(fortyTen, b0, "{ 2000 = 0.9, 2001 = 0.5 }", scale, "spr = 0.5")
				o := plantest.Text(t, controlPlan(fleets+"harvest_rule = harvest_rule.h", rule))
				o.Near(want, solved, "catch", "2000")
			}
		}
	}
	rule := fmt.Sprintf(fortyTen, 4000.0, "0.9", "scale_f", "f = 0.2")
	o := plantest.Text(t, rule+"\noutput \"f\" { value = advice(harvest_rule.h, 1000).f }")
	o.Near(0.2*0.9*0.8, 1e-14, "f")
}

func TestMistakesInSteering(t *testing.T) {
	rest := fmt.Sprintf(fortyTen, 4000.0, "0.9", "scale_f", "spr = 0.5") + `
fleet "sharing" { share = 1 }
procedure "steady" { catch = 100 }`
	const cap = "catch_limit {\nf = 0.2\ncap = true\n}\n"
	for _, c := range [][2]string{
		{"spr = 55", "at most 1"},
		{"spr = 0.5\nf = 0.2", "sets both"},
		{"spr = 0.5\nharvest_rule = harvest_rule.h", "harvest_rule"},
		{"f_multiple = 1", "no earlier F"},
		{"f = 1\nf_multiple_of = 2000", "Nothing multiplies"},
		{"first_f = 0.1\nf_multiple = 1\nf_multiple_of = 2001", "from 2000 to 2000"},
		{"catch_limit { buffer = 0.9 }", "spr"},
		{"fleets = [fleet.bycatch]\ncatch_limit { f = 0.2 }", "relative_f"},
		{"fleets = [fleet.sharing]\nharvest_rule = harvest_rule.h", "in place of \"share\""},
		{cap + "harvest_rule = harvest_rule.h\nmanagement { delay = 1 }", "true stock"},
		{cap + "procedure = procedure.steady", "a procedure never sees"},
	} {
		plantest.Refused(t, controlPlan(c[0], rest), c[1])
	}
	plantest.Refused(t, rest+"\noutput \"f\" { value = advice(harvest_rule.h, 1000).f }", "only a projection can find")
}
