package indicator

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// A protocol compares real survey values with the indices that a projection simulates for those surveys.
type protocol struct {
	expected    world
	alternative *world // may be nil
	surveys     []watched
	tolerance   float64   // +Inf if not given
	band        []float64 // two probabilities, or nil
	minSurveys  int
	inARow      int
	lastYear    int  // of the real values that are compared; 0 if there are none yet
	hasOnlyPast bool // a survey was given values, and none of them is compared
}

// A world is a projection, with the series of each watched survey.
type world struct {
	sim    *simulation.Simulation
	series []project.Series
}

// A watched survey has its real values in the years for which the projection simulates it.
type watched struct {
	*survey.Survey
	real map[int]float64
}

// protocolFields are the attributes of an indicator that has surveys.
type protocolFields struct {
	surveys            eval.Field[map[string]series.Undated]
	alternative        eval.Field[*forecast.Projection]
	minSurveys, inARow eval.Field[int]
}

func declareProtocol(k eval.Holder) protocolFields {
	return protocolFields{
		surveys: eval.Optional(k, "surveys", eval.Type[map[string]series.Undated]{
			Name: "a map by survey of real values by year, or a list of names", Decode: decodeSurveys,
		}, "In place of `index`: real values by the name of a survey of the `projection`, to compare with its "+
			"simulated index. Before there are any, a list of the names gives the rate of false alarms."),
		alternative: eval.Optional(k, "alternative", forecast.ProjectionType,
			"With `surveys`: a projection of a future that the protocol should notice. It gives `power`."),
		minSurveys: eval.Optional(k, "min_surveys", eval.WholeBetween(1, 100),
			"With `surveys`: how many must be outside their envelopes in one year. By default 1."),
		inARow: eval.Optional(k, "in_a_row", eval.WholeBetween(1, 100),
			"With `surveys`: in how many years in a row that must be so. By default 1. "+
				"Years with fewer than `min_surveys` values are passed over."),
	}
}

func decodeSurveys(c *eval.Context, v eval.Value) (map[string]series.Undated, error) {
	given := map[string]series.Undated{}
	members, isMap := v.(eval.Map)
	if !isMap {
		names, err := eval.OneOrMore(eval.String).Decode(c, v)
		for _, name := range names {
			given[name] = series.Undated{}
		}
		return given, err
	}
	if len(members) == 0 {
		return nil, errors.New("there is no survey here. Give at least one, as in { trawl = table.x.index }")
	}
	for _, name := range members.Keys() {
		var err error
		if given[name], err = series.AnnualType(eval.NonNegative).Decode(c, members[name]); err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
	}
	return given, nil
}

// buildProtocol builds an indicator that has surveys.
func (f fields) buildProtocol(b *eval.Body) (*protocol, error) {
	err := errors.Join(
		eval.AtMostOne(b, f.surveys, f.span), eval.AtMostOne(b, f.surveys, f.scale),
		eval.AtMostOne(b, f.surveys, f.assessed), eval.AtMostOne(b, f.surveys, f.rule), f.checkBand(b))
	if !f.projection.Given(b) || !f.band.Given(b) && !f.tolerance.Given(b) {
		err = errors.Join(err, eval.Errorf(b.Range, "Missing attribute",
			"Surveys are compared with an envelope of their projected index. "+
				"Give \"projection\", and \"band\" or \"tolerance\"."))
	}
	if err != nil {
		return nil, err
	}
	p := &protocol{
		tolerance: f.tolerance.Or(b, math.Inf(1)), band: f.band.Of(b),
		minSurveys: f.minSurveys.Or(b, 1), inARow: f.inARow.Or(b, 1),
	}
	names := slices.Sorted(maps.Keys(f.surveys.Of(b)))
	if p.minSurveys > len(names) {
		return nil, f.minSurveys.Errorf(b, "There are only %d surveys, so the protocol could never fire.", len(names))
	}
	var surveys []*survey.Survey
	if p.expected, surveys, err = worldOf(f.projection.Of(b), names); err != nil {
		return nil, f.surveys.Blame(b, err)
	}
	for _, s := range surveys {
		if err := p.watch(s, f.surveys.Of(b)[s.Name], f.years.Of(b)); err != nil {
			return nil, f.surveys.Blame(b, fmt.Errorf("%s: %w", s.Name, err))
		}
	}
	if f.alternative.Given(b) {
		err = f.alternative.Blame(b, p.addAlternative(f.alternative.Of(b), names))
	}
	return p, err
}

// worldOf finds some surveys in a projection.
func worldOf(projection *forecast.Projection, names []string) (w world, found []*survey.Survey, err error) {
	var known []string
	for _, s := range projection.Surveys() {
		known = append(known, s.Name)
	}
	w.sim = projection.Simulation()
	for _, name := range names {
		position := slices.Index(known, name)
		if known == nil {
			return w, nil, errors.New("the projection simulates no survey. Add \"surveys\" to it or to its model")
		} else if position < 0 {
			return w, nil, fmt.Errorf("the projection has no survey %q. %s", name, dsl.Suggest(name, known))
		}
		s := projection.Surveys()[position]
		if s.Ages != nil {
			return w, nil, fmt.Errorf("the survey %q is at age, and an indicator takes only surveys with one index. "+
				"For one age, add a survey of \"numbers\" whose selectivity is 0 at the others", name)
		}
		found = append(found, s)
		w.series = append(w.series, s.Series(position, 0))
	}
	return w, found, nil
}

// watch adds a survey. Real values that the projection started from are no test of it, and are left out.
func (p *protocol) watch(s *survey.Survey, given series.Undated, years []int) error {
	w := watched{s, map[int]float64{}}
	p.surveys = append(p.surveys, w)
	if !slices.ContainsFunc(given.Values, func(x *float64) bool { return x != nil }) {
		return nil
	}
	real, err := given.Dated(years)
	if err != nil {
		return err
	}
	if until := p.expected.sim.Model.Until; real.LastYear() > until {
		return fmt.Errorf("the values end in %d, but the projection in %d. Raise its \"until\"", real.LastYear(), until)
	}
	for i, year := range real.Years {
		if s.IsSimulatedIn(year) {
			w.real[year] = real.Values[i]
			p.lastYear = max(p.lastYear, year)
		}
	}
	p.hasOnlyPast = p.hasOnlyPast || len(w.real) == 0
	return nil
}

func (p *protocol) addAlternative(projection *forecast.Projection, names []string) error {
	other, surveys, err := worldOf(projection, names)
	if err != nil {
		return err
	}
	years := p.expected.sim.AllYears()
	if own := other.sim.AllYears(); own.First > years.First || own.Last < years.Last {
		return fmt.Errorf("this runs from %d to %d, but must cover the projection's years, %d to %d",
			own.First, own.Last, years.First, years.Last)
	}
	for k, s := range surveys {
		for year := years.First; year <= years.Last; year++ {
			if p.hasValue(k, year) && !s.IsSimulatedIn(year) {
				return fmt.Errorf("its survey %q is not simulated in %d. Give it the projection's past_index",
					s.Name, year)
			}
		}
	}
	p.alternative = &other
	return nil
}

// hasValue reports whether the k-th survey is tested in a year: up to the last real value, if it was made; and after
// that, if it is planned.
func (p *protocol) hasValue(k, year int) bool {
	if year > p.lastYear {
		return p.surveys[k].IsSampledIn(year)
	}
	_, made := p.surveys[k].real[year]
	return made
}
