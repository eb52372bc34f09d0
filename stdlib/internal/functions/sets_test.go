package functions_test

import (
	"strings"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib"
)

func TestEveryFunctionTakesASetAsItTakesAList(t *testing.T) {
	language := stdlib.Language()
	plan, _ := eval.Compile(language, &dsl.Source{})
	evaluate := func(text string) (eval.Value, bool) {
		syntax, _, _ := dsl.ParseExpression("test", text)
		v, diags := plan.Evaluate(t.Context(), syntax, eval.Options{})
		return v, !diags.HasErrors()
	}
	arguments := []string{
		"X", "X...", "[X, X]", "{ a = X }", "X, X", "X, 1", "X, 0, 2", "1, X", `"%v", X`, `{ a = X }, "a"`,
		"{ mean = X, sd = 1 }",
	}
	accepted := 0
	for _, f := range language.Functions {
		for _, args := range arguments {
			call := f.Name + "(" + args + ")"
			ofList, takesList := evaluate(strings.ReplaceAll(call, "X", "[1, 2]"))
			ofSet, takesSet := evaluate(strings.ReplaceAll(call, "X", "toset([2, 1])"))
			if takesSet != takesList || eval.Format(ofSet) != eval.Format(ofList) {
				t.Errorf("%s is %s for a set, and %s for a list", call, eval.Format(ofSet), eval.Format(ofList))
			}
			if takesList {
				accepted++
			}
		}
	}
	if accepted == 0 {
		t.Error("no call was accepted")
	}
	const product = `setproduct(toset(["b", "a"]), [2, 1, 2]) == [["a", 1], ["a", 2], ["b", 1], ["b", 2]]`
	if got, _ := evaluate(product); got != eval.Bool(true) {
		t.Error("a product of sets is out of order, or has repeats")
	}
	for text, wantSet := range map[string]bool{
		"toset([1])": true, "merge({ a = toset([1]) }).a": true, "setproduct(toset([1]), [2])": true,
		"coalescelist([], toset([1]))": true, "distinct([toset([1])])[0]": true,
		"tolist(toset([1]))": false, "slice(toset([1]), 0, 1)": false, "chunklist(toset([1]), 1)[0]": false,
		"sort(toset([1]))": false, "concat(toset([1]))": false, "setproduct([1], [2])": false,
	} {
		// Only in a loop over a set is each element its own key.
		got, _ := evaluate("alltrue([for key, item in " + text + " : key == item])")
		if got != eval.Bool(wantSet) {
			t.Errorf("whether %s is a set: %s", text, eval.Format(got))
		}
	}
}
