// Package evaluation declares the evaluation block, which projects every option under every operating model and judges
// the projections by objectives. Its result is a decision table.
package evaluation

import (
	"errors"
	"fmt"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/attr"
	"github.com/stockplan/stockplan/stdlib/internal/forecast"
	"github.com/stockplan/stockplan/stdlib/internal/operating"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// maxCells is the limit on the instances of one block.
const maxCells = 10_000

// An evaluation is the Go value of an evaluation block.
type evaluation struct {
	block      *eval.Instance
	models     []member[operating.Block]
	options    []member[forecast.Option]
	objectives []objective
	timingBy   bool   // see declareGoal
	cells      []cell // by option, and then by model

	// Plans often read one result in a loop, so the objectives' values are kept.
	rehearsed, final atomic.Pointer[scores]
	// narrower holds the *evaluation of each selection that a search has asked for.
	narrower sync.Map
}

// A cell is one option under one model.
type cell struct {
	option member[forecast.Option]
	model  member[operating.Block]
	run    *eval.Instance // a projection
}

func (c cell) String() string {
	return fmt.Sprintf("option %q under model %q", c.option.name, c.model.name)
}

// fields are the attributes and nested blocks of an evaluation.
type fields struct {
	models     eval.Field[[]member[operating.Block]]
	options    eval.Field[[]member[forecast.Option]]
	until      eval.Field[int]
	objectives objectiveFields
	timing     eval.Field[string]

	modelKind, projectionKind *eval.Kind
}

// Kind declares the evaluation block. It is given the kinds of what an objective calls model and run.
func Kind(model, projection *eval.Kind) *eval.Kind {
	k := eval.Declare[*evaluation]("evaluation", eval.Step,
		"Projects every option under every operating model, on the same draws, and gives a decision table. "+
			"Models and options are named by their keys in a map, or else by their own names.")
	f := fields{
		models: eval.Required(k, "models", membersType(operating.Type), "The ways that the stock might be."),
		options: eval.Required(k, "options", membersType(forecast.OptionType),
			"The ways that it might be fished: the rows of the table, in the order written."),
		until:      eval.Required(k, "until", attr.Year, "The last year to simulate."),
		objectives: declareObjectives(&k.Shape),
		timing:     declareGoal(k),

		modelKind: model, projectionKind: projection,
	}
	k.Build(f.build)
	k.Check(f.checkObjectives)
	declareResults(k)
	k.Findings(findings)
	eval.SetTrait(k.Kind, trait.Diff{
		Error: trait.ByHalves, Simulates: true, HasCells: true, MinorFindings: []string{"worst"},
	})
	eval.SetTrait(k.Kind, trait.Bindings{
		"run":   {Doc: "The cell's projection.", In: "objective", Kind: projection},
		"model": {Doc: "The cell's operating model.", In: "objective", Kind: model},
	})
	eval.SetTrait(k.Kind, offer())
	return k.Kind
}

func (f fields) build(b *eval.Body) (*evaluation, error) {
	objectives, objectivesErr := f.objectives.all(b)
	e := &evaluation{
		block:      b.Instance(),
		models:     inWrittenOrder(f.models.Of(b), b.Instance().Node, "models"),
		options:    inWrittenOrder(f.options.Of(b), b.Instance().Node, "options"),
		objectives: objectives,
		timingBy:   f.timing.Of(b) == "by",
	}
	if count := len(e.models) * len(e.options); count > maxCells {
		return nil, b.Errorf("Its models and options make %d projections, and the limit is %d.", count, maxCells)
	}
	err := errors.Join(objectivesErr, f.checkWeights(b), f.makeCells(b, e))
	if err != nil {
		return nil, errors.Join(err, f.checkObjectives(b))
	}
	return e, nil
}

func (f fields) checkWeights(b *eval.Body) error {
	counts := func(m member[operating.Block]) bool { return m.value.IsReference && m.value.Plausibility > 0 }
	if !slices.ContainsFunc(f.models.Of(b), counts) {
		return f.models.Errorf(b, "There is no model to take the mean over. "+
			"Give at least one the role \"reference\" and a plausibility above 0.")
	}
	return nil
}

// makeCells builds the projection of each option under each model.
func (f fields) makeCells(b *eval.Body, e *evaluation) error {
	for _, option := range e.options {
		for _, model := range e.models {
			e.cells = append(e.cells, cell{option: option, model: model})
		}
	}
	warnings, err := e.forEachCell(b.Context(), func(c *eval.Context, k int) error {
		option := e.cells[k].option
		model := e.cells[k].model
		path := fmt.Sprintf(".run[%q][%q]", option.name, model.name)
		key := option.name
		if len(e.models) > 1 {
			key = model.name + "/" + option.name // reports then draw the options of one model together
		}
		e.cells[k].run = c.MakePart(f.projectionKind, path, key, map[string]eval.Input{
			"operating_model": {Value: model.block, At: f.models.Range(b)},
			"option":          {Value: option.block, At: f.options.Range(b)},
			"until":           {Value: f.until.Value(b), At: f.until.Range(b)},
		})
		return nil
	})
	warn(b.Context(), warnings)
	return err
}

// checkObjectives finds the mistakes that objectives make in any cell, for a block that has no cells yet.
func (f fields) checkObjectives(b *eval.Body) (err error) {
	unknown := eval.Input{Value: eval.Unknown{}}
	run := b.Context().MakePart(f.projectionKind, ".run", "", map[string]eval.Input{"operating_model": unknown})
	model := b.Context().MakePart(f.modelKind, ".model", "", map[string]eval.Input{"stock": unknown})
	for _, nested := range f.objectives.shape.In(b) {
		if value := f.objectives.value.Of(nested); value != nil {
			err = errors.Join(err, bind(value, run, model).Check(b.Context()))
		}
	}
	return err
}

// Parts lists the projections, model by model. See [eval.Instance.Parts].
func (e *evaluation) Parts() (runs []*eval.Instance) {
	for m := range e.models {
		for k := m; k < len(e.cells); k += len(e.models) {
			runs = append(runs, e.cells[k].run)
		}
	}
	return runs
}

// PartsBehind gives, under the keys of a result, the projections that its members are computed from. A report uses it
// to put a check beside the scenarios that the check reads.
func (e *evaluation) PartsBehind(result string) eval.Map {
	behind := eval.Map{}
	switch result {
	case "value":
		return e.runs()
	case "mean", "worst", "passes":
		for _, cell := range e.cells {
			if countsIn(result, cell.model.value) {
				runs, _ := behind[cell.option.name].(eval.List)
				behind[cell.option.name] = append(runs, cell.run)
			}
		}
	}
	return behind
}

func (e *evaluation) runs() eval.Map {
	runs := eval.Map{}
	for _, cell := range e.cells {
		values.PutAt(runs, cell.run, cell.option.name, cell.model.name)
	}
	return runs
}

// forEachCell works on the cells side by side. What many of them have to say is said once.
func (e *evaluation) forEachCell(
	c *eval.Context, do func(c *eval.Context, k int) error,
) (warnings hcl.Diagnostics, err error) {
	names := make([]string, len(e.cells))
	for k, cell := range e.cells {
		names[k] = cell.String()
	}
	return e.block.ForEach(c, names, do)
}
