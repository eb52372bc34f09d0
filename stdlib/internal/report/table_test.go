package report_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func TestATableKeepsItsColumnsInTheOrderWritten(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		locals { base = { ssb = 1, catch = 2 } }
		output "rows" { value = { low = merge(local.base, { age = 3 }), high = merge(local.base, { age = 4 }) } }
		report "r" {
		  formats = ["markdown", "csv"]
		  table {
		    title = "decision"
		    value = [for t in [0, 2000] : { "TAC (t)" = t, "P(SSB > LRP)" = 0.3, "In ${2030 + 1}" = 2040 }]
		  }
		  table {
		    title     = "merged"
		    row_title = "Option"
		    value     = output.rows.value
		  }
		  table {
		    title = "single"
		    value = { year = 2031, catch = 3300 }
		  }
		}`, eval.Options{})
	f.holds("r.md", "| TAC (t) | P(SSB ", "| In 2031 |", "| 0 | 0.3 | 2040 |\n| 2,000 | 0.3 | 2040 |",
		"| Option | ssb | catch | age |", "| low | 1 | 2 | 3 |\n| high | 1 | 2 | 4 |",
		"| year | 2031 |\n| catch | 3,300 |")
	want := "TAC (t),P(SSB > LRP),In 2031\n0,0.3,2040\n2000,0.3,2040\n"
	if got := f.read("r/tables/decision.csv"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	f.holds("r/tables/decision-long.csv", "key_1,key_2,value,unit,monte_carlo_error,remark", "1,TAC (t),2000")
	f.holds("r/tables/merged.csv", "Option,ssb,catch,age\nlow,1,2,3\nhigh,1,2,4\n")
	f.holds("r/tables/single.csv", "key_1,value", "year,2031", "catch,3300")
}

func TestColumnsHaveTheirHeadingsUnitsAndRounding(t *testing.T) {
	f := writeReports(t, halvingPlan+`
		report "r" {
		  formats = ["markdown", "csv"]
		  table {
		    title = "options"
		    value = [{ tac = 1951, risk = 0.126, f = 0.5, hidden = 1, ssb = median(projection.p["closed"].ssb[2033]) }]
		    column "risk" {
		      percent  = true
		      decimals = 0
		    }
		    column "tac" {
		      title    = "TAC"
		      unit     = "kg"
		      decimals = -2
		    }
		    column "f" { digits = 3 }
		    column "ssb" { title = "SSB" }
		  }
		}`, eval.Options{})
	f.holds("r.md", "| risk | TAC (kg) | f | SSB (t) |", "| 13% | 2,000 | 0.500 | 187.5 |")
	f.holds("r/tables/options.csv", "risk,TAC (kg),f,SSB (t)\n0.126,1951,0.5,187.")
}

func TestMistakesInColumns(t *testing.T) {
	for table, want := range map[string]string{
		"value = [{ a = 1 }]\ncolumn \"b\" {}":                         `no column "b". Name one of its keys: a`,
		"value = [1, 2]\ncolumn \"a\" {}":                              "no columns for the column blocks",
		"show = \"scenarios\"\ncolumn \"a\" {}":                        "has its own columns",
		"value = [{ a = 1 }]\ncolumn \"a\" {\ndigits=1\ndecimals=1\n}": "digits",
	} {
		report := "report \"r\" {\ntable {\ntitle = \"t\"\n" + table + "\n}\n}"
		_, diags := runWithReports(t, halvingPlan+report, eval.Options{})
		if !diags.HasErrors() || !strings.Contains(diags.Error(), want) {
			t.Errorf("%s: got %v, want %q", table, diags, want)
		}
	}
}

func TestAScenarioHasOneNameInEveryFile(t *testing.T) {
	plan := halvingPlan + `
		projection "other" {
		  stock       = stock.s
		  mortality   = mortality.m
		  recruitment = recruitment.r
		  until       = 2033
		}
		report "r" {
		  formats = ["csv"]
		  SCENARIOS
		  trajectories { of = projection.p }
		}`
	names := map[string]string{"": "p: open", `scenarios = { fished = projection.p["open"] }`: "fished"}
	for scenarios, name := range names {
		f := writeReports(t, strings.Replace(plan, "SCENARIOS", scenarios, 1), eval.Options{})
		for _, file := range []string{"trajectories", "tables/scenarios", "tables/projections",
			"tables/recovery_by_year"} {
			f.holds("r/"+file+".csv", "\n"+name+",")
		}
	}
}

func TestAmountsAreGroupedAndYearsAreNot(t *testing.T) {
	writeReports(t, strings.ReplaceAll(halvingPlan, "2033", "2400")+`
		report "r" {
		  formats = ["markdown"]
		  text { markdown = "${3300} t, **${2000}** t, ${2000} to ${2345}, ${4500} fish" }
		}`, eval.Options{}).holds("r.md", "3,300 t, **2,000** t, 2000 to 2345, 4,500 fish")
}
