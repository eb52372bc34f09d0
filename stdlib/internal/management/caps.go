package management

import (
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// capFields are the attributes of management that limit the change in TAC.
type capFields struct {
	increase, decrease, least                   eval.Field[float64]
	increaseAmount, decreaseAmount, leastAmount eval.Field[float64]
	from                                        eval.Field[simulation.Level]
}

func declareCaps(k *eval.Shape) capFields {
	return capFields{
		increase: eval.Optional(k, "max_increase", eval.NonNegative,
			"The most that the TAC may rise at a decision, as a share of the previous TAC. "+
				"No cap applies in a `closed` tier, on leaving one, or after a TAC of zero."),
		decrease: eval.Optional(k, "max_decrease", eval.Share,
			"The most that the TAC may fall at a decision, as a share of the previous TAC."),
		increaseAmount: eval.Optional(k, "max_increase_amount", eval.Positive,
			"The most that the TAC may rise at a decision, as a weight. With `max_increase`, both hold."),
		decreaseAmount: eval.Optional(k, "max_decrease_amount", eval.Positive,
			"The most that the TAC may fall at a decision, as a weight. With `max_decrease`, both hold."),
		least: eval.Optional(k, "min_change", eval.Share,
			"The TAC stays as it is where the advice differs from it by less than this share of it."),
		leastAmount: eval.Optional(k, "min_change_amount", eval.NonNegative,
			"The TAC stays as it is where the advice differs from it by less than this weight."),
		from: eval.Optional(k, "caps_from", simulation.LevelType(quantity.ZeroOrMore),
			"The caps and the least change apply only where the estimated SSB is at least this."),
	}
}

// limits lists the attributes, any one of which makes caps.
func (f capFields) limits() []eval.AnyField {
	return []eval.AnyField{f.increase, f.decrease, f.increaseAmount, f.decreaseAmount, f.least, f.leastAmount}
}

// of gives a management block's caps, or nil if it has none.
func (f capFields) of(b *eval.Body) *project.Caps {
	if !slices.ContainsFunc(f.limits(), func(field eval.AnyField) bool { return field.Given(b) }) {
		return nil
	}
	return &project.Caps{
		Increase: f.increase.Or(b, math.Inf(1)), Decrease: f.decrease.Or(b, 1),
		IncreaseAmount: f.increaseAmount.Of(b), DecreaseAmount: f.decreaseAmount.Of(b),
		Least: f.least.Of(b), LeastAmount: f.leastAmount.Of(b),
		FromSSB: f.from.Of(b).SSB, DrawnFromSSB: f.from.Of(b).Drawn(),
	}
}
