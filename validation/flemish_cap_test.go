package validation

import (
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// flemishCapRun runs the example's assessment without its projections, on fewer draws if some are given.
func flemishCapRun(t *testing.T, run int, draws string) *plantest.Outcome {
	t.Helper()
	path := testkit.Root(t, "examples/flemish-cap-cod/assessment.hcl")
	plan := readText(t, path)
	if draws != "" {
		plan = strings.Replace(plan, "bayesian {", "allow_unconverged = true\nbayesian {\ndraws = "+draws, 1)
	}
	options := eval.Options{Variables: eval.Map{"run": eval.Num(run)}}
	return plantest.Try(t, overDisk(t, path, plan), path, options).Must()
}

// runPins are the widest gaps from the paper's summary of a run.
type runPins struct{ ssb, ssbAtCollapse, recruits, fbar string }

func comparePublishedRun(t *testing.T, s *sheet, o *plantest.Outcome, run, table string, pins runPins) {
	for _, row := range printed(t, table)[:20] {
		compare := func(what, series, pin string) {
			year := row["year"]
			s.near(run+", median "+what, year, o.Number(series, year), row.Number(t, series+"_p50"), approximated(pin))
		}
		if row["year"] == "1999" || row["year"] == "2000" {
			compare("SSB, 1999 and 2000", "ssb", pins.ssbAtCollapse)
		} else {
			compare("SSB", "ssb", pins.ssb)
		}
		compare("recruits", "recruits", pins.recruits)
		compare("Fbar", "fbar", pins.fbar)
	}
}

func TestFlemishCapExample(t *testing.T) {
	o := withOutputs(t, "flemish-cap-cod", `
output "quartiles" {
  value = {
    for name in ["ssb", "recruits", "fbar"] :
    name => { lower = quantile(assessment.cod[name], 0.25), upper = quantile(assessment.cod[name], 0.75) }
  }
}
output "m_summary" { value = assessment.cod.parameters.m }`)
	if ess := o.Number("least_ess"); ess < 1000 {
		t.Errorf("the least effective size of log SSB is %g", ess)
	}
	t.Run("JAGS", func(t *testing.T) { compareJAGS(t, o) })
	t.Run("JAGS projected", func(t *testing.T) { compareJAGSProjections(t, o) })
	t.Run("run 6", func(t *testing.T) {
		s := newSheet(t, "flemish-cap-run-6")
		comparePublishedRun(t, s, o, "run 6", "fernandez_2008_table_9", runPins{"+8.5%", "+14.6%", "+5.0%", "+12.9%"})
		s.within("run 6, median M", "", o.Number("m"), 0.19, approximated("-0.0061"))
		comparePublishedProjections(t, s, o)
	})
}

// The medians are of 220,000 iterations of one chain of JAGS, with the same priors. Its effective size was not
// kept, so the error counted is that of our draws alone, which is less than the error of the gap.
func compareJAGS(t *testing.T, o *plantest.Outcome) {
	s := newSheet(t, "flemish-cap-jags")
	n := o.Number("least_ess")
	rows := testkit.Rows(t, "testdata/flemish_cap_jags.csv")
	for _, row := range rows {
		for _, what := range []string{"SSB", "recruits", "Fbar"} {
			name := strings.ToLower(what)
			year := row["year"]
			lower := o.Number("quartiles", name, "lower", year)
			upper := o.Number("quartiles", name, "upper", year)
			err := medianError(lower, upper, n)
			theirs := row.Number(t, name)
			s.near("median "+what, year, o.Number(name, year), theirs, monteCarlo(err).atMost(0.03*theirs))
		}
	}
	// The quartiles of a normal distribution lie 0.41 times as far apart as its 5% and 95% points.
	err := 0.41 * medianError(o.Number("m_summary", "low"), o.Number("m_summary", "high"), n)
	theirs := rows[0].Number(t, "m")
	s.near("median M", "", o.Number("m"), theirs, monteCarlo(err).atMost(0.03*theirs))
}

// These figures are from a projection of JAGS's draws in R. The script is not kept, so their error is unknown.
func compareJAGSProjections(t *testing.T, o *plantest.Outcome) {
	s := newSheet(t, "flemish-cap-jags-projections")
	for _, row := range testkit.Rows(t, "testdata/flemish_cap_jags_projections.csv") {
		where := row["option"] + ", " + row["year"]
		ours := func(name string) float64 { return o.Number("projected_"+name, row["option"], row["year"]) }
		s.near("projected SSB", where, ours("ssb"), row.Number(t, "ssb"), approximated("+0.84%"))
		s.near("projected yield", where, ours("yield"), row.Number(t, "yield"), approximated("+0.96%"))
		s.within("projected P(SSB < Blim)", where, ours("p_below_blim"), row.Number(t, "p_below_blim"),
			approximated("-0.0032"))
	}
}

func comparePublishedProjections(t *testing.T, s *sheet, o *plantest.Outcome) {
	// The paper's text gives these three.
	s.near("recent F", "", o.Number("projected_f", "recent"), 0.08, approximated("+2.8%"))
	s.near("F0.1", "", o.Number("projected_f", "f01"), 0.165, approximated("+4.7%"))
	s.near("high F", "", o.Number("projected_f", "high"), 0.93, approximated("-0.68%"))

	for _, row := range printed(t, "fernandez_2008_tables_12_14_16") {
		where := row["option"] + ", " + row["year"]
		ours := func(name string) float64 { return o.Number("projected_"+name, row["option"], row["year"]) }
		ssb := func(which string, c claim) {
			s.near("projected SSB, "+which, where, ours("ssb"), row.Number(t, "ssb_p50"), c)
		}
		yield := func(which string, c claim) {
			s.near("projected yield, "+which, where, ours("yield"), row.Number(t, "yield_p50"), c)
		}
		risk := func(which string, c claim) {
			s.within("P(SSB < Blim)"+which, where, ours("p_below_blim"), row.Number(t, "p_below_blim"), c)
		}
		switch {
		case where == "high, 2011":
			ssb("high F, last year", notReproduced("+14.7%"))
			risk(", high F, last year", notReproduced("-0.064"))
		case row["option"] == "high":
			ssb("high F", approximated("+2.9%"))
			risk("", approximated("-0.028"))
		default:
			ssb("recent F and F0.1", approximated("+4.4%"))
			risk("", approximated("-0.028"))
		}
		switch {
		case where == "f01, 2009":
			yield("F0.1, second year", notReproduced("+10.3%"))
		case row["option"] == "high":
			yield("high F", notReproduced("+23.5%"))
		default:
			yield("recent F and F0.1", approximated("+9.8%"))
		}
	}
}

func TestFlemishCapOtherRuns(t *testing.T) {
	base := flemishCapRun(t, 1, "")
	t.Run("published", func(t *testing.T) {
		s := newSheet(t, "flemish-cap-other-runs")
		pins := runPins{"+8.2%", "+13.0%", "+6.0%", "+14.1%"}
		comparePublishedRun(t, s, base, "run 1", "fernandez_2008_table_6", pins)
		s.within("run 5, median M", "", flemishCapRun(t, 5, "500").Number("m"), 0.13, approximated("+0.0055"))
	})
	// The paper says that run 2 has a higher SSB at the end and no rise of Fbar in 2006, run 3 a lower SSB, and run 4
	// one a little lower. The bounds only put numbers to those words.
	for run, bounds := range map[int][2]float64{2: {1.05, 2}, 3: {0.3, 0.95}, 4: {0.85, 1}} {
		o := flemishCapRun(t, run, "500")
		ratio := o.Number("ssb", "2007") / base.Number("ssb", "2007")
		t.Logf("run %d: SSB in 2007 is %.3f of run 1's", run, ratio)
		if ratio < bounds[0] || ratio > bounds[1] {
			t.Errorf("run %d: SSB in 2007 is %.3f of run 1's", run, ratio)
		}
		if run == 2 && o.Number("fbar", "2006") > base.Number("fbar", "2006")/3 {
			t.Errorf("run 2: Fbar rises to %g in 2006", o.Number("fbar", "2006"))
		}
	}
}

// The paper compares its methods in figures only. These are the statements of its text, and the bound of 15% only
// puts a number to its word that the methods agree.
func TestFlemishCapMethods(t *testing.T) {
	o := plantest.Path(t, testkit.Root(t, "examples/flemish-cap-cod/methods"), eval.Options{})
	for year := 1988; year <= 1993; year++ {
		key := strconv.Itoa(year)
		o.Near(o.Number("ssb", "bayesian", key), 0.15, "ssb", "xsa", key)
		o.Near(o.Number("recruits", "bayesian", key), 0.15, "recruits", "xsa", key)
	}
	for _, year := range []string{"1989", "2006", "2007"} {
		if survey, vpa := o.Number("ssb", "survey_based", year), o.Number("ssb", "bayesian", year); survey <= vpa {
			t.Errorf("in %s the survey-based SSB, %g, is not above the Bayesian, %g", year, survey, vpa)
		}
	}
}

// BenchmarkFlemishCap runs the whole example, and gives the figure to set beside JAGS's.
func BenchmarkFlemishCap(b *testing.B) {
	effective := 0.0
	for b.Loop() {
		effective += plantest.Path(b, testkit.Root(b, "examples/flemish-cap-cod"), eval.Options{}).Number("least_ess")
	}
	b.ReportMetric(effective/b.Elapsed().Seconds(), "effective-draws/s")
}
