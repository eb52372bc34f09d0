package quantity_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestValuesFromATableStayInTheirYears(t *testing.T) {
	const plan = `
table "t" { file = "t.csv" }
table "w" { file = "w.csv" }
locals { now = subset(table.t, "year", 2020, 2021) }
stock "s" {
  ages        = seq(1, 3)
  plus_group  = true
  year        = 2020
  numbers     = 1000
  weight      = 1
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2023
  catch       = 5
}
output "catch" { value = median(projection.p.catch[2020]) }`
	with := func(old, new string) *plantest.Outcome {
		return plantest.Try(t, plantest.Files(t, "plan.hcl", strings.Replace(plan, old, new, 1),
			"t.csv", "year,x\n2019,1\n2020,2\n2021,3\n", "w.csv",
			"year,1,2,3\n2018,1,2,3\n2019,2,3,4\n"), ".", eval.Options{})
	}
	const catch, weight = "catch       = 5", "weight      = 1"
	with(catch, "catch = table.t.x").Says("from t.csv are for 2019 to 2021", "taken for 2020 to 2022")
	with(catch, "first_catch = table.t.x").Says("taken for 2020 to 2022")
	with(catch, "catch = [table.t.x[0], table.t.x[2]]").Says("are for 2019, 2021")
	with("recruits = 100", "recruits = local.now.x").Says("taken for 2021 to 2022")
	with("constant {", "first_recruits = local.now.x\nconstant {").Says("taken for 2021 to 2022")
	with(weight, "weight = by_year(table.w, [2018, 2019])").Says("are for 2018 to 2019")
	with("m = 0.2", "m = table.t.x").Says("a list here is by age")

	with(catch, "catch = local.now.x").Must().Near(2, 1e-9, "catch")
	with(catch, "catch = zipmap(table.t.year, table.t.x)").Must().Near(2, 1e-9, "catch")
	with(catch, "catch = [for x in table.t.x : x + 0]").Must().Near(1, 1e-9, "catch")
	with(weight, "weight = by_year(table.w, [2019])").Must()
	with(weight, "weight = resample(by_year(table.w, [2018, 2019]))").Must()
	with(weight, weight+"\npast_ssb = subset(table.t, \"year\", 2019, 2019).x").Must()
	with(weight, weight+"\npast_ssb = table.t.x").Says("2020 is not past")
}
