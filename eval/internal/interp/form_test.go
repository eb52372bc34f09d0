package interp_test

import (
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval/internal/interp"
)

func TestFormsDifferOnlyWhereExpressionsDo(t *testing.T) {
	formOf := func(text string) string {
		expr, _, diags := dsl.ParseExpression("test", text)
		if diags.HasErrors() {
			t.Fatal(diags)
		}
		return interp.Form(expr)
	}
	if formOf("a.b + /* more */ 1") != formOf(`a["b"]+1.0`) {
		t.Error("a comment or a spelling changed the form")
	}
	seen := map[string]string{}
	for _, text := range []string{
		"1", "1.0000000000000002", `"1"`, "true", "null", "a", "b", "a.b", "a.c", "a[0]", "a[1]", "a[b]", "f(a).b",
		"f(a).c", "a + b", "a - b", "b - a", "-a", "!a", "a < b", "a <= b", "f(a)", "g(a)", "f(a...)", "f(a, b)",
		"f([a], b)", "f([a, b])", "a ? b : c", "a ? c : b", "{ a = 1 }", "{ b = 1 }", "{ (a) = 1 }", "a[*].b", "a[*].c",
		"[for x in a : x]", "[for y in a : x]", "[for x in a : 1]", "[for x in a : 2]", "[for x in a : x if b]",
		"[for x in a : x + 1]", "[for x in a : x - 1]", "{ for x in a : x => b }", "{ for x in a : x => b... }",
		`"x${a}"`, `"y${a}"`,
	} {
		if other, taken := seen[formOf(text)]; taken {
			t.Errorf("%s and %s have one form", text, other)
		}
		seen[formOf(text)] = text
	}
}
