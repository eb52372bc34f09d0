package indicator_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The stock is always 1,000 fish, or 500 in the alternative. Each survey's error is uniform from 0.5 to 1.5 and
// independent between years, so the 10% to 90% envelope is 600 to 1,400, and one value is outside with a chance of 0.2.
func protocolPlan(attributes string) string {
	return `
plan { trajectories = 20000 }
stock "s" {
  for_each   = [1000, 500]
  ages       = [1]
  plus_group = false
  year       = 2020
  numbers    = each.value
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  for_each = [1000, 500]
  constant { recruits = each.value }
}
survey "x" {
  for_each     = ["spring", "autumn"]
  measure      = "numbers"
  catchability = 1
  error        = uniform({ low = 0.5, high = 1.5 })
  past_index   = { 2019 = 900, 2020 = 3000 }
}
projection "p" {
  for_each    = [1000, 500]
  stock       = stock.s[each.key]
  mortality   = mortality.m
  recruitment = recruitment.r[each.key]
  surveys     = survey.x
  until       = 2026
}
indicator "i" {
  projection = projection.p[1000]
  ` + strings.ReplaceAll(attributes, "; ", "\n") + `
}
output "i" { value = indicator.i }`
}

const (
	band   = "band = [0.1, 0.9]; "
	spring = "spring = { 2020 = 3000, 2021 = 1450, 2022 = null, 2023 = 1000, 2024 = 550 }"
	autumn = "autumn = { 2021 = 1450, 2023 = 100, 2024 = 900 }"
)

// nearChance allows four standard errors of a share of 20,000 trajectories, and as many again for the envelope's own.
func nearChance(o *plantest.Outcome, p float64, keys ...string) {
	o.Near(p, 8*math.Sqrt(p*(1-p)/20000)/p, "i", keys...)
}

func TestFalseAlarmsAndPowerAgreeWithTheClosedForm(t *testing.T) {
	o := plantest.Text(t, protocolPlan(band+"alternative = projection.p[500]; surveys = { "+spring+" }"))
	o.Is("2024", "i", "year")
	o.Is("true", "i", "exceptional")
	o.Is("[2021, 2024]", "i", "exceptional_years")
	o.Near(600, 0.02, "i", "envelope", "spring", "2024", "low") // 0.02 is over five standard errors
	o.Near(1400, 0.02, "i", "envelope", "spring", "2024", "high")
	nearChance(o, 0.2, "false_alarm")
	nearChance(o, 1-0.8*0.8*0.8, "false_alarm_so_far") // 2020 was known, and 2022 was not sampled
	nearChance(o, 1-math.Pow(0.8, 5), "chances", "false_alarm_so_far", "2026")
	nearChance(o, 0.7, "power") // 500 · error < 600
	nearChance(o, 1-0.3*0.3*0.3, "power_so_far")
	o.Says("Exceptional circumstances", "spring is 550, below its limit")
}

func TestProtocolsOfSeveralSurveysAndYears(t *testing.T) {
	both := "surveys = { " + spring + ", " + autumn + " }"
	for _, test := range []struct {
		attributes, years string
		falseAlarm        float64
	}{
		{band + both, "[2021, 2023, 2024]", 1 - 0.8*0.8},
		{band + both + "; min_surveys = 2", "[2021]", 0.2 * 0.2},
		{band + both + "; in_a_row = 2", "[2023, 2024]", 0.36 * 0.36},
		{"band = [0.1, 1]; surveys = { " + spring + " }", "[2024]", 0.1},
		{"tolerance = 0.25; surveys = { " + autumn + " }", "[2021, 2023]", 0.5},
	} {
		o := plantest.Text(t, protocolPlan(test.attributes))
		o.Is(test.years, "i", "exceptional_years")
		nearChance(o, test.falseAlarm, "false_alarm")
	}
}

func TestAProtocolHasFalseAlarmsBeforeAnyRealValue(t *testing.T) {
	o := plantest.Text(t, protocolPlan(band+`surveys = ["spring"]`))
	o.Is("null", "i", "exceptional")
	nearChance(o, 0.36, "chances", "false_alarm_so_far", "2022")
	plantest.Text(t, protocolPlan(band+"surveys = { spring = { 2020 = 3000 } }")).Says("Nothing to compare yet")
}

func TestMistakesInAProtocol(t *testing.T) {
	for attributes, message := range map[string]string{
		band + `surveys = ["sprig"]`:                   `Did you mean "spring"`,
		`surveys = ["spring"]`:                         `and "band" or "tolerance"`,
		band + `surveys = ["spring"]; span = 1`:        "Conflicting attributes",
		band + `surveys = ["spring"]; min_surveys = 2`: "could never fire",
		band + "surveys = { spring = { 2030 = 1 } }":   "the values end in 2030",
		"index = { 2021 = 1 }; scale = 1":              `needs "span"`,
	} {
		plantest.Refused(t, protocolPlan(attributes), message)
	}
}
