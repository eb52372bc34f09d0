package evaluation

import (
	"errors"
	"math"

	"github.com/stockplan/stockplan/eval"
)

// An objective is a column of the decision table.
type objective struct {
	name, title     string
	value           *eval.Expression
	atLeast, atMost float64 // infinite if not given
	lowerIsBetter   bool
}

type objectiveFields struct {
	shape           *eval.Shape
	value           eval.Field[*eval.Expression]
	title           eval.Field[string]
	atLeast, atMost eval.Field[float64]
	lowerIsBetter   eval.Field[bool]
}

func declareObjectives(in *eval.Shape) objectiveFields {
	k := in.NestNamed("objective", "One thing that is wanted: a column of the table, in the order written.")
	return objectiveFields{
		shape: k,
		value: eval.Required(k, "value", eval.Unevaluated("a number, or null"),
			"The objective's value in one cell. Here `run` is the cell's projection, and `model` its operating "+
				"model. A null, such as a recovery that never comes, is the worst of values.").Binding("run", "model"),
		title:   eval.Optional(k, "title", eval.String, "What the column shows, in words.").Cosmetic(),
		atLeast: eval.Optional(k, "at_least", eval.AnyNumber, "An option passes only if its mean is this or more."),
		atMost:  eval.Optional(k, "at_most", eval.AnyNumber, "An option passes only if its mean is this or less."),
		lowerIsBetter: eval.Optional(k, "lower_is_better", eval.Boolean,
			"Whether the worst value is the highest. By default it is so only under `at_most`."),
	}
}

// all gives the objectives of an evaluation, in order.
func (f objectiveFields) all(parent *eval.Body) (objectives []objective, err error) {
	for _, b := range f.shape.In(parent) {
		o := objective{
			name: b.Label, title: f.title.Of(b), value: f.value.Of(b).WithErrorBounds(),
			atLeast: f.atLeast.Or(b, math.Inf(-1)), atMost: f.atMost.Or(b, math.Inf(1)),
			lowerIsBetter: f.lowerIsBetter.Or(b, f.atMost.Given(b)),
		}
		if o.atLeast > o.atMost {
			err = errors.Join(err, f.atMost.Errorf(b, "This is below at_least, so no option could pass. Change one."))
		}
		objectives = append(objectives, o)
	}
	return objectives, err
}

func bind(value *eval.Expression, run, model eval.Value) *eval.Expression {
	return value.With("run", run).With("model", model)
}

// in gives the objective's value in a cell: a number, a null or, in a rehearsal, an unknown.
func (o objective) in(c *eval.Context, cell cell) (eval.Value, error) {
	v, err := bind(o.value, cell.run, cell.model.block).Evaluate(c)
	switch v := v.(type) {
	case eval.Number, eval.Unknown:
		return v, err
	case eval.Null:
		return eval.Null{Note: eval.MeasureOf(v)}, err // with a note, so that no attribute takes it for "not set"
	}
	return eval.Unknown{}, eval.Errorf(o.value.Range(), "Invalid objective",
		"An objective is one number, or null, but this is %s. %s", sortOf(v), remedyFor(v))
}

// sortOf describes a value without its content, which may differ between cells.
func sortOf(v eval.Value) string {
	switch v.(type) {
	case eval.Bool:
		return "true or false"
	case eval.Map:
		return "a map"
	}
	return eval.Describe(v)
}

func remedyFor(v eval.Value) string {
	switch v.(type) {
	case eval.Bool:
		return "Give the number itself, and its threshold as at_least or at_most."
	case eval.Map, eval.List:
		return "Pick one year or element, as in median(run.ssb[2030])."
	}
	return "Take a statistic of one year, as in median(run.ssb[2030])."
}

func (o objective) hasThreshold() bool { return !math.IsInf(o.atLeast, 0) || !math.IsInf(o.atMost, 0) }

// isMetBy reports whether a value meets the objective's thresholds. A null meets none.
func (o objective) isMetBy(v eval.Value) bool {
	number, isNumber := v.(eval.Number)
	return !o.hasThreshold() || isNumber && o.isMetAt(number.X)
}

func (o objective) isMetAt(x float64) bool { return o.atLeast <= x && x <= o.atMost }

// isCloseTo reports whether a value is within two errors of a threshold.
func (o objective) isCloseTo(v eval.Value) bool {
	number, isNumber := v.(eval.Number)
	distance := min(math.Abs(number.X-o.atLeast), math.Abs(number.X-o.atMost))
	return isNumber && distance < 2*eval.MeasureOf(v).Error
}

// isWorse reports whether a is worse than b. A null is worse than any number.
func (o objective) isWorse(a, b eval.Value) bool {
	x, aIsNumber := a.(eval.Number)
	y, bIsNumber := b.(eval.Number)
	switch {
	case !aIsNumber || !bIsNumber:
		return bIsNumber
	case o.lowerIsBetter:
		return x.X > y.X
	}
	return x.X < y.X
}
