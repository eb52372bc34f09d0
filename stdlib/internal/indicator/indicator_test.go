package indicator_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The projection's SSB in 2000 is uniform from 1000 to 3000. The index is a parabola, which loess leaves as it is, and
// ends at 100.
func indicatorPlan(attributes string) string {
	return strings.Replace(fixture.AlikeStock, "1000", "uniform({ low = 500, high = 1500 })", 1) + `
recruitment "r" {
  constant { recruits = 100 }
}
harvest_rule "h" {
  tier "low" {
    from  = 0
    catch = 7
  }
  tier "high" {
    from = 1500
    f    = 0.3
  }
}
projection "p" {
  stock        = stock.s
  mortality    = mortality.m
  recruitment  = recruitment.r
  harvest_rule = harvest_rule.h
  until        = 2002
}
indicator "i" {
  index        = { for y in seq(1985, 2000) : y => y == 1990 ? null : 100 + pow(y - 2000, 2) }
  span         = 0.5
  harvest_rule = harvest_rule.h
  ` + strings.ReplaceAll(attributes, "; ", "\n") + `
}
output "i" { value = indicator.i }`
}

func TestIndicatorReadsTheRule(t *testing.T) {
	o := plantest.Text(t, indicatorPlan("assessed_ssb = { 1990 = 5, 1997 = 1000, 1998 = 1130, 2005 = 5 }"))
	o.Near(10, 1e-12, "i", "scale")
	o.Near(1000, 1e-12, "i", "ssb")
	o.Near(1250, 1e-12, "i", "smoothed", "1995")
	o.Is(`"low"`, "i", "tier")
	o.Is("7", "i", "catch")
	plantest.Text(t, indicatorPlan("scale = 25")).Near(2500*(1-math.Exp(-0.3)), 1e-12, "i", "catch")
	plantest.Text(t, indicatorPlan("scale = 25; projection = projection.p")).Near(2500*0.3/0.5*(1-math.Exp(-0.5)),
		1e-12, "i", "catch")
}

func TestIndicatorFlagsExceptionalCircumstances(t *testing.T) {
	for attributes, says := range map[string]string{
		"scale = 25; tolerance = 0.3":                     "",
		"scale = 25; tolerance = 0.2":                     "more than 20% above",
		"scale = 15; tolerance = 0.2":                     "more than 20% below",
		"scale = 25; band = [0.1, 0.9]":                   "",
		"scale = 25; band = [0.3, 0.7]; tolerance = 0.3":  "outside the projection's 30% to 70% band",
		"scale = 11; band = [0.1, 0.9]; tolerance = 0.95": "outside",
	} {
		o := plantest.Text(t, indicatorPlan(attributes+"; projection = projection.p"))
		o.Near(2000, 0.02, "i", "projected")
		if says == "" {
			o.Is("false", "i", "exceptional")
			continue
		}
		o.Is("true", "i", "exceptional")
		o.Is("[2000]", "i", "exceptional_years")
		o.Says("Exceptional circumstances", says)
	}
}

func TestIndicatorRefusesWhatItCannotUse(t *testing.T) {
	plantest.Refused(t, indicatorPlan(""), `"assessed_ssb" or "scale"`)
	plantest.Refused(t, indicatorPlan("assessed_ssb = { 1970 = 5 }"), "share no year")
	plantest.Refused(t, indicatorPlan("scale = 1; tolerance = 0.3"), `Add "projection"`)
	plantest.Refused(t, indicatorPlan("scale = 1; projection = projection.p; tolerance = 30"), "0.3 for 30%")
	plantest.Refused(t, indicatorPlan("scale = 1; projection = projection.p; band = [0.9, 0.1]"), "the lower first")
	plantest.Refused(t, strings.Replace(indicatorPlan("scale = 1"), "= 0.5", "= 0.1", 1), "larger span")
	plantest.Refused(t, strings.Replace(indicatorPlan("scale = 1; projection = projection.p"), "1985, 2000",
		"1985, 1999", 1), "nothing to compare")
}
