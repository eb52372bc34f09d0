package management

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A tierAmount is a tier's F or catch where that is drawn or changes by year. It keeps its place in the plan, since its
// years can be checked only when the rule meets a stock.
type tierAmount struct {
	dist.Quantity
	field eval.Field[quantity.Quantity]
	tier  *eval.Body
}

// setAmount gives a tier the F or catch of a field.
func setAmount(tier *harvest.Tier, field eval.Field[quantity.Quantity], b *eval.Body) {
	if number, ok := field.Value(b).(eval.Number); ok {
		tier.Value = number.X
	} else if field.Given(b) {
		tier.Amount = &tierAmount{field.Of(b).Quantity, field, b}
	}
}

// CheckRuleYears checks that each tier of a model's rule has a value from the first year in which the rule is read.
func CheckRuleYears(model *project.Model) error {
	from, followed := model.FirstRuleYear()
	if model.Rule == nil || !followed {
		return nil
	}
	var errs []error
	for _, tier := range model.Rule.Tiers {
		if amount, ok := tier.Amount.(*tierAmount); ok {
			errs = append(errs, amount.checkFrom(from, model.Stock.Year))
		}
	}
	return errors.Join(errs...)
}

func (a *tierAmount) checkFrom(from, stockYear int) error {
	if list, _ := a.field.Value(a.tier).(eval.List); len(list) > 1 && from > stockYear {
		return a.field.Errorf(a.tier, "The rule is first read in %d, after the stock's year, so it is not clear in "+
			"which year this list starts. Write a map by year, as in { %[1]d = …, %d = … }.", from, from+1)
	}
	_, err := a.field.Of(a.tier).From(from)
	return a.field.Blame(a.tier, err)
}
