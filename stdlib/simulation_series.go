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
	return series{s.years(), unit, simulated{s, which}}
}

func (s simulated) quantiles(c *eval.Context, ps []float64) ([][]estimate, error) {
	s.mu.Lock()
	if s.simulation.quantiles[s.which] == nil {
		s.simulation.quantiles[s.which] = map[float64][]estimate{}
	}
	asked := s.simulation.quantiles[s.which]
	for _, p := range ps {
		if _, ok := asked[p]; !ok {
			asked[p] = nil
		}
	}
	s.mu.Unlock()
	found := make([][]estimate, len(ps))
	ready := func() bool {
		for i, p := range ps {
			found[i] = asked[p]
		}
		return !slices.ContainsFunc(found, func(years []estimate) bool { return years == nil })
	}
	if err := s.await(c, ready); err != nil {
		return nil, err
	}
	return found, nil
}

func (s simulated) yearly(c *eval.Context, key string, statistic func([]float64) estimate) ([]estimate, error) {
	return ask(c, s.simulation, fmt.Sprint(key, s.which), []project.Series{s.which}, func(values [][][]float64) []estimate {
		return eachYear(values[0], statistic)
	})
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
	return ask(c, s, "last median "+strconv.Itoa(int(measure)), []project.Series{{Measure: measure}}, func(values [][][]float64) eval.Value {
		return medianOver(slices.Clone(values[0][len(values[0])-1]), unit)
	})
}
