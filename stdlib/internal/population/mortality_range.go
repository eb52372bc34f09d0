package population

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// mortalityRange is the values that M may take.
var mortalityRange = quantity.Range{
	Range: quantity.ZeroOrMore.Range, Phrase: quantity.ZeroOrMore.Phrase, Advice: adviceOnNegativeM,
}

// adviceOnNegativeM says what clipping would cost. A spread that reaches below 0 often stands for an assessment's
// process error, whose good years clipping would remove.
func adviceOnNegativeM(q dist.Quantity, age int) string {
	if dist.WalksFreely(q) {
		return ". A random walk with sd_log stays above 0"
	}
	if !q.Shape().ByTrajectory || dist.GroupNames(q) != nil {
		return ""
	}
	years, calendar, _ := dist.Changes(q)
	if years == nil {
		years = []int{0}
	}
	var mean, clipped, sd float64
	when := ""
	for i, year := range years { // the year that clipping changes most
		summary := dist.Summaries(q, years[0], year)[age]
		before, _ := summary.Mean()
		after, _ := summary.Clipped(quantity.ZeroOrMore.Range).Mean()
		if i > 0 && after-before <= clipped-mean {
			continue
		}
		mean, clipped = before, after
		sd, _ = summary.SD()
		if calendar {
			when = fmt.Sprintf(" in %d", year)
		}
	}
	effect := fmt.Sprintf("raises the mean of M%s from %.3g to %.3g", when, mean, clipped)
	if fmt.Sprintf("%.3g", mean) == fmt.Sprintf("%.3g", clipped) {
		effect = fmt.Sprintf("leaves the mean of M%s at %.3g", when, mean)
	} else if mean > 0 {
		effect += fmt.Sprintf(" (by %.1f%%)", 100*(clipped/mean-1))
	}
	return fmt.Sprintf(". Clipping at 0 %s. If the spread stands for chance in survival, as in a state-space "+
		"assessment, take it out of M and give the stock "+
		"process_error = lognormal({ median = 1, sd_log = %.3g, age_rho = 0 })", effect, sd)
}
