package refit

import (
	"github.com/stockplan/stockplan/engine/project"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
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
	outline, known := outlineOf(parent.Context(), stock)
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

// outlineOf reads the year and the ages of a stock block, whose numbers may not be known.
func outlineOf(c *eval.Context, v eval.Value) (outline *population.Stock, known bool) {
	block, isBlock := v.(*eval.Instance)
	if !isBlock || block.Kind.Name != "stock" {
		return nil, false
	}
	inputs := block.Body.Inputs()
	if inputs["ages"] == nil || inputs["year"] == nil || inputs["plus_group"] == nil {
		return nil, false
	}
	ages, agesErr := attr.Ages.Decode(c, inputs["ages"])
	year, yearErr := attr.Year.Decode(c, inputs["year"])
	plusGroup, plusErr := eval.Boolean.Decode(c, inputs["plus_group"])
	if agesErr != nil || yearErr != nil || plusErr != nil {
		return nil, false
	}
	stock := project.Stock{Year: year, FirstAge: ages[0], Ages: len(ages), PlusGroup: plusGroup}
	return &population.Stock{Stock: stock}, true
}
