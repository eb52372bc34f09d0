package survey_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// rounding allows for the last digits of a few dozen operations.
const rounding = 1e-12

// surveyed gives an illustrative stock in equilibrium at a Z of ln 2: 800, 400 and 200 fish. A quarter of the year has
// gone when it spawns.
func surveyed(survey, output string) string {
	return fmt.Sprintf(`
plan { trajectories = 40 }
stock "s" {
  ages              = [1, 2, 3]
  plus_group        = false
  year              = 2020
  numbers           = [800, 400, 200]
  weight            = [1, 2, 4]
  maturity          = [0, 0.5, 1]
  selectivity       = 1
  f_before_spawning = 0.25
  m_before_spawning = 0.25
  past_ssb          = { 2017 = 100, 2018 = 400, 2019 = 900 }
  past_recruits     = { 2019 = 1000 }
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 800 }
}
survey "v" {
  %s
}
procedure "p" {
  f = log(2) - 0.2
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = [survey.v]
  procedure   = procedure.p
  until       = 2030
}
output "x" { value = %s }
`, survey, output)
}

func TestTheIndexFollowsItsEquation(t *testing.T) {
	ssb := 1200 / math.Pow(2, 0.25)
	for survey, want := range map[string]float64{
		`measure = "biomass"`:  2400,
		`measure = "numbers"`:  1400,
		`measure = "recruits"`: 800,
		`measure = "ssb"`:      ssb,

		"measure = \"ssb\"\ntiming = 0":                        1200,
		"measure = \"ssb\"\ntiming = 1":                        600,
		"measure = \"biomass\"\ntiming = 0.5":                  2400 / math.Sqrt2,
		"measure = \"numbers\"\nselectivity = [0.5, 1, 0]":     800,
		"measure = \"biomass\"\npower = 0.5\ncatchability = 3": 3 * math.Sqrt(2400),
		"measure = \"biomass\"\ncreep = 0.1\nerror = 2":        2400 * 1.21 * 2,
		"measure = \"biomass\"\ncatchability = [1, 2, 3, 4]":   2400 * 3,

		// Fitted catchabilities: the geometric mean of 2/100 and 32/400, then of 2/10 and 32/20.
		"measure = \"ssb\"\npast_index = { 2016 = 7, 2017 = 2, 2018 = 32, 2019 = null }": 0.04 * ssb,
		"measure = \"ssb\"\npower = 0.5\npast_index = { 2017 = 2, 2018 = 32 }":           math.Sqrt(0.32 * ssb),
		"measure = \"recruits\"\npast_index = { 2019 = 10 }":                             8,
		"measure = \"biomass\"\npast_index = { 2019 = 10 }\npast_stock = { 2019 = 20 }":  1200,
		"measure = \"biomass\"\npast_index = { 2022 = 10 }\ncatchability = 1":            10,
	} {
		t.Run(survey, func(t *testing.T) {
			plantest.Text(t, surveyed(survey, "mean(projection.p.index.v[2022])")).Near(want, rounding, "x")
		})
	}
}

func TestASurveyAtAge(t *testing.T) {
	const byAge = "{ for age, index in projection.p.index.v : age => mean(index[2021]) }"
	o := plantest.Text(t, surveyed(`
  measure      = "numbers_at_age"
  timing       = 1
  catchability = [0.1, 0.5]
  past_index   = table.t`, byAge)+`table "t" { file = "t.csv" }`, "t.csv", "year,2,3\n2018,5,6\n2019,7,\n")
	o.Near(20, rounding, "x", "2")
	o.Near(50, rounding, "x", "3")
}

func TestGroupsAreSurveyedTogether(t *testing.T) {
	o := plantest.Text(t, `
stock "s" {
  ages       = [1, 2]
  plus_group = true
  year       = 2020
  groups     = { female = 0.5, male = 0.5 }
  numbers    = by_group({ female = [10, 20], male = [10, 40] })
  weight     = by_group({ female = [1, 3], male = [1, 2] })
  maturity   = by_group({ female = 1, male = 0 })
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 20 }
}
survey "v" {
  for_each    = ["biomass", "numbers_at_age"]
  measure     = each.key
  selectivity = by_group({ female = 1, male = 0.5 })
}
survey "young" { measure = "recruits" }
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = merge(survey.v, { young = survey.young })
  until       = 2020
}
locals { index = projection.p.index }
output "x" { value = [for s in [local.index.biomass, local.index.numbers_at_age[2], local.index.young] : mean(s[2020])] }
`)
	o.Is("[115, 40, 20]", "x")
}

func TestAProcedureSeesOnlyTheYearsThatAreSampled(t *testing.T) {
	const past = "\nmeasure = \"biomass\"\ncatchability = 1\npast_index = { 2016 = 1, 2018 = 1 }"
	for schedule, want := range map[string]string{
		"":                             "[2016, 2018, 2020, 2021, 2022, 2023, 2024]",
		"interval = 3":                 "[2016, 2018, 2021, 2024]",
		"interval = 2\nmissed = 2022":  "[2016, 2018, 2020, 2024]",
		"years = [2019, 2023, 2029]\n": "[2016, 2018, 2023]",
	} {
		plan := surveyed(schedule+past, "mean(projection.q.catch[2025])") + `
procedure "q" {
  catch = years_of(seen.index.v) == ` + want + ` ? 1 : 0
}
projection "q" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = [survey.v]
  procedure   = procedure.q
  until       = 2025
}`
		t.Run(schedule, func(t *testing.T) { plantest.Text(t, plan).Is("1", "x") })
	}
}

func TestSurveysThatCannotBeSimulated(t *testing.T) {
	for survey, phrase := range map[string]string{
		"measure = \"biomass\"\npast_index = { 2019 = 1 }":                `Add "catchability"`,
		"measure = \"ssb\"\npast_index = { 2010 = 1 }":                    "no year with both",
		"measure = \"ssb\"\npast_index = [1, 2]":                          "does not know its years",
		"measure = \"ssb\"\nages = [1]":                                   "one index for all ages",
		"measure = \"ssb\"\npast_index = { 1 = { 2019 = 1 } }":            "are at age",
		"measure = \"numbers_at_age\"\npast_index = { 2019 = 1 }":         "must be too",
		"measure = \"numbers_at_age\"\npast_index = { 1 = { 2019 = 1 } }": `Add "catchability"`,
		"measure = \"numbers_at_age\"\nages = [3, 4]":                     "only ages of the stock",
		"measure = \"numbers_at_age\"\ncatchability = [1, 2]":             "Invalid catchability",
		"measure = \"numbers\"\nselectivity = [1, 2]":                     "Invalid selectivity",
	} {
		t.Run(survey, func(t *testing.T) { plantest.Refused(t, surveyed(survey, "1"), phrase) })
	}
}
