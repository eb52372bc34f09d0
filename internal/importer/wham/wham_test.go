package wham

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// An invented fit has two ages, two fleets and the years 2020 and 2021, and perhaps a projection of 2022. The weights
// are 1 and 3, M is 0.2, and the second age spawns in the middle of the year.
type invented struct {
	hasRegions bool
	projected  int
}

var (
	inventedN = [][]float64{{100, 50}, {80, 90}, {60, 120}}
	// By fleet, year and age.
	inventedF = [][][]float64{{{0.1, 0.2}, {0.3, 0.4}, {0.05, 0.1}}, {{0.1, 0}, {0.2, 0}, {0.1, 0}}}
)

func totalF(year, age int) float64 { return inventedF[0][year][age] + inventedF[1][year][age] }

func inventedSSB(year int) float64 {
	return 3 * inventedN[year][1] * math.Exp(-(0.2+totalF(year, 1))/2)
}

func inventedCatch(year, fleet int) (catch float64) {
	for age, weight := range []float64{1, 3} {
		z := 0.2 + totalF(year, age)
		catch += weight * inventedN[year][age] * inventedF[fleet][year][age] / z * (1 - math.Exp(-z))
	}
	return catch
}

// array writes an array whose dimensions are named by letters: y for year, a for age, f for fleet, and 1 for any other.
func (m invented) array(dimensions string, value func(year, age, fleet int) float64) string {
	var values, extents []string
	size := 1
	extent := map[rune]int{'y': 2 + m.projected, 'a': 2, 'f': 2, '1': 1}
	for _, d := range dimensions {
		size *= extent[d]
		extents = append(extents, fmt.Sprint(extent[d]))
	}
	for rest := range size {
		index := map[rune]int{}
		for _, d := range dimensions {
			index[d] = rest % extent[d]
			rest /= extent[d]
		}
		values = append(values, fmt.Sprint(value(index['y'], index['a'], index['f'])))
	}
	return fmt.Sprintf("structure(c(%s), dim = c(%s))", strings.Join(values, ", "), strings.Join(extents, ", "))
}

func (m invented) dput() string {
	atAge := func(young, old float64) func(_, age, _ int) float64 {
		return func(_, age, _ int) float64 { return []float64{young, old}[age] }
	}
	stock, fleets := "ya", "yfa"
	data := "mature = " + m.array("ya", atAge(0, 1)) + ", waa = " + m.array("1ya", atAge(1, 3)) +
		", waa_pointer_ssb = 1, waa_pointer_fleets = c(1, 1), fracyr_SSB = " + m.array("y", atAge(0.5, 0))
	rep := ""
	if m.hasRegions {
		stock, fleets = "11ya", "fya"
		data = "n_seasons = 2, fracyr_seasons = c(0.4, 0.6), spawn_seasons = 2, fleet_seasons = c(1, 1, 1, 1)"
		rep = "mature_all = " + m.array("1ya", atAge(0, 1)) + ", waa_ssb = " + m.array("1ya", atAge(1, 3)) +
			", waa_catch = " + m.array("fya", atAge(1, 3)) + ", fracyr_SSB_all = " + m.array("y1", atAge(0.1, 0))
	}
	catch := m.array("yf", func(year, _, fleet int) float64 { return inventedCatch(year, fleet) })
	return fmt.Sprintf(`list(years = 2020:2021, ages.lab = c("1", "2+"), opt = list(convergence = 0),
input = list(data = list(n_years_model = 2, n_years_proj = %d, n_ages = 2, n_fleets = 2, avg_years_ind = 0:1,
percentSPR = 40, which_F_age_static = 2, recruit_model = 3, agg_catch = %s, %s)),
rep = list(log_FXSPR_static = %v, log_SSB_FXSPR_static = %v, log_SR_a = c(0, 0), log_SR_b = c(-2, -2),
NAA = %s, MAA = %s, FAA = %s, SSB = %s, pred_catch = %[2]s, %[10]s))`,
		m.projected, catch, data, math.Log(0.3), math.Log(500),
		m.array(stock, func(year, age, _ int) float64 { return inventedN[year][age] }), m.array(stock, atAge(0.2, 0.2)),
		m.array(fleets, func(year, age, fleet int) float64 { return inventedF[fleet][year][age] }),
		m.array("y", func(year, _, _ int) float64 { return inventedSSB(year) }), rep)
}

