package ss3

import (
	"bytes"
	"compress/gzip"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

const reportFile = "run/Report.sso"

const results = `
output "ssb" { value = median(projection.forecast.ssb) }
output "f" { value = median(projection.forecast.f) }
output "landings" { value = median(projection.forecast.landings) }
output "ss3_landings" { value = zipmap(table.forecast.year, table.forecast.landings) }
output "gaps" {
  value = { ssb = local.source_ssb_gap, catch = local.source_catch_gap, b0 = local.source_b0_gap }
}
output "source" { value = { spr = local.source_spr, buffer = local.source_buffer, f = local.recent_relative_f } }
`

// generated runs the generated part of an import, without the analyst's file. It gives the notes too.
func generated(t *testing.T, path string, variables eval.Map, files ...string) (*plantest.Outcome, string) {
	t.Helper()
	result, err := Format.Import(importer.Source{FS: plantest.Files(t, files...), Path: path})
	if err != nil {
		t.Fatal(err)
	}
	written := []string{"results.hcl", results}
	for _, f := range result.Files {
		if f.Name != importer.PlanFile {
			written = append(written, f.Name, string(f.Content))
		}
	}
	o := plantest.Try(t, plantest.Files(t, written...), ".", eval.Options{Variables: variables}).Must()
	return o, strings.Join(result.Notes, "\n")
}

func with(change func(*invented)) invented {
	run := newInvented()
	change(&run)
	return run
}

// sixDigits allows for the report's rounding, over a few years.
const sixDigits = 5e-5

func TestTheForecastIsRepeated(t *testing.T) {
	curve := func(function int, parameters string, shape func(d float64) float64) invented {
		return with(func(r *invented) { r.function, r.parameters, r.curve = function, parameters, shape })
	}
	_, b0, _ := newInvented().simulate()
	for name, run := range map[string]invented{
		"3.30":              newInvented(),
		"3.24":              with(func(r *invented) { r.old = true }),
		"one sex":           with(func(r *invented) { r.oneSex = true }),
		"a female share":    with(func(r *invented) { r.oneSex, r.femaleShare = true, 0.4 }),
		"spawning in April": with(func(r *invented) { r.spawningTime = 0.25 }),
		"two areas":         with(func(r *invented) { r.areas = 2 }),
		"changing biology":  with(func(r *invented) { r.growth = 0.02 }),
		"an M of its own":   with(func(r *invented) { r.futureM = 0.25 }),
		"Ricker":            curve(2, "SR_Ricker_beta 1.2", func(d float64) float64 { return d * math.Exp(1.2*(1-d)) }),
		"constant":          curve(4, "SR_SCAA_null 0.7", func(float64) float64 { return 1 }),
		"hockey stick": curve(5, "SR_hockey_infl 0.4, SR_hockey_min_R 0",
			func(d float64) float64 { return min(d/0.4, 1) }),
		"survival": curve(7, "SR_surv_zfrac 0.9, SR_surv_Beta 1",
			func(d float64) float64 { return d * math.Pow(b0/inventedR0, 0.9*(1-d)) }),
		// With a shape of 2 the steepness may reach 5, so 0.3 stands for 0.8.
		"Shepherd": curve(8, "SR_steepness 0.3, SR_Shepherd_c 2",
			func(d float64) float64 { return 4 * 0.96 * d / (1 - 4*0.04 + 3*d*d) }),
	} {
		t.Run(name, func(t *testing.T) {
			o, notes := generated(t, "run", nil, reportFile, run.text())
			o.SaysNothing()
			_, _, ssb := run.simulate()
			for year := inventedLast + 1; year <= inventedLast+run.forecast; year++ {
				key := strconv.Itoa(year)
				o.Near(ssb[year], sixDigits, "ssb", key)
				o.Near(run.f(0, year, 0)+run.f(1, year, 0), sixDigits, "f", key)
				o.Near(o.Number("ss3_landings", key), sixDigits, "landings", key)
			}
			for _, gap := range []string{"catch", "b0"} {
				if got := o.Number("gaps", gap); got > sixDigits {
					t.Errorf("the gap in %s is %g", gap, got)
				}
			}
			if strings.Contains(notes, "approximates") || strings.Contains(notes, "from the virgin one") {
				t.Errorf("an exact import says:\n%s", notes)
			}
		})
	}
}

func TestACurveThatPlansLackIsFollowedThroughItsPoints(t *testing.T) {
	run := with(func(r *invented) {
		r.function, r.parameters = 9, "SR_RkrPower_steep 0.6, SR_RkrPower_gamma 1.5"
		r.curve = func(d float64) float64 { return min(d, 1) * math.Pow(3, math.Pow(max(1-d, 0)/0.8, 1.5)) }
	})
	o, notes := generated(t, "run", nil, reportFile, run.text())
	importtest.Holds(t, notes, "no Ricker-power curve")
	_, _, ssb := run.simulate()
	o.Near(ssb[2024], 0.001, "ssb", "2024") // a third of what the plan's own check allows
}

func TestAnApproximationStatesTheErrorThatThePlanHas(t *testing.T) {
	stated := regexp.MustCompile(`error is (less than )?([\d.]+)% in SSB, (less than )?([\d.]+)% in the catch`)
	for name, run := range map[string]invented{
		"Pope's mid-year harvest rates": with(func(r *invented) { r.pope = true }),
		"2 seasons":                     with(func(r *invented) { r.seasons, r.settleSeason = 2, 1 }),
		"movement between areas":        with(func(r *invented) { r.areas, r.moving = 2, 0.005 }),
	} {
		t.Run(name, func(t *testing.T) {
			o, notes := generated(t, "run", nil, reportFile, run.text())
			importtest.Holds(t, notes, "The model has "+name)
			found := stated.FindStringSubmatch(notes)
			if found == nil {
				t.Fatalf("no error is stated in:\n%s", notes)
			}
			for gap, text := range map[string]string{"ssb": found[2], "catch": found[4]} {
				percent, _ := strconv.ParseFloat(text, 64)
				if got := 100 * o.Number("gaps", gap); math.Abs(got-percent) > 0.01 || got > 1 { // the last digit
					t.Errorf("the gap in %s is %g%%, and %g%% is stated", gap, got, percent)
				}
			}
		})
	}
}

func TestARunWithNoForecastGoesOnAtAVariable(t *testing.T) {
	run := with(func(r *invented) { r.forecast = 0 })
	o, notes := generated(t, "run", nil, reportFile, run.text())
	importtest.Holds(t, notes, "no forecast")
	_, _, ssb := run.simulate()
	o.Near(ssb[2020], sixDigits, "ssb", "2020")
	o.Near(run.pastF, sixDigits, "f", "2023")
	o, _ = generated(t, "run", eval.Map{"f": eval.Num(0.1)}, reportFile, run.text())
	o.Near(run.pastF, sixDigits, "f", "2020")
	o.Near(0.1, 1e-12, "f", "2021")
}

func gzipped(text string) string {
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	w.Write([]byte(text))
	w.Close()
	return packed.String()
}

// withoutFecundity has zeros in the forecast's rows Fecund and in those before, as some versions print them.
func withoutFecundity(text string) string {
	return regexp.MustCompile(`(?m)^(Fecund NA \d+ 1 1 1) .*`).ReplaceAllString(text, "$1 0 0 0 0 0 0")
}

func TestTheRunsOtherFilesAreUsed(t *testing.T) {
	run := with(func(r *invented) { r.spr = "1-SPR" })
	_, _, ssb := run.simulate()
	o, notes := generated(t, reportFile, nil, reportFile, run.text())
	importtest.Holds(t, notes, "set the variable spr_limit", "set the variable buffer")
	o.Near(0.7, sixDigits, "source", "f", "fleet_1_trawl")
	o.Near(0.3, sixDigits, "source", "f", "hook_line")

	files := []string{
		"run/report.sso.gz", gzipped(withoutFecundity(run.text())),
		"run/wtatage.ss_new", "5 # ages\n-2011 1 1 1 1 -2 0 0 0.24 1.2 2.2 3.1 # fecundity\n",
		"run/Forecast-report.sso", "SPR_target 0.45\nOY_Control_Rule Inflection: 0.4 Scale: 0.9; Policy\n",
	}
	o, notes = generated(t, "run", nil, files...)
	o.Near(ssb[2024], sixDigits, "ssb", "2024")
	o.Near(0.45, 0, "source", "spr")
	o.Near(0.9, 0, "source", "buffer")
	importtest.Holds(t, notes, "The buffer of 0.9 is that of the forecast's first year")

	const settings = "-1 # Buffer: enter Control rule target as fraction of Flimit\n" +
		"#year buffer\n2021 1\n-2023 0.935\n-9999 0\n3 1\n"
	o, _ = generated(t, "run", nil, append(files, "run/forecast.ss", settings)...)
	o.Near(1, 0, "source", "buffer", "2021")
	o.Near(0.935, 0, "source", "buffer", "2023")
}

func TestTheSPRTargetFollowsFromItsEquilibrium(t *testing.T) {
	// At a steepness of 0.7, an SPR of 0.5 leaves (2.8 · 0.5 − 0.3) / 2.5 = 44% of the unfished SSB.
	text := strings.Replace(with(func(r *invented) { r.spr = "1-SPR" }).text(),
		"SSB_Virgin", "SSB_unfished 1000\nSSB_SPR 440\nSSB_Virgin", 1)
	o, _ := generated(t, "run", nil, reportFile, text)
	o.Near(0.5, 0, "source", "spr")
}

const example = "examples/assessments/illustrative-ss3/Report.sso"

// depleted is the run of the example, and of the list in testdata.
var depleted = with(func(r *invented) { r.pastF = 0.9 })

func TestTheExampleIsTheInventedRun(t *testing.T) {
	text, err := os.ReadFile(testkit.Root(t, example))
	if err != nil {
		t.Fatal(err)
	}
	if strings.ReplaceAll(string(text), "\r\n", "\n") != depleted.text() {
		t.Errorf("%s should be:\n%s", example, depleted.text())
	}
}

func TestEveryLineEndingIsRead(t *testing.T) {
	for _, ending := range []string{"\r\n", "\r", "\r\r\n", "\f\n", "\u00a0\n"} {
		o, _ := generated(t, reportFile, nil, reportFile, strings.ReplaceAll(newInvented().text(), "\n", ending))
		if gap := o.Number("gaps", "catch"); gap > sixDigits {
			t.Errorf("with lines that end in %q, the catch is off by %g", ending, gap)
		}
	}
}

func TestTheReportIsToldOfAMissingBuffer(t *testing.T) {
	files := []string{reportFile, newInvented().text(), "run/forecast.ss", "0.9 #_Flimitfraction\n"}
	for count, want := range map[int]bool{2: true, 4: false} {
		result, err := Format.Import(importer.Source{FS: plantest.Files(t, files[:count]...), Path: "run"})
		if err != nil {
			t.Fatal(err)
		}
		told := false
		for _, f := range result.Files {
			_, caveats, _ := strings.Cut(string(f.Content), "caveats = [")
			told = told || strings.Contains(caveats, "The ABC equals the OFL")
		}
		if told != want {
			t.Errorf("with %d files, a caveat on the buffer: %v", count/2, told)
		}
	}
}

func TestAnR4SSListGivesTheSameTables(t *testing.T) {
	list, err := os.ReadFile("testdata/illustrative.rds")
	if err != nil {
		t.Fatal(err)
	}
	files := plantest.Files(t, reportFile, depleted.text(), "model.rds", string(list))
	var tables [2]string
	for i, path := range []string{reportFile, "model.rds"} {
		result, err := Format.Import(importer.Source{FS: files, Path: path})
		if err != nil {
			t.Fatal(err)
		}
		for _, f := range result.Files {
			if strings.HasSuffix(f.Name, ".csv") {
				tables[i] += string(f.Content)
			}
		}
	}
	if tables[0] != tables[1] || tables[0] == "" {
		t.Errorf("the report gives\n%s\nand the list gives\n%s", tables[0], tables[1])
	}
}

func TestWhatCannotBeImportedIsRefusedByName(t *testing.T) {
	text := newInvented().text()
	edited := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(text) }
	upTo := func(phrase string) string { return text[:strings.Index(text, phrase)] }
	endOf := func(cut string) string {
		return fmt.Sprint("line ", len(strings.Split(strings.TrimSuffix(cut, "\n"), "\n")))
	}
	inTable, betweenTables := upTo("2022 1 B FORE"), upTo("NUMBERS_AT_AGE report:35")
	packed := gzipped(text)
	for want, content := range map[string]string{
		"is empty":                  "",
		":1: this is no Report.sso": "year,catch\n",
		"Git LFS pointer":           "version https://git-lfs.github.com/spec/v1\n",
		"from SS3 3.04b":            "SS-V3.04b-safe\n",
		"longer than the limit":     "#V3.30\n" + strings.Repeat("x", 2<<20),
		"gzip file is cut short":    packed[:len(packed)-10],

		"is cut short: it ends at " + endOf(inTable) + ", in NUMBERS_AT_AGE":                    inTable,
		"ends at " + endOf(betweenTables) + ", in AGE_SELEX, and has no section NUMBERS_AT_AGE": betweenTables,

		"the section AGE_SELEX is switched off": edited("Y AGE_SELEX", "N AGE_SELEX", "\nAGE_SELEX", "\nLEN_SELEX"),
		"no section Natural_Mortality":          edited("Biology_at_age_in_endyr", "Growth"),
		`has "-nan(ind)" in the column "0"`:     edited("2021 1 B FORE", "2021 1 B FORE -nan(ind)"),
		"rows dead_nums":                        edited("dead_nums 2", "Asel 2"),
		"put the run's wtatage.ss_new":          withoutFecundity(text),
		"as in a brief report":                  regexp.MustCompile(`(?m)^(Fecund|sel|dead)\S*`).ReplaceAllString(text, "Asel"),
		"hermaphroditism":                       edited("FracFemale_GP_1", "Herm_Infl_age"),
		"seasons as years":                      edited("Season_Durations:  1", "Season_Durations: 0.25"),
		"function is number 10":                 edited("Function: 3", "Function: 10"),
		"no Beverton-Holt curve":                edited("SR_BH_steep 0.7", "SR_BH_steep 0.1"),
		"which a plan cannot follow":            with(func(r *invented) { r.futureM, r.futureMFrom = -0.9, 2 }).text(),
		"cannot move":                           with(func(r *invented) { r.areas, r.moving = 2, 0.2 }).text(),
		"a selectivity or an M":                 edited("dead*wt 1 2021 1 1 1 0.00044", "dead*wt 1 2021 1 1 1 3"),
	} {
		t.Run(want, func(t *testing.T) { importtest.Refused(t, Format, "run", want, reportFile, content) })
	}
	importtest.Refused(t, Format, "run", "run has no Report.sso", "run/starter.ss", "")
}

