package eval

import (
	"runtime"
	"slices"
	"testing"
)

func TestOnlyTheWholeListFromSetOfIsASet(t *testing.T) {
	set := SetOf(Nums([]int{3, 1, 2, 1}))
	empty := SetOf(nil)
	longer := append(set, Num(4))
	filled := append(empty, Num(4))
	runtime.GC()
	if !IsSet(set) || !IsSet(empty) || Format(set) != "[1, 2, 3]" {
		t.Errorf("%s or %s is not the set that was made", Format(set), Format(empty))
	}
	for _, list := range []List{nil, {}, set[:0], set[:2], set[1:], slices.Clone(set), longer, filled} {
		if IsSet(list) {
			t.Errorf("%s is taken for a set", Format(list))
		}
	}
}

// runWithSets runs a plan whose functions use only what the first release had.
func runWithSets(t *testing.T, text string) *Run {
	t.Helper()
	source := new(toy).compile(t, text).Source
	language := new(toy).language()
	language.Functions = append(language.Functions,
		Func1("old_set", "", Arg("list", AnyList), func(_ *Context, list List) (Value, error) {
			return SetOf(list), nil
		}),
		Func1("is_set", "", Arg("value", Anything), func(_ *Context, v Value) (Value, error) {
			list, ok := v.(List)
			return Bool(ok && IsSet(list)), nil
		}),
		Func1("same", "", Arg("value", Anything), func(_ *Context, v Value) (Value, error) { return v, nil }),
	)
	plan, _ := Compile(language, source)
	run, diags := plan.Run(t.Context(), Options{})
	if diags.HasErrors() {
		t.Fatal(diagnosticLines(diags))
	}
	return run
}

const setVariable = `
variable "s" {
  type    = set(number)
  default = [7, 5, 7]
}
sheet "a" { shows = { inner = [var.s] } }
`

func TestASetIsAListWhoseElementsAreTheirOwnKeys(t *testing.T) {
	for _, set := range []string{
		"var.s", "old_set([7, 5])", "same({ a = var.s }).a", "sheet.a.shows.inner[0]",
	} {
		run := runWithSets(t, setVariable+"locals {\n s = "+set+`
  x = [[for k, v in local.s : k], local.s[1], local.s == [5, 7], is_set(local.s), is_set(local.s[*])]
}`)
		if got := run.formatted("local.x"); got != "[[5, 7], 7, true, true, false]" {
			t.Errorf("%s gives %s", set, got)
		}
	}
}

func TestGoCodeIsGivenASetAsAList(t *testing.T) {
	run := runWithSets(t, setVariable)
	sheet := run.Instances("sheet")[0]
	parsed, err := run.Plan().ParseVariable("s", "[7, 5]")
	if err != nil {
		t.Fatal(err)
	}
	decoded, _ := AnyList.Decode(nil, NewSet(Nums([]int{7, 5})))
	for name, v := range map[string]Value{
		"Run.Value":     run.Value(run.Plan().Node("var.s")),
		"Body.Inputs":   sheet.Body.Inputs()["shows"].(Map)["inner"].(List)[0],
		"ParseVariable": parsed,
		"AnyList":       decoded,
	} {
		if list, _ := v.(List); !IsSet(list) || Format(list) != "[5, 7]" {
			t.Errorf("%s gives %#v", name, v)
		}
	}
	set := NewSet(Nums([]int{7, 5}))
	if numbers, err := ListOf(Whole).Decode(nil, set); err != nil || !slices.Equal(numbers, []int{5, 7}) {
		t.Errorf("ListOf gives %v, %v", numbers, err)
	}
	expanded, _ := Expand(nil, set)
	if list, _ := expanded.(List); len(list) != 2 {
		t.Errorf("Expand gives %#v", expanded)
	}
}
