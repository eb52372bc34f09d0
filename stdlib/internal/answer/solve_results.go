package answer

import (
	"math"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/stdlib/internal/values"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

func declareSolveResults(k eval.Declaration[*solve]) {
	k.Result("found", "Whether the condition holds at any value that was tried.",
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
	var value eval.Value = values.NoResult(phrase.Remark("the condition held nowhere from %v to %v", low, high))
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
