package data_test

import (
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib/internal/data"
)

func TestBlocksShareAParsedFileButNotItsWarnings(t *testing.T) {
	o := plantest.Text(t, `
table "a" { file = "t.csv" }
table "b" {
  for_each = ["x", "y"]
  file     = "./t.csv"
}
table "other" {
  file  = "t.csv"
  range = "1:3"
}
output "v" { value = [table.a.x[0], table.b["x"].x[0], table.b["y"].x[0], table.other.x[0]] }
`, "t.csv", "x,y\n1,2\n3,4\n5,many\n").Must()
	cells := o.Value("v").(eval.List)
	for i, want := range []bool{true, true, true, false} {
		if shared := data.CellOf(cells[i]).Heading.Table == data.CellOf(cells[0]).Heading.Table; shared != want {
			t.Errorf("table %d is shared with the first: %v", i, shared)
		}
	}
	o.Says("plan.hcl:2", "plan.hcl:5", "./t.csv, row 4")
}

func TestUnpackingCountsOnceTowardTheLimitOnWork(t *testing.T) {
	book := excelize.NewFile()
	for cell, value := range map[string]string{"A1": "x", "A2": "5", "A3": "6", "Z1": strings.Repeat("z", 32000)} {
		if err := book.SetCellStr("Sheet1", cell, value); err != nil {
			t.Fatal(err)
		}
	}
	saved, err := book.WriteToBuffer()
	if err != nil {
		t.Fatal(err)
	}
	// Unpacking takes over 4,000 steps, and each of the 20 instances some 250 to read the file.
	files := plantest.Files(t, "t.xlsx", saved.String(), "plan.hcl", `
table "t" {
  for_each = [for last in seq(3, 22) : "A1:A${last}"]
  file     = "t.xlsx"
  range    = each.key
}
output "v" { value = sum(table.t["A1:A22"].x) }
`)
	plantest.Try(t, files, ".", eval.Options{Limits: eval.Limits{Steps: 20_000}}).Must().Is("11", "v")
	plantest.Try(t, files, ".", eval.Options{Limits: eval.Limits{Steps: 7_000}}).FailsWith("limit on loop work")
}
