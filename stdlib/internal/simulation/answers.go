package simulation

import (
	"cmp"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/stdlib/internal/formula"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// trajectories are the values that a run has kept.
type trajectories map[column]seriesValues

// A column names what a run keeps: one of the model's series, the results of a formula, or a digest.
type column struct {
	which   project.Series
	formula formula.Key
	digest  string
}

func (c column) isSeries() bool { return c.formula == formula.Key{} && c.digest == "" }

// seriesValues are the values of one series in consecutive years.
type seriesValues struct {
	firstYear int
	byYear    [][]float64 // and then by trajectory
}

func (v seriesValues) in(years Span) [][]float64 { return cutTo(years, v.byYear, v.firstYear) }

// An answering is a question that a run is answering.
type answering struct {
	*entry
	answer any
}

// A task writes some answers, or one year of them. Tasks may run side by side.
type task func()

// tasksFor gives the tasks that answer some questions from the same trajectories.
func tasksFor(entries []*answering, from trajectories) (tasks []task) {
	type seriesAndYears struct {
		which column
		years Span
	}
	yearly := map[seriesAndYears][]*answering{}
	for _, e := range entries {
		if e.reduce != nil {
			tasks = append(tasks, reduceTask(e, from))
		} else {
			read := seriesAndYears{e.columns()[0], e.years}
			yearly[read] = append(yearly[read], e)
		}
	}
	for read, group := range yearly {
		tasks = append(tasks, yearlyTasks(group, from[read.which].in(read.years))...)
	}
	return tasks
}

func reduceTask(e *answering, from trajectories) task {
	var values [][][]float64
	for _, which := range e.columns() {
		values = append(values, from[which].in(e.rows()))
	}
	return func() { e.answer = e.reduce(values) }
}

// yearlyTasks answers the yearly questions about one series, with a task for each year. It finds all the year's
// statistics while the values are in the processor's cache, and all its quantiles in one pass.
func yearlyTasks(entries []*answering, byYear [][]float64) []task {
	var quantiles, others []*answering
	for _, e := range entries {
		if e.statistic == nil {
			quantiles = append(quantiles, e)
		} else {
			others = append(others, e)
		}
	}
	slices.SortFunc(quantiles, func(a, b *answering) int { return cmp.Compare(a.p, b.p) })
	ps := make([]float64, len(quantiles))
	for i, e := range quantiles {
		ps[i] = e.p
	}
	found := make([][]series.Estimate, len(entries)) // by question, quantiles first, and then by year
	for i, e := range slices.Concat(quantiles, others) {
		found[i] = make([]series.Estimate, len(byYear))
		e.answer = found[i]
	}
	tasks := make([]task, len(byYear))
	for y, values := range byYear {
		tasks[y] = func() {
			for i, e := range others {
				found[len(ps)+i][y] = e.statistic(values)
			}
			for i, quantile := range series.QuantilesOf(values, ps) {
				found[i][y] = quantile
			}
		}
	}
	return tasks
}
