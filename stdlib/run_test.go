package stdlib_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/stdlib"
)

type ctyValues = map[string]cty.Value

// runFromGo runs a plan from a file system that refuses to be written.
func runFromGo(t *testing.T, plan string, variables ctyValues) (ctyValues, hcl.Diagnostics, error) {
	return stdlib.Run(t.Context(), afero.NewReadOnlyFs(plantest.Files(t, "plan.hcl", plan)), ".", variables)
}

const echoPlan = `
variable "x" {}
output "x" { value = var.x }`

func TestRunGivesBackTheValuesThatItIsGiven(t *testing.T) {
	one, two, text := cty.NumberIntVal(1), cty.NumberIntVal(2), cty.StringVal("${a} \"b\"\n")
	null := cty.NullVal(cty.DynamicPseudoType)
	same := func(v cty.Value) [2]cty.Value { return [2]cty.Value{v, v} }
	for name, c := range map[string][2]cty.Value{
		"text":         same(text),
		"boolean":      same(cty.True),
		"empty tuple":  same(cty.EmptyTupleVal),
		"empty object": same(cty.EmptyObjectVal),
		"set":          {cty.SetVal([]cty.Value{two, one}), cty.TupleVal([]cty.Value{one, two})},
		"empty set":    {cty.SetValEmpty(cty.String), cty.EmptyTupleVal},
		"nested":       same(cty.ObjectVal(ctyValues{"a b": cty.TupleVal([]cty.Value{one, text, null})})),
		"list":         {cty.ListVal([]cty.Value{two, one}), cty.TupleVal([]cty.Value{two, one})},
		"map":          {cty.MapVal(ctyValues{"2030": one}), cty.ObjectVal(ctyValues{"2030": one})},
		"typed null": {
			cty.TupleVal([]cty.Value{cty.NullVal(cty.List(cty.Number))}), cty.TupleVal([]cty.Value{null}),
		},
	} {
		outputs, _, err := runFromGo(t, echoPlan, ctyValues{"x": c[0]})
		if err != nil || !outputs["x"].RawEquals(c[1]) {
			t.Errorf("%s: got %#v and %v, want %#v", name, outputs["x"], err, c[1])
		}
	}
}

func TestRunTakesASetAsASet(t *testing.T) {
	outputs, _, err := runFromGo(t, `
		variable "rules" {}
		output "keys" { value = [for key, _ in var.rules : key] }`,
		ctyValues{"rules": cty.SetVal([]cty.Value{cty.StringVal("low")})})
	if err != nil || !outputs["keys"].RawEquals(cty.TupleVal([]cty.Value{cty.StringVal("low")})) {
		t.Errorf("got %#v and %v, but each element of a set is its own key", outputs["keys"], err)
	}
}

func TestRunKeepsEveryDigit(t *testing.T) {
	for _, x := range []float64{0.1, math.Nextafter(0.3, 1), math.Pi, 0x1p-44, 1e23, math.MaxFloat64, -5e-324} {
		outputs, _, err := runFromGo(t, echoPlan, ctyValues{"x": cty.NumberFloatVal(x)})
		if err != nil {
			t.Fatal(err)
		}
		if got, _ := outputs["x"].AsBigFloat().Float64(); got != x {
			t.Errorf("got %v, want %v", got, x)
		}
	}
}

func TestRunConvertsWhatCtyLacks(t *testing.T) {
	outputs, _, err := runFromGo(t, `
		variable "n" { type = number }
		variable "none" { default = 1 }
		variable "seed" { default = 1 }
		plan { seed = var.seed }
		mortality "m" { m = lognormal({ mean = var.n, cv = 0.1 }) }
		output "block" { value = mortality.m }
		output "none" { value = [var.none] }
		report "skipped" {}`, ctyValues{"n": cty.StringVal("0.2"), "none": cty.NullVal(cty.Number)})
	if err != nil {
		t.Fatal(err)
	}
	if m := outputs["block"].GetAttr("m").AsString(); !strings.HasPrefix(m, "lognormal(") {
		t.Errorf("the distribution is %q", m)
	}
	if !outputs["none"].Index(cty.Zero).IsNull() {
		t.Errorf("a null variable gave %#v", outputs["none"])
	}
}

