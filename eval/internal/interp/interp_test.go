package interp

import (
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// A testHost has a few names, and no blocks or operands. It keeps the names that were asked for.
type testHost struct {
	Host
	ip    *Interpreter
	asked []string
}

var testNames = value.Map{
	"later":    value.Unknown{},
	"estimate": value.Number{X: 10, Note: value.Measure{Error: 0.5}},
	"one":      value.Num(1),
	"two":      value.Num(2),
}

func (h *testHost) Resolve(reference hcl.Traversal) (value.Value, hcl.Traversal) {
	h.asked = append(h.asked, reference.RootName())
	return testNames[reference.RootName()], reference[1:]
}

func (*testHost) Members(v value.Value, wanted string) (value.Map, error) {
	if members, ok := v.(value.Map); ok {
		return members, nil
	}
	return nil, value.Mismatch(wanted, v)
}

func (*testHost) AdviceOnKey(value.Map, string) string                             { return "" }
func (*testHost) IsOperand(value.Value) bool                                       { return false }
func (*testHost) Operate(string, []value.Value, hcl.Range) (value.Value, error)    { return nil, nil }
func (*testHost) Arithmetic(string, value.Value, value.Value) (value.Value, error) { return nil, nil }

func (h *testHost) Fork() *Interpreter {
	forked := *h.ip
	forked.Log = &problem.Log{}
	return &forked
}

func newInterpreter(t *testing.T) *Interpreter {
	pair := Function{
		Takes: func(count int) bool { return count == 2 },
		Usage: func() string { return "pair(a, b)" },
		Apply: func(_ Host, args Arguments) (value.Value, error) { return value.List(args.Values), nil },
	}
	ip := &Interpreter{
		Context: t.Context(), Log: &problem.Log{}, Steps: &atomic.Int64{}, MaxSteps: 1000,
		Functions: map[string]Function{"pair": pair, "try": {Unevaluated: Try}, "can": {Unevaluated: Can}},
	}
	ip.Host = &testHost{ip: ip}
	return ip
}

func parse(t *testing.T, text string) hclsyntax.Expression {
	t.Helper()
	syntax, diags := hclsyntax.ParseExpression([]byte(text), "test.hcl", hcl.InitialPos)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	return syntax
}

func TestExpressionsAgreeWithHCL(t *testing.T) {
	for _, text := range []string{
		`1 + 2 * 3 - -4 / 8`, `-7 % 3`, `"5" + 1`, `!(1 < 2) || 2 >= 2 && 3 != 4`, `[1, 2] == [1, 2]`, `null == null`,
		`1 > 2 ? "a" : "b"`, `{ a = 1, "b c" = [2], (1 + 1) = 3 }`, `{ a = { b = [5, 6] } }.a["b"][1]`, `[4, 5]["1"]`,
		`[for i, x in [5, 6, 7] : i * x if x != 6]`, `{ for k, v in { b = 1, a = 2 } : "${k}!" => v }`,
		`[for k, v in { "10" = 1, "9" = 2 } : k]`, `{ for x in [1, 2, 3] : x % 2 => x... }`,
		`[{ a = 1 }, { a = 2 }][*].a`, `[{ a = [{ b = 1 }] }][*].a[*].b`, `null[*]`, `{ a = 1 }[*].a`,
		`"f = ${0.25}, ${true}"`, `"${[1]}"`, `"%{for x in [1, 2]}<${x}>%{endfor}"`, `"%{if 1 < 2}y%{else}n%{endif}"`,
		"<<-END\n  a\n   b\n  END\n",
	} {
		ip := newInterpreter(t)
		want, diags := parse(t, text).Value(nil)
		got := ip.Evaluate(parse(t, text), nil)
		if diags.HasErrors() || ip.Log.Err() != nil || !value.Equal(got, value.FromCty(want)) {
			t.Errorf("%s = %s %v, but HCL gives %#v %v", text, value.Format(got), ip.Log.Err(), want, diags)
		}
	}
}

func TestCallsAndNames(t *testing.T) {
	for text, want := range map[string]string{
		`pair([one, two]...)`:      `[1, 2]`,
		`[for one in [5] : one]`:   `[5]`,
		`try({ a = 1 }.b, 2)`:      `2`,
		`[can(1 / 0), can(1 / 2)]`: `[false, true]`,
		`pair(later, 1)[0] + 1`:    `(not yet known)`,
		`try([later], 2)`:          `(not yet known)`,
	} {
		ip := newInterpreter(t)
		if got := value.Format(ip.Evaluate(parse(t, text), nil)); got != want || ip.Log.Err() != nil {
			t.Errorf("%s = %s %v, want %s", text, got, ip.Log.Err(), want)
		}
	}
}

func TestAMistakeIsReportedOnceAndGivesUnknown(t *testing.T) {
	const ten = "[0, 1, 2, 3, 4, 5, 6, 7, 8, 9]"
	for text, want := range map[string]string{
		`(1 / 0 + 1) * 2`:    "This divisor is 0",
		`[1, 2] * 2`:         "[for x in list : x * 2]",
		`[1, 2][2].a`:        "Positions run from 0 to 1",
		`pair(1)`:            "Write pair(a, b)",
		`[for x in 1 : x]`:   "a list or a map to loop over",
		`{ a = 1, "a" = 2 }`: "is given twice",
		`try([for a in ` + ten + ` : [for b in ` + ten + ` : ` + ten + `]], 0)`: "limit on loop work",
	} {
		ip := newInterpreter(t)
		got := ip.Evaluate(parse(t, text), nil)
		if diags := ip.Log.Diags; value.Known(got) || len(diags) != 1 || !strings.Contains(diags[0].Detail, want) {
			t.Errorf("%s = %s %v, want %q", text, value.Format(got), diags, want)
		}
	}
}

func TestOnlyARehearsalLooksIntoBranchesThatMayNotBeTaken(t *testing.T) {
	for rehearsing, want := range map[bool]string{true: "later one two", false: "later"} {
		ip := newInterpreter(t)
		ip.Rehearsing = rehearsing
		ip.Evaluate(parse(t, `later ? one / 0 : two`), nil)
		if asked := strings.Join(ip.Host.(*testHost).asked, " "); asked != want || ip.Log.Err() != nil {
			t.Errorf("it asked for %s, want %s; %v", asked, want, ip.Log.Err())
		}
	}
}

func TestErrorBoundsAddUp(t *testing.T) {
	ip := newInterpreter(t)
	ip.BoundsErrors = true
	got := ip.Evaluate(parse(t, `-estimate + 3 * estimate`), nil)
	if bound := value.MeasureOf(got).Error; value.Format(got) != "20" || bound != 0.5+3*0.5 {
		t.Errorf("got %s with an error of %v", value.Format(got), bound)
	}
}

func TestATemplatesOwnTextIsToldFromValues(t *testing.T) {
	var own, values string
	template := parse(t, `"a${"b"}%{for x in [1, 2]}c${x}%{endfor}%{if one > two}d%{else}e%{endif}"`)
	for _, part := range newInterpreter(t).Parts(template, nil) {
		text, _ := value.ToPrinted(part.Value)
		if part.Literal {
			own += text
		} else {
			values += text
		}
	}
	if own != "acce" || values != "b12" {
		t.Errorf("the own text is %q, and the values are %q", own, values)
	}
}
