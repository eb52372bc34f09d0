package assessment_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// steadyStock has 1,000 recruits every year, M = 0.2, and F = 0.3 at every age, by Pope's equation.
// Its survey, at the start of the year, sees a tenth of the fish, times a wobble.
func steadyStock(wobble float64) map[string]string {
	table := func(at func(year, age int) float64) string {
		text := "year,1,2,3,4\n"
		for year := 2001; year <= 2010; year++ {
			text += fmt.Sprintf("%d,%.10g,%.10g,%.10g,%.10g\n", year, at(year, 1), at(year, 2), at(year, 3),
				at(year, 4))
		}
		return text
	}
	return map[string]string{
		"catch.csv": table(func(_, age int) float64 { return steadyNumbers(age) * math.Exp(-0.1) * -math.Expm1(-0.3) }),
		"survey.csv": table(func(year, age int) float64 {
			return 0.1 * steadyNumbers(age) * math.Exp(wobble*math.Sin(float64(year*age)))
		}),
		"weight.csv": table(func(_, age int) float64 { return float64(age) }),
		"plan.hcl": `
table "catch" { file = "catch.csv" }
table "survey" { file = "survey.csv" }
table "weight" { file = "weight.csv" }
assessment "a" {
  catch_numbers = table.catch
  plus_group    = false
  fbar_ages     = [2, 3]
  weight        = table.weight
  maturity      = [0, 0, 1, 1]
  m             = 0.2
  # more
  survey "s" {
    index  = table.survey
    timing = 0
    # survey
  }
}
`,
	}
}

func steadyNumbers(age int) float64 { return 1000 * math.Exp(-0.5*float64(age-1)) }

// assessed runs the steady stock's plan, with more text, after edits that are each a file, a text in it and its
// replacement.
func assessed(t *testing.T, options eval.Options, more string, edits ...string) *plantest.Outcome {
	t.Helper()
	files := steadyStock(0.1)
	for i := 0; i < len(edits); i += 3 {
		if !strings.Contains(files[edits[i]], edits[i+1]) {
			t.Fatalf("%s has no %q", edits[i], edits[i+1])
		}
		files[edits[i]] = strings.Replace(files[edits[i]], edits[i+1], edits[i+2], 1)
	}
	pairs := []string{"more.hcl", more}
	for name, text := range files {
		pairs = append(pairs, name, text)
	}
	return plantest.Try(t, plantest.Files(t, pairs...), ".", options)
}

func inAssessment(text string) []string { return []string{"plan.hcl", "# more", text} }
func inSurvey(text string) []string     { return []string{"plan.hcl", "# survey", text} }

// rowOf gives a year's line in one of the steady stock's tables.
func rowOf(file, year string) string {
	_, rest, _ := strings.Cut(steadyStock(0.1)[file], "\n"+year)
	row, _, _ := strings.Cut(rest, "\n")
	return year + row + "\n"
}

func withRow(file, year, row string) []string { return []string{file, rowOf(file, year), row} }

const projectAssessed = `
stock "s" {
  ages                 = assessment.a.ages
  plus_group           = false
  year                 = assessment.a.next_year
  numbers              = assessment.a.next_numbers
  model_first_recruits = true
  past_ssb             = assessment.a.past_ssb
  selectivity          = assessment.a.selectivity
  weight               = [1, 2, 3, 4]
  maturity             = [0, 0, 1, 1]
}
mortality "m" { m = assessment.a.m }
recruitment "r" {
  proportional { recruits_per_spawner = assessment.a.recruits_per_spawner }
}
projection "p" {
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  f           = assessment.a.recent_f
  until       = 2016
}
output "future" { value = median(projection.p.ssb) }
output "ssb" { value = median(assessment.a.ssb) }
`

