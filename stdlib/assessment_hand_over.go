package stdlib

import (
	"slices"

	"github.com/stockplan/stockplan/eval"
)

// A handOver travels with an assessment's next_numbers, so that a stock can notice what it has left behind.
type handOver struct {
	year                          int
	catchWeight, fBefore, mBefore bool // whether the assessment's differ from a stock's defaults
}

func (a *assessment) handOver() *handOver {
	d, years := a.data, a.recentYears
	return &handOver{
		year: a.lastYear() + 1, catchWeight: !slices.EqualFunc(d.CatchWeight, d.Weight, slices.Equal),
		fBefore: slices.Max(d.FBeforeSpawning.Recent(years)) > 0, mBefore: slices.Max(d.MBeforeSpawning.Recent(years)) > 0,
	}
}

// mark attaches the hand-over to a distribution, or to the first of a list.
func (h *handOver) mark(numbers eval.Value) eval.Value {
	if q, ok := quantityIn(numbers); ok {
		q.assessed = h
		return q.value()
	} else if list, ok := numbers.(eval.List); ok {
		list[0] = eval.Number{X: list[0].(eval.Number).X, Note: onlyDraw{count: len(list), assessed: h}}
	}
	return numbers
}

// handOverIn finds that mark, or gives nil.
func handOverIn(numbers eval.Value) *handOver {
	if list, ok := numbers.(eval.List); ok && len(list) > 0 {
		first, _ := eval.NoteOf(list[0]).(onlyDraw)
		return first.assessed
	}
	q, _ := quantityIn(numbers)
	return q.assessed
}

// check refuses a stock that starts in another year, and warns of each attribute whose default would disagree with the assessment.
func (h *handOver) check(b *eval.Body, year eval.Field[int], catchWeight, fBefore, mBefore eval.Field[quantity]) error {
	if h == nil {
		return nil
	}
	warn := func(differs bool, f eval.Field[quantity]) {
		if differs && !f.Given(b) {
			b.Context().Warn(b.Range, "Stock differs from its assessment", "The assessment that gives these numbers has its own %s, and this stock takes the default. "+
				"Add %[1]s = assessment.NAME.recent.%[1]s, or another value if that is meant.", f.Name)
		}
	}
	warn(h.catchWeight, catchWeight)
	warn(h.fBefore, fBefore)
	warn(h.mBefore, mBefore)
	if year.Of(b) != h.year {
		return year.Errorf(b, "The numbers are an assessment's for the start of %d. Give that year, which is its next_year.", h.year)
	}
	return nil
}
