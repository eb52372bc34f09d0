package refit

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/population"
	"github.com/stockplan/stockplan/stdlib/internal/survey"
)

// CheckEarly checks the years, ages and surveys of a projection that cannot be built yet. That is usual in a
// rehearsal, since the stock tends to start from the assessment's results.
func (f Fields) CheckEarly(parent *eval.Body, stock eval.Value, set survey.Set) error {
	blocks := f.management.In(parent)
	if len(blocks) == 0 || !f.assessment.Ready(blocks[0]) {
		return nil
	}
	b := blocks[0]
	outline, known := population.Outline(parent.Context(), stock)
	if !known {
		return nil
	}
	l := &loop{Setup: f.assessment.Of(b).Setup}
	if err := checkStock(l.Setup, &outline.Stock); err != nil {
		return f.assessment.Blame(b, err)
	}
	// A survey that needs more of the stock than its outline is left until the projection is built.
	surveys, err := set.AddTo(&project.Model{}, outline)
	if err != nil || !l.needsMatch(surveys) {
		return nil
	}
	return f.assessment.Blame(b, l.matchSurveys(surveys, func(string) {}))
}
