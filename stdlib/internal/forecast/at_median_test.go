package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// stateSpace is an illustrative stock of two ages. Its log numbers at age 2 and its one log F have SDs of 0.2 and 0.3,
// and a correlation of −0.5. Both ages share that F, which takes steps with an SD of 0.4.
const stateSpace = `
locals {
  state = joint(
    lognormal({
      median = [100, 50, 0.3], per = "trajectory"
      covariance = [[0.01, 0, 0], [0, 0.04, -0.03], [0, -0.03, 0.09]]
    }),
    { numbers = [0, 1], f = [2, 2], fbar = 2 })
}
stock "s" {
  ages        = [1, 2]
  plus_group  = true
  year        = 2020
  numbers     = local.state.numbers
  weight      = 1
  maturity    = [0, 1]
  selectivity = random_walk({ start = local.state.f, sd_log = 0.4, correlation = [[1, 1], [1, 1]] })
  fbar_ages   = [1, 2]
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
`

func stateSpaceProjection(name, fishing string) string {
	return "projection \"" + name + "\" {\n stock = stock.s\n mortality = mortality.m\n recruitment = recruitment.r\n" +
		" until = 2024\n" + fishing + "\n}\n"
}

// An SD from 10,000 normal draws has a standard error of 0.7%.
const sdTolerance = 0.03

func TestAJointDrawPairsNumbersWithAnFThatWalks(t *testing.T) {
	o := plantest.Text(t, stateSpace+stateSpaceProjection("a", "f = as_drawn(1)")+
		stateSpaceProjection("b", "f = local.state.fbar")+`
		output "x" { value = {
			product = sd(log(projection.a.ssb * projection.a.f))
			across  = sd(log(projection.a.ssb * projection.b.f))
			direct  = sd(log(projection.a.ssb * local.state.fbar))
			f       = sd(log(projection.a.f))
			ages    = quantile(projection.a.f_at_age[1] / projection.a.f_at_age[2], 1)
			median  = median(local.state.numbers)
		} }`)
	o.SaysNothing()
	for _, paired := range []string{"product", "across", "direct"} {
		o.Near(math.Sqrt(0.04+0.09-2*0.03), sdTolerance, "x", paired, "2020")
	}
	o.Near(math.Sqrt(0.09+4*0.16), sdTolerance, "x", "f", "2024")
	o.Near(1, 1e-4, "x", "ages", "2024") // a singular matrix is factored with 10⁻¹⁰ added to its diagonal
	o.Near(50, 1e-12, "x", "median", "1")
}

func TestAJointCovarianceKeepsTheOrderOfItsFile(t *testing.T) {
	o := plantest.Text(t, `
		table "c" { file = "c.csv" }
		locals { all = lognormal({ median = 1, covariance = table.c, per = "trajectory" }) }
		output "x" { value = sd(log(joint(local.all, { n = [0, 1], f = 2 }).f)) }`,
		"c.csv", "name,age1,age2,f\nn1,0.04,0,0\nn2,0,0.09,0\nf,0,0,0.16\n")
	o.Near(0.4, 1e-12, "x")
}

func TestMediansMixWithOtherOrdersByYear(t *testing.T) {
	o := plantest.Text(t, stateSpace+stateSpaceProjection("a", `
		first_f = as_drawn(1)
		catch   = { 2021 = at_median(20), 2022 = 10 }
		f       = { 2023 = at_median(0.2) }`)+`
		output "x" { value = {
			catch = median(projection.a.catch), f = median(projection.a.f), spread = sd(log(projection.a.f))
			least = quantile(projection.a.catch, 0)
		} }`)
	o.Near(20, 1e-8, "x", "catch", "2021")
	o.Near(10, 1e-8, "x", "least", "2022")
	o.Near(0.2, 1e-12, "x", "f", "2024")
	o.Near(math.Sqrt(0.09+0.16), sdTolerance, "x", "spread", "2021")
}

func TestAMedianCatchOutOfReachIsReported(t *testing.T) {
	plantest.Text(t, stateSpace+stateSpaceProjection("a", "catch = at_median(1000)")).Says("cannot give the catch")
}

func TestMisuseOfJointDrawsAndMediansIsRefused(t *testing.T) {
	for _, c := range []struct{ old, new, want string }{
		{`, per = "trajectory"`, "", `per = "trajectory"`},
		{"fbar = 2", "fbar = 3", "places 0 to 2"},
		{"[0, -0.03, 0.09]", "[0, 0.03, 0.09]", "Covariance must be symmetric"},
		{"[[0.01, 0, 0], [0, 0.04, -0.03], [0,", "[[0.01, 0.019, 0.029], [0.019, 0.04, -0.03], [0.029,",
			"semi-definite"},
		{"[[1, 1], [1, 1]]", "[[1, 1], [1, 2]]", "of correlation is 2"},
		{"[[1, 1], [1, 1]]", "[[1, 0.5], [0.2, 1]]", "Correlation must be symmetric"},
		{"[[1, 1], [1, 1]]", "[[1, 0, 0], [0, 1, 0], [0, 0, 1]]", "2 values and another has 3"},
		{"sd_log = 0.4", "sd_log = 0.4, age_rho = 0", "remove it or age_rho"},
		{"f = at_median(0.2)", "catch = as_drawn(1)", "as_drawn() gives an F"},
		{"f = at_median(0.2)", "f = 2 * at_median(0.2)", "at_median"},
		{"m = 0.2", "m = at_median(0.2)", "at_median"},
	} {
		plan := stateSpace + stateSpaceProjection("a", "f = at_median(0.2)")
		plantest.Refused(t, strings.Replace(plan, c.old, c.new, 1), c.want)
	}
}
