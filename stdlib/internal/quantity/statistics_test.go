package quantity_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func outputOf(expression string) string {
	return fmt.Sprintf("output \"x\" { value = %s }\n", expression)
}

func TestStatisticsOfDistributions(t *testing.T) {
	for expression, want := range map[string]float64{
		`mean(pert({ low = 500, mode = 3302, high = 3639 }))`:                      (500 + 4*3302 + 3639) / 6.,
		`median(lognormal({ mean = 1, sd_log = 0.4 }))`:                            math.Exp(-0.08),
		`sd(3 - uniform({ low = 0, high = 6, rho = 0.5 }))`:                        math.Sqrt(3),
		`quantile(uniform({ low = 1, high = 3 }), [0, 0.25])[0]`:                   1,
		`quantile(uniform({ low = [0, 1], high = 3 }), [0, 0.25])[1][1]`:           1.5,
		`mean(exp(normal({ mean = 1, sd = 2 })))`:                                  math.Exp(3),
		`mean(-log(lognormal({ median = 100, sd_log = 1 }), 10))`:                  -2,
		`mean(lognormal({ mean = uniform({ low = 1, high = 2 }), cv = 1 }))`:       1.5,
		`mean(normal({ mean = 0, sd = 1, clip = [[null, 0], null] }))[1]`:          1 / math.Sqrt(2*math.Pi),
		`mean(gamma({ shape = 6, rate = { 2020 = 1, 2025 = 2 } }))[2025]`:          3,
		`mean(normal({ mean = [[1, 2], [1, 2], [3, 4]], sd = 1 }))[2][1]`:          4,
		`mean(draws([1, 2, 3]) * draws([10, 20, 30]))`:                             140. / 3,
		`median(log(draws([1, 2, 4, 8])))`:                                         1.5 * math.Ln2,
		`mean(2 * pert({ low = 0, mode = 3, high = 6 }) * resample([1, 2]) + 100)`: 109,
	} {
		t.Run(expression, func(t *testing.T) { plantest.Text(t, outputOf(expression)).Near(want, 1e-9, "x") })
	}
}

func TestMistakesInStatisticsOfDistributions(t *testing.T) {
	for expression, phrase := range map[string]string{
		`mean(random_walk({ start = 1, sd = 1 }))`:                       "changes with every year",
		`sd(normal({ mean = 0, sd = 1, rho = 0.5, last_residual = 1 }))`: "changes with every year",
		`quantile(normal({ mean = 0, sd = 1 }), 1)`:                      "no finite quantile",
		`quantile(uniform({ low = -1, high = 0 }), 95)`:                  "from 0 to 1",
		`log(normal({ mean = 9, sd = 1 }))`:                              "clip or truncate it above 0",
		`exp(normal({ mean = 900, sd = 1 }))`:                            "too large",
	} {
		t.Run(expression, func(t *testing.T) { plantest.Refused(t, outputOf(expression), phrase) })
	}
}

func TestValuesAtAgeKeepTheirAges(t *testing.T) {
	for _, weight := range []string{
		"mean(lognormal({ median = table.t.w, cv = 1 }))", "uniform({ low = 0, high = 9, clip = [0, table.t.w] })",
	} {
		plan := weighing(weight, "1") + `table "t" { file = "t.csv" }`
		files := plantest.Files(t, "t.csv", "age,w\n2,1\n3,1\n4,1\n", "plan.hcl", plan)
		plantest.Try(t, files, ".", eval.Options{}).Says("are for ages 2 to 4")
	}
}
