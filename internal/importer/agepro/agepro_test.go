package agepro_test

import (
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/agepro"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

func illustrative(t testing.TB, name string) string {
	raw, err := os.ReadFile("internal/inp/testdata/illustrative." + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(raw)
}

// The case has no noise but its two bootstrap rows. The figures are AGEPRO 4.25's for each, in 2020 and 2023.
func TestFleetsAndDiscardsAgreeWithAGEPRO(t *testing.T) {
	o := importtest.Run(t, agepro.Format, "in/case.inp", "", "in/case.inp", illustrative(t, "inp"),
		"in/ILLUSTRATIVE.bsn",
		illustrative(t, "bsn"))
	for series, theirs := range map[string][4]float64{
		"ssb":          {2424.291, 1982.322, 4624.403, 4474.629},
		"biomass":      {3400, 2952, 4926.997, 4781.732},
		"mean_biomass": {3027.187, 2671.581, 5003.929, 4859.282},
		"catch":        {603.8809, 522.6873, 630.7627, 615.1206},
		"landings":     {556.2941, 470.2461, 556.0403, 540.7451},
		"discards":     {47.58683, 52.44121, 74.72239, 74.37550},
	} {
		o.Near((theirs[0]+theirs[1])/2, 1e-5, "statistics", series, "mean", "2020")
		o.Near((theirs[2]+theirs[3])/2, 1e-5, "statistics", series, "mean", "2023")
	}
	o.Near((0.1650011+0.1685547)/2, 1e-5, "median_f", "2021")
	o.Near((0.2438985+0.2518541)/2, 1e-5, "median_f", "2022")
	o.Is("0", "p_above_threshold", "f", "2022")
	o.Is("1", "p_ever_above_threshold", "f")
	importtest.Holds(t, o.Notes, "ILLUSTRATIVE.bsn was read", "AGEPRO pools", "[SCALE]", "[OPTIONS]")
}

// plain is an input for three years and two ages, with some sections changed. Nothing dies and every fish weighs 1 kg,
// so its SSB starts at 4,000 t. To its recruitment models that is 4, and their recruits are 2,000 fish each.
func plain(changes ...string) string {
	sections := map[string]string{
		"BOOTSTRAP": "1 500\nb.bsn", "STOCK_WEIGHT": "0 0\n1 1\n0 0", "SSB_WEIGHT": "-1 0", "MEAN_WEIGHT": "-1 0",
		"CATCH_WEIGHT": "-1 0",
		"NATMORT":      "0 0\n0 0\n0 0", "MATURITY": "0 0\n0 1\n0 0", "FISHERY": "0 0\n1 1\n0 0",
		"RECRUIT": recruit(20, "3\n0 0 0"), "HARVEST": "0 0 0\n0 0 0",
		"GENERAL": "2020 2022 1 2 8000 1 1 0 1", "CASEID": "plain",
	}
	for i := 0; i < len(changes); i += 2 {
		sections[changes[i]] = changes[i+1]
	}
	text := "AGEPRO VERSION 4.25\n[GENERAL]\n" + sections["GENERAL"] + "\n"
	delete(sections, "GENERAL")
	for _, name := range slices.Sorted(maps.Keys(sections)) {
		text += "[" + name + "]\n" + sections[name] + "\n"
	}
	return text
}

func recruit(model int, parameters string) string {
	return fmt.Sprintf("2000 1000 10\n%d\n1\n1\n1\n%s", model, parameters)
}

func runPlain(t *testing.T, input string, files ...string) importtest.Imported {
	t.Helper()
	return importtest.Run(t, agepro.Format, "case.inp", "",
		append([]string{"case.inp", input, "b.bsn", "0 8000\n"}, files...)...)
}

// moments checks a mean and a standard deviation, within four standard errors of 8,000 draws.
func moments(o importtest.Imported, series, year string, mean, sd float64) {
	o.Near(mean, 1e-9+4*sd/mean/math.Sqrt(8000), "statistics", series, "mean", year)
	if sd > 0 {
		o.Near(sd, 0.06, "statistics", series, "sd", year)
	}
}

type modelCase struct {
	model      int
	parameters string
	mean, sd   float64 // of r at S = 4
}

func modelCases() []modelCase {
	lognormal := func(model int, parameters string, median, variance float64) modelCase {
		mean := median * math.Exp(variance/2)
		return modelCase{model, parameters, mean, mean * math.Sqrt(math.Expm1(variance))}
	}
	// The first AR(1) deviation has a mean of 0.5 · 0.8, and three quarters of the variance.
	const ar, predictors = "\n0.5 0.8", "\n1 -2\n3 4 0\n0.5 0 99"
	start := math.Exp(0.4)
	uniform := 1 / math.Sqrt(12)
	return []modelCase{
		{1, "2 3\n10 30\n2 5 9\n1 0\n0.25 0.75\n0 1", 25, 20 * math.Sqrt(0.25*0.75)},
		{2, "2\n10 60\n1 2", 80, 80 * uniform},
		{3, "2\n10 30", 20, 10},
		{4, "2 2\n1 2\n1 1\n10 60\n1 2\n3.9", 80, 80 * uniform},
		lognormal(5, "90 2 0.2", 60, 0.2),
		lognormal(6, "10 0.25 0.2", 40/math.E, 0.2),
		lognormal(7, "10 3 2 0.2", 40.0/9, 0.2),
		lognormal(8, "3 0.4", math.Exp(3), 0.16),
		lognormal(10, "90 2 0.2"+ar, 60*start, 0.15),
		lognormal(11, "10 0.25 0.2"+ar, 40/math.E*start, 0.15),
		lognormal(12, "10 3 2 0.2"+ar, 40.0/9*start, 0.15),
		lognormal(13, "3 0.2"+ar, math.Exp(3)*start, 0.15),
		{14, "2\n30 10", 20, 20 * uniform},
		{15, "2 2\n10 30\n100 200\n4.1", 20, 20 * uniform},
		{16, "2 4 18" + predictors, 80, 8},
		lognormal(17, "2 0.2 1"+predictors, 4*math.Exp(2.9), 0.2),
		{18, "2 4 -2" + predictors, 2 * math.Sqrt(2/math.Pi), 2 * math.Sqrt(1-2/math.Pi)}, // half-normal
		lognormal(19, "2 0.2 1"+predictors, math.Exp(2.9), 0.2),
		{20, "2\n7 9", 7, 0},
		{21, "2\n10 30\n16", 5, 5 * uniform},
	}
}

func TestEveryRecruitmentModel(t *testing.T) {
	for _, c := range modelCases() {
		t.Run(strconv.Itoa(c.model), func(t *testing.T) {
			moments(runPlain(t, plain("RECRUIT", recruit(c.model, c.parameters))), "recruits", "2021", 2*c.mean, 2*c.sd)
		})
	}
}

func TestMixturesChangeByYearAndGiveAShortfallToTheFirst(t *testing.T) {
	o := runPlain(t, plain("GENERAL", "2020 2022 1 2 8000 1 2 0 1", "RECRUIT",
		"1000 1 10\n3 3\n0 1\n0.25 0.25\n1 0\n1\n10\n1\n50"))
	moments(o, "recruits", "2021", 50, 0)
	moments(o, "recruits", "2022", 20, 40*math.Sqrt(0.25*0.75))
	importtest.Holds(t, o.Notes, "do not always add up to 1")
}

func TestRecruitsOfAgeZeroLive(t *testing.T) {
	o := runPlain(t, plain("GENERAL", "2020 2022 0 1 1 1 1 0 1", "RECRUIT", recruit(20, "3\n999 100 200")))
	o.Is("200", "statistics", "recruits", "mean", "2021")
	o.Is("4200", "median_ssb", "2022")
	importtest.Holds(t, o.Notes, "AGEPRO loses every cohort")

	// AGEPRO's residual takes a step in the first year too: two steps give a mean of 0.5² · 0.8.
	o = runPlain(t, plain("GENERAL", "2020 2022 0 1 8000 1 1 0 1", "RECRUIT", recruit(13, "3 0.2\n0.5 0.8")))
	mean := 2 * math.Exp(3+0.2+0.1875/2)
	moments(o, "recruits", "2021", mean, mean*math.Sqrt(math.Expm1(0.1875)))
}

func TestDrawsAtAge(t *testing.T) {
	// The table is drawn each year, or once; the SSB's 4,000 t is always the same 4 million fish.
	for byYear, table := range []string{"0 0\n1 1\n0.3 0.3", "0 1\n1 1\n1 1\n1 1\n0.3 0.3"} {
		o := runPlain(t, plain("STOCK_WEIGHT", table, "REFPOINT", fmt.Sprint(4000/math.Sqrt(1.09), " 0 0 0")))
		moments(o, "ssb", "2022", 4000, 1200)
		o.Near([]float64{0.5, 0.875}[byYear], 0.04, "p_ever_above_threshold", "ssb")
	}
	// A maturity of 1 is redrawn above 1, which leaves the mean Φ(−σ/2) / Φ(σ/2).
	half := math.Erf(math.Sqrt(math.Log(1.01)) / 2 / math.Sqrt2)
	runPlain(t, plain("MATURITY", "0 0\n0 1\n0 0.1")).Near(4000*(1-half)/(1+half), 0.003, "statistics", "ssb",
		"mean", "2020")

	o := runPlain(t, plain("STOCK_WEIGHT", "0 0\n1 50\n0 0"))
	o.Is("200000", "median_ssb", "2020")
	importtest.Holds(t, o.Notes, "would redraw for ever")
}

// Whatever a weight shares, it gets the very same draws: with no deaths, the biomasses are equal in every trajectory.
func TestSharedWeightsShareDraws(t *testing.T) {
	const noisy = "0 0\n1 1\n0.3 0.3"
	for _, c := range []struct{ spawning, mean, catch, twin string }{
		{"-1 0", "-1 0", noisy, "biomass"}, {noisy, "-2 0", noisy, "ssb"}, {noisy, "-2 0", "-3 0", "ssb"},
		{noisy, "-1 0", "-2 0", "biomass"},
	} {
		o := runPlain(t, plain("STOCK_WEIGHT", noisy, "SSB_WEIGHT", c.spawning, "MEAN_WEIGHT", c.mean,
			"CATCH_WEIGHT", c.catch))
		o.Near(o.Number("statistics", c.twin, "p10", "2020"), 1e-12, "statistics", "mean_biomass", "p10", "2020")
	}
}

func TestReadyMadeDrawsStayWithTheirTrajectory(t *testing.T) {
	// Two bootstrap rows, twice each, meet four weights: SSBs of 1 · 1, 1 · 2, 10 · 3 and 10 · 10, the last clipped.
	general := "2020 2022 1 2 2 1 1 0 1"
	rows := []string{"b.bsn", "0 2\n0 20\n"}
	o := runPlain(t, plain("GENERAL", general, "BOOTSTRAP", "2 500\nb.bsn", "STOCK_WEIGHT", "1 0\nw"),
		append(rows, "w", "1 1\n1 2\n1 3\n1 40\n")...)
	o.Near(133.0/4, 1e-12, "statistics", "ssb", "mean", "2022")
	importtest.Holds(t, o.Notes, "1 values of w lay outside")

	// By year, each trajectory takes three lines.
	var lines strings.Builder
	for line := range 12 {
		fmt.Fprintln(&lines, 1, float64(line)/2)
	}
	o = runPlain(t, plain("GENERAL", general, "BOOTSTRAP", "2 500\nb.bsn", "STOCK_WEIGHT", "1 1\nw"),
		append(rows, "w", lines.String())...)
	o.Near((0.5+2+35+50)/4, 1e-12, "statistics", "ssb", "mean", "2021")
}

func TestSearches(t *testing.T) {
	const twoFleets, gear = "2020 2022 1 2 1 2 1 0 1", "0 0\n1 1\n1 1\n0 0\n0 0"
	// 4,000 · exp(−0.1 − F) = 2,000.
	o := runPlain(t, plain("GENERAL", twoFleets, "FISHERY", gear, "HARVEST", "0 0 0\n0.1 1 1\n0 3 3", "REBUILD",
		"2022 2000 1 50"))
	o.Near(math.Ln2-0.1, 2e-4, "rebuild_f")
	o.Near(math.Ln2-0.1, 2e-4, "median_f", "2022")
	importtest.Holds(t, o.Notes, "as if there were no fishing in 2020")

	o = runPlain(t, plain("HARVEST", "0 0 0\n0 1 1", "REBUILD", "2022 9000 0 50"))
	o.Is("null", "rebuild_f")
	o.Is("0", "median_f", "2022")

	// An F of 0.3 takes 4,000 · (1 − exp(−0.3)).
	o = runPlain(t, plain("GENERAL", twoFleets, "FISHERY", gear, "HARVEST", "0 2 0\n0 100 0\n0 300 0", "PSTAR",
		"2\n0.1 0.4\n0.3\n2021"))
	quota := -4000 * math.Expm1(-0.3)
	o.Near(quota, 1e-5, "pstar_catch", "0.4")
	o.Near(quota, 1e-5, "median_catch", "2021")
	o = runPlain(t, plain("GENERAL", "2020 2022 1 2 1 1 1 1 1", "DISCARD", "0 0\n0.5 0.5\n0 0", "DISC_WEIGHT", "-4 0",
		"HARVEST", "0 1 0\n0 100 0", "PSTAR", "1\n0.4\n0.3\n2021"))
	o.Near(quota/2, 1e-5, "pstar_catch", "0.4") // half is discarded

	// Neither the mid-year weights nor the starting guess has a bearing on the answer.
	o = runPlain(t, plain("GENERAL", twoFleets, "FISHERY", gear, "CATCH_WEIGHT", "0 0\n9 9\n9 9\n0 0\n0 0", "HARVEST",
		"0 2 0\n0 1 0\n0 99 0", "PSTAR", "1\n0.4\n0.3\n2021"))
	o.Near(9*quota, 1e-5, "pstar_catch", "0.4")
	o = runPlain(t, plain("BOOTSTRAP", "1 0.5\nb.bsn", "HARVEST", "0 2 0\n0 100 0", "PSTAR", "1\n0.4\n0.3\n2021"))
	o.Near(quota/1000, 1e-5, "pstar_catch", "0.4")

	// Equal quotas of fish that weigh 1 and 9 kg take nine times as many of the first.
	o = runPlain(t, plain("GENERAL", twoFleets, "FISHERY", gear, "CATCH_WEIGHT", "0 0\n1 1\n9 9\n0 0\n0 0", "HARVEST",
		"0 2 0\n0 1 0\n0 1 0", "PSTAR", "1\n0.4\n0.3\n2021"))
	o.Near(2*0.9*quota, 1e-4, "pstar_catch", "0.4")
}

func TestNotesAppearOnlyWhereTheyHold(t *testing.T) {
	predictors := recruit(18, "1 0 5\n1\n1 1 1")
	for _, c := range []struct {
		note    string
		changes []string
	}{
		{"can stop short", []string{"REBUILD", "2022 2000 1 50"}},
		{"which is 1000000 fish", []string{"RECRUIT", "1e9 1 1\n8\n1\n1\n1\n-6.5 0.8"}},
		{"one later than AGEPRO's year class", []string{"RECRUIT", predictors}},
		{"predictors for 2022 are left out", []string{"RECRUIT", predictors}},
		{"predictors for 2020 are left out", []string{"RECRUIT", predictors, "GENERAL", "2020 2022 0 1 1 1 1 0 1"}},
		{"models for 2022 are left out",
			[]string{"RECRUIT", "1 1 1\n3 3\n1 0\n1 0\n0 1\n1\n5\n1\n6", "GENERAL", "2020 2022 1 2 1 1 2 0 1"}},
	} {
		importtest.Holds(t, runPlain(t, plain(c.changes...)).Notes, c.note)
		if strings.Contains(runPlain(t, plain()).Notes, c.note) {
			t.Errorf("a fixed series with no search has the note %q", c.note)
		}
	}
	if notes := runPlain(t, plain("RECRUIT", predictors)).Notes; strings.Contains(notes, "redraws recruits") {
		t.Errorf("a floor of 2 fish among 4 million is noted:\n%s", notes)
	}
}

func TestTextStaysText(t *testing.T) {
	const title = `"a" ${file("x")} $${b} $$${c} %{ if } %%{ \n */ é`
	o := runPlain(t, plain("CASEID", title+"\n} output \"evil\" { value = 1 \x1b[2J"))
	if o.Title != title || o.Outputs["evil"] != nil || strings.Contains(o.Text+o.Notes, "\x1b") {
		t.Errorf("the title is %s, in:\n%s", o.Title, o.Text)
	}
}

func TestBadBootstraps(t *testing.T) {
	input := plain("BOOTSTRAP", "2 1\nC:\\Users\\b.bsn")
	importtest.Refused(t, agepro.Format, "case.inp",
		`case.inp, line 6: There is no file C:\Users\b.bsn. Put "b.bsn" beside the input`, "case.inp", input)
	importtest.Refused(t, agepro.Format, "case.inp",
		"b.bsn, line 1: The file ends after 1 rows, but [BOOTSTRAP] asks for 2",
		"case.inp", input, "b.bsn", "1 2\n")
	importtest.Refused(t, agepro.Format, "case.inp", "b.bsn, line 2: Expected 2 values", "case.inp", input,
		"b.bsn", "1 2\n3")
	importtest.Refused(t, agepro.Format, "case.inp", "b.bsn, line 2: Numbers of fish must be 0 or more",
		"case.inp", input,
		"b.bsn", "1 2\n3 -1\n")
}

func TestOdditiesWithAPlainMeaning(t *testing.T) {
	const mixed = "2020 2022 1 2 8000 1 2 0 1"
	// A lognormal with a mean of 1.02 and a CV of 0.1, below 1, has the mean 1.02 · Φ(z − σ) / Φ(z).
	sigma := math.Sqrt(math.Log(1.01))
	z := math.Log(1/1.02)/sigma + sigma/2
	mature := 1.02 * math.Erfc((sigma-z)/math.Sqrt2) / math.Erfc(-z/math.Sqrt2)
	for _, c := range []struct {
		note, series   string
		mean           float64 // in 2021
		changes, files []string
	}{
		{"Ctrl-Z", "ssb", 4000, nil, []string{"b.bsn", "0 8000\r\n\x1a\r\n"}},
		{"line 2: Only the first 1 rows", "ssb", 4000, nil, []string{"b.bsn", "0 8000\n1"}},
		{"Ctrl-Z", "ssb", 8000, []string{"STOCK_WEIGHT", "1 0\nw"}, []string{"w", "2 2\n\x1a\n"}},
		{"read as 2", "catch", 100, []string{"HARVEST", "0 -1 0\n0 100 0"}, nil},
		{"taken as 1", "ssb", 4000, []string{"MATURITY", "0 0\n0 1.0001\n0 0"}, nil},
		{"draws above 1 are redrawn", "ssb", 4000 * mature, []string{"MATURITY", "0 0\n0 1.02\n0 0.1"}, nil},
		{"takes those of class 1", "recruits", 60,
			[]string{"RECRUIT", recruit(1, "2 3\n10 30\n2 5 9\n0 1\n0 0\n1 0")}, nil},
		{"no predictors", "recruits", 14, []string{"RECRUIT", recruit(18, "0 0 7\n")}, nil},
		{"the predictors of 2021", "recruits", 5,
			[]string{"GENERAL", mixed, "RECRUIT", "1000 1 10\n18 3\n1 0\n0 1\n0 1\n1 0 -5\n1\n10 0 0\n1\n50"}, nil},
		{"a constant 0", "recruits", 50,
			[]string{"GENERAL", mixed, "RECRUIT", "1000 1 10\n18 3\n0 1\n0 1\n0 1\n1 0 -5\n1\n0 0 0\n1\n50"}, nil},
	} {
		t.Run(c.note, func(t *testing.T) {
			o := runPlain(t, plain(c.changes...), c.files...)
			o.Near(c.mean, 0.003, "statistics", c.series, "mean", "2021")
			importtest.Holds(t, o.Notes, c.note)
		})
	}
}

func TestOdditiesWithNoMeaning(t *testing.T) {
	for want, changes := range map[string][]string{
		"s, line 2: The selectivity of fleet 2 is 0 at every age": {"GENERAL", "2020 2022 1 2 2 2 1 0 1", "FISHERY",
			"1 0\ns", "HARVEST", "0 0 0\n0 0 0\n0 0 0"},
		"the probabilities of model 1 are all 0": {"RECRUIT", recruit(1, "2 1\n10 30\n2\n0 0")},
		// The first model takes the shortfall, so it is picked after all.
		"predicts -5 for 2022": {
			"GENERAL", "2020 2022 1 2 1 1 2 0 1", "RECRUIT",
			"1000 1 10\n18 3\n1 0\n0 0.5\n0 1\n1 0 -5\n1\n10 0 0\n1\n50",
		},
	} {
		importtest.Refused(t, agepro.Format, "case.inp", want, "case.inp", plain(changes...), "b.bsn", "0 1\n", "s",
			"1 1 1 1\n1 1 0 -1\n")
	}
}

func FuzzAGEPRO(f *testing.F) {
	f.Add(strings.Replace(illustrative(f, "inp"), "Illustrative.BSN", "b.bsn", 1), illustrative(f, "bsn"))
	f.Add(plain("GENERAL", "2020 2022 0 1 2 1 1 0 1", "NATMORT", "1 1\nb.bsn", "HARVEST", "0 1 0\n0 5 0", "PSTAR",
		"1\n0.4\n0.3\n2021"), "1 2\n3 4\n")
	for _, c := range modelCases() {
		f.Add(plain("RECRUIT", recruit(c.model, c.parameters), "REBUILD", "2022 2000 1 50"), "1 2\n")
	}
	f.Fuzz(func(t *testing.T, input, bootstrap string) {
		importtest.Parses(t, agepro.Format, "case.inp", "case.inp", input, "b.bsn", bootstrap)
	})
}

// Whatever AGEPRO would run must give a plan that runs.
func TestDegenerateInputsRun(t *testing.T) {
	models := []modelCase{
		{1, "2 1\n10 30\n5\n0.5 0.499", 20, 10}, {1, "2 2\n10 30\n0 9\n1 0\n0 1", 30, 0}, {2, "1\n10\n2", 20, 0},
		{14, "1\n10", 10, 0}, {14, "2\n0 10", 5, 10 / math.Sqrt(12)},
		{15, "1 1\n1\n10\n0", 10, 0}, {21, "1\n10\n0", 10, 0}, {5, "10 0 0", 10, 0}, {6, "10 0 0", 40, 0},
		{7, "10 0 1 0", 20, 0},
		{13, "0 0\n0.5 2", math.E, 0}, {18, "1 0 5\n1\n1 1 1", 6, 0}, {20, "1\n7", 7, 0},
	}
	for _, c := range models {
		t.Run(c.parameters, func(t *testing.T) {
			moments(runPlain(t, plain("RECRUIT", recruit(c.model, c.parameters))), "recruits", "2021", 2*c.mean, 2*c.sd)
		})
	}
	runPlain(t, plain("GENERAL", "2020 2020 1 2 1 1 1 0 0", "HARVEST", "1\n0", "RECRUIT", "1 1 1\n20\n1\n1\n5", "PERC",
		"97.5")).Is("4000", "statistics", "ssb", "p97.5", "2020")
	runPlain(t, plain("BOOTSTRAP", "1 1e-3\nb.bsn", "BIOLOGICAL", "1\n0 1 0\n1 0 1", "HARVEST", "1 2 1\n0 1e9 0")).Is(
		"5", "median_f", "2021")
}
