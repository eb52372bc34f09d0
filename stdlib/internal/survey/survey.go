// Package survey declares the survey block: an index of the stock that is simulated in a projection.
package survey

import (
	"errors"
	"maps"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/quantity"
)

// A Survey is a survey block, made ready for one stock.
type Survey struct {
	project.Survey
	Name string

	at            hcl.Range // of its catchability, or else of its block
	years, missed []int     // years is nil if the survey is not limited to some
	interval      int
	// simulatedFrom is the first year whose value is simulated; the interval counts from anchor.
	simulatedFrom, anchor int
}

// IsSampledIn reports whether managers get a simulated value for a year.
func (s *Survey) IsSampledIn(year int) bool {
	planned := (year-s.anchor)%s.interval == 0 && (s.years == nil || slices.Contains(s.years, year))
	return year >= s.simulatedFrom && planned && !slices.Contains(s.missed, year)
}

// SampledUpTo lists the years in which managers get a simulated value.
func (s *Survey) SampledUpTo(last int) (years []int) {
	for year := s.simulatedFrom; year <= last; year++ {
		if s.IsSampledIn(year) {
			years = append(years, year)
		}
	}
	return years
}

// IsSimulatedIn reports whether a year's index is simulated, and so not one of the real values or before them.
func (s *Survey) IsSimulatedIn(year int) bool { return year >= s.simulatedFrom }

// Series names one of the survey's indices, given the survey's position among those of its model.
func (s *Survey) Series(position, index int) project.Series {
	series := project.Series{Measure: project.Index, Survey: position + 1}
	if s.Ages != nil {
		series.Age = s.Ages[index]
	}
	return series
}

// A block is the Go value of a survey block. Its lists are checked against ages only when it is used with a stock.
type block struct {
	name   string
	body   *eval.Body
	fields fields
	past   []map[int]float64
}

var blockType = eval.BlockOf[*block]("survey")

type fields struct {
	measure                          eval.Field[string]
	ages, years, missed              eval.Field[[]int]
	selectivity, catchability, error eval.Field[quantity.Quantity]
	timing, power, creep             eval.Field[float64]
	interval                         eval.Field[int]
	pastIndex                        eval.Field[pastIndex]
	pastStock                        eval.Field[map[string]quantity.Quantity]
}

// The measures that are not also the engine's.
const (
	recruits     = "recruits"
	numbersAtAge = "numbers_at_age"
)

var measures = map[string]project.Measure{
	"biomass": project.Biomass, "ssb": project.SSB,
	"numbers": project.Numbers, recruits: project.Numbers, numbersAtAge: project.Numbers,
}

// Kind declares the survey block.
func Kind() *eval.Kind {
	k := eval.Declare[*block]("survey", eval.Step,
		"An index of the stock, which a projection simulates and a procedure reads: "+
			"catchability × (what is measured)^power × error.")
	years := eval.OneOrMore(attr.Year)
	f := fields{
		measure: eval.Required(k, "measure", eval.Choice(slices.Sorted(maps.Keys(measures))...),
			"What is measured. `\"numbers_at_age\"` gives an index for each age, and the others one for the stock."),
		ages: eval.Optional(k, "ages", attr.Ages,
			"The ages of a survey of `\"numbers_at_age\"`. By default those of `past_index`, or else the stock's."),
		selectivity: eval.Optional(k, "selectivity", quantity.AtAgeType(quantity.ZeroOrMore),
			"The share of the fish that the survey finds, at each of the stock's ages. By default, all."),
		timing: eval.Optional(k, "timing", eval.Share,
			"The share of the year that has gone when the survey is made. By default it is 1 January, with that "+
				"year's recruits; but for `\"ssb\"` it is the time of spawning."),
		catchability: eval.Optional(k, "catchability", quantity.AtAgeType(quantity.ZeroOrMore),
			"The index for each unit measured. For a survey at age it may be a list at the survey's ages. By default "+
				"it is fitted to `past_index`, as the geometric mean of index / stock^power. With no past it is 1."),
		power: eval.Defaulted(k, "power", attr.PositiveUpTo(10), eval.Num(1),
			"Below 1 the index changes less than the stock does (hyperstability), and above 1 more."),
		creep: eval.Defaulted(k, "creep", attr.NumberBetween(-0.5, 0.5), eval.Num(0),
			"The share by which catchability rises in each year after the stock's `year`, such as 0.02."),
		error: eval.Optional(k, "error", quantity.AtAgeType(quantity.ZeroOrMore),
			"Multiplies the index, as in `lognormal({ mean = 1, cv = 0.3, rho = 0.4 })`. "+
				"For a survey at age, `age_rho = 0` gives each age an error of its own."),
		pastIndex: eval.Optional(k, "past_index", pastIndexType(),
			"The real values. A missing one is a year not sampled. Simulated values follow from the stock's `year`, "+
				"or from the year after the last real value if that is later."),
		pastStock: eval.Optional(k, "past_stock", population.HistoryType(),
			"What the survey measured in past years, as an assessment estimates it, to fit `catchability`. "+
				"By default the stock's `past_ssb` or `past_recruits`, for a survey of just that."),
		years: eval.Optional(k, "years", years, "The only future years that are sampled. By default, all."),
		interval: eval.Defaulted(k, "interval", eval.WholeBetween(1, 100), eval.Num(1),
			"The years between samples, counted from the last real value, or else from the stock's `year`."),
		missed: eval.Optional(k, "missed", years, "Future years that are not sampled."),
	}
	k.Build(f.build)
	k.Result("catchability", "The one that is given, or that is fitted to `past_stock`. "+
		"One that is fitted to a stock's own past is in the projection's `catchability`.", catchabilityOf)
	eval.SetTrait(k.Kind, f)
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	eval.SetTrait(k.Kind, offer())
	return k.Kind
}

