package simulation

import (
	"fmt"
	"slices"
	"strconv"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
)

// simulated is the source of a simulation's series.
type simulated struct {
	*Simulation
	which project.Series
}

// Series gives a handle on one of the simulation's series.
func (s *Simulation) Series(which project.Series, unit string) series.Series {
	return series.Series{Years: s.Years(), Unit: unit, Source: simulated{s, s.Model.Simplest(which)}}
}

// UpTo gives the same series from a simulation that may stop at a year.
func (s simulated) UpTo(year int) series.Source { return simulated{s.through(year), s.which} }

// note runs ask on what has been asked of the series, under the lock.
func (s simulated) note(ask func(*summaries)) *summaries {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.summaries[s.which] == nil {
		s.summaries[s.which] = &summaries{
			quantiles: map[float64][]series.Estimate{}, others: map[string]*yearlyStatistic{},
		}
	}
	ask(s.summaries[s.which])
	return s.summaries[s.which]
}

func (s simulated) Quantiles(c *eval.Context, ps []float64) ([][]series.Estimate, error) {
	asked := s.note(func(asked *summaries) {
		for _, p := range ps {
			if _, ok := asked.quantiles[p]; !ok {
				asked.quantiles[p] = nil
			}
		}
	})
	found := make([][]series.Estimate, len(ps))
	ready := func() bool {
		for i, p := range ps {
			found[i] = asked.quantiles[p]
		}
		return !slices.ContainsFunc(found, func(years []series.Estimate) bool { return years == nil })
	}
	if err := s.await(c, ready); err != nil {
		return nil, err
	}
	return found, nil
}

func (s simulated) Yearly(
	c *eval.Context, key string, statistic func([]float64) series.Estimate,
) (found []series.Estimate, err error) {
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

func (s simulated) OverYears(c *eval.Context, key string, statistic series.YearsStatistic) ([]series.Estimate, error) {
	reduce := func(values [][][]float64) []series.Estimate { return statistic(values[0]) }
	return Ask(c, s.Simulation, fmt.Sprint(key, s.which), []project.Series{s.which}, reduce)
}

// Medians gives the median of a measure in each year.
func (s *Simulation) Medians(c *eval.Context, measure project.Measure) ([]series.Estimate, error) {
	found, err := simulated{s, project.Series{Measure: measure}}.Quantiles(c, []float64{0.5})
	if err != nil {
		return nil, err
	}
	return found[0], nil
}

func (s *Simulation) LastMedian(c *eval.Context, measure project.Measure) (eval.Value, error) {
	unit := SettingsOf(c).BiomassUnit
	return askOfLastYear(c, s, "last median "+strconv.Itoa(int(measure)), project.Series{Measure: measure},
		func(values []float64) eval.Value {
			return series.MedianOver(values, unit)
		})
}
