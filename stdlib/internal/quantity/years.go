package quantity

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// YearLabels are the years that a table gave to the elements of a list.
type YearLabels struct {
	years []int
	file  string
}

// YearLabelsOf reads the years of a list of numbers, or of lists at age. A list of one, or one whose years do not
// rise, was put together on purpose and has none.
func YearLabelsOf(list eval.List) (labels YearLabels) {
	for i, v := range list {
		if row, _ := v.(eval.List); len(row) > 0 {
			v = row[0]
		}
		c := data.CellOf(v)
		if c == nil || !c.Year.Known || len(list) == 1 || i > 0 && c.Year.Value <= labels.years[i-1] {
			return YearLabels{}
		}
		labels = YearLabels{append(labels.years, c.Year.Value), c.File}
	}
	return labels
}

func (q *Quantity) addYearLabels(labels YearLabels) {
	known := func(other YearLabels) bool { return slices.Equal(other.years, labels.years) }
	if labels.years != nil && !slices.ContainsFunc(q.yearLabels, known) {
		q.yearLabels = append(q.yearLabels, labels)
	}
}

// RunFrom checks that the years are consecutive from first. If not, a list by year would put its values in the wrong
// years.
func (l YearLabels) RunFrom(first int) error {
	wanted := values.Seq(first, first+len(l.years)-1)
	if slices.Equal(l.years, wanted) {
		return nil
	}
	return fmt.Errorf("these values from %s are for %s, but as a list they would be taken for %s. "+
		"Pick the matching rows with subset(), make a map by year with zipmap(years, values), or take their mean(); "+
		"or, if this is meant, drop their years with [for x in list : x + 0]",
		l.file, words.Range(l.years), words.Range(wanted))
}

// refuseYearsAsAges refuses a table's values by year where a list is by age, as happens with a yearly M.
func refuseYearsAsAges(list eval.List) error {
	labels := YearLabelsOf(list)
	if labels.years == nil || AgeLabelsOf(list).Ages != nil {
		return nil
	}
	return fmt.Errorf("these values from %s are for the years %s, but a list here is by age. "+
		"Make a map by year with zipmap(years, values), or take their mean(), or resample() them",
		labels.file, words.Range(labels.years))
}

// From gives the engine's form of a quantity without ages, and an error unless it has values from that year on.
func (q Quantity) From(year int) (dist.Quantity, error) { return q.Quantity, q.Fits(0, 1, year) }
