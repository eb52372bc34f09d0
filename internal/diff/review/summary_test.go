package review

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/eval"
)

func TestSeriesRowIsMarkedByWhatItShows(t *testing.T) {
	member := func(year string, change, err float64) effect {
		return effect{path: []string{"output.x", year}, address: "output.x[" + year + "]", series: "output.x[*]",
			place: year,
			kind:  "output", old: eval.Num(1000), new: eval.Num(1000 + change), standardError: err}
	}
	for want, last := range map[string]effect{
		"output.x[2030] within error; largest of 3 that moved, 2030 to 2032": member("2032", 1.5, 1),
		"output.x[2032] largest beyond error of 3 that moved, 2030 to 2032":  member("2032", 1.5, 0.1),
		"output.x[2032] largest of 3 that moved, 2030 to 2032":               member("2032", 9, 1),
	} {
		rows := summarised([]effect{member("2030", -2, 2), member("2031", 1, 1), last})
		if got := rows[0].address + " " + rows[0].note; len(rows) != 1 || got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestLargeNestedOutputIsSummarised(t *testing.T) {
	// The first part of each member moves by the least amount, and the greatest share.
	const plan = `output "x" { value = { for name in ["a", "b"] : name => { for i in seq(1, 20) : "p${i}" => i * (i + 1) } } }`
	r := compare(t, side(t, plan), side(t, plan, "+ 1", "+ 2"))
	for _, shown := range []string{r.Text(false), r.Markdown()} {
		if strings.Count(shown, "output.x.a.p") != 1 || !strings.Contains(shown, "output.x.b.p1") ||
			!strings.Contains(shown, "largest of 20 that moved in output.x.b") {
			t.Error(shown)
		}
	}
	r.All = true
	if len(r.effectRows(r.effects)) != 40 {
		t.Error(r.Text(false))
	}
	few := strings.Replace(plan, "20", "5", 1)
	if r := compare(t, side(t, few), side(t, few, "+ 1", "+ 2")); len(r.effectRows(r.effects)) != 10 {
		t.Error(r.Text(false))
	}
}
