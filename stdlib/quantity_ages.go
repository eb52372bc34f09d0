package stdlib

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
)

// ageLabels are the ages that a table gave to the values of a list.
type ageLabels struct {
	ages       []int
	file       string
	lookalikes []lookalike // in place of ages, from a table that names none
}

// A lookalike is the consecutive numbers, in any order, that another column has in a list's rows.
type lookalike struct {
	ages   []int
	header string
	named  bool // the column speaks of age
}

// ageLabelsOf reads a list's ages. A list that has been padded, or repeats a cell, was put together on purpose and has none.
func ageLabelsOf(list eval.List) (labels ageLabels) {
	seen := map[int]bool{}
	for _, v := range list {
		c := cellOf(v)
		if c == nil || seen[c.age.value] {
			return ageLabels{}
		} else if !c.age.known {
			return ageLabels{file: c.file, lookalikes: lookalikesOf(list)}
		}
		seen[c.age.value] = true
		labels = ageLabels{ages: append(labels.ages, c.age.value), file: c.file}
	}
	return labels
}

// lookalikesOf is for a list from one column. Two numbers may be consecutive by chance, so it takes three.
func lookalikesOf(list eval.List) (found []lookalike) {
	first := cellOf(list[0])
	elsewhere := func(v eval.Value) bool { return cellOf(v) == nil || cellOf(v).heading != first.heading }
	if first.heading == nil || first.heading.table.Ages != nil || len(list) < 3 || slices.ContainsFunc(list, elsewhere) {
		return nil
	}
	t := first.heading.table
	for _, like := range t.Lookalikes {
		ages := make([]int, len(list))
		for i, v := range list {
			ages[i] = like.Ages[cellOf(v).index].Value
		}
		youngest := slices.Min(ages)
		if column := &t.Columns[like.Column]; column != first.heading.Column && isShuffleOf(ages, runOf(youngest, youngest+len(ages)-1)) {
			found = append(found, lookalike{ages, column.Header, like.Named})
		}
	}
	return found
}

func isShuffleOf(ages, run []int) bool { return slices.Equal(slices.Sorted(slices.Values(ages)), run) }

func (q *quantity) noteAges(labels ageLabels) {
	known := func(other ageLabels) bool {
		return slices.Equal(other.ages, labels.ages) &&
			slices.EqualFunc(other.lookalikes, labels.lookalikes, func(a, b lookalike) bool { return a.named == b.named && slices.Equal(a.ages, b.ages) })
	}
	if (labels.ages != nil || labels.lookalikes != nil) && !slices.ContainsFunc(q.labels, known) {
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
		if len(q.labels) > 0 && q.labels[0].ages != nil {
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
		for _, like := range labels.lookalikes {
			if len(like.ages) == ages && !slices.Equal(like.ages, wanted) && (like.named || isShuffleOf(like.ages, wanted)) {
				return fmt.Errorf("the column %s of %s seems to say that these values are for ages %s, but by their places they would be taken for %s. "+
					`If it holds the ages, head it "age"; if not, go by place with [for x in list : x + 0]`, text.Quote(like.header), labels.file, spellRun(like.ages), spellRun(wanted))
			}
		}
	}
	return nil
}