func TestRunRefusesBadVariables(t *testing.T) {
	const plan = `variable "f" { default = 0.2 }
		variable "ages" {
		  type    = list(number)
		  default = []
		}`
	inList := func(v cty.Value) cty.Value { return cty.TupleVal([]cty.Value{cty.Zero, v}) }
	capsule := cty.CapsuleVal(cty.Capsule("thing", reflect.TypeFor[int]()), new(int))
	for _, c := range []struct {
		name        string
		value       cty.Value
		place, says string
	}{
		{"agse", cty.Zero, "", `no variable "agse". Did you mean "ages"?`},
		{"f", cty.StringVal("high"), "plan.hcl:1,", `variable "f"`},
		{"ages", inList(cty.True), "plan.hcl:2,", `variable "ages"`},
		{"ages", inList(cty.UnknownVal(cty.Number)), "plan.hcl:2,", "not wholly known"},
		{"ages", inList(cty.Zero.Mark("secret")), "plan.hcl:2,", "has a mark"},
		{"f", cty.PositiveInfinity, "plan.hcl:1,", "too large"},
		{"f", cty.MustParseNumberVal("1e400"), "plan.hcl:1,", "too large"},
		{"f", cty.NilVal, "plan.hcl:1,", "cty.NilVal"},
		{"f", capsule, "plan.hcl:1,", "capsule"},
	} {
		outputs, _, err := runFromGo(t, plan, ctyValues{c.name: c.value})
		if outputs != nil || err == nil {
			t.Errorf("%s: the value for %q was accepted", c.says, c.name)
		} else if !strings.HasPrefix(err.Error(), c.place) || !strings.Contains(err.Error(), c.says) {
			t.Errorf("got %q, want %q at %q", err, c.says, c.place)
		}
	}
}

func TestRunListsMistakesWithTheirLines(t *testing.T) {
	outputs, _, err := runFromGo(t, "output \"a\" { value = local.a }\noutput \"b\" { value = 1 / 0 }", nil)
	mistakes, _ := errors.AsType[hcl.Diagnostics](err)
	if outputs != nil || len(mistakes) != 2 || mistakes[0].Subject.Start.Line+mistakes[1].Subject.Start.Line != 1+2 {
		t.Errorf("got %v and %v, want one mistake on each line", outputs, mistakes.Errs())
	}
	if _, _, err := stdlib.Run(t.Context(), afero.NewMemMapFs(), "absent.hcl", nil); err == nil {
		t.Error("a plan that does not exist was run")
	}
}

func TestRunGivesOutputsWithFailedChecksAndWarnings(t *testing.T) {
	example, err := afero.ReadFile(afero.NewOsFs(), "testdata/example.hcl")
	if err != nil {
		t.Fatal(err)
	}
	// The stock cannot give this catch, which draws a warning once it has been simulated.
	plan := strings.Replace(string(example), "f           = var.f", "catch = 1e6", 1) + `
		check "impossible" {
		  condition = false
		  message   = "It never holds."
		}`
	outputs, warnings, err := runFromGo(t, plan, nil)
	failures, _ := errors.AsType[hcl.Diagnostics](err)
	if len(outputs) != 1 || len(warnings) == 0 || warnings.HasErrors() || len(failures) != 1 {
		t.Fatalf("got outputs %v, warnings %v and error %v", outputs, warnings, err)
	}
	if check, ok := hcl.DiagnosticExtra[stdlib.Check](failures[0]); !ok || check.Name != "impossible" {
		t.Errorf("the error does not carry its check: %v", err)
	}
}

func TestRunEndsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	outputs, _, err := stdlib.Run(ctx, afero.NewOsFs(), "testdata/example.hcl", nil)
	if outputs != nil || !errors.Is(err, context.Canceled) {
		t.Errorf("got %v and %v", outputs, err)
	}
}
