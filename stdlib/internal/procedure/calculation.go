package procedure

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib/internal/values"
)

// A sight is what a procedure sees at one decision.
type sight struct {
	year, index, catch, advice, ssb eval.Value
}

// notSeen stands for a part of a sight that does not exist. A formula that needs it fails with the reason.
func notSeen(reason string) eval.Value { return eval.Null{Note: eval.Measure{Source: reason}} }

// A calculation is one decision of a procedure. It is also the value of let, and works out each step when that is first
// read.
type calculation struct {
	*Procedure
	seen  eval.Map
	done  eval.Map
	begun []string         // the steps that are being worked out, outermost first
	errs  map[string]error // of the steps that have failed
	// yearsAssumed lists the formulas that took a list to have one value a year, although it may have gaps.
	yearsAssumed []hcl.Range
}

func (p *Procedure) newCalculation(s sight) *calculation {
	seen := eval.Map{"year": s.year, "index": s.index, "catch": s.catch, "advice": s.advice, "ssb": s.ssb}
	return &calculation{Procedure: p, seen: seen, done: eval.Map{}, errs: map[string]error{}}
}

// Noun implements [eval.Payload].
func (*calculation) Noun() string { return "the steps of a procedure" }

// Index implements [eval.Indexer].
func (w *calculation) Index(c *eval.Context, key eval.Value) (eval.Value, error) {
	name, _ := eval.Printed.Decode(c, key)
	if w.steps[name] == nil {
		return nil, fmt.Errorf("this procedure has no step %q. %s", name, dsl.Suggest(name, w.stepNames()))
	}
	if i := slices.Index(w.begun, name); i >= 0 {
		return nil, fmt.Errorf("these steps depend on one another: %s → %s. "+
			"For the last decision, read seen.advice", strings.Join(w.begun[i:], " → "), name)
	}
	v := w.step(c, name)
	return v, w.errs[name] // so that try() can catch it
}

// step gives the value of a step, which is unknown if it has failed.
func (w *calculation) step(c *eval.Context, name string) eval.Value {
	if w.done[name] == nil {
		w.begun = append(w.begun, name)
		w.done[name], w.errs[name] = w.evaluate(c, w.steps[name])
		w.begun = w.begun[:len(w.begun)-1]
	}
	return w.done[name]
}

// allSteps gives every step by name, whether or not the decision has needed it.
func (w *calculation) allSteps(c *eval.Context) eval.Map {
	steps := eval.Map{}
	for _, name := range w.stepNames() {
		steps[name] = w.step(c, name)
		if !eval.Known(steps[name]) {
			steps[name] = values.NotApplicable("it is not needed for these data, and cannot be computed")
		}
	}
	return steps
}

// evaluate gives a formula's value, which may be unknown, and its mistakes.
func (w *calculation) evaluate(c *eval.Context, formula *eval.Expression) (eval.Value, error) {
	assumed := false
	v, err := w.bound(formula).Evaluate(watchingYears(c, func(doubtful bool) {
		assumed = assumed || doubtful || hasGaps(w.seen)
	}))
	if assumed {
		w.yearsAssumed = append(w.yearsAssumed, formula.Range())
	}
	mistake := new(hcl.Diagnostic)
	if !errors.As(err, &mistake) {
		return v, nil
	}
	if mistake.Summary == "Invalid index" && !strings.HasSuffix(mistake.Detail, pickByYear) {
		err = eval.Annotate(err, pickByYear)
	}
	return v, err
}

const pickByYear = "To pick by year, write in_years(x, year); for the latest value, last(x, 1)[0]."

// decide gives the catch or the F, before a negative one is raised to 0.
func (w *calculation) decide(c *eval.Context) (*term, error) {
	v, err := w.evaluate(c, w.decision)
	if err != nil {
		return nil, err
	}
	if !eval.Known(v) {
		return nil, eval.ErrDeferred
	}
	decision, err := numberType.Decode(c, v)
	if err != nil {
		return nil, eval.Errorf(w.decision.Range(), "Invalid decision",
			"A procedure gives one number, but this is %s. It can read seen and the plan's constants, "+
				"but no series or distribution.", eval.Describe(v))
	}
	return decision, nil
}
