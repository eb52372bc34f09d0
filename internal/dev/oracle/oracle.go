// Package oracle compares the evaluator with HCL's own, on generated expressions.
//
// Expressions grow from the inside out. Only one on which the two evaluators agree becomes an operand of a larger one,
// so a disagreement always lies in the outermost form, where a narrow rule can recognise it.
package oracle

import (
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/zclconf/go-cty/cty"
	"github.com/zclconf/go-cty/cty/function"
	"pgregory.net/rapid"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/testkit"
)

// A Comparison says which expressions to generate, and how the two evaluators are known to differ.
type Comparison struct {
	Language  *eval.Language
	Functions map[string]function.Function // for HCL
	Literals  []string
	// Forms are expressions with holes for operands: @n for a number, @t for text, @b for a boolean, @l for a list,
	// @m for a map and @a for any value. About one hole in five gets an operand of any type.
	Forms []string
	// Differences are the rules that recognise each known difference, by its subject in docs/language.md.
	Differences map[string]func(Case) bool
}

// A Case is one expression, with what each evaluator made of it.
type Case struct {
	Form     string
	Text     string
	Operands []Case
	Ours     eval.Value // nil for an error
	Theirs   cty.Value  // cty.NilVal for an error
	Message  string     // of our error

	explainedUntyped bool
}

// Is reports whether the case's form starts with one of the prefixes.
func (c Case) Is(prefixes ...string) bool {
	return slices.ContainsFunc(prefixes, func(prefix string) bool { return strings.HasPrefix(c.Form, prefix) })
}

// TheyRefuse reports whether HCL gave an error.
func (c Case) TheyRefuse() bool { return c.Theirs == cty.NilVal }

// WeGive reports whether our value is v.
func (c Case) WeGive(v eval.Value) bool {
	return c.Ours != nil && v != nil && eval.Format(c.Ours) == eval.Format(v)
}

// WeRefuse reports whether we gave an error with these words in it.
func (c Case) WeRefuse(words string) bool { return c.Ours == nil && strings.Contains(c.Message, words) }

// DiffersByTypesAlone reports whether the disagreement is gone, or is another known one, once the operands are written
// as literals. A literal is no set, and has no type for its nulls or for the elements of its empty lists.
func (c Case) DiffersByTypesAlone() bool { return c.explainedUntyped }

func (c Case) agrees() bool {
	if c.Ours == nil || c.TheyRefuse() {
		return c.Ours == nil && c.TheyRefuse()
	}
	return c.WeGive(Plain(c.Theirs))
}

const (
	seeds        = 60
	stepsPerSeed = 150
	longestText  = 120 // of an operand, so that a failure can be read
)

// Run fails for a disagreement that no rule explains, for a form that never gives a value, and for a difference that
// never occurs or is not in the manual.
func (c Comparison) Run(t *testing.T) {
	plan, _ := eval.Compile(c.Language, &dsl.Source{})
	var literals []Case
	for _, text := range c.Literals {
		literals = append(literals, c.evaluate(t, plan, Case{Text: text}))
	}
	subjects := slices.Sorted(maps.Keys(c.Differences))
	seen := map[string]bool{}        // the forms that gave a value, and the subjects that explained a case
	unexplained := map[string]Case{} // the shortest of each form
	grow := rapid.Custom(func(draws *rapid.T) bool {
		operands := pool{}
		for _, literal := range literals {
			operands.add(literal)
		}
		for range stepsPerSeed {
			next := c.evaluate(t, plan, operands.fill(draws, pick(draws, c.Forms)))
			if next.agrees() {
				seen[next.Form] = seen[next.Form] || next.Ours != nil
				if len(next.Text) <= longestText && isExact(next.Theirs) {
					operands.add(next)
				}
				continue
			}
			untyped := c.evaluate(t, plan, withLiterals(next))
			next.explainedUntyped = next.WeGive(untyped.Ours) && (untyped.agrees() || len(c.explain(untyped)) > 0)
			if known := c.explain(next); len(known) > 0 {
				for _, subject := range known {
					seen[subject] = true
				}
			} else if old, ok := unexplained[next.Form]; !ok || len(next.Text) < len(old.Text) {
				unexplained[next.Form] = next
			}
		}
		return true
	})
	for seed := range seeds {
		grow.Example(seed)
	}
	for _, wrong := range unexplained {
		t.Errorf("%s gives %s%s, but HCL gives %#v", wrong.Text, spell(wrong.Ours), wrong.Message, wrong.Theirs)
	}
	for _, name := range slices.Concat(c.Forms, subjects) {
		if !seen[name] {
			t.Errorf("no case tested %q", name)
		}
	}
	requireInManual(t, subjects)
}

// explain gives the subjects of the rules that recognise a case.
func (c Comparison) explain(disagreement Case) (subjects []string) {
	for subject, recognises := range c.Differences {
		if recognises(disagreement) {
			subjects = append(subjects, subject)
		}
	}
	return subjects
}

func spell(v eval.Value) string {
	if v == nil {
		return "an error: "
	}
	return eval.Format(v)
}

func requireInManual(t *testing.T, subjects []string) {
	page, err := os.ReadFile(testkit.Root(t, "docs/language.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, subject := range subjects {
		if !strings.Contains(string(page), "\n| "+subject+" |") {
			t.Errorf("docs/language.md has no row for %q", subject)
		}
	}
}

func (c Comparison) evaluate(t *testing.T, plan *eval.Plan, next Case) Case {
	syntax, _, diags := dsl.ParseExpression("generated", next.Text)
	if diags.HasErrors() {
		t.Fatalf("%s: %v", next.Text, diags)
	}
	if v, diags := plan.Evaluate(t.Context(), syntax, eval.Options{}); diags.HasErrors() {
		next.Message = diags.Error()
	} else {
		next.Ours = v
	}
	if v, diags := syntax.Value(&hcl.EvalContext{Functions: c.Functions}); !diags.HasErrors() {
		next.Theirs = v
	}
	return next
}
