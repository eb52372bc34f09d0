package reference

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/engine/refpoint"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func equilibriumFindings(c *eval.Context, e *equilibrium) ([]eval.Finding, error) {
	curve, err := e.curve.Get(c)
	if err != nil {
		return nil, err
	}
	o := e.outcomeOf(c, curve)
	findings := []eval.Finding{
		{Name: "fmsy", Value: o.atPeak(outcome.f)},
		{Name: "msy", Value: o.msy()},
		{Name: "bmsy", Value: o.atPeak(outcome.ssb)},
		{Name: "b0", Value: o.ssb(curve.Unfished)},
		{Name: "settled", Value: eval.Bool(curve.Unsettled() == nil)},
	}
	if e.exact != nil {
		exact, err := e.exact.Get(c)
		if points, ok := exact.(eval.Map); ok {
			findings = append(findings, eval.Finding{Name: "exact.fmsy", Value: points["fmsy"]})
		} else if err != nil {
			return nil, err
		}
	}
	e.warn(c, curve)
	return append(findings, e.fishery.findings()...), nil
}

func (e *equilibrium) warn(c *eval.Context, curve refpoint.Curve) {
	block := c.Block()
	peak := curve.Peak()
	f := eval.FormatNumber(e.grid[peak])
	switch {
	case curve.Points[peak].Yield.Value == 0:
		c.Warn(block.Body.Range, "No yield",
			"There is no yield at any F of the grid, so fmsy means nothing. "+
				"Check the selectivity, the recruitment and the grid.")
	case peak == len(e.grid)-1 || peak == 0:
		c.Warn(block.Body.Range, "The peak is at the grid's edge",
			"The greatest yield is at F = %s, the %s of the grid, so the true Fmsy may lie beyond. Widen \"f\".",
			f, words.If(peak == 0, "first", "last"))
	}
	if fs := curve.Unsettled(); fs != nil && e.mustSettle {
		c.Warn(block.Body.Range, "The run has not settled",
			"SSB is still changing after %d years at F = %s, so the results depend on where the stock starts. "+
				"Project more years, or average over more if it cycles%s.", e.run.Model.Years(), spellFs(fs),
			words.If(e.exact == nil, "", "; \"exact\" gives the true equilibrium"))
	}
}

// spellFs lists values of F for a message. Of more than four, it shows the first two and the last.
func spellFs(fs []float64) string {
	texts := make([]string, len(fs))
	for i, f := range fs {
		texts[i] = text.Clip(eval.FormatNumber(f), 8)
	}
	if len(texts) > 4 {
		texts = slices.Replace(texts, 2, len(texts)-1, "…")
	}
	return strings.Join(texts, ", ")
}
