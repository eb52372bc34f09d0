package forecast

import (
	"slices"

	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
)

// warnOfMissedSPR warns if no F gives an SPR that an order, a tier or the catch limit asks for.
func warnOfMissedSPR(c *eval.Context, s *simulation.Simulation) error {
	if !s.Model.UsesSPR() {
		return nil
	}
	q := simulation.Question{
		Key: "missed spr", Series: []project.Series{{Measure: project.MissedSPR}}, Years: s.AllYears(),
	}
	first, err := simulation.Ask(c, s, q, func(values [][][]float64) int {
		return slices.IndexFunc(values[0], func(missed []float64) bool { return slices.Contains(missed, 1) })
	})
	if err == nil && first >= 0 {
		c.Warn(c.Block().Body.Range, "SPR is out of reach",
			"No F from 0 to %s (max_f) gives an spr that %s asks for, so the nearer of those two is used. "+
				"It happens first in %d. Either too many fish spawn before they can be caught, or the fleets with "+
				"orders of their own already give a lower SPR.",
			eval.FormatNumber(s.Model.MaxF), c.Block().Address, s.Model.Stock.Year+first)
	}
	return err
}
