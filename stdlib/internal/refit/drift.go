package refit

import (
	"fmt"
	"slices"

	"github.com/stockplan/stockplan/engine/assess"
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/numeric/vec"
	"github.com/stockplan/stockplan/stdlib/internal/simulation"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// An estimate of SSB has strayed if it is more than strayFactor times the truth, or less than the truth over that. This
// is nearly four standard errors at a CV of 0.3, so chance alone does it in far fewer than strayShare of the
// trajectories.
const (
	strayFactor = 3
	strayShare  = 0.1
)

// These are the numbers that are kept of a trajectory's estimates.
const (
	firstStray    = iota // the year in which they first stray, counted from 1; 0 if they never do
	strayedUpward        // 1 if they were then too high
	strayNumbers
)

// A drift says in how many trajectories the estimates stray.
type drift struct {
	trajectories, strayed, upward int
	byYear                        int // half of those have strayed by this year, counted from 0
}

// warnOfDrift warns if the estimates often lose track of the true stock. The results then say more of the assessment
// than of the rule.
func warnOfDrift(c *eval.Context, s *simulation.Simulation, l *loop) (drifts bool, err error) {
	q := simulation.Question{
		Key: "drift", Series: []project.Series{{Measure: project.SeenSSBError}}, Years: s.AllYears(),
	}
	d, err := simulation.AskOfDigests(c, s, q, simulation.Digest{Size: strayNumbers, Fill: findStrays}, countStrays)
	if err != nil || float64(d.strayed) < strayShare*float64(d.trajectories) {
		return false, err
	}
	year := q.Years.First + d.byYear
	where := fmt.Sprintf("in %d", year)
	if d.trajectories > 1 {
		where = fmt.Sprintf("in %s of the %s trajectories, and in half of those by %d",
			words.Count(d.strayed), words.Count(d.trajectories), year)
	}
	c.Warn(c.Block().Body.Range, "Assessment drifts from the true stock",
		"In %s, the estimated SSB comes to %s the true SSB %s. The results then test the assessment more than "+
			"the rule. %s Also check that the stock starts from the assessment's numbers and M, and that each survey "+
			"is on the scale of its real index. The errors by year are in assessed.ssb_error.",
		c.Block().Address, words.If(2*d.upward >= d.strayed, "over three times", "under a third of"), where,
		remedyForDrift(l.Method))
	return true, nil
}

func remedyForDrift(method assess.Method) string {
	switch xsa, isXSA := method.(assess.XSA); {
	case !isXSA:
		return "A cohort analysis keeps its terminal_f whatever the real F does, so use an XSA if F changes."
	case xsa.ShrinkSE > 0:
		return fmt.Sprintf("XSA's shrinkage holds F near its past mean, so it misjudges the stock while F changes. "+
			"Try a shrink_se above %s, such as %s, and keep the one with the least error. If the error stays large, "+
			"XSA cannot follow this stock on these data.",
			eval.FormatNumber(xsa.ShrinkSE), eval.FormatNumber(4*xsa.ShrinkSE))
	}
	return "Without shrinkage, XSA is unstable at the oldest ages. Try a weak one, such as shrink_se = 2."
}

func findStrays(numbers [][]float64, values [][][]float64) {
	for _, row := range numbers {
		clear(row)
	}
	for y, errors := range values[0] {
		for i, relative := range errors {
			ratio := 1 + relative
			if numbers[firstStray][i] == 0 && (ratio > strayFactor || ratio < 1.0/strayFactor) {
				numbers[firstStray][i] = float64(y + 1)
				numbers[strayedUpward][i] = float64(vec.OneIf(ratio > 1))
			}
		}
	}
}

func countStrays(numbers [][]float64) drift {
	d := drift{trajectories: len(numbers[firstStray])}
	var years []int
	for i, first := range numbers[firstStray] {
		if first > 0 {
			years = append(years, int(first)-1)
			d.upward += int(numbers[strayedUpward][i])
		}
	}
	d.strayed = len(years)
	if d.strayed > 0 {
		slices.Sort(years)
		d.byYear = years[(d.strayed-1)/2]
	}
	return d
}
