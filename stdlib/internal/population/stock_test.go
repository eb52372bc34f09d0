package population_test

import (
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func TestOneMistakeInAStockDoesNotHideAnother(t *testing.T) {
	plantest.Refused(t, `
stock "s" {
  ages       = seq(1, 3)
  plus_group = "yes"
  year       = 2020
  numbers    = [3, 2]
  weight     = 1
  maturity   = 1
  selectivty = 1
}`, "Expected true or false", "2 values for 3 ages", `Did you mean "selectivity"?`)
}

func TestAWeightThatIsLeftOutReadsBackAsItsDefault(t *testing.T) {
	plantest.Text(t, `
stock "s" {
  ages       = [1, 2]
  plus_group = true
  year       = 2020
  numbers    = 1
  weight     = [1, 2]
  maturity   = 1
}
output "x" { value = [stock.s.catch_weight, stock.s.mid_year_weight, stock.s.fbar_ages] }`).Is("[[1, 2], [1, 2], null]",
		"x")
}

func TestAnOutputRefusesAReferencePointOfEachTrajectory(t *testing.T) {
	plantest.Refused(t, `
plan { trajectories = 10 }
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = 1
  weight      = [1, 2]
  maturity    = 1
  selectivity = 1
}
mortality "m" { m = uniform({ low = 0.2, high = 0.3 }) }
per_recruit "x" {
  stock     = stock.s
  mortality = mortality.m
}
output "x" { value = per_recruit.x.f01 }`, "median(per_recruit.x.f01)")
}

// stockWith is a stock of ages 1 to 3 in 2020, with some more attributes.
func stockWith(attributes string) string {
	return "stock \"s\" {\nages = seq(1, 3)\nplus_group = true\nyear = 2020\nweight = 1\nmaturity = 1\n" +
		attributes + "\n}\n"
}

func TestNumbersAreOfOneYear(t *testing.T) {
	for _, numbers := range []string{
		"{ 2020 = [3, 2, 1], 2021 = [9, 9, 9] }", "{ 2019 = [3, 2, 1] }",
		"lognormal({ mean = { 2020 = [3, 2, 1], 2021 = [9, 9, 9] }, cv = 0.1 })",
	} {
		plantest.Refused(t, stockWith("numbers = "+numbers),
			"numbers are those of one year, 2020", "Give that year's alone")
	}
	plantest.Text(t, stockWith("numbers = { 2020 = [3, 2, 1] }")).SaysNothing()
	plantest.Text(t, stockWith("numbers = lognormal({ mean = [3, 2, 1], cv = 0.1 })")).SaysNothing()
}

func TestAgesUnderAnUnknownHeader(t *testing.T) {
	try := func(content, numbers string) *plantest.Outcome {
		plan := "table \"t\" { file = \"t.csv\" }\n" + stockWith("numbers = "+numbers)
		return plantest.Try(t, plantest.Files(t, "plan.hcl", plan, "t.csv", content), ".", eval.Options{})
	}
	const oldestFirst = "ika,n\n3,10\n2,20\n1,30\n"
	try(oldestFirst, "table.t.n").FailsWith(`"ika" of t.csv seems to say that these values are for ages 3, 2, 1`,
		`head it "age"`)

	try(oldestFirst, "lognormal({ mean = table.t.n, cv = 0.1 })").FailsWith("ages 3, 2, 1")
	try("otolith age,n\n2,30\n3,20\n4,10\n", "table.t.n").FailsWith("ages 2 to 4")
	try("group,n\nAge 0,30\nAge 1,20\nAge 2+,10\n", "table.t.n").FailsWith("ages 0 to 2")
	try(oldestFirst, "reverse(table.t.n)").SaysNothing()
	try(oldestFirst, "[for x in table.t.n : x + 0]").SaysNothing()
	try("id,n\n0,3\n1,2\n2,1\n", "table.t.n").SaysNothing()
	try("rank,age,n\n3,1,10\n2,2,20\n1,3,30\n", "table.t.n").SaysNothing()
}

func TestASelectivityInPercentGetsAWarning(t *testing.T) {
	const percent = "numbers = 1\nselectivity = [5, 60, 100]\n"
	plantest.Text(t, stockWith(percent)).Says("Selectivity that looks like a percentage", "reaches 100")
	plantest.Text(t, stockWith(percent+"peak_selectivity = true")).SaysNothing()
	plantest.Text(t, stockWith(percent+"fbar_ages = [2, 3]")).SaysNothing()
	plantest.Text(t, stockWith("numbers = 1\nselectivity = [0.2, 1, 2.5]")).SaysNothing()
	plantest.Text(t, stockWith("numbers = 1")+`
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 1 }
}
fleet "trawl" {
  selectivity = [5, 60, 100]
  f           = 0.1
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  fleets      = [fleet.trawl]
  until       = 2021
}`).Says("Fleet trawl's selectivity reaches 100")
}
