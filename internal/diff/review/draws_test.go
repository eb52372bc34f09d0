package review

import (
	"fmt"
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

// withDraws is a plan whose table has so many rows of the columns r and m.
func withDraws(t *testing.T, rows int, row func(i int) string) *Side {
	var table strings.Builder
	table.WriteString("r,m\n")
	for i := range rows {
		table.WriteString(row(i) + "\n")
	}
	const plan = `
table "fit" { file = "fit.csv" }
output "r" { value = sum(table.fit.r) }
`
	source, _ := dsl.Load(plantest.Files(t, "plan.hcl", plan, "fit.csv", table.String()), ".")
	compiled, _ := eval.Compile(stdlib.Language(), source)
	return &Side{Name: "test", Source: source, Plan: compiled}
}

func TestAChangedColumnOfDrawsIsOneChange(t *testing.T) {
	scaled := func(by int) func(int) string {
		return func(i int) string { return fmt.Sprintf("%d,0.%d", by*(i+1), 1+i%9) }
	}
	// One in five of the new values of r is an old value too, in another row.
	r := compare(t, withDraws(t, 2000, scaled(5)), withDraws(t, 2000, scaled(4)))
	for _, shown := range []string{r.Text(false), r.Markdown(), fmt.Sprint(r.Page())} {
		if !strings.Contains(shown, "mean −20%, SD −20%") || !strings.Contains(shown, "1 change moved 1 result") {
			t.Errorf("got %s", shown)
		}
	}
	r.All = true
	if cells := len(r.JSON(1).Changes); cells < 2000 || len(r.changeRows(r.edits)) != cells {
		t.Errorf("JSON has %d changes, and --all lists %d", cells, len(r.changeRows(r.edits)))
	}
}

func TestWhatASummaryOfDrawsLeavesListed(t *testing.T) {
	old := func(i int) string { return fmt.Sprintf("%d.5,0.2", i) }
	for phrase, c := range map[string]struct {
		rows, changes int
		row           func(int) string
	}{
		"0.2 → missing": {100, 2, func(i int) string {
			if i == 7 {
				return "7.5,"
			}
			return fmt.Sprintf("%d.5,0.3", i)
		}},
		"100 → 300":                  {300, 1, old},
		"mean 0.2, SD 0 → mean +50%": {100, 1, func(i int) string { return fmt.Sprintf("%d.5,0.3", i) }},
	} {
		r := compare(t, withDraws(t, 100, old), withDraws(t, c.rows, c.row))
		shown := r.Text(false)
		if !strings.Contains(shown, phrase) || len(r.changeRows(r.edits)) != c.changes {
			t.Errorf("wanted %q among %d changes, in %s", phrase, c.changes, shown)
		}
	}
}
