// Package procedure declares management procedures, and the functions of lists by year that they use.
//
// A procedure is ordinary expressions, and the ordinary interpreter evaluates them: on real data, to a number; and for
// each decision of a projection, with a [term] in place of every simulated value. The result is then a term too, which
// is compiled to run across a block of trajectories. So the advice and its test come from one text, and all that does
// not depend on a trajectory, such as loops and years, is settled before the simulation starts.
package procedure

import (
	"cmp"
	"errors"
	"maps"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/render/phrase"
	"github.com/stockplan/stockplan/internal/trait"
	"github.com/stockplan/stockplan/stdlib/internal/words"
)

// A Procedure is the Go value of a procedure block.
type Procedure struct {
	steps    map[string]*eval.Expression
	decision *eval.Expression
	setsF    bool
	compiled *sync.Map // by the key of a [view], its *compilation
}

// Type takes a procedure block.
var Type = eval.BlockOf[*Procedure]("procedure")

// boundNames has the members of seen too, for the hint on a reference to one of them alone.
var boundNames = []string{"seen", "let", "seen.year", "seen.index", "seen.catch", "seen.advice", "seen.ssb"}

// Kind declares the procedure block.
func Kind(survey *eval.Kind) *eval.Kind {
	k := eval.Declare[*Procedure]("procedure", eval.Step,
		"Sets the catch or the F from what managers see. A projection tests it, and `advice` runs it on real data. "+
			"Its formulas can read the plan's constants, its steps as `let.name`, and `seen.year`, "+
			"`seen.index[\"name\"]`, `seen.catch`, `seen.advice` and `seen.ssb`.")
	formula := func(in eval.Holder, name, doc string) eval.Field[*eval.Expression] {
		return eval.Optional(in, name, eval.Unevaluated("a formula"), doc).Binding(boundNames...).Capturing()
	}
	let := k.NestOnce("let", "The steps of the calculation, in any order.")
	let.Open = true
	formula(let, "name", "A step with any name, which is read as `let.name`. It is computed only if it is needed.")
	catch := formula(k, "catch", "The catch that is advised. A negative one counts as 0.")
	f := formula(k, "f", "The fishing mortality that is advised. A negative one counts as 0.")
	k.Build(func(b *eval.Body) (*Procedure, error) {
		if err := eval.ExactlyOne(b, catch, f); err != nil {
			return nil, err
		}
		p := &Procedure{
			steps: map[string]*eval.Expression{}, decision: cmp.Or(catch.Of(b), f.Of(b)), setsF: f.Given(b),
			compiled: eval.Shared(b, "compiled", func() *sync.Map { return &sync.Map{} }),
		}
		for _, steps := range let.In(b) {
			for name, step := range steps.Inputs() {
				p.steps[name] = step.(eval.Opaque).Payload.(*eval.Expression)
			}
		}
		return p, p.check(b.Context())
	})
	eval.SetTrait(k.Kind, trait.Ingredient(true))
	eval.SetTrait(k.Kind, bindings(survey))
	eval.SetTrait(k.Kind, offer())
	return k.Kind
}

func bindings(survey *eval.Kind) trait.Bindings {
	return trait.Bindings{
		"let": {Doc: "The procedure's steps.", Block: "let"},
		"seen": {Doc: "What managers know when they decide.", Members: trait.Bindings{
			"year":   {Doc: "The year that is being advised."},
			"index":  {Doc: "By survey, its values so far, oldest first.", Kind: survey},
			"catch":  {Doc: "The reported catches so far, oldest first."},
			"advice": {Doc: "The last decision, after any caps."},
			"ssb":    {Doc: "The SSB that a harvest rule would see."},
		}},
	}
}

// SetsF reports whether the procedure advises an F. Otherwise it advises a catch.
func (p *Procedure) SetsF() bool { return p.setsF }

// decisionName names the decision for readers. It has a space, so that it differs from the name of every step.
func (p *Procedure) decisionName() string { return decisionLabel(phrase.Book{}, p.setsF) }

func decisionLabel(book phrase.Book, setsF bool) string {
	return words.If(setsF, book.Say("advised F"), book.Say("advised catch"))
}

// stepNames lists the steps in the order written.
func (p *Procedure) stepNames() []string {
	return slices.SortedFunc(maps.Keys(p.steps), func(a, b string) int {
		return cmp.Compare(p.steps[a].Range().Start.Byte, p.steps[b].Range().Start.Byte)
	})
}

// check finds the mistakes that the procedure makes whatever it sees.
func (p *Procedure) check(c *eval.Context) error {
	unknown := eval.Unknown{}
	work := p.newCalculation(sight{unknown, unknown, unknown, unknown, unknown})
	var errs []error
	for _, name := range p.stepNames() {
		work.step(c, name)
		errs = append(errs, work.errs[name])
	}
	_, err := work.decide(c)
	if mistake := new(hcl.Diagnostic); errors.As(err, &mistake) { // any other error only says that it is unknown
		errs = append(errs, err)
	}
	work.warnOfIgnoredScale(c)
	return errors.Join(errs...)
}
