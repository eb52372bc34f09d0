package quantity

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// A commonAmount is one year's F or catch that is not met in each trajectory, but sets one multiplier for them all. It
// is no Quantity, so that only the attributes which can honour it take it.
type commonAmount struct {
	amount  dist.Quantity
	asDrawn bool
}

// Noun implements [eval.Payload].
func (a commonAmount) Noun() string {
	if a.asDrawn {
		return "an F from as_drawn()"
	}
	return "a target from at_median()"
}

// OrderFunctions declares the functions that say how an F or a catch is met.
func OrderFunctions() []eval.Function {
	return []eval.Function{
		eval.Func1("at_median",
			"One year's F, catch or landings, to be met by the median of the trajectories and not by each. "+
				"They all fish at the same multiple of their `selectivity` as it is drawn, before any scaling.",
			eval.Arg("target", eval.NonNegative),
			func(_ *eval.Context, target float64) (eval.Value, error) {
				return eval.Opaque{Payload: commonAmount{amount: project.AtMedian(target)}}, nil
			}),
		eval.Func1("as_drawn",
			"One year's F, at which F at age is `multiplier` times the `selectivity` as it is drawn, "+
				"before `fbar_ages` or `peak_selectivity` scales it.",
			eval.Arg("multiplier", eval.NonNegative),
			func(_ *eval.Context, multiplier float64) (eval.Value, error) {
				return eval.Opaque{Payload: commonAmount{project.AsDrawn(multiplier), true}}, nil
			}),
	}
}

// OrderType takes one year's F, catch or landings.
func OrderType(control project.Control) eval.Type[Quantity] {
	plain := UncertainType(ZeroOrMore)
	return eval.Type[Quantity]{Name: plain.Name, Decode: func(c *eval.Context, v eval.Value) (Quantity, error) {
		opaque, _ := v.(eval.Opaque)
		common, isCommon := opaque.Payload.(commonAmount)
		switch {
		case !isCommon:
			return plain.Decode(c, v)
		case common.asDrawn && control != project.ByF:
			return Quantity{}, errors.New("as_drawn() gives an F, but this is a catch. Give it as an F, " +
				"or write at_median() for a catch that the median trajectory takes")
		}
		return Quantity{Quantity: common.amount, size: 1}, nil
	}}
}

// OrdersType takes the F, catch or landings of every year.
func OrdersType(control project.Control) eval.Type[Quantity] {
	return byYearOf(OrderType(control), ZeroOrMore)
}
