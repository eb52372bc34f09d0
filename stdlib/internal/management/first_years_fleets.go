package management

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// AddFirstYears adds the fleet of the fixed first years to a model whose own fleets begin in the year start. It goes
// last, so that they keep their streams, and it has the draws that it would have alone.
func (f Fields) AddFirstYears(parent *eval.Body, model *project.Model, first project.Fleet, start int) error {
	for i, order := range first.Orders {
		first.Orders[i].Amount = dist.OnStream(order.Amount, words.If(order.Control == project.ByF, "f", "catch"))
	}
	end := project.Order{From: start, Control: project.ByF, Amount: dist.Constant(0)}
	ruleYear, followsRule := model.FirstRuleYear()
	if caps := f.capIn(parent); caps != nil && followsRule && ruleYear == start {
		isOutsideRule := func(fl project.Fleet) bool { return fl.Orders[0].Control != project.ByRule }
		if slices.ContainsFunc(model.Fleets, isOutsideRule) {
			return caps.Errorf(f.shape.In(parent)[0],
				"The caps start from the catch of %d, but that year is fixed for all fleets together, and not all "+
					"of them have a share in %d. Give each fleet its own first years, in place of "+
					"\"first_catch\" or \"first_f\".", start-1, start)
		}
		end.Control = project.ByRule // the caps start from the catch of the fleets that follow the rule
	}
	first.Orders = append(first.Orders, end)
	model.Fleets = append(model.Fleets, first)
	return nil
}

// capIn gives a cap on the change in TAC that the management block nested in parent has, or nil.
func (f Fields) capIn(parent *eval.Body) *eval.Field[float64] {
	for _, b := range f.shape.In(parent) {
		for _, field := range []eval.Field[float64]{f.maxIncrease, f.maxDecrease} {
			if field.Given(b) {
				return &field
			}
		}
	}
	return nil
}
