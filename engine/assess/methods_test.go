package assess

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
)

func expectHistory(t *testing.T, got, want *Draw, tolerance float64) {
	t.Helper()
	for year, row := range want.N {
		for age, n := range row {
			expectNear(t, fmt.Sprintf("N in year %d at age %d", year, age), got.N[year][age], n, tolerance)
			if year < len(want.F) {
				expectNear(t, fmt.Sprintf("F in year %d at age %d", year, age), got.F[year][age],
					want.F[year][age], tolerance)
			}
		}
	}
}

// errorFreeData gives a stock whose catches follow an equation and whose indices have no error.
// Its oldest true ages are equally catchable, as XSA assumes.
func errorFreeData(name string, equation CatchEquation) (*Data, *Draw) {
	s := shapes()[name]
	s.midYear = equation == Pope
	return s.simulate(1, 0)
}

func plainXSA(d *Data, equation CatchEquation) XSA {
	return XSA{Equation: equation, PlateauAge: d.TrueAges() - 2, MinSE: 0.3, ShrinkYears: 5, ShrinkAges: 2}
}

func TestAStockObservedWithoutErrorIsRecovered(t *testing.T) {
	for _, name := range []string{"short-lived", "two surveys"} {
		for _, equation := range []CatchEquation{Pope, Baranov} {
			d, truth := errorFreeData(name, equation)
			cohort := CohortAnalysis{
				Equation: equation, TerminalF: truth.F[d.Years()-1], OldestF: column(truth.F, d.TrueAges()-1),
			}
			expectHistory(t, &mustFit(t, cohort, d).Draws[0], truth, 1e-10)

			xsa := plainXSA(d, equation)
			fit := mustFit(t, xsa, d)
			expectHistory(t, &fit.Draws[0], truth, 1e-6)
			expectNear(t, "catchability", fit.Draws[0].Catchability[0].Q, 0.003, 1e-5)
			peels, err := Peel(t.Context(), xsa, d, 3)
			if rho := MohnsRho(fit, peels, (*Data).SSB); err != nil || math.Abs(rho) > 1e-6 || !fit.Tuning.Converged {
				t.Errorf("%s: Mohn's rho is %g, %+v, %v", name, rho, fit.Tuning, err)
			}
		}
	}
}

func TestOverwhelmingShrinkageGivesTheMeanF(t *testing.T) {
	d, _ := shapes()["two surveys"].simulate(1, 0.3)
	xsa := plainXSA(d, Pope)
	xsa.ShrinkSE, xsa.TaperYears = 1e-5, 12
	f := mustFit(t, xsa, d).Draws[0].F
	for age := range 5 {
		expectNear(t, "F in the last year", f[17][age], portmath.Mean(column(f[12:17], age)), 1e-6)
	}
	for _, row := range f {
		expectNear(t, "F at the last true age", row[5], (row[3]+row[4])/2, 1e-6)
	}
}

func TestRecruitShrinkagePullsTowardsTheMean(t *testing.T) {
	d, _ := errorFreeData("two surveys", Pope)
	d.Indices[0].Values[17] *= 1000
	xsa := plainXSA(d, Pope)
	free := mustFit(t, xsa, d).Draws[0].N
	xsa.ShrinkRecruits = true
	shrunk := mustFit(t, xsa, d).Draws[0].N
	if !(shrunk[17][0] < 0.8*free[17][0] && shrunk[17][0] > portmath.Mean(column(free[:17], 0))) {
		t.Errorf("recruits went from %g to %g", free[17][0], shrunk[17][0])
	}
}

func TestUnreportedCatchLeavesARetrospectivePattern(t *testing.T) {
	d, _ := errorFreeData("short-lived", Pope)
	for year := 10; year < d.Years(); year++ {
		for age := range d.Catch[year] {
			d.Catch[year][age] /= 3
		}
	}
	xsa := plainXSA(d, Pope)
	xsa.ShrinkSE = 1
	fit := mustFit(t, xsa, d)
	peels, _ := Peel(t.Context(), xsa, d, 2)
	relative := func(peel, year int) float64 {
		return d.SSB(&peels[peel].Draws[0], year)/d.SSB(&fit.Draws[0], year) - 1
	}
	rho := MohnsRho(fit, peels, (*Data).SSB)
	expectNear(t, "rho", rho, (relative(0, 13)+relative(1, 12))/2, 1e-12)
	if rho < 0.02 {
		t.Errorf("rho is %g", rho)
	}
}

