package refit

import (
	"errors"
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// endedAfter is the number of years without a value after which an index is taken to have ended.
const endedAfter = 3

// timingTolerance, in years, allows for a survey block's timing being rounded.
const timingTolerance = 0.05

// A source gives one of the assessment's indices its simulated values.
type source struct {
	index     int // in Data.Indices
	series    project.Series
	sampledIn func(year int) bool
}

// usedIndices gives the places of the indices that the method reads: XSA's, of single true ages.
func (l *loop) usedIndices() (used []int) {
	_, isXSA := l.Method.(assess.XSA)
	for i, x := range l.Data.Indices {
		if isXSA && x.From == x.To && x.From < l.Data.TrueAges() {
			used = append(used, i)
		}
	}
	return used
}

// needsMatch reports whether a model has surveys that could be meant for the assessment: any at age, or any with the
// name of one of its own.
func (l *loop) needsMatch(surveys []*survey.Survey) bool {
	return slices.ContainsFunc(surveys, func(s *survey.Survey) bool {
		sameName := func(x assess.Index) bool { return x.Survey == s.Name }
		return s.Ages != nil || slices.ContainsFunc(l.Data.Indices, sameName)
	})
}

func hasEnded(x *assess.Index) bool {
	recent := x.Values[max(len(x.Values)-endedAfter, 0):]
	return !slices.ContainsFunc(recent, func(value float64) bool { return value >= 0 })
}

// A madeSurvey continues one of the assessment's indices.
type madeSurvey struct {
	project.Survey
	index int // in Data.Indices
}

// makeSurveys makes a survey for each index that has not ended, as the fit to the real data estimates it.
// Each age has its own, since its power may differ.
func (l *loop) makeSurveys(fit *assess.Fit) (made []madeSurvey, err error) {
	for _, i := range l.usedIndices() {
		x, estimated := &l.Data.Indices[i], fit.Draws[0].Catchability[i]
		if hasEnded(x) || estimated.Q == 0 {
			continue
		}
		age := l.Data.FirstAge + x.From
		noise, err := dist.Lognormal{Median: dist.Constant(1), SDLog: dist.Constant(estimated.SD)}.New(dist.Options{})
		if err != nil {
			return nil, fmt.Errorf("the residuals of survey %q at age %d cannot be simulated: %w", x.Survey, age, err)
		}
		made = append(made, madeSurvey{project.Survey{
			Of: project.Numbers, Ages: []int{age}, Timing: (x.Start + x.End) / 2,
			Catchability: dist.Constant(estimated.Q), Power: estimated.Power, Error: noise,
		}, i})
	}
	return made, nil
}

func (l *loop) addSurveys(made []madeSurvey) {
	for _, s := range made {
		l.model.Surveys = append(l.model.Surveys, s.Survey)
		series := project.Series{Measure: project.Index, Survey: len(l.model.Surveys), Age: s.Ages[0]}
		l.sources = append(l.sources, source{s.index, series, func(int) bool { return true }})
	}
}

// matchSurveys continues each index by the model's survey of the same name. One that has ended needs none.
func (l *loop) matchSurveys(surveys []*survey.Survey, warn func(text string)) error {
	for _, i := range l.usedIndices() {
		x := &l.Data.Indices[i]
		age := l.Data.FirstAge + x.From
		k := slices.IndexFunc(surveys, func(s *survey.Survey) bool { return s.Name == x.Survey })
		if hasEnded(x) && (k < 0 || !slices.Contains(surveys[k].Ages, age)) {
			continue
		}
		if k < 0 {
			return fmt.Errorf("the assessment has the survey %q, but none of the projection's surveys has that name. "+
				"Add one to \"surveys\"; or leave out all surveys at age, to have them made from the assessment's "+
				"estimates", x.Survey)
		}
		s := surveys[k]
		if err := checkSurvey(s, age); err != nil {
			return err
		}
		if s.Timing < x.Start-timingTolerance || s.Timing > x.End+timingTolerance {
			warn(fmt.Sprintf("The survey %q is simulated at a timing of %g, but the assessment takes it to be at %g. "+
				"Unless that mistake is to be tested, give the survey block the assessment's timing.",
				s.Name, s.Timing, (x.Start+x.End)/2))
		}
		sampledIn := func(year int) bool {
			_, isReal := s.Past[age-s.Ages[0]][year]
			return isReal || s.IsSampledIn(year)
		}
		series := project.Series{Measure: project.Index, Survey: k + 1, Age: age}
		l.sources = append(l.sources, source{i, series, sampledIn})
	}
	l.matched = surveys
	return nil
}

// warnOfScales warns of each survey block that is not on the scale of the assessment's real index. One that has a past
// of its own is compared with that.
func (l *loop) warnOfScales(c *eval.Context, sim *simulation.Simulation) (err error) {
	for position, s := range l.matched {
		var indices []survey.Continuation
		for _, from := range l.sources {
			if from.series.Survey != position+1 || s.Past[0] != nil {
				continue
			}
			real := map[int]float64{}
			for y, value := range l.Data.Indices[from.index].Values {
				real[l.Data.FirstYear+y] = value
			}
			indices = append(indices, survey.Continuation{Series: from.series, Real: real})
		}
		err = errors.Join(err, s.WarnOfScale(c, sim, indices))
	}
	return err
}

// checkSurvey says why a survey cannot continue the assessment's index of an age.
func checkSurvey(s *survey.Survey, age int) error {
	switch {
	case s.Ages == nil:
		return fmt.Errorf("the assessment reads the survey %q at age, but its survey block has one index. "+
			"Give that measure = \"numbers_at_age\"", s.Name)
	case !slices.Contains(s.Ages, age):
		return fmt.Errorf("the assessment reads the survey %q at age %d, but its survey block has only the ages "+
			"%d to %d. Give both the same ages", s.Name, age, s.Ages[0], s.Ages[len(s.Ages)-1])
	case s.Catchability == nil:
		return fmt.Errorf("the survey %q continues the assessment's real index, so it must be on the same scale. "+
			"Give its survey block a catchability, such as the assessment's estimate at each age", s.Name)
	}
	return nil
}
