package evaluation

import (
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/page"
	"github.com/stockplan/stockplan/stdlib/internal/reference"
	"github.com/stockplan/stockplan/stdlib/internal/scenario"
)

var _ scenario.Comparison = (*evaluation)(nil)

// A goal is the target that reports hold every cell to. It changes no objective.
type goal struct {
	target   reference.Target
	timingBy bool
}

type goalFields struct {
	target eval.Field[reference.Target]
	timing eval.Field[string]
}

func declareGoal(k eval.Holder) goalFields {
	return goalFields{
		target: eval.Optional(k, "target", eval.BlockOf[reference.Target]("target"),
			"A target for reports, which then draw it and give each cell's year of recovery. "+
				"It changes no objective."),
		timing: eval.Optional(k, "timing", eval.Choice("in", "by"),
			"When a trajectory counts as having reached `target`, as in a `recovery` block. By default, \"in\"."),
	}
}

func (f goalFields) of(b *eval.Body) (goal, error) {
	if f.timing.Given(b) && !f.target.Given(b) {
		return goal{}, f.timing.Errorf(b, "This says when a target counts as reached. Give a target, or remove this.")
	}
	return goal{f.target.Of(b), f.timing.Of(b) == "by"}, nil
}

// RecoveryOf implements [scenario.Comparison].
func (e *evaluation) RecoveryOf(run *eval.Instance) (scenario.Recovery, bool) {
	projection, isBuilt := eval.Native[*forecast.Projection](run)
	if !isBuilt || e.goal.target.Level.SSB == 0 {
		return scenario.Recovery{}, false
	}
	return projection.RecoveryFor(e.goal.target, e.goal.timingBy), true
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
