package ss3_test

import (
	"os"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
	"github.com/stockplan/stockplan/internal/importer/ss3"
)

// Southern lingcod's forecast has two years of catches by fleet, and then the 40-10 rule on F with a buffer. Here the
// plan finds those Fs itself. The settings are from forecast.ss_new, and the limit F from Forecast-report.sso.
func TestLingcodsControlRuleAndOFL(t *testing.T) {
	report, err := os.ReadFile(testkit.Shared(t, "assessments/ss3/lingcod-south-2017/Report.sso.gz"))
	if err != nil {
		t.Fatal(err)
	}
	o := importtest.Run(t, ss3.Format, "Report.sso.gz", `
fleet "ruled" {
  for_each = {
    fleet_1_ca_trawl = { catch = 38.7601, f = 0.00433756 }
    fleet_2_ca_fix   = { catch = 81.9731, f = 0.0328395 }
    fleet_3_ca_rec   = { catch = 629.267, f = 0.272913 }
  }
  selectivity    = fleet.forecast[each.key].selectivity
  catch_weight   = fleet.forecast[each.key].catch_weight
  discard_share  = fleet.forecast[each.key].discard_share
  discard_weight = fleet.forecast[each.key].discard_weight
  catch          = { 2017 = each.value.catch }
  relative_f     = { 2019 = each.value.f }
}
harvest_rule "ruled" {
  reference = 20259.9
  buffer    = 0.62937
  tier "closed" {
    from = 0
    f    = 0
  }
  tier "ramp" {
    from    = 0.1
    f       = 0
    ramp    = true
    scale_f = true
  }
  tier "healthy" {
    from = 0.4
    f    = 1
  }
}
projection "ruled" {
  stock        = stock.assessed
  mortality    = mortality.assessed
  recruitment  = recruitment.forecast
  fleets       = fleet.ruled
  harvest_rule = harvest_rule.ruled
  until        = 2032
  catch_limit { f = 1 }
}
output "ruled" { value = { ofl = median(projection.ruled.ofl), catch = median(projection.ruled.catch) } }`,
		"Report.sso.gz", string(report))
	const sixDigits = 1e-4 // the report's rounding, in each of many inputs
	for year, ofl := range map[string]float64{"2017": 1712.03, "2019": 1452.29, "2022": 1567.84, "2032": 2052.67} {
		o.Near(ofl, sixDigits, "ruled", "ofl", year)
	}
	for year, catch := range map[string]float64{"2019": 892.9835, "2020": 792.6533, "2021": 856.7446} {
		o.Near(catch, sixDigits, "ruled", "catch", year)
	}
}
