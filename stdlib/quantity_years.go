package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// yearLabels are the years that a table gave to the elements of a list.
type yearLabels struct {
	years []int
	file  string
}

// yearLabelsOf reads the years of a list of numbers, or of lists at age. A list of one, or one whose years do not
// rise, was put together on purpose and has none.
func yearLabelsOf(list eval.List) (labels yearLabels) {
	for i, v := range list {
		if row, _ := v.(eval.List); len(row) > 0 {
			v = row[0]
		}
		c := cellOf(v)
		if c == nil || !c.year.known || len(list) == 1 || i > 0 && c.year.value <= labels.years[i-1] {
			return yearLabels{}
		}
		labels = yearLabels{append(labels.years, c.year.value), c.file}
	}
	return labels
}

func (q *quantity) noteYears(labels yearLabels) {
	known := func(other yearLabels) bool { return slices.Equal(other.years, labels.years) }
	if labels.years != nil && !slices.ContainsFunc(q.dates, known) {
		q.dates = append(q.dates, labels)
	}
}

// runFrom refuses values that a list by year would move to other years than their own.
func (l yearLabels) runFrom(first int) error {
	wanted := runOf(first, first+len(l.years)-1)
	if slices.Equal(l.years, wanted) {
		return nil
	}
	return fmt.Errorf("these values from %s are for %s, but as a list they would be taken for %s. Pick the matching rows with subset(), "+
		"make a map by year with zipmap(years, values), or take their mean(); or, if this is meant, drop their years with [for x in list : x + 0]",
		l.file, spellRun(l.years), spellRun(wanted))
}

// refuseYearsAsAges notices a table's values by year where a list is by age, as happens with a yearly M.
func refuseYearsAsAges(list eval.List) error {
	labels := yearLabelsOf(list)
	if labels.years == nil || ageLabelsOf(list).ages != nil {
		return nil
	}
	return fmt.Errorf("these values from %s are for the years %s, but a list here is by age. Make a map by year with zipmap(years, values), "+
		"or take their mean(), or resample() them", labels.file, spellRun(labels.years))
}

// from gives a quantity without ages, if it has a value from a year on.
func (q quantity) from(year int) (dist.Quantity, error) { return q.Quantity, q.fits(0, 1, year) }
