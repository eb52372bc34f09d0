package stdlib

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// simulated is the source of a simulation's series.
type simulated struct {
	*simulation
	which project.Series
}

// series gives a handle on one of the simulation's series.
func (s *simulation) series(which project.Series, unit string) series {
	return series{s.years(), unit, simulated{s, s.model.Simplest(which)}}
}

// UpTo gives the same series from a simulation that may stop at a year.
func (s simulated) UpTo(year int) seriesSource { return simulated{s.through(year), s.which} }

// note runs ask on what has been asked of the series, under the lock.
func (s simulated) note(ask func(*summaries)) *summaries {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.summaries[s.which] == nil {
		s.summaries[s.which] = &summaries{quantiles: map[float64][]estimate{}, others: map[string]*yearlyStatistic{}}
	}
	ask(s.summaries[s.which])
	return s.summaries[s.which]
}

func (s simulated) quantiles(c *eval.Context, ps []float64) ([][]estimate, error) {
	asked := s.note(func(asked *summaries) {
		for _, p := range ps {
			if _, ok := asked.quantiles[p]; !ok {
				asked.quantiles[p] = nil
			}
		}
	})
	found := make([][]estimate, len(ps))
	ready := func() bool {
		for i, p := range ps {
			found[i] = asked.quantiles[p]
		}
		return !slices.ContainsFunc(found, func(years []estimate) bool { return years == nil })
	}
	if err := s.await(c, ready); err != nil {
		return nil, err
	}
	return found, nil
}

func (s simulated) yearly(c *eval.Context, key string, statistic func([]float64) estimate) (found []estimate, err error) {
	asked := s.note(func(asked *summaries) {
		if asked.others[key] == nil {
			asked.others[key] = &yearlyStatistic{of: statistic}
		}
	})
	err = s.await(c, func() bool {
		found = asked.others[key].found
		return found != nil
	})
	return found, err
}

func (s simulated) overYears(c *eval.Context, key string, statistic yearsStatistic) ([]estimate, error) {
	reduce := func(values [][][]float64) []estimate { return statistic(values[0]) }
	return ask(c, s.simulation, fmt.Sprint(key, s.which), []project.Series{s.which}, reduce)
}

// medians gives the median of a measure in each year.
func (s *simulation) medians(c *eval.Context, measure project.Measure) ([]estimate, error) {
	found, err := simulated{s, project.Series{Measure: measure}}.quantiles(c, []float64{0.5})
	if err != nil {
		return nil, err
	}
	return found[0], nil
}

func (s *simulation) lastMedian(c *eval.Context, measure project.Measure) (eval.Value, error) {
	unit := settingsOf(c).biomassUnit
	return askOfLastYear(c, s, "last median "+strconv.Itoa(int(measure)), project.Series{Measure: measure}, func(values []float64) eval.Value {
		return medianOver(values, unit)
	})
}