func TestOlderFishAreCarriedAtTheLastAgesMortality(t *testing.T) {
	d, truth := shape{years: 6, ages: 7, scale: 1000, m: constantM}.simulate(1, 0)
	c := CohortAnalysis{Equation: Baranov, TerminalF: truth.F[5], OldestF: column(truth.F, 3), Carried: 3}
	n := mustFit(t, c, d).Draws[0].N
	survival := func(year int) float64 { return math.Exp(-0.2 - truth.F[year][3]) }
	expectNear(t, "two ages on", n[4][5], truth.N[2][3]*survival(2)*survival(3), 1e-10)
	expectNear(t, "first year", n[0][6], truth.N[0][3]*math.Pow(survival(0), 3), 1e-10)
	if !slices.Equal(n[0][4:], n[1][4:]) {
		t.Errorf("the first two years differ: %g, %g", n[0][4:], n[1][4:])
	}
}

func surveyed(years int, sd float64, seed uint64) (*Data, *Draw, SurveyBased) {
	s := shape{years: years, ages: 6, plusGroup: true, scale: 1e4, m: constantM, midYear: true,
		indices: atAges("trawl", 0, 5, 0.5, 0.6)}
	d, truth := s.simulate(seed, sd)
	for i, x := range d.Indices {
		for year := range x.Values {
			if math.IsNaN(x.Values[year]) {
				x.Values[year] = 2 * d.Indices[i].Errors[year] / sd // simulate leaves the errors of missing values
			}
		}
	}
	return d, truth, SurveyBased{XSA: plainXSA(d, Pope), XSAYears: years, SelectivityYears: 3, Draws: 1000, Seed: 1}
}

func TestSurveyBasedSamplingError(t *testing.T) {
	d, truth, method := surveyed(15, 0, 1)
	expectHistory(t, &mustFit(t, method, d).Draws[0], truth, 1e-5)

	d.Indices[2].Errors[9] = 0.3 * d.Indices[2].Values[9]
	n := mustFit(t, method, d).Each(func(h *Draw) float64 { return h.N[9][2] })
	expectNear(t, "mean", stat.Mean(n), truth.N[9][2], 0.03)
	expectNear(t, "CV", stat.SD(n)/stat.Mean(n), 0.3, 0.1)
}

// Sampling explains a quarter of the indices' variance here, so intervals
// are wide enough only if changes in catchability supply the rest.
func TestSurveyBasedIntervalsCoverTheTruth(t *testing.T) {
	covered, trials := 0.0, 0.0
	for seed := range uint64(10) {
		d, truth, method := surveyed(35, 0.3, seed)
		method.XSAYears, method.Draws, method.XSA.ShrinkSE = 25, 200, 0.5
		fit := mustFit(t, method, d)
		for year := 25; year < 35; year++ {
			for age := range 5 {
				share := stat.ShareBelow(fit.Each(func(h *Draw) float64 { return h.N[year][age] }), truth.N[year][age])
				if share > 0.05 && share < 0.95 {
					covered++
				}
				trials++
			}
		}
	}
	t.Logf("90%% intervals cover %.3f", covered/trials)
	expectNear(t, "coverage", covered/trials, 0.9, 0.1)
}

func TestMethodsSayWhatTheyNeed(t *testing.T) {
	gaps, _ := shapes()["gaps in the catch"].simulate(1, 0.2)
	two, _ := errorFreeData("two surveys", Pope)
	bare, _ := shape{years: 3, ages: 4, scale: 1, m: constantM, totalOnly: []int{0, 1, 2}}.simulate(1, 0)
	unsurveyed, _ := shape{years: 9, ages: 4, scale: 1, m: constantM}.simulate(1, 0)
	for want, err := range map[string]error{
		"1990 has none":         CohortAnalysis{}.Check(gaps),
		"XSA needs catch":       XSA{}.Check(gaps),
		"at least three values": XSA{}.Check(unsurveyed),
		"exactly one survey":    SurveyBased{}.Check(two),
		"give priors":           Bayesian{}.Check(bare),
	} {
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
