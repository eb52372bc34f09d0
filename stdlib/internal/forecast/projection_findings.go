package forecast

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/refit"
	"github.com/stockplan/stockplan/stdlib/internal/series"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// projectionFindings gives the last year's median SSB and catch, and says if a catch had to be cut.
func projectionFindings(c *eval.Context, p *Projection) ([]eval.Finding, error) {
	ssb, ssbErr := p.sim.LastMedian(c, project.SSB)
	catch, catchErr := p.sim.LastMedian(c, project.Catch)
	cut, cutErr := warnOfCuts(c, p.sim, p.sim.AllYears())
	failed, failedErr := warnOfFailures(c, p.sim)
	fits, fitsErr := refit.Findings(c, p.sim)
	err := errors.Join(ssbErr, catchErr, cutErr, failedErr, fitsErr, warnOfShares(c, p.sim), warnOfMissedSPR(c, p.sim),
		survey.WarnOfScales(c, p.sim, p.surveys))
	if err != nil {
		return nil, err
	}
	return append([]eval.Finding{
		{Name: "last_year", Value: eval.Num(p.sim.Model.Until)},
		{Name: "median_ssb", Value: ssb},
		{Name: "median_catch", Value: catch},
		{Name: "catch_cut", Value: cut},
		{Name: "decision_failed", Value: failed},
	}, fits...), nil
}

// warnOfCuts gives the share of trajectories in which a catch is ever cut, and warns if there are any.
// It is nil if nothing can be cut.
func warnOfCuts(c *eval.Context, s *simulation.Simulation, years simulation.Span) (eval.Value, error) {
	if !s.Model.HasQuotas() && s.Model.MaxTotalF == 0 {
		return nil, nil
	}
	cuts, err := askCuts(c, s, years)
	if err != nil {
		return nil, err
	}
	if cuts.Ever > 0 {
		often := words.If(cuts.Years == 1, "one year", words.CountOf(cuts.Years, "year"))
		if cuts.Trajectories > 1 {
			often = fmt.Sprintf("%s of the %s trajectories (%s in all)",
				words.Count(cuts.Ever), words.Count(cuts.Trajectories), often)
		}
		several := len(s.Model.Fleets) > 1 || s.Model.Management.Unreported != nil
		quotaIsPart := several || s.Model.Fleets[0].DiscardShare != nil
		c.Warn(c.Block().Body.Range, "Catch could not be taken",
			"In %s, the stock of %s cannot give the catch asked for %s, and the catch is cut. "+
				"It happens first in %d%s.",
			often, c.Block().Address, limitOnF(s.Model, several),
			years.First+cuts.FirstYear, sizeOfCut(cuts, simulation.SettingsOf(c).BiomassUnit, quotaIsPart))
	}
	return series.ShareOfCount(cuts.Ever, cuts.Trajectories), nil
}

// limitOnF names the limits on F that can have caused a cut.
func limitOnF(m *project.Model, severalCatches bool) string {
	each := "even at an F of " + eval.FormatNumber(m.MaxF) + words.If(severalCatches, " for that catch alone", "")
	total := "within a total F of " + eval.FormatNumber(m.MaxTotalF) + " (max_total_f)"
	switch {
	case m.MaxTotalF == 0:
		return each
	case m.MaxTotalF <= m.MaxF || !m.HasQuotas():
		return total
	}
	return total + ", or " + each
}

// sizeOfCut is the clause that says how large the first cut was. Where the quota is only part of the catch, it gives
// the shortfall alone. It is empty where the amounts have overflowed.
func sizeOfCut(cuts project.Cuts, unit string, quotaIsPart bool) string {
	if !(cuts.Asked < math.MaxFloat64) {
		return ""
	}
	when := ", when " + words.If(cuts.Trajectories > 1, "on average over those cut ", "")
	if quotaIsPart {
		return fmt.Sprintf("%sthe quotas fall short by %s %s", when, words.Roughly(cuts.Asked-cuts.Taken), unit)
	}
	return fmt.Sprintf("%s%s %s is taken of %s %s asked for", when, words.Roughly(cuts.Taken), unit,
		words.Roughly(cuts.Asked), unit)
}

// A shareExcess counts the trajectories in which the fleets' shares ever come to more than the rule's catch.
type shareExcess struct {
	count, trajectories int
	highest             float64
}

// warnOfShares warns if the fleets' random shares add up to more than 1 in some draws. Only their means were checked
// when the block was built.
func warnOfShares(c *eval.Context, s *simulation.Simulation) error {
	drawsShare := func(fl project.Fleet) bool {
		return slices.ContainsFunc(fl.Orders, func(o project.Order) bool {
			return o.Control == project.ByRule && o.Amount.Shape().ByTrajectory
		})
	}
	if !slices.ContainsFunc(s.Model.Fleets, drawsShare) {
		return nil
	}
	q := simulation.Question{Key: "shares", Series: []project.Series{{Measure: project.Shares}}, Years: s.AllYears()}
	over, err := simulation.Ask(c, s, q, func(values [][][]float64) shareExcess {
		return countShareExcess(values[0])
	})
	if over.count > 0 {
		c.Warn(c.Block().Body.Range, "Shares come to more than 1",
			"In %s of the %s trajectories, the random shares of the fleets of %s come to more than 1 in some year, "+
				"and at most to %s. The fleets then take more than the rule allows. Narrow the shares so that they "+
				"cannot pass 1 together; if overruns are meant, use implementation_error.",
			words.Count(over.count), words.Count(over.trajectories), c.Block().Address, words.Roughly(over.highest))
	}
	return err
}

func countShareExcess(shares [][]float64) shareExcess {
	highest := slices.Clone(shares[0])
	for _, year := range shares {
		for i, sum := range year {
			highest[i] = max(highest[i], sum)
		}
	}
	over := shareExcess{trajectories: len(highest), highest: slices.Max(highest)}
	for _, sum := range highest {
		if sum > population.MaxTotalShare {
			over.count++
		}
	}
	return over
}
