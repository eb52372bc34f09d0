package quantity

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// AgeLabels are the ages that a table gave to the values of a list.
type AgeLabels struct {
	Ages     []int
	File     string
	header   string         // of the last value's column
	possible []possibleAges // in place of Ages, if the table has no column of ages
}

// possibleAges are the numbers that another column has in a list's rows, where they are consecutive in some order. They
// may be the rows' ages under a header that was not recognised.
type possibleAges struct {
	ages   []int
	header string
	named  bool // the header mentions age
}

// AgeLabelsOf reads the ages of a list from its cells. A list that has values from elsewhere, or repeats an age, was
// put together on purpose and has no labels.
func AgeLabelsOf(list eval.List) (labels AgeLabels) {
	for _, v := range list {
		c := data.CellOf(v)
		if c == nil || slices.Contains(labels.Ages, c.Age.Value) {
			return AgeLabels{}
		}
		if !c.Age.Known {
			return AgeLabels{File: c.File, possible: possibleAgesOf(list)}
		}
		labels.Ages = append(slices.Grow(labels.Ages, len(list)-len(labels.Ages)), c.Age.Value)
		labels.File, labels.header = c.File, c.Header
	}
	return labels
}

// possibleAgesOf looks for possible ages beside a list that comes from one column. It needs three values, since two may
// be consecutive by chance.
func possibleAgesOf(list eval.List) (found []possibleAges) {
	first := data.CellOf(list[0])
	elsewhere := func(v eval.Value) bool { return data.CellOf(v) == nil || data.CellOf(v).Heading != first.Heading }
	if first.Heading == nil || first.Heading.Table.Ages != nil || len(list) < 3 ||
		slices.ContainsFunc(list, elsewhere) {
		return nil
	}
	t := first.Heading.Table
	for _, other := range t.Lookalikes {
		ages := make([]int, len(list))
		for i, v := range list {
			ages[i] = other.Ages[data.CellOf(v).Index].Value
		}
		youngest := slices.Min(ages)
		column := &t.Columns[other.Column]
		if column != first.Heading.Column && isShuffleOf(ages, values.Seq(youngest, youngest+len(ages)-1)) {
			found = append(found, possibleAges{ages, column.Header, other.Named})
		}
	}
	return found
}

func isShuffleOf(ages, sorted []int) bool {
	return slices.Equal(slices.Sorted(slices.Values(ages)), sorted)
}

func (q *Quantity) addAgeLabels(labels AgeLabels) {
	known := func(other AgeLabels) bool {
		return slices.Equal(other.Ages, labels.Ages) &&
			slices.EqualFunc(other.possible, labels.possible, func(a, b possibleAges) bool {
				return a.named == b.named && slices.Equal(a.ages, b.ages)
			})
	}
	if (labels.Ages != nil || labels.possible != nil) && !slices.ContainsFunc(q.AgeLabels, known) {
		q.AgeLabels = append(q.AgeLabels, labels)
	}
}

// Fits checks a quantity against a stock's ages, and against the first year for which it is needed.
func (q Quantity) Fits(firstAge, ages, firstYear int) error {
	if year, ok := dist.FirstYear(q.Quantity); ok && year > firstYear {
		return fmt.Errorf("the values by year start in %d, but one is needed from %d. Add a value for %d",
			year, firstYear, firstYear)
	}
	for _, labels := range q.yearLabels {
		if err := labels.RunFrom(firstYear); err != nil {
			return err
		}
	}
	return q.FitsAges(firstAge, ages)
}

// FitsAges checks that a quantity's lists have one value for each of a stock's ages, in order.
func (q Quantity) FitsAges(firstAge, ages int) error {
	if q.Quantity == nil {
		return nil
	}
	wanted := values.Seq(firstAge, firstAge+ages-1)
	if given := q.Shape().Ages; given > 0 && given != ages {
		source := ""
		if len(q.AgeLabels) > 0 && q.AgeLabels[0].Ages != nil {
			source = fmt.Sprintf(" Those from %s are for ages %s.", q.AgeLabels[0].File,
				words.Range(q.AgeLabels[0].Ages))
		}
		return fmt.Errorf("there %s for %s (%s).%s Give one for each age, or a single number for all",
			words.If(given == 1, "is 1 value", fmt.Sprintf("are %d values", given)),
			words.If(ages == 1, "1 age", fmt.Sprintf("%d ages", ages)), words.Range(wanted), source)
	}
	for _, labels := range q.AgeLabels {
		if len(labels.Ages) == ages && !slices.Equal(labels.Ages, wanted) {
			return fmt.Errorf("these values from %s are for ages %s, but the stock's ages are %s. Pick the matching "+
				"values, youngest first; or, if this is meant, drop their ages with [for x in list : x + 0]",
				labels.File, words.Range(labels.Ages), words.Range(wanted))
		}
		for _, other := range labels.possible {
			differs := len(other.ages) == ages && !slices.Equal(other.ages, wanted)
			if differs && (other.named || isShuffleOf(other.ages, wanted)) {
				return fmt.Errorf("the column %s of %s seems to say that these values are for ages %s, "+
					"but by their places they would be taken for %s. "+
					`If it holds the ages, head it "age"; if not, go by place with [for x in list : x + 0]`,
					text.Quote(other.header), labels.File, words.Range(other.ages), words.Range(wanted))
			}
		}
	}
	return nil
}
