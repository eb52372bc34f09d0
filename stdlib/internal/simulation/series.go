package simulation

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// Series gives a handle on one of the simulation's series.
func (s *Simulation) Series(which project.Series, unit string) series.Series {
	return series.Series{Years: s.Years(), Unit: unit, Source: source{s, s.Model.Simplest(which), s.AllYears()}}
}

// Medians gives the median of a measure in each year.
func (s *Simulation) Medians(c *eval.Context, measure project.Measure) ([]series.Estimate, error) {
	of := s.sourceOf(measure)
	return of.estimates(c, s.agenda.add(of.quantile(0.5)))
}

// ExpectMedians says that [Simulation.Medians] may be asked for. A run that reaches the last year for some other
// question then finds them too.
func (s *Simulation) ExpectMedians(measure project.Measure) {
	medians := s.sourceOf(measure).quantile(0.5)
	medians.tentative = true
	s.agenda.add(medians)
}

// LastMedian gives the median of SSB or of a biomass in the last year, with its unit.
func (s *Simulation) LastMedian(c *eval.Context, measure project.Measure) (eval.Value, error) {
	unit := SettingsOf(c).BiomassUnit
	if measure == project.SSB {
		unit = s.SSBUnit(c)
	}
	which := project.Series{Measure: measure}
	q := Question{Key: fmt.Sprint("last median ", which), Series: []project.Series{which}, Years: s.LastYear()}
	return Ask(c, s, q, func(values [][][]float64) eval.Value { return series.MedianOver(values[0][0], unit) })
}

// A source is a [series.Source] that turns each statistic into a question about some years of one series.
type source struct {
	sim   *Simulation
	which project.Series
	years Span
}

func (s *Simulation) sourceOf(measure project.Measure) source {
	return source{s, project.Series{Measure: measure}, s.AllYears()}
}

// InYear gives the source of one year alone, for which the model need run no further.
func (s source) InYear(year int) series.Source { return source{s.sim, s.which, Span{year, year}} }

// Quantiles implements [series.Source].
func (s source) Quantiles(c *eval.Context, ps []float64) (found [][]series.Estimate, err error) {
	entries := make([]*entry, len(ps))
	for i, p := range ps {
		entries[i] = s.sim.agenda.add(s.quantile(p))
	}
	found = make([][]series.Estimate, len(ps))
	for i, e := range entries {
		if found[i], err = s.estimates(c, e); err != nil {
			return nil, err
		}
	}
	return found, nil
}

// Yearly implements [series.Source].
func (s source) Yearly(
	c *eval.Context, key string, statistic func([]float64) series.Estimate,
) ([]series.Estimate, error) {
	e := s.yearly("yearly " + key)
	e.statistic = statistic
	return s.estimates(c, s.sim.agenda.add(e))
}

// OverYears implements [series.Source].
func (s source) OverYears(c *eval.Context, key string, statistic series.YearsStatistic) ([]series.Estimate, error) {
	return Ask(c, s.sim, s.question("over years "+key), func(values [][][]float64) []series.Estimate {
		return statistic(values[0])
	})
}

func (s source) question(key string) Question {
	return Question{Key: fmt.Sprint(key, " of ", s.which), Series: []project.Series{s.which}, Years: s.years}
}

// yearly makes a yearly question, which still needs its statistic.
func (s source) yearly(key string) *entry {
	q := s.question(key)
	e := s.sim.entryOf(q)
	if s.years != s.sim.AllYears() {
		e.wider = idOf(q.Key, s.sim.AllYears(), s.sim.half)
	}
	return e
}

func (s source) quantile(p float64) *entry {
	e := s.yearly(fmt.Sprint("quantile ", p))
	e.p = p
	return e
}

// estimates waits for the answer to a yearly question.
func (s source) estimates(c *eval.Context, e *entry) ([]series.Estimate, error) {
	answer, err := s.sim.await(c, e)
	estimates, _ := answer.([]series.Estimate)
	return estimates, err
}
