package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func TestAssumptionsAreInWords(t *testing.T) {
	for value, want := range map[string]string{
		// Half are 16,000 and half 32,000, so the SD is a third of the mean.
		"draws([for i in range(2000) : i % 2 == 0 ? 16000 : 32000])":    "2,000 draws; median 24,000, CV 0.33",
		"2 * draws([for i in range(2000) : i % 2 == 0 ? 8000 : 16000])": "2,000 draws; median 24,000, CV 0.33",
		"lognormal({ cv = 0.45, median = 2000 })":                       "lognormal (median 2,000; CV 0.45)",
		"3 * lognormal({ cv = 0.45, median = 1000 })":                   "drawn each year; median 3,000, CV 0.45",
		"random_walk({ sd_log = 0.1, start = 3300 })":                   "random walk (start 3,300; SD of the log 0.1)",
		"2 * random_walk({ sd_log = 0.1, start = 100 })":                "in the first, median 200",
		"{ 2031 = 2000, 2032 = 2000, 2033 = 10 }":                       "2031 to 2032: 2,000; 2033: 10",
		"resample([for i in range(100) : i * i])":                       "100 values between 0 and 9,801",

		"joint(draws([for i in range(50) : [5, 1]]), { a = [0], b = [1] }).a": "median 5",
	} {
		plan := strings.Replace(halvingPlan, "var.spread == 0 ? 100 : lognormal({ median = 100, sd_log = var.spread })",
			value, 1)
		writeReports(t, plan+`report "r" { formats = ["markdown"] }`, eval.Options{}).
			holds("r.md", "## Assumptions", "Constant: recruits", want)
	}
}

func TestValuesByAgeAndCasesGetSmallTables(t *testing.T) {
	writeReports(t, halvingPlan+`
		stock "long" {
		  ages       = seq(2, 9)
		  plus_group = true
		  year       = 2030
		  numbers    = [for age in seq(2, 9) : lognormal({ median = 1000 * age, cv = 0.2 })]
		  weight     = [for age in seq(2, 9) : age * age]
		  maturity   = 1
		}
		report "r" { formats = ["markdown"] }`, eval.Options{}).holds("r.md", "## Assumptions",
		"| Year | 2030 |", "8 values; median 2,000 to 9,000, CV 0.2", "8 values between 4 and 81",
		"| Age | Numbers, median | Numbers, CV | Weight |", "| 2 | 2,000 | 0.20 | 4 |",
		"| Name | F |", "| closed | 0 |", "| open | 0.6931 |")
}

func TestWarningsAreMergedAndFollowTheFindings(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		projection "greedy" {
		  for_each    = seq(200, 1600, 100)
		  stock       = stock.s
		  mortality   = mortality.m
		  recruitment = recruitment.r
		  catch       = each.value
		  until       = 2033
		}
		report "r" { formats = ["markdown", "html", "csv"] }`, eval.Options{})
	f.holds("r.md", "## Findings", "## Warnings", "Catch could not be taken", "200", "14 more", "1600", "## Figures")
	page := f.read("r.md")
	if count := strings.Count(page, "cannot give the catch"); count != 1 {
		t.Errorf("the warning is given %d times", count)
	}
	if top, _, _ := strings.Cut(page, "## Findings"); strings.Contains(top, "arning") {
		t.Errorf("a warning comes before the findings:\n%s", top)
	}
	f.holds("r.html", "<summary><h3>Fingerprints", "plan.hcl")
	f.holds("r/tables/provenance.csv", "item,value\n", "Seed,1\n", "plan.hcl,")
}

func TestAssumptionsListTheHistoryOnceAndGroupNoYear(t *testing.T) {
	plan := strings.Replace(comparedPlan, "{ 2028 = 0.9, 2029 = 0.8 }",
		"{ for year in seq(2010, 2029) : year => (year - 2000) / 100 }", 1)
	f := writeReports(t, strings.Replace(plan, "at_least = 150", "at_least = 2037", 1)+`
		report "all" {
		  formats = "markdown"
		  include { part = "assumptions" }
		}
		report "inputs" {
		  formats = "markdown"
		  table {
		    show = "inputs"
		    of   = stock.s
		  }
		}`, eval.Options{})
	f.holds("all.md", "at least | 2037 |")
	for _, name := range []string{"all.md", "inputs.md"} {
		if count := strings.Count(f.read(name), "| 2017 |"); count != 1 {
			t.Errorf("%s has the row of 2017 %d times", name, count)
		}
	}
}
