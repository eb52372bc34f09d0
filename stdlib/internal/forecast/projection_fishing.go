package forecast

import (
	"cmp"

	"github.com/stockplan/stockplan/engine/harvest"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/management"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/procedure"
)

// fishingFields say how a stock is fished. A projection and an option both have them.
type fishingFields struct {
	orders          []population.OrderField // f, catch and the like
	baseYear        eval.Field[int]
	limit           management.CatchLimitFields
	rule            eval.Field[*harvest.Rule]
	procedure       eval.Field[*procedure.Procedure]
	fleets          eval.Field[population.FleetSet]
	maxF, maxTotalF eval.Field[float64]
	management      management.Fields
}

func declareFishing(k *eval.Shape) fishingFields {
	return fishingFields{
		orders: declareOrders(k),
		baseYear: eval.Optional(k, "f_multiple_of", attr.Year,
			"The year of the projection whose F is multiplied by `f_multiple`. By default, the year before each."),
		rule: eval.Optional(k, "harvest_rule", management.HarvestRuleType,
			"The rule that sets each year's F or catch."),
		procedure: eval.Optional(k, "procedure", procedure.Type,
			"The procedure that sets each year's F or catch, in place of a harvest rule."),
		fleets: eval.Optional(k, "fleets", population.FleetsType,
			"Several fleets. Each has its own gear, and its own F, catch or share of what the harvest rule allows. "+
				"They start after any `first_catch` or `first_f`. Those with a `relative_f` fish together, under "+
				"the orders given here."),
		maxF: eval.Defaulted(k, "max_f", attr.PositiveUpTo(100), eval.Num(operating.DefaultMaxF),
			"The highest F that a fleet may use to take a catch. If the catch needs more, less is caught."),
		maxTotalF: eval.Optional(k, "max_total_f", attr.PositiveUpTo(100),
			"A ceiling on the sum of the Fs of all fleets and of any unreported catch, in every year. "+
				"Where the sum would be higher, every one of those Fs is lowered by the same share, even an F "+
				"that is given, and the catch counts as cut."),
		management: management.Declare(k),
		limit:      management.DeclareCatchLimit(k),
	}
}

// terms is the [procedure.Managing] of a kind that has these fields.
func (f fishingFields) terms(b *eval.Body) management.Terms { return f.management.Terms(b, f.limit) }

// apply gives the model its fleets. It returns the first year after the fixed first years.
func (f fishingFields) apply(
	b *eval.Body, first management.FirstYearsFields, s *population.Stock, model *project.Model,
) (from int, err error) {
	if err := f.check(b); err != nil {
		return 0, err
	}
	if f.fleets.Of(b).HasRatio() {
		return f.applyRatio(b, first, s, model)
	}
	if f.fleets.Given(b) {
		return f.applyFleets(b, first, s, model)
	}
	r := s.Reader()
	model.Fleets, from, r.Err = first.Fleets(b, s, model.Until)
	orders, err := f.ownOrders(b, s, from)
	if orders == nil {
		model.Fleets = management.ClosedFrom(model.Fleets, from)
	} else {
		r.Record(s.NeedSelectivity(f.firstGiven(b), b))
	}
	r.Record(err)
	for _, order := range orders {
		model.Fleets = management.AddOrder(model.Fleets, order)
		model.Fleets[0].BaseYear = f.baseYear.Of(b)
	}
	return from, r.Err
}

// applyFleets is apply for a projection that lists fleet blocks.
func (f fishingFields) applyFleets(
	b *eval.Body, first management.FirstYearsFields, s *population.Stock, model *project.Model,
) (from int, err error) {
	opening, start, err := first.Fleets(b, s, model.Until)
	if err != nil {
		return 0, err
	}
	if model.Fleets, err = population.FleetsOn(f.fleets, b, s, start); err != nil {
		return 0, err
	}
	from, followsRule := model.FirstRuleYear()
	switch {
	case followsRule && !model.Managed():
		return 0, f.fleets.Errorf(b,
			"A fleet has a share, but there is no rule to share. "+
				"Add \"harvest_rule\" or \"procedure\" to this projection.")
	case !followsRule && model.Managed():
		const unfollowed = "No fleet follows this rule. Give at least one of them a \"share\"."
		if f.procedure.Given(b) {
			return 0, f.procedure.Errorf(b, unfollowed)
		}
		return 0, f.rule.Errorf(b, unfollowed)
	}
	if err := management.CheckRuleGear(f.rule, b); err != nil {
		return 0, err
	}
	if opening != nil {
		err = f.management.AddFirstYears(b, model, opening[0], start)
		from = max(from, start)
	}
	return from, cmp.Or(err, f.fleets.Blame(b, population.CheckShares(model)))
}