func TestADamagedCellNeverGivesAPanicOrANaN(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	damage := []string{"", "0", "-1", "_", "1e29", "1e-300", "2", "99999", "nan", "${x}"}
	for _, run := range smallRuns {
		text := run.text()
		cells := regexp.MustCompile(`\S+`).FindAllStringIndex(text, -1)
		for range 40 {
			cell := cells[random.IntN(len(cells))]
			damaged := text[:cell[0]] + damage[random.IntN(len(damage))] + text[cell[1]:]
			result, err := Format.Import(importer.Source{FS: plantest.Files(t, reportFile, damaged), Path: "run"})
			if err != nil {
				continue
			}
			for _, f := range result.Files {
				if bytes.Contains(f.Content, []byte("NaN")) || bytes.Contains(f.Content, []byte("Inf")) {
					t.Fatalf("%s is\n%s\nfrom\n%s", f.Name, f.Content, damaged)
				}
			}
		}
	}
}

var smallRuns = []invented{
	newInvented(),
	with(func(r *invented) { r.old, r.oneSex, r.pope, r.forecast = true, true, true, 0 }),
	with(func(r *invented) { r.seasons, r.settleSeason, r.areas, r.forecast = 2, 1, 2, 1 }),
}

func FuzzImport(f *testing.F) {
	for _, run := range smallRuns {
		f.Add(run.text(), "-2011 1 1 1 1 -2 0 0 0.24 1.2 2.2 3.1\n-1 # Flimitfraction\n2021 0.9\nSPR_target 0.4\n")
	}
	f.Fuzz(func(t *testing.T, text, beside string) {
		importtest.Parses(t, Format, "run", reportFile, text,
			"run/wtatage.ss", beside, "run/forecast.ss", beside, "run/Forecast-report.sso", beside)
	})
}
