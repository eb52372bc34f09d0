package data_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
)

// withTable evaluates an expression over table.t, which is read from content with some settings.
func withTable(t *testing.T, content, settings, expression string) *plantest.Outcome {
	plan := "table \"t\" {\n file = \"t.csv\"\n" + settings + "\n}\noutput \"v\" {\n value = " + expression + "\n}\n"
	return plantest.Try(t, plantest.Files(t, "plan.hcl", plan, "t.csv", content), ".", eval.Options{})
}

const (
	wideTable       = "Year,Age 10+,Age 9,total\n2002,4,3,7\n2001,2,1,3\n"
	transposedTable = "age;2001;2002\n10+;2;4\n9;1;3\n"
	longTable       = "year,age,n,w\n2001,9,1,0.1\n2002,9,3,0.3\n2001,10,2,0.2\n2002,10,4,NA\n"
	tuningFile      = "T\n102\nA\n2001 2001\n1 1 0 1\n1 1\n1 5\nB\n2001 2001\n1 1 0.25 0.5\n2 3\n2 8 6\n"
)

func TestTables(t *testing.T) {
	for _, test := range []struct{ content, settings, expression, want string }{
		{wideTable, "", "by_year(table.t, [2002, 2001])", "[[3, 4], [1, 2]]"},
		{transposedTable, "", "by_year(table.t, [2002, 2001])", "[[3, 4], [1, 2]]"},
		{longTable, "", `by_year(table.t, [2002, 2001], "N")`, "[[3, 4], [1, 2]]"},
		{wideTable, "", "by_year(table.t, 2002)", "[3, 4]"},
		{longTable, "", "by_year(table.t.w, [2002])", "[[0.3, null]]"},
		{wideTable, "", `[table.t.Year, table.t["Age 9"], table.t["9"], table.t["10+"], table.t.age_9]`,
			"[[2001, 2002], [1, 3], [1, 3], [2, 4], [1, 3]]"},
		{wideTable, "", `lookup({ a = table.t.total }, "total", 0)`, "0"},
		{wideTable, "", `subset(table.t, "YEAR", 2002, 2005).Total`, "[7]"},
		{wideTable, "", `by_year(subset(table.t, "age", 10), [2001])`, "[[2]]"},
		{transposedTable, "", `keys(subset(table.t, "year", 2002, 2005))`, `["2002", "age"]`},
		{"run,x\nlow,1\nhigh,2\n", "", `subset(table.t, "run", "high").x`, "[2]"},
		{"from,Closed\n0,TRUE\n1,FALSE\n", "", "table.t.Closed", "[true, false]"},
		{"age,w\n3,4\n2,1\n4,16\n", "", "start_of_year_weight(table.t.w)", "[0.5, 2, 8]"},
		{"x;n\n1;1.234\n2;-99\n", "decimal = \",\"\nmissing = -99", "table.t.n", "[1234, null]"},
		{"1:2\n3:4\n", "delimiter = \":\"\nheader = false", "table.t.v2", "[2, 4]"},
		{"x,y\n1,2\n3,4\n5,many\n", "", "table.t.x", "[1, 3, 5]"},
		{"year,X1,X2,Age 1+\n2001*,5,6,11\n", "", `[by_year(table.t, [2001]), table.t["Age 1+"]]`, "[[[5, 6]], [11]]"},
		{"year,1,2,1+\n2001,5,6,11\n", "", `[table.t["1"], table.t["1+"]]`, "[[5], [11]]"},
		{tuningFile, `survey = "b"`, "[by_year(table.t, [2001]), table.t.start]", "[[[4, 3]], [0.25]]"},
	} {
		t.Run(test.expression, func(t *testing.T) {
			withTable(t, test.content, test.settings, test.expression).Must().Is(test.want, "v")
		})
	}
}

