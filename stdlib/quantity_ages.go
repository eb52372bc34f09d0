package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// ageLabels are the ages that a table gave to the values of a list.
type ageLabels struct {
	ages []int
	file string
}

// ageLabelsOf reads a list's ages. A list that has been padded, or repeats a cell, was put together on purpose and has none.
func ageLabelsOf(list eval.List) (labels ageLabels) {
	seen := map[int]bool{}
	for _, v := range list {
		c := cellOf(v)
		if c == nil || !c.age.known || seen[c.age.value] {
			return ageLabels{}
		}
		seen[c.age.value] = true
		labels = ageLabels{append(labels.ages, c.age.value), c.file}
	}
	return labels
}

func (q *quantity) noteAges(labels ageLabels) {
	known := func(other ageLabels) bool { return slices.Equal(other.ages, labels.ages) }
	if labels.ages != nil && !slices.ContainsFunc(q.labels, known) {
		q.labels = append(q.labels, labels)
	}
}

// fits checks a quantity against a stock's ages, and against the first year for which it is needed.
func (q quantity) fits(firstAge, ages, firstYear int) error {
	if year, ok := dist.FirstYear(q.Quantity); ok && year > firstYear {
		return fmt.Errorf("the values by year start in %d, but one is needed from %d. Add a value for %d", year, firstYear, firstYear)
	}
	for _, labels := range q.dates {
		if err := labels.runFrom(firstYear); err != nil {
			return err
		}
	}
	return q.fitsAges(firstAge, ages)
}

// fitsAges checks that a quantity's lists have one value for each of a stock's ages, in order.
func (q quantity) fitsAges(firstAge, ages int) error {
	if q.Quantity == nil {
		return nil
	}
	wanted := runOf(firstAge, firstAge+ages-1)
	if given := q.Shape().Ages; given > 0 && given != ages {
		source := ""
		if len(q.labels) > 0 {
			source = fmt.Sprintf(" Those from %s are for ages %s.", q.labels[0].file, spellRun(q.labels[0].ages))
		}
		return fmt.Errorf("there %s for %s (%s).%s Give one for each age, or a single number for all",
			pick(given == 1, "is 1 value", fmt.Sprintf("are %d values", given)), pick(ages == 1, "1 age", fmt.Sprintf("%d ages", ages)), spellRun(wanted), source)
	}
	for _, labels := range q.labels {
		if len(labels.ages) == ages && !slices.Equal(labels.ages, wanted) {
			return fmt.Errorf("these values from %s are for ages %s, but the stock's ages are %s. Pick the matching values, youngest first; "+
				"or, if this is meant, drop their ages with [for x in list : x + 0]", labels.file, spellRun(labels.ages), spellRun(wanted))
		}
	}
	return nil
}
