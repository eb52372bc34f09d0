package population

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// checkHandOver refuses a stock that starts in another year, and warns of each attribute whose default would disagree
// with the assessment.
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
