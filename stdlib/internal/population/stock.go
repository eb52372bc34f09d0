package population

import (
	"cmp"
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Stock is a stock block.
type Stock struct {
	project.Stock
	// The part of its history that no simulation reads, by year.
	PastF, PastRecruits map[int]dist.Quantity
}

// StockType takes a stock block.
var StockType = eval.BlockOf[*Stock]("stock")

// StockKind declares the stock block.
func StockKind() *eval.Kind {
	k := eval.Declare[*Stock]("stock", eval.Step,
		"A population at the start of a year, and its biology. "+
			"Biomass is numbers times weight, in the plan's own units.")
	ages := eval.Required(k, "ages", attr.Ages, "The ages, youngest first. Recruits enter at the first age.")
	plusGroup := eval.Required(k, "plus_group", eval.Boolean,
		"Whether the last age includes all older fish. If not, fish leave the stock after the last age.")
	year := eval.Required(k, "year", attr.Year, "The first year of any projection.")
	numbers := eval.Required(k, "numbers", numbersType(),
		"The number of fish at each age at the start of `year`. Give that year only: later years are projected.")
	weight := eval.Required(k, "weight", quantity.AtAgeType(quantity.ZeroOrMore), "The weight of a fish on 1 January.")
	maturity := eval.Optional(k, "maturity", quantity.AtAgeType(quantity.ZeroToOne),
		"The share of fish that are mature. It is needed unless there is a `spawning_output`.")
	selectivity := eval.Optional(k, "selectivity", quantity.AtAgeType(quantity.ZeroOrMore),
		"The pattern of fishing by age: F at an age is the projection's `f` times this. "+
			"It is needed for any fishing, unless each fleet has its own.")
	catchWeight := eval.Optional(k, "catch_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish in the catch. By default, `weight`.").Like(weight)
	spawningWeight := eval.Optional(k, "spawning_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish at spawning. By default, `weight`.").Like(weight)
	spawningOutput := eval.Optional(k, "spawning_output", quantity.AtAgeType(quantity.ZeroOrMore),
		"What a fish adds to SSB, such as its eggs, in place of `maturity` times `spawning_weight`. "+
			"It is the mean over mature and immature fish.")
	spawningUnit := eval.Optional(k, "spawning_unit", eval.Printed,
		"The unit of SSB where that is not a biomass, as in `\"million eggs\"`. Targets, limits and the thresholds "+
			"of harvest rules are then in this unit too. It is a label, and converts nothing.")
	spawning := spawningFields{maturity, spawningWeight, spawningOutput, spawningUnit}
	groups := declareGroups(k)
	midYearWeight := eval.Optional(k, "mid_year_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish at mid-year, for `mean_biomass`. By default, `catch_weight`.").Like(catchWeight)
	fbarAges := eval.Optional(k, "fbar_ages", attr.Ages,
		"Scales every selectivity so that `f` is the mean F over these ages.")
	peak := eval.Defaulted(k, "peak_selectivity", eval.Boolean, eval.Bool(false),
		"Scales `selectivity` so that its highest value is 1. A random selectivity is scaled after it is drawn.")
	fBefore := eval.Defaulted(k, "f_before_spawning", quantity.AtAgeType(quantity.ZeroToOne), eval.Num(0),
		"The share of the year's F that acts before spawning.")
	mBefore := eval.Defaulted(k, "m_before_spawning", quantity.AtAgeType(quantity.ZeroToOne), eval.Num(0),
		"The share of the year's M that acts before spawning.")
	processError := eval.Optional(k, "process_error", quantity.AtAgeType(quantity.ZeroOrMore),
		"Multiplies the survivors as they enter each age, from the second year on, as in "+
			"`lognormal({ mean = 1, sd_log = 0.2, age_rho = 0 })`. The plus group is multiplied once, after summing. "+
			"Recruits never are, so the first value of a list at age is not used. "+
			"A list by year starts in the second year.")
	history := declareHistory(k)
	firstRecruits := eval.Defaulted(k, "model_first_recruits", eval.Boolean, eval.Bool(false),
		"Whether the recruitment model gives the recruits of the first year. "+
			"The first value of `numbers` is then not used.")
	k.Check(func(b *eval.Body) (err error) {
		atAge := []eval.Field[quantity.Quantity]{
			numbers, weight, maturity, selectivity, catchWeight, spawningWeight, midYearWeight, fBefore, mBefore,
			processError, spawningOutput,
		}
		for _, f := range atAge {
			if ages.Ready(b) && f.Ready(b) {
				err = errors.Join(err, f.Blame(b, f.Of(b).FitsAges(ages.Of(b)[0], len(ages.Of(b)))))
			}
		}
		return errors.Join(err, spawning.check(b))
	})
	k.Build(func(b *eval.Body) (*Stock, error) {
		s := &Stock{Stock: project.Stock{
			FirstAge: ages.Of(b)[0], Ages: len(ages.Of(b)), PlusGroup: plusGroup.Of(b), Year: year.Of(b),
			FbarAges: fbarAges.Of(b), PeakSelectivity: peak.Of(b), ModelFirstRecruits: firstRecruits.Of(b),
			Groups: groups.Of(b),
		}}
		r := s.Reader()
		s.Numbers = r.AtAge(numbers, b)
		s.Weight = r.AtAge(weight, b)
		spawning.read(b, r)
		s.Selectivity = r.AtAge(selectivity, b)
		s.CatchWeight = r.AtAge(catchWeight, b)
		s.MidYearWeight = r.AtAge(midYearWeight, b)
		s.FBeforeSpawning = r.AtAge(fBefore, b)
		s.MBeforeSpawning = r.AtAge(mBefore, b)
		s.ProcessError = r.processError(processError, b)
		r.Record(history.read(b, s))
		r.Record(spawning.check(b))
		r.Record(numbers.Blame(b, s.checkNumbersByGroup(numbers.Of(b))))
		r.Record(numbers.Blame(b, s.checkOneYear(numbers.Value(b))))
		r.Record(checkHandOver(b, quantity.HandOverIn(numbers.Value(b)), year, catchWeight, fBefore, mBefore))
		if !s.PeakSelectivity {
			warnOfSelectivity(b, selectivity, "The stock's", s, s.Selectivity)
		}
		warnOfPlusGroup(b, plusGroup, numbers.Value(b))
		if s.PlusGroup && s.Ages == 1 {
			r.Record(plusGroup.Errorf(b,
				"A plus group needs a younger age beside it, for the recruits to enter. Give at least two ages."))
		}
		if err := s.CheckAges(s.FbarAges); err != nil {
			r.Record(fbarAges.Blame(b, err))
		} else {
			r.Record(selectivity.Blame(b, s.checkScalable(s.Selectivity, s.PeakSelectivity)))
		}
		return s, r.Err
	})
	k.FindingsSee = k.Name
	k.Findings(warnOfOtherSSBUnits)
	eval.SetTrait(k.Kind, stockOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

// AgeList lists the stock's ages, youngest first.
func (s *Stock) AgeList() []int { return values.Seq(s.FirstAge, s.LastAge()) }

// LastAge is the stock's oldest age.
func (s *Stock) LastAge() int { return s.FirstAge + s.Ages - 1 }

// CheckAges refuses an age that the stock does not have.
func (s *Stock) CheckAges(ages []int) error {
	for _, age := range ages {
		if age < s.FirstAge || age > s.LastAge() {
			return fmt.Errorf("the stock has no age %d. Its ages are %d to %d", age, s.FirstAge, s.LastAge())
		}
	}
	return nil
}

// RoughSSB is the first year's SSB at the means of the stock's quantities, before any mortality.
func RoughSSB(s *project.Stock) (ssb float64) {
	weight := s.Means(cmp.Or(s.SpawningOutput, s.SpawningWeight, s.Weight), s.Year)
	mature := s.Maturity
	if s.SpawningOutput != nil {
		mature = dist.Constant(1)
	}
	maturity := s.Means(mature, s.Year)
	for row, numbers := range s.Means(s.Numbers, s.Year) {
		ssb += float64(numbers * weight[row] * maturity[row])
	}
	return ssb
}
