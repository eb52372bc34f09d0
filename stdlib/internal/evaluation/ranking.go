package evaluation

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/portmath"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib/internal/page"
)

// A ranked is an option's mean on one objective.
type ranked struct {
	option string
	eval.Number
}

// rankingTables say of each objective whether another seed would leave the options in the same order. There is none for
// an evaluation in which nothing is random.
func rankingTables(report *page.Composer, of []page.Subject) (tables []document.Table) {
	for _, s := range page.WithValues[*evaluation](of) {
		e := s.Value
		byCell, err := e.score(report.Context)
		if !report.Succeeded(err) || len(e.options) < 2 {
			continue
		}
		t := document.Table{
			Name:    report.TitleFor("ranking", s.Subject),
			Title:   report.TitleFor(report.Say("Would the ranking survive another seed?"), s.Subject),
			Columns: []string{report.Say("Objective"), report.Say("Same order"), report.Say("Too close to call")},
			Note: report.Say("Two options are too close to call if their means differ by less than two errors of the " +
				"difference. This is cautious, since options share their draws. More trajectories narrow the errors."),
		}
		isRandom := false
		for i, o := range e.objectives {
			order := e.ranking(byCell, i)
			isRandom = isRandom || slices.ContainsFunc(order, ranked.isUncertain)
			t.Rows = append(t.Rows, rankingRow(report, o, order))
		}
		if isRandom {
			tables = append(tables, report.ShowTable(t)...)
		}
	}
	return tables
}

// ranking orders the options by their mean on an objective. It leaves out those whose mean is null.
func (e *evaluation) ranking(byCell [][]eval.Value, objective int) (order []ranked) {
	for k, option := range e.options {
		if number, ok := mean(e.underReferenceModels(byCell, k, objective)).(eval.Number); ok {
			order = append(order, ranked{option.name, number})
		}
	}
	slices.SortStableFunc(order, func(a, b ranked) int { return cmp.Compare(a.X, b.X) })
	return order
}

func (r ranked) isUncertain() bool { return eval.MeasureOf(r.Number).Error > 0 || r.hasOnlyRemark() }

// hasOnlyRemark is true of a year that another seed could move, which has no standard error.
func (r ranked) hasOnlyRemark() bool {
	measure := eval.MeasureOf(r.Number)
	return measure.Error == 0 && measure.Remark != ""
}

func rankingRow(report *page.Composer, o objective, order []ranked) []document.Cell {
	same := document.Cell{Text: report.Say("yes"), Tone: document.Good}
	groups := tooClose(report, order)
	switch {
	case groups != nil:
		same = document.Cell{Text: report.Say("not sure"), Tone: document.Caution}
	case slices.ContainsFunc(order, ranked.hasOnlyRemark):
		same = document.Cell{Text: report.Say("see the decision table's notes"), Tone: document.Caution}
	}
	return []document.Cell{document.Text(report.Own(o.label())), same, document.Text(strings.Join(groups, "; "))}
}

// tooClose writes each run of neighbours that differ by less than two errors. The errors are combined as if they were
// independent. Shared draws usually correlate them positively, which makes the true error smaller.
func tooClose(report *page.Composer, order []ranked) (groups []string) {
	inRun := false
	for i := 1; i < len(order); i++ {
		a, b := order[i-1], order[i]
		errs := []float64{eval.MeasureOf(a.Number).Error, eval.MeasureOf(b.Number).Error}
		isClose := b.X-a.X < 2*math.Sqrt(portmath.Dot(errs, errs))
		if isClose && !inRun {
			groups = append(groups, report.Own(a.option))
		}
		if isClose {
			groups[len(groups)-1] += fmt.Sprintf(" ≈ %s", report.Own(b.option))
		}
		inRun = isClose
	}
	return groups
}
