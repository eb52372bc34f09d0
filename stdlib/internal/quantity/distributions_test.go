package quantity_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// weighing is a plan whose biomass is the weight of one fish of age 3, in 2020 and 2021, and whose SSB is that times
// its maturity.
func weighing(weight, maturity string) string {
	return fmt.Sprintf(`
plan { trajectories = 20000 }
stock "x" {
  ages       = [1, 2, 3]
  plus_group = true
  year       = 2020
  numbers    = [0, 0, 1]
  weight     = %s
  maturity   = %s
}
mortality "x" { m = 0 }
recruitment "x" {
  constant { recruits = 0 }
}
projection "x" {
  stock       = stock.x
  mortality   = mortality.x
  recruitment = recruitment.x
  until       = 2021
}
output "mean" { value = mean(projection.x.ssb) }
output "sd" { value = sd(projection.x.ssb) }
`, weight, maturity)
}

func TestDistributionsInPlans(t *testing.T) {
	for weight, want := range map[string][2]float64{ // the mean and SD in 2021
		`lognormal({ mean = 2, cv = 0.2 })`: {2, 0.4},
		`lognormal({ median = [5, 5, 1], sd_log = 0.3, cv = null })`: {math.Exp(0.045),
			math.Exp(0.045) * math.Sqrt(math.Expm1(0.09))},
		`lognormal({ mean = [[1, 1, 1], [1, 1, 3]], cv = 0.1, rho = 0.5 })`:   {3, 0.3},
		`lognormal({ mean = { 2019 = 1, 2021 = 4 }, cv = 0 })`:                {4, 0},
		`lognormal({ median = 1, sd_log = 0, rho = 0.5, last_residual = 2 })`: {math.Exp(0.5), 0},
		`normal({ mean = 0, sd = 1, truncate = [0, null] })`: {math.Sqrt(2 / math.Pi),
			math.Sqrt(1 - 2/math.Pi)},
		`normal({ mean = 0, sd = 1, clip = [0, null] })`: {
			math.Sqrt(0.5 / math.Pi), math.Sqrt(0.5 - 0.5/math.Pi),
		},
		`normal({ mean = 9, covariance = [[1, 0, 1], [0, 1, 0], [1, 0, 4]], clip_sd = 4.25 })`: {9, 2},
		`beta({ a = 2, b = 2, shift = 1, scale = 2 })`:                                         {2, math.Sqrt(0.2)},
		`gamma({ shape = 16, rate = 8, per = "trajectory" })`:                                  {2, 0.5},
		`moving_average(uniform({ low = 0, high = 6 }), 3)`:                                    {3, 1},
		`pert({ low = 0, mode = 3, high = 6, age_rho = 0.5 })`:                                 {3, 3 / math.Sqrt(7)},
		`random_walk({ start = 9, sd = 0.5, drift = 1, clip = [0, 20] })`:                      {10, 0.5},
		`exp(random_walk({ start = 0, sd = 0.3, drift = -0.045 }))`: {
			1, math.Sqrt(math.Expm1(0.09)),
		},
		`uniform({ low = 0, high = 12, truncate = [0, [1, 2, 6]] })`: {3, math.Sqrt(3)},
		`empirical([6, 0, 3])`:                     {3, math.Sqrt(3)},
		`resample([[9, 9, 1], [9, 9, 3]])`:         {2, 1},
		`draws([1, 5])`:                            {3, 2},
		`[1, 1, 2] * resample([1, 3]) / 4`:         {1, 0.5},
		`10 - resample([1, 3]) + resample([1, 3])`: {10, math.Sqrt2},
		`[1, 2, resample([1, 3])]`:                 {2, 1},
		`[[1, 1, 1], resample([1, 3])]`:            {2, 1},
		`{ 2021 = [1, 2, 3], 1990 = 7 }`:           {3, 0},
	} {
		t.Run(weight, func(t *testing.T) {
			o := plantest.Text(t, weighing(weight, "1"))
			o.Near(want[0], 1e-12+4*want[1]/want[0]/math.Sqrt(20000), "mean", "2021")
			o.Near(want[1], 0.03, "sd", "2021")
		})
	}
}

func TestAStreamSharesDraws(t *testing.T) {
	o := plantest.Text(t, weighing(`resample([1, 2, 4], { stream = "year" })`,
		`resample([1, 0.5, 0.25], { stream = "year" })`))
	o.Is("0", "sd", "2021")
}

func TestDrawsFromTables(t *testing.T) {
	for name, file := range map[string]string{
		"ages out of order": "replicate,3,1,2\n7,10,0,0\n8,20,0,0\n",
		"no ages":           "young,middle,old\n0,0,10\n0,0,20\n",
		"row numbers":       "row,young,middle,old\n1,0,0,10\n2,0,0,20\n3,0,0,10\n4,0,0,20\n",
		"years":             "year,young,middle,old\n2001,0,0,10\n2002,0,0,20\n",
	} {
		t.Run(name, func(t *testing.T) {
			o := plantest.Text(t, weighing("draws(table.t)", "1")+`table "t" { file = "t.csv" }`, "t.csv", file)
			o.Is("15", "mean", "2021")
		})
	}
}

