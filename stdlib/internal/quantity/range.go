package quantity

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/eval"
)

// A Range is the values that a quantity may take.
type Range struct {
	dist.Range
	Open   bool   // the low end itself is not allowed
	Phrase string // names the range in messages, after "a number"
	// Advice, unless nil, gives more sentences for the error about a distribution that leaves the range at an age.
	Advice func(q dist.Quantity, age int) string
}

// These are the usual ranges.
var (
	AnyValue   = Range{Range: dist.Range{Low: math.Inf(-1), High: math.Inf(1)}}
	ZeroOrMore = Range{Range: dist.Range{High: math.Inf(1)}, Phrase: " of 0 or more"}
	AboveZero  = Range{Range: ZeroOrMore.Range, Open: true, Phrase: " above 0"}
	ZeroToOne  = Range{Range: dist.Range{High: 1}, Phrase: " from 0 to 1"}

	AboveZeroToOne = Range{Range: ZeroToOne.Range, Open: true, Phrase: " above 0 and at most 1"}
)

// Number takes a plain number in the range.
func (r Range) Number() eval.Type[float64] {
	return eval.NumberWhere("a number"+r.Phrase, func(x float64) bool {
		return r.Low <= x && x <= r.High && !(r.Open && x == r.Low)
	})
}

// check refuses a distribution that can leave the range. It may approach an open end, as a lognormal approaches 0.
func (r Range) check(q dist.Quantity) error {
	const rounding = 1e-12 // the error allowed in a bound such as shift + scale
	shape := q.Shape()
	for age := range max(shape.Ages, 1) {
		low, high := q.Bounds(age)
		var beyond string
		switch {
		case low < r.Low-rounding:
			beyond = "below " + eval.FormatNumber(r.Low)
		case high > r.High+rounding:
			beyond = "above " + eval.FormatNumber(r.High)
		case r.Open && high <= r.Low:
			return fmt.Errorf("expected a number%s, but this distribution gives only %s", r.Phrase,
				eval.FormatNumber(high))
		default:
			continue
		}
		if shape.Ages > 0 {
			beyond += fmt.Sprintf(" (value %d of %d)", age+1, shape.Ages)
		}
		advice := ""
		if r.Advice != nil {
			advice = r.Advice(q, age)
		}
		if !canBeClipped(q, age) {
			return fmt.Errorf("expected a number%s, but this can be %s: it runs from %s to %s. "+
				"Mend its values, or clip or truncate the distributions in it%s",
				r.Phrase, beyond, spellBound(low, "-∞"), spellBound(high, "∞"), advice)
		}
		ends := "[" + spellBound(r.Low, "null") + ", " + spellBound(r.High, "null") + "]"
		return fmt.Errorf("expected a number%s, but this distribution can go %s. "+
			"Add clip = %s to move such draws to the bound, or truncate = %s to draw within it%s",
			r.Phrase, beyond, ends, ends, advice)
	}
	return nil
}

// canBeClipped reports whether a quantity is of one family, and so has the options clip and truncate.
func canBeClipped(q dist.Quantity, age int) bool {
	_, simple := dist.Describe(q, age)
	return simple
}

func spellBound(x float64, infinite string) string {
	if math.IsInf(x, 0) {
		return infinite
	}
	return eval.FormatNumber(x)
}
