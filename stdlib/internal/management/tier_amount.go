package management

import (
	"errors"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A tierAmount is a tier's value, or a rule's buffer, where that is drawn or changes by year. It keeps its place in the
// plan, since its years can be checked only when the rule meets a stock.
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

// setBuffer gives a rule the buffer of a field.
func setBuffer(rule *harvest.Rule, field eval.Field[quantity.Quantity], b *eval.Body) {
	if number, ok := field.Value(b).(eval.Number); ok {
		rule.Buffer = &number.X
	} else if field.Given(b) {
		rule.VaryingBuffer = &tierAmount{field.Of(b).Quantity, field, b}
	}
}

// varyingAmounts lists the values of a rule that are drawn or change by year.
func varyingAmounts(rule *harvest.Rule) (amounts []*tierAmount) {
	for _, tier := range rule.Tiers {
		if amount, ok := tier.Amount.(*tierAmount); ok {
			amounts = append(amounts, amount)
		}
	}
	if buffer, ok := rule.VaryingBuffer.(*tierAmount); ok {
		amounts = append(amounts, buffer)
	}
	return amounts
}

// CheckRuleYears checks that a model's rule has all its values from the first year in which it is read.
func CheckRuleYears(model *project.Model) error {
	from, followed := model.FirstRuleYear()
	if model.Rule == nil || !followed {
		return nil
	}
	var errs []error
	for _, amount := range varyingAmounts(model.Rule) {
		errs = append(errs, amount.checkFrom(from, model.Stock.Year))
	}
	return errors.Join(errs...)
}

func (a *tierAmount) checkFrom(from, stockYear int) error {
	if list, _ := a.field.Value(a.tier).(eval.List); len(list) > 1 && from > stockYear {
		return a.field.Errorf(a.tier, "The rule is first read in %d, after the stock's year, so it is not clear in "+
			"which year this list starts. Write a map by year, as in { %[1]d = …, %d = … }. For a straight line "+
			"to the next tier's value, set ramp = true.", from, from+1)
	}
	_, err := a.field.Of(a.tier).From(from)
	return a.field.Blame(a.tier, err)
}

// CheckRuleGear refuses a rule with an SPR for fleets that share its catch.
func CheckRuleGear(rule eval.Field[*harvest.Rule], b *eval.Body) error {
	if rule.Given(b) && hasSPR(rule.Of(b)) {
		return rule.Errorf(b, "A tier of this rule gives an spr, which needs fleets in a fixed ratio of F. "+
			"Give them a \"relative_f\" in place of \"share\", or give the tier an \"f\".")
	}
	return nil
}