func TestCovarianceFromATable(t *testing.T) {
	plan := weighing("normal({ mean = 20, covariance = table.t, clip = [0, null] })", "1") +
		`table "t" { file = "t.csv" }`
	for _, file := range []string{"age,1,2,3\n1,1,0,1\n2,0,1,0\n3,1,0,4\n", "name,a,b,c\na,1,0,1\nb,0,1,0\nc,1,0,4\n"} {
		plantest.Text(t, plan, "t.csv", file).Near(2, 0.03, "sd", "2020")
	}
}

func TestMistakesInQuantities(t *testing.T) {
	for maturity, phrase := range map[string]string{
		`[0, 0.5, 1, 1]`:                                              "4 values for 3 ages",
		`lognormal({ mean = [1, 1], cv = 0 })`:                        "2 values for 3 ages",
		`[0, 50, 1]`:                                                  "alue 2 of 3: expected a number from 0 to 1",
		`[]`:                                                          "an empty list",
		`"high"`:                                                      `the text "high"`,
		`{ 2021 = 1 }`:                                                "start in 2021, but one is needed from 2020",
		`{ mean = 1, cv = 0.1 }`:                                      "name its family",
		`[[0, 1, 1], [0, 1]]`:                                         "3 values and another has 2",
		`lognormal({ mean = 0.5, cv = 0.1 })`:                         "can go above 1. Add clip = [0, 1]",
		`resample([0.5, 2])`:                                          "runs from 0.5 to 2",
		`uniform({ low = 0, high = 1 }) * 2`:                          "runs from 0 to 2",
		`uniform({ low = 0, high = 1 }) / 0`:                          "other than 0",
		`lognormal({ meen = 0.5, cv = 0.1 })`:                         `"mean"`,
		`lognormal({ mean = 0.5, sd = 0.1 })`:                         "Give sd_log",
		`lognormal({ mean = 0.5, median = 0.5, cv = 0.1 })`:           "only one of mean or median",
		`lognormal({ mean = 0.5 })`:                                   "needs cv, sd_log or covariance",
		`lognormal({ mean = 0.5, cv = -1 })`:                          "n cv: expected a number of 0 or more",
		`lognormal(0.5)`:                                              "lognormal({ … })",
		`beta({ a = 1, b = 1, per = "age" })`:                         `"year" or "trajectory"`,
		`beta({ a = 1, b = 1, clip = [1] })`:                          "[low, high]",
		`beta({ a = 1, b = 1, rho = 1.5 })`:                           "between -1 and 1",
		`resample([0.5, 1], { rho = 0.5 })`:                           `no "rho" in resample()`,
		`beta({ a = 1, b = 1, age_rho = 1.5 })`:                       "from -1 to 1",
		`beta({ a = 1, b = 1, clip = [0, [1, 1]] })`:                  "2 values for 3 ages",
		`beta({ a = 1, b = 1, clip = [[0, 2, 0], 1] })`:               "alue 2 of clip runs from 2 to 1",
		`pert({ low = 0, mode = 2, high = 1 })`:                       "must be from low (0) to high (1)",
		`random_walk({ start = 0.5, sd_log = 0.1 })`:                  "can be above 1",
		`random_walk({ start = 2, sd = 1, clip = [0, 1] })`:           "outside clip",
		`random_walk({ start = 1, sd = 1, low = 0 })`:                 "give clip = [low, high]",
		`resample([])`:                                                "at least one value",
		`draws([[1, 1, 1], [1, 1]])`:                                  "2 has 2 values",
		`moving_average(moving_average(resample([1]) * 1, 100), 100)`: "too many others",
	} {
		t.Run(maturity, func(t *testing.T) { plantest.Refused(t, weighing("1", maturity), phrase) })
	}
}

func TestMistakesInTablesAtAge(t *testing.T) {
	for _, c := range []struct{ weight, file, phrase string }{
		{"table.t.w", "age,w\n2,1\n3,1\n4,1\n", "from t.csv are for ages 2 to 4, but the stock's ages are 1 to 3"},
		{"reverse(table.t.w)", "age,w\n1,1\n2,1\n3,1\n", "are for ages 3, 2, 1"},
		{"2 * lognormal({ mean = 1, cv = table.t.w })", "age,w\n0,1\n1,1\n2,1\n", "are for ages 0 to 2"},
		{"draws(table.t)", "draw,age2,age3,age4\n1,1,1,1\n", "are for ages 2 to 4"},
		{"draws(table.t)", "age,a,b,c\n1,1,1,1\n2,1,1,1\n3,1,1,1\n", "a row for each age"},
		{"table.t.w", "age,w\n1,1\n2,\n3,1\n", `t.csv, row 3, column "w"`},
	} {
		files := plantest.Files(t, "t.csv", c.file, "plan.hcl", weighing(c.weight, "1")+`table "t" { file = "t.csv" }`)
		plantest.Try(t, files, ".", eval.Options{}).Says(c.phrase)
	}
}
