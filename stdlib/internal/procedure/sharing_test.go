package procedure_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// One compiling of this procedure takes about 20,000 steps, so 40 would pass the limit that is set here.
func TestModelsThatShowTheSameShareTheCompiledDecisions(t *testing.T) {
	plan := nature + `
procedure "p" { catch = seen.advice + 0 * sum([for i in seq(1, 1000) : i * i]) }
mortality "grid" {
  for_each = seq(1, 40)
  m        = each.value / 100
}
projection "p" {
  for_each    = mortality.grid
  stock       = stock.s
  mortality   = each.value
  recruitment = recruitment.r
  surveys     = [survey.trawl]
  procedure   = procedure.p
  until       = 2024
  management { previous_tac = 100 }
}
output "tac" { value = median(projection.p[40].intended_catch[2024]) }`
	options := eval.Options{Limits: eval.Limits{Steps: 200_000}, NoFindings: true}
	plantest.Try(t, plantest.Files(t, "plan.hcl", plan), ".", options).Must().Near(100, rounding, "tac")
}

func TestModelsThatShowOtherDataDoNotShareDecisions(t *testing.T) {
	const projection = `
projection "NAME" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  surveys     = { trawl = survey.NAME }
  procedure   = procedure.p
  until       = 2021
  management { data_lag = LAG }
}
output "NAME" { value = median(projection.NAME.intended_catch[2020]) }`
	named := func(name, lag string) string {
		return strings.NewReplacer("NAME", name, "LAG", lag).Replace(projection)
	}
	survey := func(name, past string) string {
		return "\nsurvey \"" + name + "\" {\n measure = \"biomass\"\n catchability = 1\n past_index = " + past + "\n}"
	}
	o := plantest.Text(t, nature+`procedure "p" { catch = last(seen.index.trawl, 1)[0] }`+named("trawl", "1")+
		survey("other", "{ 2016 = 6, 2018 = 5, 2019 = 9 }")+named("other", "1")+
		survey("late", "{ 2016 = 6, 2018 = 5, 2019 = 4 }")+named("late", "2"))
	o.Near(4, rounding, "trawl")
	o.Near(9, rounding, "other")
	o.Near(5, rounding, "late")
}
