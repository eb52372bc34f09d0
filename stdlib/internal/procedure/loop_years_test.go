package procedure_test

import (
	"math"
	"testing"

	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// The index doubles each year. It has no row for 2003, and a false 0 in 2005.
const (
	withGaps      = "year,index\n2001,2\n2002,4\n2004,16\n2005,0\n2006,64\n"
	tableWithGaps = `
table "t" { file = "t.csv" }
procedure "p" { catch = log_slope(seen.index.s) }
locals {
  by_year = { 2001 = 2, 2002 = 4, 2004 = 16, 2006 = 64 }
  scaled  = [for v in table.t.index : v / 1000 if v > 0]
  by_row  = [for i in [0, 1, 2, 4] : table.t.index[i] / 1000]
}
`
)

func TestALoopKeepsItsYears(t *testing.T) {
	for _, formula := range []string{
		"log_slope(local.scaled)",
		"log_slope([for v in local.scaled : 3 * v])",
		"log_slope([for i in range(4) : local.scaled[i]])",
		"log_slope([for i, year in table.t.year : table.t.index[i] + 0 if year != 2005])",
		"log_slope([for year, v in local.by_year : 3 * v])",
		"log_slope([for year in keys(local.by_year) : 3 * local.by_year[year]])",
		"log_slope(values(local.by_year))",
		"advice(procedure.p, { year = 2007, index = { s = local.scaled } }).catch",
		// The logarithms lie on a line, which a smooth gives back only if it knows the years.
		"log_slope([for v in loess([for v in local.scaled : log(v)], 1, 1) : exp(v)])",
	} {
		t.Run(formula, func(t *testing.T) {
			got := plantest.Text(t, tableWithGaps+`output "x" { value = `+formula+" }", "t.csv", withGaps)
			got.Near(math.Ln2, 1e-12, "x") // rounding
			got.SaysNothing()
		})
	}
}

func TestASlopeOfAListThatLostItsYearsIsDoubted(t *testing.T) {
	for _, formula := range []string{
		"log_slope(local.by_row)",
		"log_slope(last(local.by_row, 3))",
		"loess(local.by_row, 1, 1)",
		"advice(procedure.p, { year = 2007, index = { s = local.by_row } }).catch",
	} {
		t.Run(formula, func(t *testing.T) {
			got := plantest.Text(t, tableWithGaps+`output "x" { value = `+formula+" }", "t.csv", withGaps)
			got.Says("does not know its years")
		})
	}
	plantest.Text(t, `output "x" { value = log_slope([2, 4, 8]) }`).SaysNothing()
}
