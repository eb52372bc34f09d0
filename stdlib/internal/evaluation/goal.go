package evaluation

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
)

var _ scenario.Comparison = (*evaluation)(nil)

// declareGoal declares the target that reports hold every cell to, and gives the attribute for its timing.
func declareGoal(k eval.Holder) (timing eval.Field[string]) {
	eval.Optional(k, "target", eval.BlockOf[reference.Target]("target"),
		"A target for reports, which then draw it and give each cell's year of recovery. "+
			"It changes no objective. By default, the plan's target if it has only one.")
	return eval.Defaulted(k, "timing", eval.Choice("in", "by"), eval.Str("in"),
		"When a trajectory counts as having reached the target, as in a `recovery` block.")
}

// RecoveryOf implements [scenario.Comparison].
func (e *evaluation) RecoveryOf(run *eval.Instance, target reference.Target) (scenario.Recovery, bool) {
	projection, isBuilt := eval.Native[*forecast.Projection](run)
	if !isBuilt {
		return scenario.Recovery{}, false
	}
	return projection.RecoveryFor(target, e.timingBy), true
}

// Models implements [scenario.Comparison].
func (e *evaluation) Models() []scenario.Model {
	models := make([]scenario.Model, len(e.models))
	for m, model := range e.models {
		models[m] = scenario.Model{Name: model.name, IsReference: model.value.IsReference}
		if model.value.IsReference {
			models[m].Weight = model.value.Plausibility
		}
	}
	for k, cell := range e.cells {
		model := &models[k%len(models)]
		model.Runs = append(model.Runs, page.Subject{Name: cell.option.name, Block: cell.run})
	}
	return models
}
