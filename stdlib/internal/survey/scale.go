package survey

import (
	"errors"
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A simulated index is off the scale if its first median is over offScaleFactor times the highest of the latest
// recentValues real ones, or under the lowest divided by that. A stock seldom changes so much from one year to the
// next, and a slip of units changes an index by more.
const (
	offScaleFactor = 5
	recentValues   = 5
)

// A Continuation is a simulated index, and the real values by year that it carries on from.
type Continuation struct {
	Series project.Series
	Real   map[int]float64
}

// WarnOfScales warns of each survey whose simulated values are not on the scale of its real ones.
func WarnOfScales(c *eval.Context, sim *simulation.Simulation, surveys []*Survey) (err error) {
	for position, s := range surveys {
		var indices []Continuation
		for index, real := range s.Past {
			indices = append(indices, Continuation{s.Series(position, index), real})
		}
		err = errors.Join(err, s.WarnOfScale(c, sim, indices))
	}
	return err
}

// WarnOfScale warns if most of the survey's indices are off the scale. One age alone may have a strong year class.
func (s *Survey) WarnOfScale(c *eval.Context, sim *simulation.Simulation, indices []Continuation) (err error) {
	if s.simulatedFrom > sim.Model.Until {
		return nil
	}
	var jumps []string
	compared := 0
	for _, index := range indices {
		recent := latestAboveZero(index.Real)
		if len(recent) == 0 {
			continue
		}
		compared++
		median, askErr := firstMedian(c, sim, index.Series, s.simulatedFrom)
		err = errors.Join(err, askErr)
		low, high := slices.Min(recent), slices.Max(recent)
		if askErr == nil && (median > offScaleFactor*high || median < low/offScaleFactor) {
			atAge := words.If(s.Ages == nil, "", fmt.Sprint(" at age ", index.Series.Age))
			jumps = append(jumps, fmt.Sprintf("a median of %s%s in %d, but its latest real values are from %s to %s",
				words.Roughly(median), atAge, s.simulatedFrom, words.Roughly(low), words.Roughly(high)))
		}
	}
	if err == nil && 2*len(jumps) > compared {
		c.Warn(s.at, "Survey is off the scale of its past",
			"The simulated survey %q has %s. Whatever reads it takes that jump for a change in the stock. %s",
			s.Name, jumps[0], s.remedyForScale())
	}
	return err
}

func (s *Survey) remedyForScale() string {
	switch {
	case s.PastStock != nil:
		return "Its catchability is fitted to the past stock, so check that this is what the survey measures, " +
			"and in the units of the stock."
	case s.Ages != nil:
		return "Check \"catchability\", and the units of the stock's numbers."
	}
	return "Correct \"catchability\", or leave it out to have it fitted."
}

// latestAboveZero gives up to recentValues of the latest values. A 0 says nothing of a scale.
func latestAboveZero(byYear map[int]float64) (latest []float64) {
	for _, year := range slices.Backward(slices.Sorted(maps.Keys(byYear))) {
		if byYear[year] > 0 && len(latest) < recentValues {
			latest = append(latest, byYear[year])
		}
	}
	return latest
}

func firstMedian(c *eval.Context, sim *simulation.Simulation, index project.Series, year int) (float64, error) {
	q := simulation.Question{
		Key: fmt.Sprint("first median ", index), Series: []project.Series{index},
		Years: simulation.Span{First: year, Last: year},
	}
	return simulation.Ask(c, sim, q, func(values [][][]float64) float64 {
		median, _ := series.MedianOver(values[0][0], "").(eval.Number)
		return median.X
	})
}
