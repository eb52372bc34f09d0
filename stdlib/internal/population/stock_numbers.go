package population

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/data"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// numbersType decodes values by year too, so that checkOneYear can say what is wrong with them.
func numbersType() eval.Type[quantity.Quantity] {
	t := quantity.AtAgeType(quantity.ZeroOrMore)
	t.Name = "a number of 0 or more, a list of them at age, or a distribution"
	return t
}

// checkOneYear refuses numbers for any year but the stock's, since nothing would read them.
func (s *Stock) checkOneYear(numbers eval.Value) error {
	lists, _ := numbers.(eval.List)
	byYear, _ := numbers.(eval.Map)
	_, hasYear := byYear[strconv.Itoa(s.Year)]
	switch {
	case len(lists) > 1 && slices.ContainsFunc(lists, quantity.HasAges):
		return fmt.Errorf("this is %d lists at age, but numbers are those of one year, %d. "+
			"Pick one; or, for the rows of a bootstrap, use draws()", len(lists), s.Year)
	case s.Numbers == nil: // they do not fit the stock, which has been reported
	case len(byYear) > 1, len(byYear) == 1 && !hasYear, s.meanChangesByYear(s.Numbers):
		return fmt.Errorf("these values are by year, but numbers are those of one year, %d, from which the rest are "+
			"projected. Give that year's alone; recruits of later years belong in the recruitment block", s.Year)
	}
	return nil
}

// meanChangesByYear finds a distribution whose parameters are given by year.
func (s *Stock) meanChangesByYear(q dist.Quantity) bool {
	differsAfter := func(years int) bool { return slices.Compare(s.Means(q, s.Year), s.Means(q, s.Year+years)) != 0 }
	_, _, endless := dist.Changes(q) // as a random walk does, whose mean in a far year is slow to find
	return q.Shape().ByYear && (endless != nil && differsAfter(1) || differsAfter(attr.MaxYears))
}

// warnOfPlusGroup warns of numbers whose table calls the last age a plus group, in a stock that has none.
func warnOfPlusGroup(b *eval.Body, plusGroup eval.Field[bool], numbers eval.Value) {
	if list, _ := numbers.(eval.List); len(list) > 0 && !plusGroup.Of(b) {
		if last := data.CellOf(list[len(list)-1]); last != nil && last.PlusGroup {
			b.Context().Warn(plusGroup.Range(b), "The table has a plus group",
				"The last of the numbers is for age %d+ (%s), but with plus_group = false those fish leave the stock "+
					"after a year.", last.Age.Value, last.Origin())
		}
	}
}

// checkHandOver checks a stock that starts from an assessment's next_numbers. It refuses another first year, and warns
// of each attribute whose default disagrees with the assessment.
func checkHandOver(
	b *eval.Body, h *quantity.HandOver, year eval.Field[int],
	catchWeight, fBefore, mBefore eval.Field[quantity.Quantity],
) error {
	if h == nil {
		return nil
	}
	warn := func(differs bool, f eval.Field[quantity.Quantity]) {
		if differs && !f.Given(b) {
			b.Context().Warn(b.Range, "Stock differs from its assessment",
				"The assessment that gives these numbers has its own %s, and this stock takes the default. "+
					"Add %[1]s = assessment.NAME.recent.%[1]s, or another value if that is meant.", f.Name)
		}
	}
	warn(h.CatchWeight, catchWeight)
	warn(h.FBefore, fBefore)
	warn(h.MBefore, mBefore)
	if year.Of(b) != h.Year {
		return year.Errorf(b,
			"The numbers are an assessment's for the start of %d. Give that year, which is its next_year.", h.Year)
	}
	return nil
}
