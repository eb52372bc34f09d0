package evaluation

import (
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// These belong to a projection's findings.
const (
	cutFinding = "catch_cut"
	cutWarning = "Catch could not be taken"
)

// warnOfRuns gives the warnings of the cells' projections, once for each cause.
func (e *evaluation) warnOfRuns(c *eval.Context) error {
	cut := make([]float64, len(e.cells))
	warnings, err := e.forEachCell(c, func(c *eval.Context, k int) error {
		for _, finding := range c.FindingsOf(e.cells[k].run) {
			if share, ok := finding.Value.(eval.Number); ok && finding.Name == cutFinding {
				cut[k] = share.X
			}
		}
		return nil
	})
	for _, warning := range warnings {
		if warning.Summary == cutWarning {
			warning.Detail += e.extentOfCuts(cut)
		}
	}
	warn(c, warnings)
	return err
}

// extentOfCuts says which cells have a catch cut, given the share of each one's trajectories that do. It is empty if
// only one has.
func (e *evaluation) extentOfCuts(shares []float64) string {
	var options []string
	for k, share := range shares {
		if share > 0 {
			options = append(options, e.cells[k].option.name)
		}
	}
	count := len(options)
	if count < 2 {
		return ""
	}
	options = slices.Compact(options)
	most := slices.Max(shares)
	return fmt.Sprintf(" Catches are cut in %d of the %d cells, under the option%s %s. "+
		"It is most frequent for %s, in %s of the trajectories. "+
		"To see it in every cell, add an objective on run.cut.",
		count, len(e.cells), words.If(len(options) > 1, "s", ""), text.List(options),
		e.cells[slices.Index(shares, most)], words.Percent(most))
}

func warn(c *eval.Context, warnings hcl.Diagnostics) {
	for _, warning := range warnings {
		var at hcl.Range
		if warning.Subject != nil {
			at = *warning.Subject
		}
		c.Warn(at, warning.Summary, "%s", warning.Detail)
	}
}
