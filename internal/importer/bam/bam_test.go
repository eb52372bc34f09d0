package bam_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/internal/importer/bam"
	"github.com/stockplan/stockplan/internal/importer/internal/importtest"
)

// The run is illustrative, with two ages. Lists are by age.
var (
	m         = [2]float64{0.4, 0.2}
	tonnes    = [2]float64{0.001, 0.003}
	eggs      = [2]float64{0.5, 4}
	landed    = [2]float64{0.1, 0.9}
	discarded = [2]float64{0.3, 0.1}
	first     = [2]float64{9000, 5000} // in 2021
)

const spawning, correction, r0, h, phi = 0.3, 1.1, 10000, 0.7, 12.0

// The models of recruitment, in BAM's forms.
var curves = map[string]func(ssb float64) float64{
	"BH":     func(ssb float64) float64 { return 0.8 * r0 * h * ssb / (0.2*r0*phi*(1-h) + (h-0.2)*ssb) },
	"Ricker": func(ssb float64) float64 { return ssb / phi * math.Exp(h*(1-ssb/(r0*phi))) },
	"Mean":   func(float64) float64 { return r0 },
}

// projection writes three years of BAM's projection. A landed fish weighs 0.004 klb, and a discarded one 0.001.
func projection(model string) string {
	columns := map[string][]string{}
	n := first
	for y, f := range []float64{0.5, 0.2, 0.2} {
		row := map[string]float64{"year": float64(2021 + y), "F.proj": f, "R.proj": n[0]}
		survivors := 0.0
		for age := range 2 {
			z := m[age] + f*(landed[age]+discarded[age])
			alive := n[age] * (1 - math.Exp(-z)) / z
			row["SSB.proj"] += n[age] * math.Exp(-spawning*z) * eggs[age]
			row["B.proj"] += n[age] * tonnes[age]
			row["L.klb.proj"] += alive * f * landed[age] * 0.004
			row["D.klb.proj"] += alive * f * discarded[age] * 0.001
			survivors += n[age] * math.Exp(-z)
		}
		for name, x := range row {
			columns[name] = append(columns[name], fmt.Sprint(x))
		}
		n = [2]float64{correction * curves[model](row["SSB.proj"]), survivors}
	}
	var parts []string
	for name, values := range columns {
		parts = append(parts, name+" = c("+strings.Join(values, ", ")+")")
	}
	return "list(" + strings.Join(parts, ", ") + ")"
}

// source writes the file, with some pairs of text replaced.
func source(model string, changes ...string) string {
	lastSSB := 8000*0.5*math.Exp(-spawning*0.5) + 6000*4*math.Exp(-spawning*0.8)
	text := fmt.Sprintf(`list(info = list(species = "Snapper ${x}", units.ssb = "eggs %%{y}", units.naa = "number fish"),
		parms = list(styr = 2019, endyr = 2020, spawn.time = 0.3, rec.lag = 1, Fend.mean = 0.5, R.sigma.par = 0.4,
			%[1]s.biascorr = 1.1, %[1]s.steep = 0.7, %[1]s.R0 = 10000, %[1]s.Phi0 = 12, R0 = 10000,
			Fmsy = 0.25, SSBmsy = 40000, msst = 20000, F30 = 0.3, SSB.F30 = 35000),
		a.series = list(age = c(1, 2), M = c(0.4, 0.2), wgt.mt = c(0.001, 0.003), reprod = c(0.5, 4),
			gutwgt.wgted.L.klb = c(0.004, 0.004), wgt.wgted.D.klb = c(0.001, 0.001)),
		sel.age = list(sel.v.wgted.tot = c(0.4, 1), sel.v.wgted.D = c(0.3, 0.1)),
		t.series = list(year = c(2019, 2020, 2021), SSB = c(25000, %v, NA), F.full = c(0.4, 0.6, NA),
			recruits = c(7000, 8000, 9000), total.L.klb = c(10, 12, NA), total.D.klb = c(NA, 1, NA)),
		N.age = structure(c(7000, 8000, 9000, 7000, 6000, 5000), .Dim = c(3, 2)),
		Z.age = structure(c(0.5, 0.5, 0.6, 0.8), .Dim = c(2, 2)),
		eq.series = list(F.eq = c(0, 1, 2)), projection = %s)`, model, lastSSB, projection(model))
	return strings.NewReplacer(changes...).Replace(text)
}

