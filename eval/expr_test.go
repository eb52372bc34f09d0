package eval

import (
	"fmt"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
)

func evaluateText(t *testing.T, text string) (Value, hcl.Diagnostics) {
	run, diags := new(toy).compile(t, "locals {\n x = "+text+"\n}").Run(t.Context(), Options{})
	return run.Value(run.plan.Node("local.x")), diags
}

func TestExpressionsBeyondHCL(t *testing.T) {
	for text, want := range map[string]string{
		`true ? [1] : "x"`:       `[1]`,
		`false && 1 / 0 > 1`:     `false`,
		`true ? 1 : 1 / 0`:       `1`,
		`"${0.1 + 0.2}"`:         `0.3`,
		`"is ${0.1 + 0.2}"`:      `"is 0.3"`,
		`"is ${0 * -1}"`:         `"is 0"`,
		`try({ a = 1 }.b, 2)`:    `2`,
		`[can(1 / 0), can(1/2)]`: `[false, true]`,
	} {
		if got, diags := evaluateText(t, text); Format(got) != want || diags.HasErrors() {
			t.Errorf("%s = %s %v, want %s", text, Format(got), diags, want)
		}
	}
}

func TestExpressionMistakes(t *testing.T) {
	for text, want := range map[string]string{
		`1 / 0`:                        "This divisor is 0",
		`5 % 0`:                        "This divisor is 0",
		`1e300 * 1e300`:                "the largest number",
		`"1e600000000" * 1`:            "Expected a number",
		`[1, 2] * 2`:                   "[for x in list : x * 2]",
		`[1, 2][2]`:                    "Positions run from 0 to 1",
		`{ weight = 1 }.wieght`:        `Did you mean "weight"?`,
		`{ age = 1 }.age-1`:            "age - 1",
		`[for a in [1] : a-1]`:         "a - 1",
		`1 ? 2 : 3`:                    "Expected true or false",
		`{ for x in [1, 1] : x => x }`: `give the key "1"`,
		`[for x in count(1000) : x.y]`: "has no part",
		`cuont(1)`:                     `Did you mean "count"?`,
		`count(1, 2)`:                  "Write count(n)",
		`"a${null}"`:                   "but this is null",
		`each.key`:                     "has for_each",
		`variable.f`:                   "var.f",
		`try(local.nothing, 1)`:        "The plan has no local.nothing",
		`[for a in count(1000) : [for b in count(1000) : [for c in count(1000) : 0]]]`: "limit on loop work",
	} {
		_, diags := evaluateText(t, text)
		if !strings.Contains(diagnosticLines(diags), want) || len(diags) > problem.MaxPerPlace {
			t.Errorf("%s gave:\n%s\nwant %q", text, diagnosticLines(diags), want)
		}
	}
}

func TestValuesCannotDoubleForEver(t *testing.T) {
	text := "locals {\n x0 = [1, 1]\n"
	for i := 1; i < 64; i++ {
		text += fmt.Sprintf("x%d = [local.x%d, local.x%[2]d]\n", i, i-1)
	}
	_, diags := new(toy).compile(t, text+"}").Run(t.Context(), Options{})
	if len(diags) != 1 || !strings.Contains(diagnosticLines(diags), "limit on the size of a value") {
		t.Error(diagnosticLines(diags))
	}
}

// futureSyntax stands for a form of expression that a later HCL might add.
type futureSyntax struct{ hclsyntax.Expression }

func TestUnknownSyntaxIsAnErrorThatTryCannotHide(t *testing.T) {
	unknown := futureSyntax{&hclsyntax.LiteralValueExpr{}}
	fallback := &hclsyntax.TupleConsExpr{}
	run := new(toy).run(t, "", Options{})
	for name, expr := range map[string]hclsyntax.Expression{
		"alone":          unknown,
		"in try":         &hclsyntax.FunctionCallExpr{Name: "try", Args: []hclsyntax.Expression{unknown, fallback}},
		"in a template":  &hclsyntax.TemplateExpr{Parts: []hclsyntax.Expression{unknown}},
		"as a directive": &hclsyntax.TemplateJoinExpr{Tuple: unknown},
	} {
		_, whole := run.plan.Evaluate(t.Context(), expr, Options{})
		inParts := run.Use(t.Context(), func(c *Context) error {
			_, err := (&Expression{syntax: expr, run: run, owner: &Instance{Node: c.node}}).Parts(c)
			return err
		})
		for _, diags := range []hcl.Diagnostics{whole, inParts} {
			if !diags.HasErrors() || diags[0].Summary != "Unsupported expression" {
				t.Errorf("%s: %v", name, diags)
			}
		}
	}
}
