package simulation

import (
	"fmt"
	"math"

	"github.com/stockplan/stockplan/engine/dist"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// A Comparison holds SSB and a level in one unit, so that a trajectory is below its level where Values is below Level.
// If the level is drawn, that unit is each trajectory's own level.
type Comparison struct {
	Values [][]float64 // by year and trajectory
	Level  float64
	SSB    [][]float64 // as it was simulated, with one trajectory if nothing in the model is random
}

// AskAgainst is [Ask] for a question that compares SSB with a level. The key must cover all else that the answer
// depends on.
func AskAgainst[T any](
	c *eval.Context, s *Simulation, key string, years Span, level Level, reduce func(Comparison) T,
) (answer T, err error) {
	q := Question{Key: key + " against " + level.Key(), Series: []project.Series{{Measure: project.SSB}}, Years: years}
	if level.Drawn() == nil {
		return Ask(c, s, q, func(ssb [][][]float64) T { return reduce(Comparison{ssb[0], level.SSB, ssb[0]}) })
	}
	half := s.half
	if s.trajectories() == 1 { // the simulation has no halves, but the level's draws do
		half = SettingsOf(c).half
		q.Key += fmt.Sprint(" in half ", half)
	}
	if err := s.reserveRatios(c, years); err != nil {
		return answer, err
	}
	return Ask(c, s, q, func(ssb [][][]float64) T {
		levels := dist.Levels(level.Drawn(), s.Sampling.Seed, s.Sampling.First, s.Sampling.Count)
		if half != allTrajectories {
			levels = copyHalf(half, [][]float64{levels}, new([]float64))[0]
		}
		return reduce(Comparison{ratios(ssb[0], levels), 1, ssb[0]})
	})
}

// reserveRatios checks that there is memory for SSB and for its ratios to a level.
func (s *Simulation) reserveRatios(c *eval.Context, years Span) error {
	type ratiosOf struct {
		*agenda
		Span
	}
	return c.Reserve(ratiosOf{s.agenda, years}, func() eval.Need {
		const bytesPerValue = 8
		values := len(years.list()) * (s.trajectories() + s.Sampling.Count)
		return eval.Need{
			Bytes: bytesPerValue * float64(values), At: s.owner.Body.Range,
			Reason: "It compares each year of each trajectory with a drawn reference point. Use fewer of one of these.",
		}
	})
}

// ratios divides SSB by each trajectory's level. Rounding never takes a quotient from below 1 up to 1, so comparing it
// with 1 is exact. A single trajectory of SSB serves every level.
func ratios(ssb [][]float64, levels []float64) [][]float64 {
	byYear := make([][]float64, len(ssb))
	for y, year := range ssb {
		byYear[y] = make([]float64, len(levels))
		for i, level := range levels {
			byYear[y][i] = math.MaxFloat64 // no SSB is below a level of 0
			if level > 0 {
				byYear[y][i] = min(year[min(i, len(year)-1)]/level, math.MaxFloat64)
			}
		}
	}
	return byYear
}
