package asap_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/asap"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// The run is illustrative: two years, two ages and two fleets, of which the second discards. Lists are by age.
var (
	numbers   = [2]float64{1000, 400}
	weight    = [2]float64{1, 3}
	directed  = [2][2]float64{{0.1, 0.3}, {0.05, 0.1}} // by fleet
	discarded = [2][2]float64{{0, 0}, {0.15, 0.02}}
)

const m, spawning, discardWeight = 0.2, 0.25, 0.5

func totalF(age int) float64 { return directed[0][age] + directed[1][age] + discarded[1][age] }

// year gives SSB, and each fleet's landings and discards, by Baranov's equation at a multiple of the last year's F.
func year(n [2]float64, by float64) (ssb float64, landings, discards [2]float64) {
	for age := range 2 {
		z := m + by*totalF(age)
		ssb += 0.5 * n[age] * weight[age] * math.Exp(-spawning*z)
		for k := range 2 {
			alive := n[age] * (1 - math.Exp(-z)) / z
			landings[k] += by * directed[k][age] * alive * weight[age] * float64(k+1)
			discards[k] += by * discarded[k][age] * alive * discardWeight
		}
	}
	return ssb, landings, discards
}

// source writes the file, with some pairs of text replaced. Both years are the same.
func source(changes ...string) string {
	byYear := func(x [2]float64) string {
		return fmt.Sprintf("structure(c(%v, %[1]v, %v, %[2]v), .Dim = c(2, 2))", x[0], x[1])
	}
	byFleet := func(x [2]float64) string {
		return fmt.Sprintf("structure(c(%v, %v, %[1]v, %[2]v), .Dim = c(2, 2))", x[0], x[1])
	}
	all := func(x float64) string { return byYear([2]float64{x, x}) }
	ssb, landings, discards := year(numbers, 1)
	text := fmt.Sprintf(`list(parms = list(styr = 2019, endyr = 2020, nages = 2, nfleets = 2),
		options = list(isfecund = 0, frac.yr.spawn = 0.25, Freport.agemin = 1, Freport.agemax = 2, Freport.wtopt = 1),
		Fref = list(F40 = 0.2, Fmax = 9.9), SR.parms = list(SR.alpha = 1200, SR.beta = 100),
		SSB = c(%v, %[1]v), F.report = c(0.36, 0.36), tot.jan1.B = c(2200, 2200),
		catch.obs = %s, catch.pred = %[2]s, discard.obs = %s, discard.pred = %[3]s,
		N.age = %s, F.age = %s, M.age = %s, maturity = %s, fecundity = %s,
		WAA.mats = list(WAA.jan1 = %s, WAA.ssb = %[9]s, WAA.catch.fleet1 = %[9]s, WAA.catch.fleet2 = %s,
			WAA.discard.fleet1 = %s, WAA.discard.fleet2 = %s),
		fleet.FAA = list(FAA.directed.fleet1 = %s, FAA.directed.fleet2 = %s,
			FAA.discarded.fleet1 = %s, FAA.discarded.fleet2 = %s))`,
		ssb, byFleet(landings), byFleet(discards), byYear(numbers), byYear([2]float64{totalF(0), totalF(1)}), all(m),
		all(0.5), byYear([2]float64{0.5, 1.5}), byYear(weight), byYear([2]float64{2, 6}), all(0), all(discardWeight),
		byYear(directed[0]), byYear(directed[1]), byYear(discarded[0]), byYear(discarded[1]))
	return strings.NewReplacer(changes...).Replace(text)
}

const results = `output "gap" { value = max(values(local.source_gap)) }
	output "forecast" { value = { for name, own in projection.forecast.fleet : name => median(own.landings) } }
	output "options" { value = evaluation.catch_options.mean }`

func run(t *testing.T, changes ...string) importtest.Imported {
	t.Helper()
	return importtest.Run(t, asap.Format, "run.rdat", results, "run.rdat", source(changes...))
}

func TestFleetsAndTheirDiscardsFollowBaranov(t *testing.T) {
	o := run(t)
	if gap := o.Number("gap"); gap > 1e-12 {
		t.Errorf("the last year differs from the source by %g", gap)
	}
	older := func(n [2]float64) [2]float64 {
		return [2]float64{1000, n[0]*math.Exp(-m-totalF(0)) + n[1]*math.Exp(-m-totalF(1))}
	}
	_, landings, _ := year(older(numbers), 1)
	o.Near(landings[0], 1e-9, "forecast", "fleet_1", "2021")
	o.Near(landings[1], 1e-9, "forecast", "fleet_2", "2021")

	_, landings, discards := year(older(older(numbers)), 0.2/0.36)
	o.Near(landings[0]+landings[1], 1e-9, "options", "f40", "landings")
	o.Near(landings[0]+landings[1]+discards[1], 1e-9, "options", "f40", "catch")
	importtest.Holds(t, o.Notes, "Fmax of 9.9 is left out", "variable fmsy", "variable blim", "source_curve")
}

func TestAWeightedFIsNotTakenForTheMean(t *testing.T) {
	o := run(t, "wtopt = 1", "wtopt = 2", "c(0.36, 0.36)", "c(0.33, 0.33)")
	o.Near(0.36, 1e-12, "options", "status_quo", "f")
	o.Is("{}", "reference_points")
	importtest.Holds(t, o.Notes, "weighted_f", "(f40) are left out")
}

func TestFecundityIsSpawningOutput(t *testing.T) {
	o := run(t, "isfecund = 0", "isfecund = 1")
	if gap := o.Number("gap"); gap > 1e-12 {
		t.Errorf("the last year differs from the source by %g", gap)
	}
	importtest.Holds(t, o.Text, "spawning_output", `"units of fecundity"`)
}

func TestBadFilesAreRefusedByName(t *testing.T) {
	for want, changes := range map[string][]string{
		"does not hold the results of ASAP":          {"WAA.mats", "other"},
		"M.age":                                      {"M.age", "other"},
		"F.age":                                      {"nages = 2", "nages = 3"},
		"agemax is 5, but must be from 1 to 2":       {"agemax = 2", "agemax = 5"},
		"nfleets is 12":                              {"nfleets = 2", "nfleets = 12"},
		"no value of numbers at age 2 in 2020":       {"400, 400", "400, NA"},
		"natural mortality at age 1 in 2019 is -0.2": {"M.age = structure(c(0.2", "M.age = structure(c(-0.2"},
	} {
		importtest.Refused(t, asap.Format, "run.rdat", want, "run.rdat", source(changes...))
	}
}

func FuzzASAP(f *testing.F) {
	f.Add(source())
	f.Add(source("wtopt = 1", "wtopt = 3", "0.15", "0", "0.3,", "NA,", "c(0.36, 0.36)", "c(NA, 0)"))
	f.Fuzz(func(t *testing.T, text string) { importtest.Parses(t, asap.Format, "run.rdat", "run.rdat", text) })
}
