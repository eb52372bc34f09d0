package assessment_test

import (
	"fmt"
	"math"
	"os"
	"strconv"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

func sixAgesFile(t *testing.T, name string) string {
	text, err := os.ReadFile("testdata/six-ages/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

// sixAges assesses a simulated stock. Its survey runs to 2016, and its catches to 2015, after which there is a blank
// row. In pooled.csv they have no such row, and their plus group is 5 until 2004.
func sixAges(t *testing.T, catch, settings string) *plantest.Outcome {
	t.Helper()
	plan := `
table "catch" { file = "catch.csv" }
table "survey" { file = "survey.csv" }
assessment "a" {
  catch_numbers = table.catch
  plus_group    = true
  fbar_ages     = seq(3, 5)
  weight        = [0.15, 0.45, 0.9, 1.5, 2.2, 3.4]
  maturity      = [0, 0.2, 0.6, 0.9, 1, 1]
  m             = 0.25
  survey "s" {
    index  = table.survey
    timing = 0.1
  }
  ` + settings + `
}
output "ssb" { value = median(assessment.a.ssb) }
output "numbers" { value = { for age, n in assessment.a.numbers : age => median(n) } }
output "next_numbers" { value = median(assessment.a.next_numbers) }
output "next_year" { value = assessment.a.next_year }
output "diagnostics" { value = [assessment.a.parameters, assessment.a.residuals, assessment.a.ssb_ess] }
`
	files := plantest.Files(t, "plan.hcl", plan, "catch.csv", catch, "survey.csv", sixAgesFile(t, "survey.csv"))
	return plantest.Try(t, files, ".", eval.Options{})
}

const xsaTo2015 = "last_year = 2015\nxsa {}"

// The expected values are from a separate XSA, which matches the stored runs of FLXSA.
func TestXSAWithTheHabitsOfFLXSA(t *testing.T) {
	o := plantest.Path(t, "testdata/flxsa-habits", eval.Options{})
	o.Near(727.8, 1e-4, "n_age_5", "0")
	o.Near(796.4, 1e-4, "n_age_5", "1")
	o.SaysNothing()
}

func TestAnXSAThatIsStoppedEarlyWarns(t *testing.T) {
	o := sixAges(t, sixAgesFile(t, "catch.csv"), "last_year = 2015\nxsa { iterations = 3 }").Must()
	o.Says("Not converged", "still moving after 3 iterations")
}

func TestAPlusGroupThatChangesIsSplit(t *testing.T) {
	whole := sixAges(t, sixAgesFile(t, "catch.csv"), xsaTo2015).Must()
	whole.SaysNothing()
	split := sixAges(t, sixAgesFile(t, "pooled.csv"), xsaTo2015).Must()
	split.Says("Plus group changes", "2000 to 2004")
	for year := 2000; year <= 2015; year++ {
		// The split assumes one F from age 4 on, and a steady stock in 2000. Zeros in its place give 75% too much.
		split.Near(whole.Number("ssb", strconv.Itoa(year)), 0.03, "ssb", strconv.Itoa(year))
	}
	zeros := strings.ReplaceAll(sixAgesFile(t, "pooled.csv"), ",\n", ",0\n")
	sixAges(t, zeros, xsaTo2015).Must().Says("Plus group may change", "2000 to 2004", "at age 5")
}

// With one F at all ages and steady recruitment, the split is exact. Blank weights take that of the plus group.
func TestTheSplitOfASteadyStockIsExact(t *testing.T) {
	catchFrom := func(age int) float64 { return 600 * math.Exp(-0.5*float64(age-1)) } // at that age and over
	at := func(age int) float64 { return catchFrom(age) - catchFrom(age+1) }
	pooled := fmt.Sprintf("[%g, %g, %g, null, null]", at(1), at(2), catchFrom(3))
	whole := fmt.Sprintf("[%g, %g, %g, %g, %g]", at(1), at(2), at(3), at(4), catchFrom(5))
	o := plantest.Text(t, fmt.Sprintf(`
assessment "a" {
  catch_numbers = { 2001 = %[1]s, 2002 = %[1]s, 2003 = %[2]s }
  ages          = seq(1, 5)
  plus_group    = true
  fbar_ages     = [2, 3]
  weight        = { 2001 = [1, 1, 2, null, null], 2002 = [1, 1, 2, null, null], 2003 = [1, 1, 2, 2, 2] }
  maturity      = [0, 0, 1, 1, 1]
  m             = 0.2
  cohort_analysis {
    terminal_f     = 0.3
    catch_equation = "baranov"
  }
}
output "ssb" { value = median(assessment.a.ssb) }`, pooled, whole))
	for _, year := range []string{"2001", "2002", "2003"} {
		o.Near(2*1000*math.Exp(-1)/(1-math.Exp(-0.5)), 1e-9, "ssb", year)
	}
}

func TestALastYearWithASurveyAndNoCatch(t *testing.T) {
	catch := sixAgesFile(t, "catch.csv")
	blank := sixAges(t, catch, "").Must()
	blank.Says("Years without catches", "in 2016", "fitted again with f_step_sd = 0.3")

	// This is the same model, so it has the same draws. It only ends a year sooner.
	next := sixAges(t, strings.Replace(catch, "2016,,,,,,\n", "", 1), "next_year_surveys = true").Must()
	next.SaysNothing()
	next.Is("2016", "next_year")
	next.Near(blank.Number("ssb", "2015"), 1e-12, "ssb", "2015")
	for age := 1; age <= 6; age++ {
		next.Near(blank.Number("numbers", strconv.Itoa(age), "2016"), 1e-12, "next_numbers", strconv.Itoa(age-1))
	}
}

func TestEachPeelHasItsOwnNextYear(t *testing.T) {
	const quick = "\nnext_year_surveys = true\nallow_unconverged = true\nbayesian {\ndraws = 20\nwarmup = 20\n}\n"
	const output = "}\noutput \"peel\" {\nvalue = median(assessment.a.retrospective[2014].ssb)"
	catch := sixAgesFile(t, "catch.csv")
	peeled := sixAges(t, catch, "last_year = 2015\npeels = 1"+quick+output).Must()
	ended := sixAges(t, catch, "last_year = 2014"+quick).Must()
	peeled.Near(ended.Number("ssb", "2014"), 1e-12, "peel", "2014")
}

func TestASurveyAfterTheCatchesIsRefusedWithItsRemedy(t *testing.T) {
	catch := sixAgesFile(t, "pooled.csv")
	sixAges(t, catch, "").FailsWith("set next_year_surveys = true")
	sixAges(t, catch, "next_year_surveys = true\nxsa {}").FailsWith("Only the Bayesian method can use a survey")
}

// Catches that are a small part of the deaths say next to nothing of a stock's size.
func TestAWarningWhereThePriorDecidesTheScale(t *testing.T) {
	survivors := "bayesian { survivors = lognormal({ median = [6e5, 4e5, 2e5, 1e5], sd_log = 1 }) }"
	assessed(t, eval.Options{}, "", "plan.hcl", "# more", survivors+"\nallow_unconverged = true").Must().
		Says("The prior decides the scale")
}

// The index is the square of the catch, and XSA's strong shrinkage keeps the fit from following it.
func TestAWarningWhereResidualsTrendWithAbundance(t *testing.T) {
	const plan = `
table "catch" { file = "catch.csv" }
assessment "a" {
  catch_numbers = subset(table.catch, "year", 2000, 2015)
  plus_group    = true
  fbar_ages     = seq(3, 5)
  weight        = 1
  maturity      = 1
  m             = 0.25
  survey "s" {
    index  = { for year in seq(2000, 2015) : year => [for c in by_year(table.catch, [year])[0] : c * c] }
    timing = 0.5
    %s
  }
  xsa { shrink_se = 0.05 }
}
output "ssb" { value = median(assessment.a.ssb) }`
	catch := sixAgesFile(t, "catch.csv")
	plantest.Text(t, fmt.Sprintf(plan, ""), "catch.csv", catch).Says("Residuals trend with abundance", `survey "s"`)
	plantest.Text(t, fmt.Sprintf(plan, "power_ages = seq(1, 5)"), "catch.csv", catch).SaysNothing()
}
