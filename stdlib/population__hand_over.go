package stdlib

import (
	"github.com/stockplan/stockplan/eval"
)

// checkHandOver refuses a stock that starts in another year, and warns of each attribute whose default would disagree with the assessment.
func checkHandOver(b *eval.Body, h *handOver, year eval.Field[int], catchWeight, fBefore, mBefore eval.Field[quantity]) error {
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
