package population

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A Stock is a stock block.
type Stock struct{ project.Stock }

var StockType = eval.BlockOf[*Stock]("stock")

func StockKind() *eval.Kind {
	k := eval.Declare[*Stock]("stock", eval.Step,
		"A population at the start of a year, and its biology. Biomass is numbers times weight, "+
			"in the plan's own units.")
	ages := eval.Required(k, "ages", attr.Ages, "The ages, youngest first. Recruits enter at the first.")
	plusGroup := eval.Required(k, "plus_group", eval.Boolean,
		"Whether the last age holds all older fish. If not, they leave the stock.")
	year := eval.Required(k, "year", attr.Year, "The first year of any projection.")
	numbers := eval.Required(k, "numbers", numbersType(),
		"Fish at the start of `year`, and of that year alone: those of later years are projected.")
	weight := eval.Required(k, "weight", quantity.AtAgeType(quantity.ZeroOrMore), "The weight of a fish on 1 January.")
	maturity := eval.Required(k, "maturity", quantity.AtAgeType(quantity.ZeroToOne), "The share of fish that spawn.")
	selectivity := eval.Optional(k, "selectivity", quantity.AtAgeType(quantity.ZeroOrMore),
		"F at age is `f` times this. It is needed for any fishing, unless each fleet has its own.")
	catchWeight := eval.Optional(k, "catch_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish in the catch. By default, `weight`.").Like(weight)
	spawningWeight := eval.Optional(k, "spawning_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish at spawning. By default, `weight`.").Like(weight)
	midYearWeight := eval.Optional(k, "mid_year_weight", quantity.AtAgeType(quantity.ZeroOrMore),
		"The weight of a fish for `mean_biomass`. By default, `catch_weight`.").Like(catchWeight)
	fbarAges := eval.Optional(k, "fbar_ages", attr.Ages,
		"Scales every selectivity so that `f` is the mean F over these ages.")
	peak := eval.Defaulted(k, "peak_selectivity", eval.Boolean, eval.Bool(false),
		"Scales `selectivity` to a peak of 1, after any draw.")
	fBefore := eval.Defaulted(k, "f_before_spawning", quantity.AtAgeType(quantity.ZeroToOne), eval.Num(0),
		"The share of the year's F that acts before spawning.")
	mBefore := eval.Defaulted(k, "m_before_spawning", quantity.AtAgeType(quantity.ZeroToOne), eval.Num(0),
		"The share of the year's M that acts before spawning.")
	pastSSB := eval.Optional(k, "past_ssb", pastSSBType(),
		"SSB by year before `year`, for the first recruits and for a rule with a delay. "+
			"A year left out is taken to have had the first year's SSB.")
	firstRecruits := eval.Defaulted(k, "model_first_recruits", eval.Boolean, eval.Bool(false),
		"Takes the first year's first age from the recruitment model, in place of the first of `numbers`.")
	k.Check(func(b *eval.Body) (err error) {
		for _, f := range []eval.Field[quantity.Quantity]{numbers, weight, maturity, selectivity, catchWeight,
			spawningWeight, midYearWeight, fBefore, mBefore} {
			if ages.Ready(b) && f.Ready(b) {
				err = errors.Join(err, f.Blame(b, f.Of(b).FitsAges(ages.Of(b)[0], len(ages.Of(b)))))
			}
		}
		return err
	})
	k.Build(func(b *eval.Body) (*Stock, error) {
		s := &Stock{project.Stock{
			FirstAge: ages.Of(b)[0], Ages: len(ages.Of(b)), PlusGroup: plusGroup.Of(b), Year: year.Of(b),
			FbarAges: fbarAges.Of(b), PeakSelectivity: peak.Of(b), ModelFirstRecruits: firstRecruits.Of(b),
		}}
		r := s.Reader()
		s.Numbers = r.atAge(numbers, b)
		s.Weight = r.atAge(weight, b)
		s.Maturity = r.atAge(maturity, b)
		s.Selectivity = r.atAge(selectivity, b)
		s.CatchWeight = r.atAge(catchWeight, b)
		s.SpawningWeight = r.atAge(spawningWeight, b)
		s.MidYearWeight = r.atAge(midYearWeight, b)
		s.FBeforeSpawning = r.atAge(fBefore, b)
		s.MBeforeSpawning = r.atAge(mBefore, b)
		r.Record(pastSSB.Blame(b, s.setPastSSB(pastSSB.Of(b))))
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
	eval.SetTrait(k.Kind, stockOffer())
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	return k.Kind
}

func (s *Stock) AgeList() []int { return values.Seq(s.FirstAge, s.LastAge()) }

func (s *Stock) LastAge() int { return s.FirstAge + s.Ages - 1 }

// numbersType decodes values by year too, so that checkOneYear can say what is wrong with them.
func numbersType() eval.Type[quantity.Quantity] {
	t := quantity.AtAgeType(quantity.ZeroOrMore)
	t.Name = "a number of 0 or more, a list of them at age, or a distribution"
	return t
}

// checkOneYear refuses numbers for any year but the stock's, since nothing would read them.
func (s *Stock) checkOneYear(numbers eval.Value) error {
	lists, _ := numbers.(eval.List)
	byYear, _ := numbers.(eval.Map)
	_, hasYear := byYear[strconv.Itoa(s.Year)]
	switch {
	case len(lists) > 1 && slices.ContainsFunc(lists, quantity.HasAges):
		return fmt.Errorf("this is %d lists at age, but numbers are those of one year, %d. "+
			"Pick one; or, for the rows of a bootstrap, use draws()", len(lists), s.Year)
	case s.Numbers == nil:
	case len(byYear) > 1, len(byYear) == 1 && !hasYear,
		// a distribution's parameters by year
		s.Numbers.Shape().ByYear &&
			slices.Compare(s.Means(s.Numbers, s.Year), s.Means(s.Numbers, s.Year+attr.MaxYears)) != 0:
		return fmt.Errorf("these values are by year, but numbers are those of one year, %d, from which the rest are "+
			"projected. Give that year's alone; recruits of later years belong in the recruitment block", s.Year)
	}
	return nil
}

func (s *Stock) CheckAges(ages []int) error {
	for _, age := range ages {
		if age < s.FirstAge || age > s.LastAge() {
			return fmt.Errorf("the stock has no age %d. Its ages are %d to %d", age, s.FirstAge, s.LastAge())
		}
	}
	return nil
}

// checkScalable refuses a selectivity that is zero at all the ages by which it is to be scaled.
func (s *Stock) checkScalable(selectivity dist.Quantity, toPeak bool) error {
	ages := s.FbarAges
	if ages == nil && toPeak {
		ages = s.AgeList()
	}
	selects := func(age int) bool {
		_, high := selectivity.Bounds(age - s.FirstAge)
		return high > 0
	}
	if selectivity == nil || ages == nil || slices.ContainsFunc(ages, selects) {
		return nil
	}
	return fmt.Errorf("selectivity is 0 at all of ages %d to %d, so it cannot be scaled by them. "+
		"Check the selectivity, and the stock's fbar_ages", ages[0], ages[len(ages)-1])
}

// NeedSelectivity refuses a field that fishes a stock which has no selectivity.
func (s *Stock) NeedSelectivity(by eval.AnyField, b *eval.Body) error {
	if s.Selectivity != nil {
		return nil
	}
	return eval.Errorf(by.Range(b), "Missing selectivity",
		"Fishing needs a selectivity, and the stock has none. Add \"selectivity\" to the stock block.")
}

// pastSSBType takes a map by year, or a column of a table that has years.
func pastSSBType() eval.Type[map[string]quantity.Quantity] {
	byYear := eval.MapOf(quantity.UncertainType(quantity.ZeroOrMore))
	name := "a map by year or a column of a table with years, each a number of 0 or more, or a distribution"
	return eval.Type[map[string]quantity.Quantity]{Name: name,
		Decode: func(c *eval.Context, v eval.Value) (map[string]quantity.Quantity, error) {
			list, isList := v.(eval.List)
			if !isList {
				return byYear.Decode(c, v)
			}
			members := eval.Map{}
			for i, year := range series.YearsOfCells(list) {
				members[strconv.Itoa(year)] = list[i]
			}
			if len(members) < len(list) {
				return nil, errors.New("this list does not give one year to each value. " +
					"Write a map by year, as in { 2024 = 50000 }, or give a column of a table with a year column")
			}
			return byYear.Decode(c, members)
		}}
}

func (s *Stock) setPastSSB(byYear map[string]quantity.Quantity) (err error) {
	s.PastSSB = map[int]dist.Quantity{}
	for _, key := range slices.Sorted(maps.Keys(byYear)) {
		year, ok := values.WholeKey(key)
		if !ok {
			return fmt.Errorf("%q is not a year. Write a map by year, as in { %d = 50000 }", key, s.Year-1)
		} else if year >= s.Year {
			return fmt.Errorf("%d is not past: from %d on, SSB follows from the stock's numbers. "+
				"Keep only the years before it", year, s.Year)
		}
		if s.PastSSB[year], err = byYear[key].From(year); err != nil {
			return err
		}
	}
	return nil
}

func (s *Stock) MeanSchedule(m dist.Quantity, year int) refpoint.Schedule {
	return refpoint.Schedule{Rates: s.MeanRates(m, year), PlusGroup: s.PlusGroup}
}