func TestCohortAnalysisOfASteadyStockProjectsASteadyStock(t *testing.T) {
	o := assessed(t, eval.Options{}, projectAssessed+`
output "f" { value = median(assessment.a.f_at_age[1]) }
output "n" { value = median(assessment.a.numbers[4]) }
output "biomass" { value = median(assessment.a.biomass[2005]) }`,
		inAssessment("cohort_analysis { terminal_f = 0.3 }")...).Must()
	ssb := 3*steadyNumbers(3) + 4*steadyNumbers(4)
	o.Near(ssb, 1e-8, "ssb", "2001")
	o.Near(ssb, 1e-8, "future", "2016")
	o.Near(ssb+1000+2*steadyNumbers(2), 1e-8, "biomass")
	o.Near(0.3, 1e-8, "f", "2004")
	o.Near(steadyNumbers(4), 1e-8, "n", "2011")
	o.Says("Survey not used")
}

func TestAStockNoticesWhatItLeavesOfItsAssessment(t *testing.T) {
	edits := inAssessment("cohort_analysis { terminal_f = 0.3 }\nm_before_spawning = 0.5\n" +
		"catch_weight = { for year in seq(2001, 2010) : year => [year == 2009 ? 0 : year - 2000, 2, 3, 4] }")
	assessed(t, eval.Options{}, projectAssessed, edits...).Must().Says("its own m_before_spawning",
		"its own catch_weight")
	assessed(t, eval.Options{}, strings.Replace(projectAssessed, "assessment.a.next_year", "2012", 1),
		edits...).Says("the start of 2011")

	whole := strings.Replace(projectAssessed, "plus_group ",
		"m_before_spawning = assessment.a.recent.m_before_spawning\ncatch_weight = "+
			"assessment.a.recent.catch_weight\nplus_group ", 1)
	o := assessed(t, eval.Options{}, whole+`output "recent" { value = assessment.a.recent }`, edits...).Must()
	o.Near((3*steadyNumbers(3)+4*steadyNumbers(4))*math.Exp(-0.1), 1e-8, "future", "2016")
	o.Near(9, 1e-12, "recent", "catch_weight", "0") // the mean of 8 and 10
	if strings.Contains(o.Messages, "its own") {
		t.Error(o.Messages)
	}
}

func TestOlderFishAndSpawningTimeInAnAssessment(t *testing.T) {
	o := plantest.Text(t, `
assessment "a" {
  catch_numbers     = {
    for year in seq(2001, 2004) : year => [for n in [100, 100 * exp(-0.5)] : n * 0.6 * (1 - exp(-0.5))]
  }
  ages              = [3, 4]
  plus_group        = false
  fbar_ages         = [3]
  weight            = 2
  maturity          = [0, 0, 1, 1]
  m                 = 0.2
  f_before_spawning = 0.5
  m_before_spawning = 0.25
  cohort_analysis {
    terminal_f     = 0.3
    oldest_f       = 0.3
    carry_to       = 6
    catch_equation = "baranov"
  }
}
output "ssb" { value = median(assessment.a.ssb) }`)
	o.Near(200*(math.Exp(-1)+math.Exp(-1.5))*math.Exp(-0.2), 1e-10, "ssb", "2001")
}

