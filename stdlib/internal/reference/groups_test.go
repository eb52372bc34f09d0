package reference_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// Within each sex all fish are alike. Only females spawn, and males die and are caught twice as fast.
const twoSexes = `
plan { biomass_unit = "t" }
stock "s" {
  ages            = [1, 2]
  plus_group      = true
  year            = 2000
  groups          = { female = 0.6, male = 0.4 }
  numbers         = by_group({ female = 600, male = 400 })
  weight          = by_group({ female = 3, male = 1 })
  spawning_output = by_group({ female = 5, male = 0 })
  spawning_unit   = "million eggs"
  selectivity     = by_group({ female = 1, male = 2 })
}
mortality "m" { m = by_group({ female = 0.2, male = 0.4 }) }
`

func TestTwoSexesPerRecruitInClosedForm(t *testing.T) {
	o := plantest.Text(t, twoSexes+perRecruitWith("f = [0, 0.3]; spr = 0.4"))
	o.SaysNothing()
	o.Near(0.6*5/(1-math.Exp(-0.2)), 1e-12, "p", "at_mean", "spr0")
	o.Near(-math.Log(1-(1-math.Exp(-0.2))/0.4)-0.2, 1e-12, "p", "at_mean", "f_spr", "0")
	o.Near((0.6*3+0.4)*0.3/0.5, 1e-12, "p", "yield", "1")
	o.Near(0.6*3/(1-math.Exp(-0.5))+0.4/(1-math.Exp(-1)), 1e-12, "p", "biomass", "1")
	o.Near(0.2*(math.Sqrt(10)-1), 1e-12, "p", "at_mean", "f01") // F / M is the same in both sexes

	plantest.Refused(t, strings.Replace(twoSexes, "female = 0.2", "female = 0", 1)+perRecruitWith(""), "live for ever")
}

const sexesAtEquilibrium = `
recruitment "r" {
  lag = 1
  beverton_holt {
    a = 2000
    b = 1000
  }
}
equilibrium "e" {` + fixture.OfThreeAges + `
  f            = [0, 0.3, 2]
  f_ages       = [1, 2]
  years        = 400
  average_last = 1
}
output "e" { value = equilibrium.e }
`

func TestTwoSexesAtEquilibriumInClosedForm(t *testing.T) {
	females, males := 0.6/(1-math.Exp(-0.5)), 0.4/(1-math.Exp(-1))
	recruits := 2000 - 1000/(5*females)
	o := plantest.Text(t, twoSexes+sexesAtEquilibrium)
	for _, keys := range [][]string{nil, {"exact"}} {
		o.Near(recruits, fixture.Exactly, "e", append(keys, "recruits", "1")...)
		o.Near(recruits*5*females, fixture.Exactly, "e", append(keys, "ssb", "1")...)
		o.Near(recruits*2.2*0.6, fixture.Exactly, "e", append(keys, "yield", "1")...)
	}
	o.Near(0.6, 1e-12, "e", "f_full", "1")
	o.Near(0.3*(0.6+0.4*2), 1e-12, "e", "f_bar", "1")
	o.Near(0.3*(females+2*males)/(females+males), fixture.Exactly, "e", "f_weighted", "1")
}

func TestAnEquilibriumsSSBIsInTheUnitOfSpawning(t *testing.T) {
	o := plantest.Text(t, twoSexes+strings.Replace(sexesAtEquilibrium, "b = 1000", "b = 8000", 1))
	for unit, results := range map[string][]string{
		"million eggs": {
			"b0", "bmsy", "ssb 1", "ssb_quantiles 0 1", "refined bmsy",
			"exact b0", "exact bmsy", "exact ssb 1", "exact stable_ssb 0 0",
		},
		"t": {"msy", "yield 1", "biomass 1", "yield_quantiles 0 1", "exact msy", "exact biomass 1"},
	} {
		for _, result := range results {
			if got := eval.MeasureOf(o.Value("e", strings.Fields(result)...)).Unit; got != unit {
				t.Errorf("%s is in %q, want %q", result, got, unit)
			}
		}
	}
}

// The exact solution does not use the year step's equations of survival and catch, so each checks the other.
func TestExactAndSimulatedEquilibriaAgreeWithGroupsAndFleets(t *testing.T) {
	for name, edits := range map[string][]string{
		"fleets alone":  nil,
		"no plus group": {"= true", "= false"},
		"no lag": {
			"lag = 1", "lag = 0",
			"spawning_unit ", "f_before_spawning = 0.4\n m_before_spawning = 0.3\n spawning_unit ",
		},
		"process error": {"spawning_unit ", "process_error = by_group({ female = 1.1, male = 0.8 })\n spawning_unit "},
		"predation": {"{ m = by_group({ female = 0.2, male = 0.4 }) }", `{
  m = by_group({ female = 0.2, male = 0.4 })
  predation {
    type            = 2
    predators       = 10
    max_consumption = 100
    half_saturation = 5000
    ages            = [2]
  }
}`},
	} {
		t.Run(name, func(t *testing.T) {
			edits = append(edits, "f_ages ", bothFleets+"\n f_ages ",
				"selectivity  = 0.25", "selectivity = by_group({ female = [0.1, 0.3], male = [0.5, 0.2] })")
			o := plantest.Text(t, strings.NewReplacer(edits...).Replace(twoSexes+twoFleets+sexesAtEquilibrium))
			for _, keys := range [][]string{
				{"ssb", "0"}, {"ssb", "1"}, {"biomass", "1"}, {"recruits", "1"}, {"yield", "1"}, {"discards", "1"},
				{"fleet", "line", "landings", "1"},
			} {
				o.Near(o.Number("e", keys...), fixture.Exactly, "e", append([]string{"exact"}, keys...)...)
			}
		})
	}
}
