package assessment

import (
	"math"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/stat"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// assessmentFindings gives the last year's SSB and Fbar and the diagnostics, and warns of a fit that has not converged.
func assessmentFindings(c *eval.Context, a *assessment) ([]eval.Finding, error) {
	fit, peels, err := a.withPeels(c)
	if err != nil {
		return nil, err
	}
	for _, each := range append([]*assess.Fit{fit}, peels...) {
		if why := whyUnconverged(each); why != "" && !a.stoppedNearItsEnd(each) {
			c.Warn(c.Block().Body.Range, "Not converged", "Do not rely on %s of %s: %s.", a.nameOf(each),
				c.Block().Address, why)
		}
	}
	a.warnOfDoubts(c, fit)
	last := func(t yearlyResult, unit string) eval.Value {
		return eval.Number{X: stat.Median(a.inLastYear(c, fit, t)), Note: eval.Measure{Unit: unit}}
	}
	findings := []eval.Finding{
		{Name: "method", Value: eval.Str(a.methodName)}, {Name: "year", Value: eval.Num(a.lastYear())},
		{Name: "ssb", Value: last(ssbResult, simulation.SettingsOf(c).BiomassUnit)},
		{Name: "fbar", Value: last(fbarResult, "")},
	}
	if s := fit.Sampling; s != nil {
		findings = append(findings,
			eval.Finding{Name: "rhat", Value: eval.Num(s.Worst.RHat)},
			eval.Finding{Name: "bulk_ess", Value: eval.Num(math.Round(s.Worst.BulkESS))},
			eval.Finding{Name: "tail_ess", Value: eval.Num(math.Round(s.Worst.TailESS))},
			eval.Finding{Name: "divergences", Value: eval.Num(s.Divergences)})
	}
	if len(peels) > 0 {
		rho := assess.MohnsRho(fit, peels, (*assess.Data).SSB)
		findings = append(findings, eval.Finding{Name: "mohns_rho", Value: values.NumberOrNull(rho)})
	}
	return findings, nil
}
