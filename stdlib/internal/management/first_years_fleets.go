package management

import (
	"slices"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// AddFirstYears adds the fleet of the fixed first years to a model whose own fleets begin in the year start. It goes
// last, so that they keep their streams, and it has the draws that it would have alone.
func (f Fields) AddFirstYears(parent *eval.Body, model *project.Model, first project.Fleet, start int) error {
	drawAsIfAlone(first.Orders)
	end := project.Order{From: start, Control: project.ByF, Amount: dist.Constant(0)}
	ruleYear, followsRule := model.FirstRuleYear()
	isOutsideRule := func(fl project.Fleet) bool { return fl.Orders[0].Control != project.ByRule }
	allFollow := !slices.ContainsFunc(model.Fleets, isOutsideRule)
	caps := f.capIn(parent)
	advisesCatch := model.Procedure != nil && !model.Procedure.SetsF()
	switch {
	case !followsRule || ruleYear != start || model.Procedure != nil && f.hasPreviousTAC(parent):
	case allFollow && (caps != nil || advisesCatch):
		end.Control = project.ByRule // the last TAC is the catch of the fleets that follow the rule
	case caps != nil:
		return eval.Errorf(caps.Range(f.shape.In(parent)[0]), "Invalid cap",
			"The caps start from the catch of %d, but that year is fixed for all fleets together, and not all "+
				"of them have a share in %d. Give each fleet its own first years, in place of "+
				"\"first_catch\" or \"first_f\".", start-1, start)
	}
	first.Orders = append(first.Orders, end)
	model.Fleets = append(model.Fleets, first)
	return nil
}

// InRatio gives a model the fleets of a field, of which some have a relative_f, and after them the combined fleet with
// the orders of the fixed first years. It returns the year after those.
func (f FirstYearsFields) InRatio(
	b *eval.Body, fleets eval.Field[population.FleetSet], s *population.Stock, model *project.Model,
) (start int, err error) {
	orders, start, err := f.Orders(b, s, model.Until)
	if err != nil {
		return 0, err
	}
	drawAsIfAlone(orders)
	model.Fleets, err = population.FleetsAfterFirstYears(fleets, b, s, start)
	model.Fleets = append(model.Fleets, project.Fleet{Combined: true, Orders: orders})
	return start, err
}

// drawAsIfAlone puts the orders of the fixed first years on the streams that they have in a model without fleets.
func drawAsIfAlone(orders []project.Order) {
	for i, order := range orders {
		orders[i].Amount = dist.OnStream(order.Amount, words.If(order.Control == project.ByF, "f", "catch"))
	}
}

// capIn gives a cap on the change in TAC that the management block nested in parent has, or nil.
func (f Fields) capIn(parent *eval.Body) eval.AnyField {
	for _, b := range f.shape.In(parent) {
		for _, field := range f.caps.limits() {
			if field.Given(b) {
				return field
			}
		}
	}
	return nil
}

func (f Fields) hasPreviousTAC(parent *eval.Body) bool {
	return slices.ContainsFunc(f.shape.In(parent), f.previousTAC.Given)
}
