package forecast

import (
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func declareIndex(k eval.Declaration[*Projection]) {
	k.Result("index",
		"A map by the name of each of `surveys`, of the series of its index, with its error. "+
			"That of a survey at age is "+
			"a map by age. It has a value in every year, even one that is not sampled.",
		func(_ *eval.Context, p *Projection) (eval.Value, error) {
			if p.surveys == nil {
				return nil, nil
			}
			return survey.ByName(p.surveys, func(which project.Series) eval.Value {
				return eval.Opaque{Payload: p.sim.Series(which, "")}
			}), nil
		})
	k.Result("catchability",
		"A map by the name of each of `surveys` whose catchability is fitted, of that catchability. "+
			"Where the past stock is drawn, it is the fit to the means, and each trajectory has its own.",
		func(_ *eval.Context, p *Projection) (eval.Value, error) {
			return survey.FittedCatchabilities(p.surveys), nil
		})
}

// Surveys lists the surveys that the projection simulates.
func (p *Projection) Surveys() []*survey.Survey { return p.surveys }

// failures counts the decisions that had no result.
type failures struct {
	decisions, affected, trajectories int
}

// warnOfFailures gives the share of trajectories in which a decision ever fails, and warns if there are any. It is nil
// without a procedure.
func warnOfFailures(c *eval.Context, s *simulation.Simulation) (eval.Value, error) {
	if s.Model.Procedure == nil {
		return nil, nil
	}
	q := simulation.Question{
		Key: "failures", Series: []project.Series{{Measure: project.FailedDecisions}}, Years: s.LastYear(),
	}
	failed, err := simulation.Ask(c, s, q, func(values [][][]float64) failures {
		counted := failures{trajectories: len(values[0][0])}
		for _, count := range values[0][0] {
			counted.decisions += int(count)
			counted.affected += min(int(count), 1)
		}
		return counted
	})
	if err != nil {
		return nil, err
	}
	if failed.affected > 0 {
		where := fmt.Sprintf(", in %s of the %s trajectories",
			words.Count(failed.affected), words.Count(failed.trajectories))
		c.Warn(c.Block().Body.Range, "Procedure gave no result",
			"The procedure of %s has no result at %s of its decisions%s. The last decision then stands, or 0 if "+
				"there is none. A division by 0, or the logarithm of an index of 0, can cause this. "+
				"Say what should happen there, as in d > 0 ? x / d : 0.",
			c.Block().Address, words.Count(failed.decisions), words.If(failed.trajectories > 1, where, ""))
	}
	return series.ShareOfCount(failed.affected, failed.trajectories), nil
}