func TestBayesianAssessmentInAPlan(t *testing.T) {
	edits := append(inAssessment("peels = 1\ntotal_catch = { 2005 = 1220, 2006 = 1200 }\nbayesian { draws = 1000 }"),
		withRow("catch.csv", "2005", "2005,,,,\n")...)
	edits = append(edits, withRow("survey.csv", "2003", "2003,0,,30,20\n")...)
	edits = append(edits,
		inSurvey("zeros = \"drop\"\ncatchability = [0.1, uniform({ low = 0.05, high = 0.2 }), 0.1, 0.1]")...)
	edits = append(edits, "plan.hcl", "= 0.2\n", "= normal({ mean = 0.2, sd = 0.02, truncate = [0, null] })\n")
	o := assessed(t, eval.Options{}, projectAssessed+`
output "a" {
  value = {
    for name in ["parameters", "residuals", "mohns_rho", "catch_ratio", "converged"] : name => assessment.a[name]
  }
}
output "peel" { value = keys(median(assessment.a.retrospective[2009].ssb)) }
output "spread" { value = [sd(assessment.a.numbers[3][2011]), sd(projection.p.numbers[3][2011])] }
output "draws" { value = [sd(assessment.a.next_numbers)[2], median(mean_by_draw(assessment.a.ssb, 2005))] }
output "seen" { value = [for age in [1, 2, 3] : length(assessment.a.residuals.s[age])] }`, edits...).Must()
	ssb := 3*steadyNumbers(3) + 4*steadyNumbers(4)
	o.Near(ssb, 0.1, "ssb", "2005")
	o.Near(ssb, 0.2, "future", "2012")
	o.Near(0.1, 0.1, "a", "parameters", "catchability", "s", "2", "median")
	o.Near(0.2+0.02*1.644854, 1e-5, "a", "parameters", "m", "prior", "high")
	o.Near(1200/(math.Exp(-0.1)*-math.Expm1(-0.3)*(ssb+1000+2*steadyNumbers(2))), 1e-8, "a", "catch_ratio", "2006")
	o.Near(o.Number("spread", "0"), 0.03, "spread", "1")
	o.Near(o.Number("spread", "0"), 1e-12, "draws", "0")
	o.Near(o.Number("ssb", "2005"), 1e-12, "draws", "1")
	o.Is("true", "a", "converged")
	o.Is("[9, 9, 10]", "seen")
	o.Is(`"2009"`, "peel", "8")
	if rho := o.Number("a", "mohns_rho", "ssb"); math.Abs(rho) > 0.1 {
		t.Errorf("Mohn's rho is %g", rho)
	}
}

// A draw's recruits of 2010, over its SSB of 2009, times that same SSB, are its recruits again.
func TestAProjectionKeepsEachDrawTogether(t *testing.T) {
	more := strings.Replace(projectAssessed, "assessment.a.past_ssb", `{ 2010 = assessment.a.past_ssb["2009"] }`, 1)
	o := assessed(t, eval.Options{Settings: eval.Map{"trajectories": eval.Num(200)}}, more+`
output "assessed" { value = quantile(assessment.a.recruits[2010], [0.1, 0.9]) }
output "projected" { value = quantile(projection.p.recruits[2011], [0.1, 0.9]) }`,
		inAssessment("recruit_years = [2010]\nallow_unconverged = true\nbayesian { draws = 50 }")...).Must()
	o.Near(o.Number("assessed", "0"), 1e-12, "projected", "0")
	o.Near(o.Number("assessed", "1"), 1e-12, "projected", "1")
	o.Says("Not converged")
}

func TestAnUnconvergedFitFailsTheRun(t *testing.T) {
	o := assessed(t, eval.Options{}, projectAssessed, inAssessment("bayesian { draws = 20 }")...)
	o.Says("has not converged", "allow_unconverged")
	if !o.Failed {
		t.Error("the run went on")
	}
}

func TestXSAInAPlan(t *testing.T) {
	o := assessed(t, eval.Options{}, `output "q" { value = assessment.a.catchability }
output "years" { value = length(assessment.a.years) }`,
		append(inAssessment("last_year = 2008\nxsa {}"), inSurvey("ages = [2, 3, 4]")...)...).Must()
	o.Is("8", "years")
	o.Near(o.Number("q", "s", "3"), 1e-12, "q", "s", "4")
}

