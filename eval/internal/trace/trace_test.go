package trace

import (
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/hashicorp/hcl/v2/hclsyntax"

	"github.com/stockplan/stockplan/eval/internal/interp"
	"github.com/stockplan/stockplan/eval/internal/problem"
	"github.com/stockplan/stockplan/eval/internal/value"
)

// To a testHost every name is the number 1.
type testHost struct {
	interp.Host
	ip *interp.Interpreter
}

func (testHost) Resolve(hcl.Traversal) (value.Value, hcl.Traversal)            { return value.Num(1), nil }
func (testHost) Members(v value.Value, _ string) (value.Map, error)            { return v.(value.Map), nil }
func (testHost) IsOperand(value.Value) bool                                    { return false }
func (testHost) Operate(string, []value.Value, hcl.Range) (value.Value, error) { return nil, nil }

func (h testHost) Fork() *interp.Interpreter {
	forked := *h.ip
	forked.Log = &problem.Log{}
	return &forked
}

// In a testPlan the trail of every name ends at that name.
type testPlan struct{ Plan }

func (testPlan) Named(name hcl.Traversal) *Trail { return OfBlock(value.Str(name.RootName())) }

func newTracer(t *testing.T) *Tracer {
	reverse := interp.Function{
		Takes: func(count int) bool { return count == 1 },
		Apply: func(_ interp.Host, args interp.Arguments) (value.Value, error) {
			list := slices.Clone(args.Values[0].(value.List))
			slices.Reverse(list)
			return list, nil
		},
	}
	rearranging := reverse
	rearranging.Rearranges = true
	ip := &interp.Interpreter{
		Context: t.Context(), Log: &problem.Log{}, Steps: &atomic.Int64{}, MaxSteps: 10_000,
		Functions: map[string]interp.Function{
			"compute": reverse, "reverse": rearranging, "try": {Unevaluated: interp.Try},
		},
	}
	ip.Host = testHost{ip: ip}
	return New(ip, testPlan{})
}

func TestATrailLeadsOnlyToWhatTheValueCameFrom(t *testing.T) {
	for text, want := range map[string]string{
		`-a + (b * 2)`:                                "a b",
		`"${a} and ${b}"`:                             "a b",
		`[a, b][c]`:                                   "b c",
		`{ x = a, y = b }.y`:                          "b",
		`a > 0 ? b : c`:                               "a b",
		`a > 0 || b > 0`:                              "a",
		`a > 0 && b > 0`:                              "a b",
		`[for x in [a, b] : x + c][0]`:                "a c",
		`[for x in [a, b] : x if c > 0][1]`:           "b c",
		`{ for k, v in { x = a, y = b } : k => v }.x`: "a",
		`([{ x = a }, { x = b }][*].x)[1]`:            "b",
		`try(a / 0, b, c)`:                            "a b",
		`reverse([a, b])[0]`:                          "b",
		`compute([a, b])[0]`:                          "a b",
	} {
		syntax, diags := hclsyntax.ParseExpression([]byte(text), "test.hcl", hcl.InitialPos)
		if diags.HasErrors() {
			t.Fatal(diags)
		}
		var names []string
		for _, block := range newTracer(t).Expression(syntax, nil).Blocks() {
			names = append(names, block.(value.Text).S)
		}
		slices.Sort(names)
		if got := strings.Join(slices.Compact(names), " "); got != want {
			t.Errorf("%s comes from %q, want %q", text, got, want)
		}
	}
}