func (f fields) build(b *eval.Body) (*block, error) {
	atAge := f.measure.Of(b) == numbersAtAge
	errs := []error{eval.AtMostOne(b, f.years, f.interval), eval.AtMostOne(b, f.catchability, f.pastStock)}
	switch {
	case f.ages.Given(b) && !atAge:
		errs = append(errs, f.ages.Errorf(b,
			"This survey has one index for all ages. Give it a selectivity, or set measure = %q.", numbersAtAge))
	case f.pastStock.Given(b) && (atAge || !f.pastIndex.Given(b)):
		errs = append(errs, f.pastStock.Errorf(b,
			"This is to fit the catchability to a past_index for all ages together, and the survey has none. "+
				"Give catchability instead."))
	case f.measure.Of(b) == recruits && f.selectivity.Given(b):
		errs = append(errs, f.selectivity.Errorf(b, "A survey of recruits finds the first age alone. Remove this."))
	}
	past, err := f.pastIndex.Of(b).atAges(atAge, f.ages.Of(b))
	errs = append(errs, f.pastIndex.Blame(b, err))
	return &block{b.Name(), b, f, past}, errors.Join(errs...)
}

// on makes the survey ready for a stock. Its errors point at the survey block.
func (v *block) on(stock *population.Stock, name string) (*Survey, error) {
	b, f := v.body, v.fields
	s, err := v.outlineOn(stock, name)
	if err != nil {
		return nil, err
	}
	r := stock.Reader()
	s.Selectivity = r.AtAge(f.selectivity, b)
	if f.measure.Of(b) == recruits {
		s.Selectivity = dist.Fixed(append([]float64{1}, make([]float64, stock.Ages-1)...))
	}
	var catchabilityErr, errorErr error
	s.Catchability, catchabilityErr = s.atOwnAges(f.catchability, b, stock.Year)
	s.Error, errorErr = s.atOwnAges(f.error, b, stock.Year)
	r.Record(errors.Join(catchabilityErr, errorErr))
	if v.isFitted() {
		r.Record(v.calibrate(s, stock))
	}
	return s, r.Err
}

// outlineOn says what the survey measures, at which ages and in which years. It reads only the stock's year and ages.
func (v *block) outlineOn(stock *population.Stock, name string) (*Survey, error) {
	b, f := v.body, v.fields
	s := &Survey{
		Name: name, at: f.catchability.Range(b),
		years: f.years.Of(b), missed: f.missed.Of(b), interval: f.interval.Of(b),
		simulatedFrom: stock.Year, anchor: stock.Year,
		Survey: project.Survey{
			Of: measures[f.measure.Of(b)], MatureAtTiming: f.timing.Given(b),
			Timing: f.timing.Of(b), Power: f.power.Of(b), Creep: f.creep.Of(b), Past: v.past,
		},
	}
	if f.measure.Of(b) == numbersAtAge {
		s.Ages = f.ages.Or(b, f.pastIndex.Of(b).agesOr(stock.AgeList()))
		if s.Ages[0] < stock.FirstAge || s.Ages[len(s.Ages)-1] > stock.LastAge() {
			return nil, b.Errorf("This survey has the ages %d to %d, but the stock has %d to %d. "+
				"Give it only ages of the stock.", s.Ages[0], s.Ages[len(s.Ages)-1], stock.FirstAge, stock.LastAge())
		}
	}
	if s.Past == nil {
		s.Past = make([]map[int]float64, max(len(s.Ages), 1))
	}
	if last, ok := lastYear(s.Past); ok {
		s.anchor = last
		s.simulatedFrom = max(last+1, stock.Year)
	}
	return s, nil
}

// atOwnAges reads a quantity that has the survey's ages, or none.
func (s *Survey) atOwnAges(f eval.Field[quantity.Quantity], b *eval.Body, year int) (dist.Quantity, error) {
	if !f.Given(b) {
		return nil, nil
	}
	if f.Of(b).IsByGroup() {
		return nil, f.Errorf(b, "A survey has one index for all groups, so this cannot be by group. "+
			"To see more of one group than of another, give the survey's selectivity by group.")
	}
	if s.Ages != nil {
		return f.Of(b).Quantity, f.Blame(b, f.Of(b).Fits(s.Ages[0], len(s.Ages), year))
	}
	byYear, err := quantity.ByYearType(quantity.ZeroOrMore).Decode(b.Context(), f.Value(b))
	if err != nil {
		return nil, f.Blame(b, err)
	}
	q, err := byYear.From(year)
	return q, f.Blame(b, err)
}
