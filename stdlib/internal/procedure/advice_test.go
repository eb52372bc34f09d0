package procedure_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/render/display"
)

// advised gives a plan whose output x is the advice of a block on some illustrative data. The procedure advises 100 t
// for each unit of the latest index.
func advised(block, data, management string) string {
	return fmt.Sprintf(`
procedure "p" { catch = 100 * last(seen.index.s, 1)[0] }
option "o" {
  procedure = procedure.p
  management {
    %s
  }
}
output "x" { value = advice(%s, { %s }) }
`, management, block, data)
}

func TestNegativeDataAreRefused(t *testing.T) {
	for data, phrase := range map[string]string{
		"index = { s = { 2014 = -1, 2017 = 5 } }":            "the value of 2014 is -1, but",
		"index = { s = [-99, 5] }":                           "the value of 2016 is -99, but",
		"index = { s = { 3 = { 2017 = -1 } } }":              "at age 3: the value of 2017 is -1",
		"index = { s = [5] }, catch = { 2015 = -9 }":         "catch: the value of 2015 is -9",
		"index = { s = [5] }, advice = -1":                   "advice: expected a number, 0 or more",
		"index = { s = { 2017 = 5 } }, advice = 1, ssb = -1": "ssb: expected a number, 0 or more",
	} {
		plantest.Refused(t, advised("procedure.p", "year = 2018, "+data, ""), phrase)
	}
	for _, plan := range []string{
		advised("procedure.p", "year = 2018, index = { s = table.t.index }", ""),
		"survey \"s\" {\n measure = \"ssb\"\n past_index = table.t.index\n}\n",
	} {
		files := plantest.Files(t, "plan.hcl", plan+`table "t" { file = "t.csv" }`,
			"t.csv", "year,index\n2016,-1\n2017,5\n")
		plantest.Try(t, files, ".", eval.Options{}).FailsWith(`of 2016 is -1 (t.csv, row 2, column "index")`)
	}
}

func TestDataOfOtherYearsAreWarnedOf(t *testing.T) {
	const (
		yearly = "{ 2015 = 1, 2016 = 1, 2017 = 1 }"
		fifth  = "{ 2012 = 1, 2017 = 1 }"
	)
	for _, c := range []struct {
		block, management, index string
		year                     int
		phrase                   string
	}{
		{"procedure.p", "", yearly, 2016, "reads the index s of 2017, but that decision would see only up to 2016"},
		{"procedure.p", "", yearly, 2017, ""},
		{"procedure.p", "", yearly, 2020, ""},
		{"procedure.p", "", yearly, 2021, "the index s up to 2017, but that decision would see up to 2020"},
		{"procedure.p", "", fifth, 2022, ""},
		{"procedure.p", "", fifth, 2023, "Data end long before"},
		{"option.o", "", yearly, 2017, "only up to 2016"},
		{"option.o", "data_lag = 3", yearly, 2019, "only up to 2016"},
		{"option.o", "data_lag = 3", yearly, 2022, ""},
	} {
		data := fmt.Sprintf("year = %d, index = { s = %s, unread = { 1990 = 1 } }", c.year, c.index)
		o := plantest.Text(t, advised(c.block, data, c.management))
		if c.phrase == "" {
			o.SaysNothing()
		}
		o.Says(c.phrase)
	}
}

func TestAValuePickedByPositionIsOfItsList(t *testing.T) {
	plan := advised("procedure.p", "year = 2010, index = { s = { 2017 = 1 } }", "")
	plan = strings.Replace(plan, "last(seen.index.s, 1)[0]", "seen.index.s[0]", 1)
	plantest.Text(t, plan).Says("reads the index s of 2017")
}

// sheetText gives the first line and the steps of the sheet of output x.
func sheetText(t *testing.T, o *plantest.Outcome) string {
	t.Helper()
	note := eval.NoteOf(o.Value("x", "f")).(display.Working)
	sections := note.Sections("x")
	return sections[0].Line + fmt.Sprint(sections[len(sections)-1].Table.Rows)
}

func TestAnOptionsAdviceIsHeldWithinItsCaps(t *testing.T) {
	for _, c := range []struct {
		management, data string
		want             float64
		phrase           string
	}{
		{"max_decrease = 0.25", "advice = 1000", 750, "after the caps of management, and 500 t before them"},
		{"max_decrease = 0.75", "advice = 1000", 500, "within the caps of management"},
		{"max_increase_amount = 50", "advice = 400", 450, "max_increase_amount = 50"},
		{"min_change = 0.1", "advice = 520", 520, "the same as the last advice"},
		{"max_increase = 0.1", "advice = 0", 500, "are lifted"},
		{"max_decrease = 0.25\ncaps_from = 90", "advice = 1000, ssb = 80", 500, "are lifted"},
		{"max_decrease = 0.25\ncaps_from = 90", "advice = 1000, ssb = 90", 750, "after the caps"},
		{"", "", 500, "management has no caps"},
	} {
		o := plantest.Text(t, advised("option.o", "year = 2018, index = { s = [5] }, "+c.data, c.management))
		o.Near(c.want, rounding, "x", "catch")
		o.Near(500, rounding, "x", "before_caps")
		if sheet := sheetText(t, o); !strings.Contains(sheet, c.phrase) {
			t.Errorf("with %s, the sheet lacks %q: %s", c.management, c.phrase, sheet)
		}
	}
	const data = "year = 2018, index = { s = [5] }"
	plantest.Refused(t, advised("option.o", data, "max_decrease = 0.25"), `Give it as "advice"`)
	plantest.Refused(t, advised("option.o", data+", advice = 1", "max_decrease = 0.25\ncaps_from = 9"), `Give "ssb"`)
	givesF := strings.Replace(advised("option.o", data, "max_decrease = 0.25"), "catch =", "f =", 1)
	plantest.Text(t, givesF).Says("Cap is not applied", "gives an F")
}

func TestAProjectionsAdviceIsItsOwnFirstDecision(t *testing.T) {
	o := plantest.Text(t, managed("catch = 10 * last(seen.index.trawl, 1)[0]",
		"management {\n previous_tac = 100\n max_decrease = 0.3\n}", `{
  tested  = mean(local.p.intended_catch[2020])
  advised = advice(local.p, { year = 2020, advice = 100, index = { trawl = survey.trawl.past_index } }).catch
}`))
	o.Near(70, rounding, "x", "tested")
	o.Near(70, rounding, "x", "advised")
}

func TestTheStepsOfASheetKeepTheDigitsOfItsAdvice(t *testing.T) {
	o := plantest.Text(t, advised("procedure.p", "year = 2018, index = { s = [1025.591] }", ""))
	if sheet := sheetText(t, o); !strings.Contains(sheet, "102,559 t") || !strings.Contains(sheet, "102559") {
		t.Errorf("the advice is not 102,559 t throughout: %s", sheet)
	}
}

func TestAdviceOfSomethingElseSaysWhatItTakes(t *testing.T) {
	const search = `
variable "k" { default = 1 }
solve "k" {
  vary          = var.k
  between       = [1, 2]
  largest_where = var.k < 0
  keep          = procedure.p
}
option "fixed" { f = 0.1 }`
	for block, phrases := range map[string][]string{
		"solve.k.kept": {"or a procedure block", "the search found no answer", `widen "between"`},
		"option.fixed": {"option.fixed has no procedure"},
		"procedure":    {"Pick one, as in procedure.p"},
	} {
		plantest.Refused(t, advised(block, "year = 2018", "")+search, phrases...)
	}
}