func TestTableMistakesNameTheirCell(t *testing.T) {
	for _, test := range []struct{ content, expression, want string }{
		{longTable, "sum(table.t.w)", `a missing value (t.csv, row 5, column "w")`},
		{longTable, "[for w in table.t.w : 2 * w]", `t.csv, row 5, column "w"`},
		{longTable, `mean(by_year(table.t, [2001, 2002], "w"))`, `t.csv, row 5, column "w"`},
		{longTable, `subset(table.t, "w", 0, 1)`, `t.csv, row 5, column "w"`},
		{longTable, "by_year(table.t, [2001])", `third argument, such as "n" or "w"`},
		{"year,age,n\n2001,1,5\n2002,1,5\n2002,2,6\n", "mean(by_year(table.t, [2001]))", "no row for age 2 in 2001"},
		{"run,year,1\na,2001,5\nb,2001,6\n", "by_year(table.t, [2001])", "twice, in rows 2 and 3"},
		{"x,y\n1,2\n", "table.t.maturity", `Choose "x" or "y".`},
		{wideTable, "by_year(table.t, [2003])", "has no year 2003"},
		{wideTable, `subset(table.t, "yeer", 1, 2)`, `"year"`},
		{wideTable, `subset(table.t, "year", 1, 2)`, "No row has"},
		{wideTable, "start_of_year_weight(reverse(by_year(table.t, [2001])[0]))", "age 9 follows age 10"},
		{"x,y\n1,2\n", "by_year(table.t, [2003])", "is not by year and age"},
		{"x,y\n1,2\n3,4\n5,many\n", "table.t.y", `t.csv, row 4, column "y": "many" stands in a column of numbers`},
		{"x,y\n1,2\n3,4\n5,many\n", `sum(subset(table.t, "x", 1, 5).y)`, `the text "many" (t.csv, row 4, column "y")`},
	} {
		o := withTable(t, test.content, "", test.expression)
		o.Says(test.want)
		if !o.Failed || strings.Count(o.Messages, "stands in a column") > 1 {
			t.Errorf("%s gave:\n%s", test.expression, o.Messages)
		}
	}
}

func TestAColumnLeftOutIsNamed(t *testing.T) {
	const expression = "by_year(table.t, [2001])"
	for content, want := range map[string]string{
		"year,1,2,old\n2001,5,6,7\n":                     `row 1, column "old": its numbers are left out`,
		"year,1,2,Age 3 and all older\n2001,5,6,7\n":     "is not an age",
		"year,3,4,Age 2+\n2001,5,6,11\n":                 "a plus group must be the oldest age",
		"year,R,2,3\n2001,5,6,7\n":                       `other_columns = ["r"]`,
		"year,1,2,3-4,5-9\n2001,5,6,7,8\n":               `column "3-4"`,
		"age,2001,2002 survey\n1,5,6\n":                  "is not a year",
		"year,1,2\n2001,5,6\n2002,5,n.d.\n2003,5,n.d.\n": "most of its cells are words",
	} {
		withTable(t, content, "", expression).Must().Says("Warning: Column left out", want)
	}
	for _, quiet := range [][3]string{
		{"year,gear,effort,1,2,3,Total catch,F2-3,Fbar (1-2),empty\n2001,net,1,5,6,7,18,0.2,0.3,NA\n", "", expression},
		{"age,2001,2002,Mean 2001-2002\n1,5,7,6\n", "", expression},
		{"year,1,2,Old\n2001,5,6,7\n", `other_columns = ["old"]`, expression},
		{"year,1,2,old\n2001,5,6,7\n", "", "table.t.old"},
	} {
		if o := withTable(t, quiet[0], quiet[1], quiet[2]).Must(); o.Messages != "" {
			t.Errorf("%q got:\n%s", quiet, o.Messages)
		}
	}
}

func TestWindowsPaths(t *testing.T) {
	plantest.Refused(t, `table "t" { file = "data\new\table.csv" }`, `"data/new/table.csv"`)
	plantest.Text(t, "table \"t\" { file = \"data\\\\t.csv\" }\noutput \"v\" { value = table.t.x }", "data/t.csv",
		"x\n1\n").Is("[1]", "v")
}