func TestAssessmentMistakesAreFoundWithoutFitting(t *testing.T) {
	for _, c := range []struct {
		edits []string
		says  []string
	}{
		{withRow("catch.csv", "2003", "2003,5,-2,5,5\n"), []string{"2003 at age 2", `catch.csv, row 4, column "2"`}},
		{withRow("catch.csv", "2003", "2003,5,,5,5\n"), []string{`catch.csv, row 4, column "2"`, "Write 0"}},
		{withRow("catch.csv", "2003", ""), []string{"catch.csv, row 4", "follows 2002"}},
		{[]string{"catch.csv", "3,4\n", "3,4+\n"}, []string{"plus_group = true"}},
		{[]string{"catch.csv", "3,4\n", "3,5\n"}, []string{"catch.csv has ages 1, 2, 3, 5"}},
		{withRow("weight.csv", "2010", ""), []string{"weight.csv has no row for 2010"}},
		{withRow("weight.csv", "2010", "2010,1,2,3,4\n2011,1,2,3,4\n"),
			[]string{"weight.csv, row 12", "outside the assessed years"}},
		{withRow("weight.csv", "2004", "2004,1,2,,4\n"), []string{`weight.csv, row 5, column "3"`, "missing"}},
		{[]string{"weight.csv", "year,1,2,3,4", "year,0,1,2,3"},
			[]string{`weight.csv, row 2, column "0"`, "ages are 1 to 4"}},
		{withRow("survey.csv", "2001", "1999,1,2,3,4\n"),
			[]string{"survey.csv, row 2", "1999, outside the assessed years"}},
		{withRow("survey.csv", "2002", "2002,1,2,0,4\n"), []string{`survey.csv, row 3, column "3"`, `zeros = "drop"`}},
		{withRow("survey.csv", "2002", "2002,1,-1,3,4\n"), []string{`survey.csv, row 3, column "2"`}},
		{[]string{"survey.csv", "year,1,2,3,4", "year,2,3,4,5"}, []string{`survey.csv, row 2, column "5"`}},
		{[]string{"plan.hcl", "[0, 0, 1, 1]", "[0, 1, 1]"}, []string{"3 values at age", "4 ages"}},
		{[]string{"plan.hcl", "[0, 0, 1, 1]", "[0, 50, 100, 100]"}, []string{"from 0 to 1"}},
		{[]string{"plan.hcl", "[2, 3]", "[4, 5]"}, []string{"assessed ages are 1 to 4"}},
		{[]string{"plan.hcl", "= 0.2\n", "= normal({ mean = 0.2, sd = 0.1 })\n"}, []string{"truncate"}},
		{[]string{"plan.hcl", "= 0.2\n", "= lognormal({ mean = 0.2, cv = 1, clip = [0, 1] })\n"},
			[]string{"cannot be clipped"}},
		{[]string{"plan.hcl", "= 0.2\n", "= resample([0.1, 0.2])\n"}, []string{"prior must be one"}},
		{[]string{"plan.hcl", "= 0.2\n", "= lognormal({ mean = 0.2, cv = 1 })\nxsa {}\n"},
			[]string{"Only the Bayesian method"}},
		{[]string{"plan.hcl", "timing = 0", "timing = [0.6, 0.5]"}, []string{"the earlier first"}},
		{inSurvey("power_ages = [0]"), []string{"no index for age 0"}},
		{inSurvey(`measure = "ssb"`), []string{"one value a year"}},
		{inAssessment("total_catch = { 2003 = -5 }"), []string{"In 2003"}},
		{inAssessment("bayesian { survivors = lognormal({ median = [1, 2], cv = 1 }) }"),
			[]string{"2 values for 4 ages"}},
		{inAssessment("bayesian {\ndraws = 1000000\nchains = 64\n}"), []string{"Too much memory"}},
		{inAssessment("xsa {}\nbayesian {}"), []string{"one method"}},
		{inAssessment("ignore_catch_at_age = [2004]\nxsa {}"), []string{"2004 has none"}},
		{inAssessment("survey_based {}"), []string{"standard errors"}},
		{inAssessment("peels = 8"), []string{"at most 7 peels"}},
	} {
		o := assessed(t, eval.Options{Rehearse: true}, "", c.edits...)
		if !o.Failed {
			t.Errorf("accepted after %q", c.edits)
		}
		o.Says(c.says...)
	}
}
