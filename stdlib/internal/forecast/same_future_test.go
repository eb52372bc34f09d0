package forecast_test

import (
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/fixture"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// recruitsWith gives the median and the mean of the 800 recruits of fixture.ThreeAges, whose block has some more
// attributes.
func recruitsWith(t *testing.T, attributes string) *plantest.Outcome {
	return plantest.Text(t, strings.Replace(fixture.Projected(""), "constant {", attributes+"\n constant {", 1)+
		fixture.Showing("median = median(local.p.recruits), mean = mean(local.p.recruits)"))
}

func TestKnownRecruitsLeaveTheLaterDrawsAsTheyWere(t *testing.T) {
	const deviation = "deviation = lognormal({ median = 1, sd_log = 0.5, rho = 0.9 })"
	recruitsWith(t, deviation+"\n first_recruits = [1, 2]").Near(recruitsWith(t, deviation).Number("x", "mean", "2023"),
		0, "x", "mean", "2023")
}

// Only the first age is weighed, so biomass is 800 times the square of one lognormal, whose 84% point is e^0.5.
func TestAnAutocorrelatedStreamIsSharedWithRecruitment(t *testing.T) {
	const shared = `lognormal({ median = 1, sd_log = 0.5, rho = 0.9, stream = "climate" })`
	o := plantest.Text(t, strings.NewReplacer("[1, 2, 4]", "[1, 0, 0] * "+shared, "constant {",
		"deviation = "+shared+"\n constant {").Replace(fixture.Projected(""))+
		"plan { trajectories = 101 }"+
		fixture.Showing("biomass = quantile(local.p.biomass[2021], 0.84), "+
			"recruits = quantile(local.p.recruits[2021], 0.84)"))
	o.Near(math.Pow(o.Number("x", "recruits"), 2)/800, 1e-9, "x", "biomass")
}

func TestALastResidualFadesWhateverTheSpread(t *testing.T) {
	o := recruitsWith(t,
		"deviation = lognormal({ median = 1, sd_log = { 2021 = 0, 2022 = 1e-6 }, rho = 0.5, last_residual = -0.3 })")
	o.Near(800*math.Exp(-0.15), 1e-6, "x", "median", "2021")
	o.Near(800*math.Exp(-0.075), 1e-6, "x", "median", "2022")

	o = recruitsWith(t,
		"deviation = moving_average(lognormal({ median = 1, sd_log = 0, rho = 0.5, last_residual = -1 }), 3)")
	o.Near(800*(math.Exp(-1)+math.Exp(-0.5)+math.Exp(-0.25))/3, 1e-9, "x", "median", "2022")
}

func TestDrawsFromTablesOfOtherLengthsAreUnrelated(t *testing.T) {
	// four standard errors
	recruitsWith(t, "deviation = draws([0, 2]) * draws([0, 2, 0, 2])").Near(800, 0.07, "x", "mean", "2021")
}

// M is the product of three lognormals, and the second age's 500 fish are all that reach the third.
func TestEachRandomScaleOfMHasItsOwnDraws(t *testing.T) {
	const factor = "lognormal({ median = 1, sd_log = 0.3 })"
	scales := "{\n m = 0.2\n scale {\n by = " + factor + " * " + factor + "\n ages = [2]\n}\n scale {\n by = " +
		factor + "\n}\n}"
	o := plantest.Text(t, strings.NewReplacer("{ m = 0.2 }", scales, "500, 200]",
		"500, 0]").Replace(fixture.Projected(""))+
		fixture.Showing("m = -log(quantile(local.p.numbers[3][2021], 0.158655) / 500, exp(1))"))
	o.Near(0.2*math.Exp(0.3*math.Sqrt(3)), 0.03, "x", "m")
}
