package stdlib_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

const largeValues = `
table "t" { file = "t.csv" }
locals {
  list    = seq(1, 2000)
  map     = { for i in local.list : i => i }
  yearly  = lognormal({ mean = local.map, cv = 0.2 })
  letters = replace(format("%999s", ""), " ", "a")
}
`

// Each of these takes as long as a thousand steps or more, so 300 of them must pass a limit that one is far below.
func TestWhatAFunctionReadsCountsAsWork(t *testing.T) {
	var table strings.Builder
	table.WriteString("year,1,2,3,4,5,6,7,8,9\n")
	for year := 1800; year < 2100; year++ {
		fmt.Fprintf(&table, "%d,1,2,3,4,5,6,7,8,9\n", year)
	}
	for _, call := range []string{
		`by_year(table.t, 1900)`, `subset(table.t, "year", 1800, 2100)`, `mean(local.map)`, `empirical(local.list)`,
		`local.yearly * 2`, `try(local.map + 1, 0)`, `jsonencode(slice(local.list, 0, 20))`,
		`loess(slice(local.list, 0, 60), 0.5)`, `regexall("a.*b|a", substr(local.letters, 0, 200))`,
		`regexreplace(substr(local.letters, 0, 200), "a.*b|a", "")`,
	} {
		for _, turns := range []int{1, 300} {
			plan := largeValues + fmt.Sprintf("locals { all = [for i in seq(1, %d) : %s] }", turns, call)
			files := plantest.Files(t, "plan.hcl", plan, "t.csv", table.String())
			o := plantest.Try(t, files, ".", eval.Options{Limits: eval.Limits{Steps: 350_000}})
			if turns == 1 {
				o.Must()
			} else if !strings.Contains(o.Messages, "Too much work") {
				t.Errorf("%s was not refused: %s", call, o.Messages)
			}
		}
	}
}

func TestARegularExpressionThatReadsItsTextAgainIsRefused(t *testing.T) {
	const text = `locals { text = replace(join("", [for i in seq(1, 200) : format("%999s", "")]), " ", "a") }` + "\n"
	for _, pattern := range []string{"a.*b|a", "^a|a.*b|a", "(a.*b)?", `a.*b|\\Qa`} {
		plantest.Refused(t, text+`output "n" { value = length(regexall("`+pattern+`", local.text)) }`, "Too much work")
	}
	plantest.Text(t, text+`output "n" { value = length(regexall("aaa", local.text)) }`).Is("66600", "n")
}