const outputs = `
output "ssb" { value = median(projection.forecast.ssb) }
output "second" { value = median(projection.forecast.fleet.fleet_2.catch) }
output "young" { value = median(projection.forecast.f_at_age[1]) }
output "old" { value = median(projection.forecast.f_at_age[2]) }
output "points" { value = merge(local.source_f, local.source_ssb) }
output "curve" { value = recruitment.source_curve.a }`

func TestBothLayoutsGiveTheSamePlan(t *testing.T) {
	for _, hasRegions := range []bool{false, true} {
		o := importtest.Run(t, Format, "fit.R", outputs, "fit.R", invented{hasRegions: hasRegions}.dput())
		o.Near(inventedSSB(1), 1e-9, "ssb", "2021")
		o.Near(inventedCatch(1, 1), 1e-9, "second", "2021")
		// The mean F at age is 0.35 and 0.3, and the last year's highest F is 0.5.
		o.Near(0.5, 1e-9, "young", "2022")
		o.Near(0.5*0.3/0.35, 1e-9, "old", "2022")
		o.Near(0.35, 1e-9, "points", "f40")
		o.Near(500, 1e-9, "points", "ssb_at_f40")
		o.Near(math.Exp(2), 1e-9, "curve")
		importtest.Holds(t, o.Notes, "f40 of 0.3 is the F of age 2", "set the variable fmsy")
	}
}

func TestAProjectionIsTheForecast(t *testing.T) {
	for _, hasRegions := range []bool{false, true} {
		o := importtest.Run(t, Format, "fit.R", outputs, "fit.R", invented{hasRegions, 1}.dput())
		o.Near(inventedSSB(2), 1e-9, "ssb", "2022")
		o.Near(inventedCatch(2, 1), 1e-9, "second", "2022")
		importtest.Holds(t, o.Notes, "deviations in survival")
	}
}

func TestAFitInDoubtIsNoted(t *testing.T) {
	file := strings.Replace(invented{}.dput(), "convergence = 0)", `convergence = 1), na_sdrep = TRUE, err = "odd"`, 1)
	importtest.Holds(t, importtest.Run(t, Format, "fit.R", "", "fit.R", file).Notes,
		`its optimiser did not converge; it recorded the error "odd"; some of its standard errors are missing`)
}

func TestRefusals(t *testing.T) {
	file := invented{hasRegions: true}.dput()
	for _, c := range [][3]string{
		{"dim = c(1, 1, 2, 2)", "dim = c(2, 1, 1, 2)", "fit has 2 stocks, and a plan has one"},
		{"dim = c(1, 1, 2, 2)", "dim = c(1, 2, 1, 2)", "fit has 2 regions"},
		{"c(1, 1, 1, 1)", "c(1, 0, 1, 1)", "fishes in only some seasons"},
		{"input =", "other =", "fit$input is missing. In R, add it"},
		{"NAA =", "other =", "is not a fit of WHAM"},
		{"MAA =", "other =", "fit$rep$MAA is missing"},
		{"n_fleets = 2", "n_fleets = 3", "fit$rep$FAA has the dimensions [2 2 2]"},
		{"n_years_proj = 0", "n_years_proj = 2", "fit$rep$NAA has 2 years, but the fit has 4"},
	} {
		importtest.Refused(t, Format, "fit.R", c[2], "fit.R", strings.Replace(file, c[0], c[1], 1))
	}
}

func FuzzWHAM(f *testing.F) {
	f.Add(invented{false, 1}.dput())
	f.Add(invented{true, 0}.dput())
	f.Fuzz(func(t *testing.T, file string) { importtest.Parses(t, Format, "fit.R", "fit.R", file) })
}
