package validation

import (
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/plantest"
	"github.com/stockplan/stockplan/internal/testkit"
)

// flemishCapRun runs the example's assessment without its projections, on fewer draws if some are given.
func flemishCapRun(t *testing.T, run int, draws string) *plantest.Outcome {
	t.Helper()
	path := testkit.Root(t, "examples/flemish-cap-cod/assessment.hcl")
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	plan := string(text)
	if draws != "" {
		plan = strings.Replace(plan, "bayesian {", "allow_unconverged = true\nbayesian {\ndraws = "+draws, 1)
	}
	fsys := afero.NewCopyOnWriteFs(afero.NewOsFs(), plantest.Files(t, path, plan))
	return plantest.Try(t, fsys, path, eval.Options{Variables: eval.Map{"run": eval.Num(run)}}).Must()
}

func comparePublishedRun(t *testing.T, s *sheet, o *plantest.Outcome, run string) {
	for _, row := range testkit.Rows(t, testkit.Shared(t, "papers/cod-3m-2008/published_run"+run+"_summary.csv"))[:20] {
		year, which, allowed := row["year"], "", 0.09
		if year == "1999" || year == "2000" {
			which, allowed = ", 1999 and 2000", 0.15
		}
		s.near("run "+run+", median SSB"+which, year, o.Number("ssb", year), row.Number(t, "ssb_p50"), allowed)
		s.near("run "+run+", median recruits", year, o.Number("recruits", year), row.Number(t, "recruits_p50"), 0.07)
		s.near("run "+run+", median Fbar", year, o.Number("fbar", year), row.Number(t, "fbar_p50"), 0.15)
	}
}

func TestFlemishCapExample(t *testing.T) {
	o := plantest.Path(t, testkit.Root(t, "examples/flemish-cap-cod"), eval.Options{})
	if ess := o.Number("least_ess"); ess < 1000 {
		t.Errorf("the least effective size of log SSB is %g", ess)
	}
	// The medians are of 220,000 iterations of one chain of JAGS, with the same priors.
	t.Run("JAGS", func(t *testing.T) {
		s := newSheet(t, "flemish-cap-jags")
		for _, row := range testkit.Rows(t, "testdata/flemish_cap_jags.csv") {
			for _, name := range [][2]string{{"ssb", "SSB"}, {"recruits", "recruits"}, {"fbar", "Fbar"}} {
				s.near("median "+name[1], row["year"], o.Number(name[0], row["year"]), row.Number(t, name[0]), 0.03)
			}
			s.near("median M", "", o.Number("m"), row.Number(t, "m"), 0.03)
		}
		// These are from a projection of JAGS's draws written separately, in R.
		for _, row := range testkit.Rows(t, "testdata/flemish_cap_jags_projections.csv") {
			option, year := row["option"], row["year"]
			s.near("projected SSB", option+", "+year, o.Number("projected_ssb", option, year), row.Number(t, "ssb"), 0.03)
			s.near("projected yield", option+", "+year, o.Number("projected_yield", option, year), row.Number(t, "yield"), 0.03)
			s.within("projected P(SSB < Blim)", option+", "+year, o.Number("projected_p_below_blim", option, year), row.Number(t, "p_below_blim"), 0.02)
		}
	})
	t.Run("run 6", func(t *testing.T) {
		s := newSheet(t, "flemish-cap-run-6")
		comparePublishedRun(t, s, o, "6")
		s.within("run 6, median M", "", o.Number("m"), 0.19, 0.01)
		for _, row := range testkit.Rows(t, testkit.Shared(t, "papers/cod-3m-2008/published_projections.csv")) {
			option, year := row["option"], row["year"]
			which, ssb, yield, risk := ", recent F and F0.1", 0.05, 0.10, 0.06
			if option == "high" {
				which, ssb, yield = ", high F", 0.13, 0.24
			}
			// A separate implementation came within those. Three gaps are a little wider, for JAGS's draws too.
			where, ssbRow, yieldRow, riskRow := option+", "+year, which, which, ""
			switch where {
			case "high, 2011":
				ssbRow, riskRow, ssb, risk = ", beyond its tolerance", ", beyond its tolerance", noted, noted
			case "f01, 2009":
				yieldRow, yield = ", beyond its tolerance", noted
			}
			s.near("projected SSB"+ssbRow, where, o.Number("projected_ssb", option, year), row.Number(t, "ssb_p50"), ssb)
			s.near("projected yield"+yieldRow, where, o.Number("projected_yield", option, year), row.Number(t, "yield_p50"), yield)
			s.within("P(SSB < Blim)"+riskRow, where, o.Number("projected_p_below_blim", option, year), row.Number(t, "p_below_blim"), risk)
		}
	})
	// These are a separate implementation's.
	for option, f := range map[string]float64{"recent": 0.082, "f01": 0.172, "high": 0.925} {
		o.Near(f, 0.02, "projected_f", option)
	}
}

func TestFlemishCapOtherRuns(t *testing.T) {
	base := flemishCapRun(t, 1, "")
	t.Run("published", func(t *testing.T) {
		s := newSheet(t, "flemish-cap-other-runs")
		comparePublishedRun(t, s, base, "1")
		s.within("run 5, median M", "", flemishCapRun(t, 5, "500").Number("m"), 0.13, 0.01)
	})
	// The paper says that run 2 has a higher SSB at the end and no rise of Fbar in 2006, run 3 a lower SSB, and run 4 one a little lower.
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

// The paper compares its methods in figures only. These are the statements of its text.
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
