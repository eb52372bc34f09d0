package survey_test

import (
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The stock's biomass is 2,400, and it has 800, 400 and 200 fish.
func TestASurveyOffTheScaleOfItsPastIsWarnedOf(t *testing.T) {
	const (
		total = "measure = \"biomass\"\npast_index = { 2017 = 20, 2018 = 30, 2019 = 0 }\n"
		atAge = "measure = \"numbers_at_age\"\npast_index = { 1 = { 2019 = 8 }, 2 = { 2019 = 4 }, 3 = { 2019 = 2 } }\n"
	)
	for survey, phrase := range map[string]string{
		total + "catchability = 1":               "2,400 in 2020, but its latest real values are from 20 to 30",
		total + "catchability = 0.001":           "a median of 2.4 in 2020",
		total + "past_stock = { 2018 = 2.4 }":    "in the units of the stock",
		total + "catchability = 0.05":            "",
		atAge + "catchability = 1":               "800 at age 1",
		atAge + "catchability = [1, 0.01, 0.01]": "",
	} {
		o := plantest.Text(t, surveyed(survey, "1"))
		if phrase == "" {
			o.SaysNothing()
		}
		o.Says(phrase)
	}
}

func TestAFittedCatchabilityCanBeRead(t *testing.T) {
	const ofSSB = "measure = \"ssb\"\npast_index = { 2017 = 2, 2018 = 32 }\n"
	// The geometric mean of 2/100 and 32/400, and then of 2/10 and 32/40.
	plantest.Text(t, surveyed(ofSSB, "projection.p.catchability.v")).Near(0.04, rounding, "x")
	const own = "power = 0.5\npast_stock = { 2017 = 100, 2018 = normal({ mean = 1600, sd = 1, clip = [1, 1e4] }) }"
	plantest.Text(t, surveyed(ofSSB+own, "survey.v.catchability")).Near(0.4, rounding, "x")
	plantest.Text(t, surveyed(ofSSB+"catchability = 0.03", "survey.v.catchability")).Is("0.03", "x")
}
