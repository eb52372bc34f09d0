package procedure

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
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
	begun []string // the steps that are being worked out, outermost first
	errs  []error
}

func (p *Procedure) newCalculation(s sight) *calculation {
	seen := eval.Map{"year": s.year, "index": s.index, "catch": s.catch, "advice": s.advice, "ssb": s.ssb}
	return &calculation{Procedure: p, seen: seen, done: eval.Map{}}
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
	return w.step(c, name), nil
}

// step gives the value of a step, which is unknown if it has failed.
func (w *calculation) step(c *eval.Context, name string) eval.Value {
	if w.done[name] == nil {
		w.begun = append(w.begun, name)
		v := w.evaluate(c, w.steps[name])
		w.begun = w.begun[:len(w.begun)-1]
		w.done[name] = v
	}
	return w.done[name]
}

func (w *calculation) evaluate(c *eval.Context, formula *eval.Expression) eval.Value {
	v, err := w.bound(formula).Evaluate(c)
	if mistake := new(hcl.Diagnostic); errors.As(err, &mistake) {
		w.errs = append(w.errs, err)
	}
	return v
}

// decide gives the catch or the F, before a negative one is raised to 0.
func (w *calculation) decide(c *eval.Context) (*term, error) {
	v := w.evaluate(c, w.decision)
	if len(w.errs) > 0 {
		return nil, errors.Join(w.errs...)
	}
	if !eval.Known(v) {
		return nil, eval.ErrDeferred
	}
	decision, err := numberType.Decode(c, v)
	if err != nil {
		w.errs = append(w.errs, eval.Errorf(w.decision.Range(), "Invalid decision",
			"A procedure gives one number, but this is %s. It can read seen and the plan's constants, "+
				"but no series or distribution.", eval.Describe(v)))
	}
	return decision, errors.Join(w.errs...)
}
