package answer

import (
	"errors"
	"fmt"
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/answer/search"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// solve is a search for the edge of a condition along one variable.
type solve struct {
	variable        *eval.Node
	grid            search.Grid
	largest         bool
	condition, keep *eval.Expression
	outcome         *eval.Later[search.Outcome]
	kept            *eval.Later[eval.Value]
}

func SolveKind() *eval.Kind {
	k := eval.Declare[*solve]("solve", eval.Step,
		"Finds the largest or smallest value of a variable at which a condition holds. "+
			"Each try evaluates again only what depends on the variable, on the same random draws. "+
			"The rest of the plan keeps the variable's own value.")
	vary := eval.Required(k, "vary", eval.Unevaluated("a variable"), "What to change, such as `var.catch`.")
	between := eval.Required(k, "between", eval.ListOf(eval.AnyNumber), "The lowest and the highest value to try.")
	largest := eval.Optional(k, "largest_where", eval.Unevaluated("a condition"),
		"Find the largest value at which this holds.")
	smallest := eval.Optional(k, "smallest_where", eval.Unevaluated("a condition"),
		"Find the smallest value at which this holds.")
	step := eval.Optional(k, "step", eval.Positive,
		"Try only multiples of this. Without it, the answer is good to a millionth of the range.")
	keep := eval.Optional(k, "keep", eval.Unevaluated("any value"), "What to evaluate at the answer, usually a map.")
	k.Build(func(b *eval.Body) (*solve, error) {
		if err := eval.ExactlyOne(b, largest, smallest); err != nil {
			return nil, err
		}
		s := &solve{variable: vary.Of(b).Node(), largest: largest.Given(b), condition: largest.Or(b, smallest.Of(b)),
			keep: keep.Of(b)}
		if s.variable == nil || s.variable.Kind.Name != "variable" {
			return nil, vary.Errorf(b,
				"A search varies one variable. Declare it in a variable block, and write vary = var.NAME.")
		}
		ends := between.Of(b)
		if len(ends) != 2 || ends[0] >= ends[1] {
			return nil, between.Errorf(b, "Give two numbers, the lower first, as in [0, 1].")
		}
		var err error
		s.grid, err = search.NewGrid(ends[0], ends[1], step.Of(b))
		s.outcome = eval.Defer(b, "search", s.search)
		s.kept = eval.Defer(b, "keep", s.keepAtAnswer)
		return s, errors.Join(step.Blame(b, err), s.rehearse(b.Context()))
	})
	k.Result("found", "Whether the condition holds anywhere that was tried.",
		func(c *eval.Context, s *solve) (eval.Value, error) {
			outcome, err := s.outcome.Get(c)
			return values.IfKnown(eval.Bool(outcome.Found), err)
		})
	k.Result("value", "The answer, or null if none was found.", solveValue)
	k.Result("kept", "`keep`, evaluated at the answer. Each member is null if none was found.",
		func(c *eval.Context, s *solve) (eval.Value, error) {
			if s.keep == nil {
				return nil, nil
			}
			return s.kept.Get(c)
		})
	k.Findings(solveFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.HeldSearch})
	eval.SetTrait(k.Kind, solveOffer())
	return k.Kind
}

// rehearse finds the mistakes in the search's expressions that do not depend on the value tried.
func (s *solve) rehearse(c *eval.Context) error {
	if !s.condition.DependsOn(s.variable) {
		return eval.Errorf(s.condition.Range(), "Condition ignores the variable",
			"Nothing in this condition depends on %s, so no value of it can change the answer. "+
				"Use the variable in a block that the condition refers to.", s.variable.Address)
	}
	if s.keep == nil {
		return s.condition.Check(c)
	}
	return errors.Join(s.condition.Check(c), s.keep.Check(c))
}

func (s *solve) search(c *eval.Context) (search.Outcome, error) {
	return search.Edge(s.grid, s.largest, func(x float64) (bool, float64, error) {
		v, margin, err := s.condition.CompareWith(c, s.variable, eval.Num(x))
		if err != nil {
			return false, 0, s.whileTrying(x, err)
		}
		holds, err := eval.Boolean.Decode(c, v)
		if err != nil {
			return false, 0, eval.Errorf(s.condition.Range(), "Invalid condition",
				"A condition is true or false, but this is %s.", eval.Describe(v))
		}
		return holds, margin, nil
	})
}

func (s *solve) whileTrying(x float64, err error) error {
	return eval.Annotate(err, fmt.Sprintf("(While a search tried %s = %s.)", s.variable.Address, eval.FormatNumber(x)))
}

func (s *solve) keepAtAnswer(c *eval.Context) (eval.Value, error) {
	outcome, err := s.outcome.Get(c)
	if err != nil {
		return nil, err
	}
	if outcome.Found {
		v, err := s.keep.EvaluateWith(c, s.variable, eval.Num(outcome.Value))
		return v, s.whileTrying(outcome.Value, err)
	}
	return nulls(s.keep.Outline(c), eval.Measure{Source: "the search found no answer"}), nil
}

// nulls replaces each member of a value by null.
func nulls(v eval.Value, why eval.Note) eval.Value {
	members, ok := v.(eval.Map)
	if !ok {
		return eval.Null{Note: why}
	}
	empty := eval.Map{}
	for key := range members {
		empty[key] = eval.Null{Note: why}
	}
	return empty
}

func solveValue(c *eval.Context, s *solve) (eval.Value, error) {
	outcome, err := s.outcome.Get(c)
	if !outcome.Found {
		return values.IfKnown(eval.Null{}, err)
	}
	return eval.Num(outcome.Value), nil
}

func solveFindings(c *eval.Context, s *solve) ([]eval.Finding, error) {
	outcome, err := s.outcome.Get(c)
	if err != nil {
		return nil, err
	}
	name := c.Block().Address
	low := eval.FormatNumber(s.grid.Low)
	high := eval.FormatNumber(s.grid.High)
	var value eval.Value = values.NoResult("the condition held nowhere from " + low + " to " + high)
	switch {
	case outcome.AtEnd:
		value = eval.Number{X: outcome.Value, Note: eval.Measure{Remark: "the end of the range"}}
		c.Warn(s.condition.Range(), "Search stopped at the end of its range",
			"The condition of %s still holds at %s, the end of its range, so the true edge may lie beyond. "+
				"Widen \"between\".", name, eval.FormatNumber(outcome.Value))
	case outcome.Found:
		value = eval.Num(outcome.Value)
	}
	if gap := outcome.FailsAt; !math.IsNaN(gap) {
		c.Warn(s.condition.Range(), "Condition is not monotone",
			"The condition of %s holds at %s but fails at %s, where it should hold all the more. "+
				"A search can miss answers then. Narrow \"between\", or look at the condition over a grid.",
			name, eval.FormatNumber(outcome.Value), eval.FormatNumber(gap))
	}
	aim := words.If(s.largest, "largest ", "smallest ")
	return []eval.Finding{
		{Name: "seeks", Value: eval.Str(aim + s.variable.Address)}, {Name: "value", Value: value},
	}, nil
}