func run(t *testing.T, text string) importtest.Imported {
	t.Helper()
	o := importtest.Run(t, bam.Format, "run.rdat", `output "gaps" { value = local.source_gap }
		output "gap" { value = max(values(local.source_gap)) }
		output "catch" { value = local.history.catch }
		output "f_at_age" { value = median(projection.forecast.f_at_age[1]) }
		output "options" { value = evaluation.catch_options.mean }`, "run.rdat", text)
	if gap := o.Number("gap"); gap > 1e-12 {
		t.Errorf("the forecast differs from the source: %v", o.Value("gaps"))
	}
	return o
}

func TestTheProjectionIsReproducedWithEachCurve(t *testing.T) {
	for model := range curves {
		o := run(t, source(model))
		importtest.Holds(t, o.Text, `check "source_landings"`, `check "source_discards"`, `check "source_recruits"`)
	}
}

func TestTheOptionsUseBAMsReferencePoints(t *testing.T) {
	o := run(t, source("BH"))
	o.Near(0.5, 1e-12, "options", "status_quo", "f")
	o.Near(0.25, 1e-12, "options", "fmsy", "f")
	o.Near(0.3, 1e-12, "options", "f30", "f")
	o.Near(20000, 1e-4, "options", "to_blim", "next_ssb") // the search is precise to an F of 1e-5
	o.Near(10*0.45359237, 1e-12, "catch", "2019")
	o.Near(13*0.45359237, 1e-12, "catch", "2020")
	importtest.Holds(t, o.Title, "Snapper ${x}")
}

func TestAnFmsyAtTheEndOfTheGridIsLeftOut(t *testing.T) {
	o := run(t, source("Mean", "Fmsy = 0.25", "Fmsy = 2"))
	importtest.Holds(t, o.Notes, "only the highest F that it tried", "set the variable fmsy",
		"set the variable blim")
	importtest.Holds(t, fmt.Sprint(o.Value("options_left_out", "fmsy")), "Set the variable fmsy")

	o = run(t, source("Mean", "Fmsy = 0.25", "Fmsy = 2, msst.F30 = 20000"))
	o.Near(20000, 0, "reference_points", "blim")
}

func TestWithoutAProjectionTheLastYearHasItsOwnF(t *testing.T) {
	o := run(t, source("BH", "projection =", "other ="))
	o.Near(0.5-0.4, 1e-12, "f_at_age", "2020")
	o.Near(0.6*0.4, 1e-12, "f_at_age", "2021")
	o.Near(0.6*0.4, 1e-12, "f_at_age", "2023")
}

func TestBadFilesAreRefusedByName(t *testing.T) {
	for want, changes := range map[string][]string{
		"does not hold the results of BAM": {"a.series", "other"},
		"count single fish":                {"number fish", "billion fish"},
		"three models of recruitment":      {"BH.biascorr", "other"},
		"must be consecutive ages":         {"age = c(1, 2)", "age = c(1, 3)"},
		"does not cover 2019 to 2020":      {"c(2019, 2020, 2021)", "c(2020, 2021, 2022)"},
		"consecutive years from 2021":      {"c(2021, 2022, 2023)", "c(2022, 2023, 2024)"},
		"wgt.mt":                           {"wgt.mt", "other"},
	} {
		importtest.Refused(t, bam.Format, "run.rdat", want, "run.rdat", source("BH", changes...))
	}
}

func FuzzBAM(f *testing.F) {
	f.Add(source("BH"))
	f.Add(source("Ricker", "projection =", "other =", "c(0.4, 1)", "c(0, NA)"))
	f.Fuzz(func(t *testing.T, text string) { importtest.Parses(t, bam.Format, "run.rdat", "run.rdat", text) })
}
