package stdlib

import (
	"errors"
	"fmt"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
)

// projectionFindings gives the last year's median SSB and catch, and says if a catch had to be cut.
func projectionFindings(c *eval.Context, p *projection) ([]eval.Finding, error) {
	ssb, ssbErr := p.sim.lastMedian(c, project.SSB)
	catch, catchErr := p.sim.lastMedian(c, project.Catch)
	cut, cutErr := p.sim.reportCuts(c)
	if err := errors.Join(ssbErr, catchErr, cutErr); err != nil {
		return nil, err
	}
	return []eval.Finding{
		{Name: "last_year", Value: eval.Num(p.sim.model.Until)},
		{Name: "median_ssb", Value: ssb},
		{Name: "median_catch", Value: catch},
		{Name: "catch_cut", Value: cut},
	}, nil
}

// reportCuts gives the share of trajectories in which a catch is ever cut, and warns if there are any.
// It is nil if no catch is asked for.
func (s *simulation) reportCuts(c *eval.Context) (eval.Value, error) {
	if !s.model.HasQuotas() {
		return nil, nil
	}
	cuts, err := ask(c, s, "cuts", []project.Series{{Measure: project.Shortfall}, {Measure: project.Catch}}, func(values [][][]float64) project.Cuts {
		return project.CountCuts(values[0], values[1])
	})
	if err != nil {
		return nil, err
	}
	if cuts.Ever > 0 {
		often := pick(cuts.Years == 1, "one year", fmt.Sprint(cuts.Years, " years"))
		if cuts.Trajectories > 1 {
			often = fmt.Sprintf("%d of the %d trajectories (%s in all)", cuts.Ever, cuts.Trajectories, often)
		}
		unit, several := settingsOf(c).biomassUnit, len(s.model.Fleets) > 1 || s.model.Management.Unreported != nil
		amounts := fmt.Sprintf("%s %s is taken of %s %s asked for", roughly(cuts.Taken), unit, roughly(cuts.Asked), unit)
		if several || s.model.Fleets[0].DiscardShare != nil { // the whole catch is then more than the quota that was cut
			amounts = fmt.Sprintf("the quotas fall short by %s %s", roughly(cuts.Asked-cuts.Taken), unit)
		}
		c.Warn(c.Block().Body.Range, "Catch could not be taken",
			"In %s, the stock of %s cannot give the catch asked for even at an F of %s%s, and the catch is cut. It happens first in %d, when %s%s.",
			often, c.Block().Address, eval.FormatNumber(s.model.MaxF), pick(several, " for that catch alone", ""), s.model.Stock.Year+cuts.FirstYear,
			pick(cuts.Trajectories > 1, "on average over those cut ", ""), amounts)
	}
	return shareOfCount(cuts.Ever, cuts.Trajectories), nil
}
