package scenario

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

func (c *composer) arrival(r Recovery) Arrival {
	a, err := r.Arrival(c.Context)
	c.AddError(err)
	return a
}

func (c *composer) objections(r Recovery) string {
	objections, err := r.Objections(c.Context)
	c.AddError(err)
	return objections
}

func (c *composer) progress(r Recovery) Progress {
	progress, err := r.Progress(c.Context)
	c.AddError(err)
	return progress
}

// risk is the chance that SSB in the last year is below the threshold. A rebuilding stock starts below it, so the
// usual measures over all years would be 1 in every scenario.
func (c *composer) risk(s scenario) series.Estimate {
	threshold, _ := s.threshold()
	shareBelow := func(ssb simulation.Comparison) series.Estimate {
		last := ssb.Values[0]
		return series.Share(stat.ShareBelow(last, ssb.Level), len(last))
	}
	risk, err := simulation.AskAgainst(c.Context, s.sim, "below", s.sim.LastYear(), threshold, shareBelow)
	c.AddError(err)
	return risk
}

func (c *composer) lastSSB(s scenario) float64 {
	v, err := s.sim.LastMedian(c.Context, project.SSB)
	c.AddError(err)
	median, _ := v.(eval.Number)
	return median.X
}

// firstTrajectories gives three trajectories, each by year. They are the first three, and so a random sample.
func (c *composer) firstTrajectories(s scenario, measure project.Measure) [][]float64 {
	const few = 3
	q := simulation.Question{
		Key: fmt.Sprint("first trajectories ", measure), Series: []project.Series{{Measure: measure}},
		Years: s.sim.AllYears(),
	}
	paths, err := simulation.Ask(c.Context, s.sim, q, func(values [][][]float64) [][]float64 {
		paths := make([][]float64, min(few, len(values[0][0])))
		for _, year := range values[0] {
			for i := range paths {
				paths[i] = append(paths[i], year[i])
			}
		}
		return paths
	})
	c.AddError(err)
	return paths
}
