package answer

import (
	"errors"
	"fmt"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib/internal/answer/search"
)

// A solve is a solve block: a search along one variable for the value at which a condition stops holding.
type solve struct {
	variable        *eval.Node
	grid            search.Grid
	largest         bool
	condition, keep *eval.Expression
	outcome         *work.Later[search.Outcome]
	kept            *eval.Later[eval.Value]
}

// These are to estimate a search's work.
const (
	usualSteps   = 12
	leastSeconds = 1e-3 // of one that simulates nothing
)

// SolveKind declares the solve block.
func SolveKind() *eval.Kind {
	k := eval.Declare[*solve]("solve", eval.Step,
		"Finds the largest or smallest value of a variable at which a condition holds. "+
			"For each value tried, only what depends on the variable is evaluated again, with the same random draws. "+
			"The rest of the plan keeps the variable's own value.")
	k.Build(declareSolveFields(k).build)
	declareSolveResults(k)
	k.Findings(solveFindings)
	eval.SetTrait(k.Kind, trait.Diff{Error: trait.HeldSearch})
	eval.SetTrait(k.Kind, trait.Answer("value"))
	eval.SetTrait(k.Kind, solveOffer())
	return k.Kind
}

// solveFields are the attributes of a solve block.
type solveFields struct {
	vary, keep        eval.Field[*eval.Expression]
	largest, smallest eval.Field[*eval.Expression]
	between           eval.Field[[]float64]
	step              eval.Field[float64]
}

func declareSolveFields(k eval.Holder) solveFields {
	return solveFields{
		vary: eval.Required(k, "vary", eval.Unevaluated("a variable"),
			"The variable to change, such as `var.catch`. With `for_each`, `var[each.key]` gives each search its own."),
		between: eval.Required(k, "between", eval.ListOf(eval.AnyNumber), "The lowest and the highest value to try."),
		largest: eval.Optional(k, "largest_where", eval.Unevaluated("a condition"),
			"Find the largest value at which this condition is true."),
		smallest: eval.Optional(k, "smallest_where", eval.Unevaluated("a condition"),
			"Find the smallest value at which this condition is true."),
		step: eval.Optional(k, "step", eval.Positive,
			"Try only multiples of this number. By default, the answer is precise to a millionth of the range."),
		keep: eval.Optional(k, "keep", eval.Unevaluated("any value"),
			"An expression to evaluate with the variable set to the answer, usually a map. Its value is `kept`. "+
				"A block that is kept, such as an option, is that block with the variable set to the answer."),
	}
}

func (f solveFields) build(b *eval.Body) (*solve, error) {
	if err := eval.ExactlyOne(b, f.largest, f.smallest); err != nil {
		return nil, err
	}
	variable, err := variableNamed(b.Context(), f.vary.Of(b))
	if err != nil {
		return nil, f.vary.Blame(b, err)
	}
	s := &solve{
		variable:  variable,
		largest:   f.largest.Given(b),
		condition: f.largest.Or(b, f.smallest.Of(b)),
		keep:      f.keep.Of(b),
	}
	if s.variable == nil || s.variable.Kind.Name != "variable" {
		return nil, f.vary.Errorf(b,
			"A search varies one variable. Declare it in a variable block, and write vary = var.NAME.")
	}
	ends := f.between.Of(b)
	if len(ends) != 2 || ends[0] >= ends[1] {
		return nil, f.between.Errorf(b, "Give two numbers, the lower first, as in [0, 1].")
	}
	s.grid, err = search.NewGrid(ends[0], ends[1], f.step.Of(b))
	var expressionErr error
	step := work.Measure(b.Context(), func(c *eval.Context) { expressionErr = s.checkExpressions(c) })
	s.outcome = work.Defer(b, "search", max(usualSteps*step, leastSeconds), s.search)
	s.kept = eval.Defer(b, "keep", s.keepAtAnswer)
	return s, errors.Join(f.step.Blame(b, err), expressionErr)
}

// variableNamed gives the node that vary names, or nil. The name of a variable may be computed, as in var[each.key].
func variableNamed(c *eval.Context, vary *eval.Expression) (*eval.Node, error) {
	index, isComputed := vary.Syntax().(*hclsyntax.IndexExpr)
	if !isComputed || hcl.ExprAsKeyword(index.Collection) != "var" {
		return vary.Node(), nil
	}
	key, err := vary.Part(index.Key).Evaluate(c)
	if err != nil {
		return nil, err
	}
	name, err := eval.Printed.Decode(c, key)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, variable := range c.Declared("var") {
		if variable.Label == name {
			return variable, nil
		}
		names = append(names, variable.Label)
	}
	return nil, fmt.Errorf("the plan has no variable %q. %s", name, dsl.Suggest(name, names))
}

// checkExpressions finds the mistakes in the search's expressions that do not depend on the value tried.
func (s *solve) checkExpressions(c *eval.Context) error {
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

// search is not stored, but the simulations of its steps are.
func (s *solve) search(c *eval.Context, _ work.Key) (search.Outcome, error) {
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

// nulls replaces each member of a map by null, and any other value by one null.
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
