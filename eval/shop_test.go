package eval_test

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
	ctylib "github.com/zclconf/go-cty/cty/function/stdlib"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// The shop is a small language that uses the evaluator as any program outside this package would.
func shopLanguage() *eval.Language {
	return &eval.Language{
		Kinds: []*eval.Kind{
			shopKind(), eval.Variable(), eval.Locals(), itemKind(), orderKind(), listKind(), whatIfKind(), labelKind(),
			auditKind(),
		},
		Functions:  shopFunctions(),
		Arithmetic: widen,
	}
}

// shopKind holds the settings, which are a rate of tax.
func shopKind() *eval.Kind {
	k := eval.Declare[float64]("shop", eval.Setting, "Settings.")
	tax := eval.Defaulted(k, "tax", eval.Share, eval.Num(0), "The rate of tax.")
	k.Build(func(b *eval.Body) (float64, error) { return tax.Of(b), nil })
	return k.Kind
}

// An item's cost, which is its price with tax, is slow work. It takes a GiB of memory for each unit of its price.
func itemKind() *eval.Kind {
	k := eval.Declare[*eval.Later[float64]]("item", eval.Step, "A thing for sale.")
	price := eval.Required(k, "price", eval.Positive, "Before tax.")
	eval.Optional(k, "sale_price", eval.Positive, "In a sale.").Like(price)
	k.Build(func(b *eval.Body) (*eval.Later[float64], error) {
		tax, _ := eval.Settings[float64](b.Context())
		need := func() eval.Need { return eval.Need{Bytes: price.Of(b) * (1 << 30), At: b.Range, Reason: "Ask less."} }
		if err := b.Context().Reserve(b.Instance().Address, need); err != nil {
			return nil, err
		}
		return eval.Defer(b, "cost", func(c *eval.Context) (float64, error) {
			c.Progress("pricing", 1, 1)
			return price.Of(b) * (1 + tax), nil
		}), nil
	})
	cost := func(c *eval.Context, later *eval.Later[float64]) (eval.Value, error) {
		x, err := later.Get(c)
		if err != nil {
			return nil, err
		}
		return eval.Num(x), nil
	}
	k.Result("cost", "With tax.", cost)
	k.Findings(func(c *eval.Context, later *eval.Later[float64]) ([]eval.Finding, error) {
		v, err := cost(c, later)
		return []eval.Finding{{Name: "cost", Value: v}, {Name: "does not apply"}}, err
	})
	return k.Kind
}

// An order has an attribute of each type, and rules on which go together.
func orderKind() *eval.Kind {
	k := eval.Declare[eval.Value]("order", eval.Goal, "A purchase.")
	eval.Optional(k, "item", eval.BlockOf[*eval.Later[float64]]("item"), "What is bought.")
	eval.Optional(k, "colour", eval.Choice("red", "blue"), "Its colour.")
	eval.Optional(k, "sizes", eval.OneOrMore(eval.WholeBetween(1, 9)), "Its sizes.")
	eval.Optional(k, "discounts", eval.MapOf(eval.Share), "By reason.")
	eval.Optional(k, "budget", eval.Wrapped[interval]("an interval"), "What may be spent.")
	count := eval.Optional(k, "count", eval.Whole, "How many.")
	weight := eval.Optional(k, "weight", eval.Positive, "How much.")
	street := eval.Optional(k, "street", eval.String, "Where to.")
	town := eval.Optional(k, "town", eval.String, "Where to.")
	wrapping := k.NestOnce("wrapping", "How it is packed.")
	layers := eval.Defaulted(wrapping, "layers", eval.Whole, eval.Num(1), "Of paper.")
	check := func(b *eval.Body) error {
		if count.Ready(b) && count.Of(b) == 13 {
			return eval.Annotate(count.Errorf(b, "Thirteen is unlucky."), "Take twelve.")
		}
		return nil
	}
	k.Check(check)
	k.Build(func(b *eval.Body) (eval.Value, error) {
		packed := append(wrapping.In(b), wrapping.Defaults(b))[0]
		err := errors.Join(check(b), eval.ExactlyOne(b, count, weight), eval.AllOrNone(b, street, town))
		return eval.Num(layers.Of(packed) * count.Or(b, 1)), err
	})
	k.Result("paper", "Sheets used.", func(_ *eval.Context, v eval.Value) (eval.Value, error) { return v, nil })
	return k.Kind
}

// A list's results are named by the words of a file, and give each word's position.
func listKind() *eval.Kind {
	k := eval.Declare[eval.Map]("list", eval.Step, "A shopping list.")
	file := eval.Required(k, "file", eval.String, "Its words.")
	k.Build(func(b *eval.Body) (eval.Map, error) {
		content, err := b.ReadFile(file.Of(b))
		positions := eval.Map{}
		for i, word := range strings.Fields(string(content)) {
			positions[word] = eval.Num(i)
		}
		return positions, file.Blame(b, err)
	})
	k.MoreResults("Each word.", func(_ *eval.Context, m eval.Map) (eval.Map, error) { return m, nil })
	return k.Kind
}

// A what_if gives a condition and its margin, as they would be if a variable had another value.
func whatIfKind() *eval.Kind {
	k := eval.Declare[*eval.Later[eval.Value]]("what_if", eval.Goal, "A trial.")
	vary := eval.Required(k, "vary", eval.Unevaluated("a variable"), "What changes.")
	to := eval.Required(k, "to", eval.Anything, "Its new value.")
	ask := eval.Required(k, "ask", eval.Unevaluated("a condition"), "The question.")
	k.Build(func(b *eval.Body) (*eval.Later[eval.Value], error) {
		changed, question := vary.Of(b).Node(), ask.Of(b)
		if changed == nil || !question.DependsOn(changed) {
			return nil, b.Errorf("%s does not depend on %s.", question.Text(), vary.Of(b).Text())
		}
		return eval.Defer(b, "trial", func(c *eval.Context) (eval.Value, error) {
			answer, margin, err := question.CompareWith(c, changed, to.Of(b))
			if math.IsNaN(margin) {
				return answer, err
			}
			return eval.List{answer, eval.Num(margin)}, err
		}), question.Check(b.Context())
	})
	k.Result("answer", "The answer.", func(c *eval.Context, later *eval.Later[eval.Value]) (eval.Value, error) {
		return later.Get(c)
	})
	return k.Kind
}

// A label gives its template whole, and with each value that was put into it marked as <value>.
func labelKind() *eval.Kind {
	k := eval.Declare[*eval.Expression]("label", eval.Goal, "Words on a shelf.")
	text := eval.Required(k, "text", eval.Unevaluated("a template"), "The words.")
	k.Build(func(b *eval.Body) (*eval.Expression, error) { return text.Of(b), nil })
	k.Result("whole", "The text.", func(c *eval.Context, e *eval.Expression) (eval.Value, error) {
		return e.Evaluate(c)
	})
	k.Result("marked", "The text, marked.", func(c *eval.Context, e *eval.Expression) (eval.Value, error) {
		parts, err := e.Parts(c)
		if err != nil {
			return nil, err
		}
		marked := ""
		for _, part := range parts {
			if part.Literal {
				marked += part.Value.(eval.Text).S
			} else {
				marked += "<" + eval.Format(part.Value) + ">"
			}
		}
		return eval.Str(marked), nil
	})
	return k.Kind
}

// An audit names the items that the weight of the first order was computed from.
func auditKind() *eval.Kind {
	k := eval.Declare[eval.Value]("audit", eval.Overview, "What was read.")
	k.Build(func(b *eval.Body) (eval.Value, error) {
		c := b.Context()
		if !c.Complete() {
			return nil, eval.ErrDeferred
		}
		var names []string
		for _, item := range c.BlocksRead("item", "weight", c.Instances("order"))[0] {
			names = append(names, item.Name())
		}
		return eval.Str(strings.Join(names, " ")), nil
	})
	k.Result("items", "Their names.", func(_ *eval.Context, v eval.Value) (eval.Value, error) { return v, nil })
	return k.Kind
}

// An interval is an opaque value, with the parts low and high.
type interval struct{ low, high float64 }

func (interval) Noun() string { return "an interval" }

func (i interval) Index(_ *eval.Context, key eval.Value) (eval.Value, error) {
	if end, ok := (eval.Map{"low": eval.Num(i.low), "high": eval.Num(i.high)})[key.(eval.Text).S]; ok {
		return end, nil
	}
	return nil, errors.New("an interval has only low and high")
}

// widen adds a number to the high end of an interval.
func widen(_ *eval.Context, operator string, left, right eval.Value) (eval.Value, error) {
	opaque, _ := left.(eval.Opaque)
	i, isInterval := opaque.Payload.(interval)
	by, isNumber := right.(eval.Number)
	if operator != "+" || !isInterval || !isNumber {
		return nil, nil
	}
	return eval.Opaque{Payload: interval{i.low, i.high + by.X}}, nil
}

func shopFunctions() []eval.Function {
	number := eval.Arg("x", eval.AnyNumber)
	return []eval.Function{
		eval.Try(),
		eval.Borrow("join", "Joins.", ctylib.JoinFunc, nil),
		eval.Borrow("jsonencode", "As JSON.", ctylib.JSONEncodeFunc, nil),
		eval.Func2("between", "An interval.", number, eval.OptionalArg("high", eval.AnyNumber, 10),
			func(_ *eval.Context, low, high float64) (eval.Value, error) {
				return eval.Opaque{Payload: interval{low, high}}, nil
			}),
		eval.Func1("sum", "Adds.", eval.RestArgs("terms", eval.AnyNumber),
			func(_ *eval.Context, terms []float64) (eval.Value, error) {
				total := 0.0
				for _, x := range terms {
					total += x
				}
				return eval.Num(total), nil
			}).Costing(func(args []eval.Value) float64 { return 1000 * float64(len(args)) }),
		eval.Func1("swap", "A pair the other way round.", eval.Arg("pair", eval.AnyList),
			func(_ *eval.Context, pair eval.List) (eval.Value, error) {
				return eval.List{pair[1], pair[0]}, nil
			}).Rearranging(),
		eval.Func1("roughly", "A number with a caveat.", number, func(_ *eval.Context, x float64) (eval.Value, error) {
			return eval.Number{X: x, Note: eval.Measure{Inherited: "a guess"}}, nil
		}),
	}
}

func compileShop(t *testing.T, text string) *eval.Plan {
	t.Helper()
	fsys := afero.NewMemMapFs()
	for name, content := range map[string]string{"plan.hcl": text, "list.txt": "tea milk"} {
		if err := afero.WriteFile(fsys, name, []byte(content), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	source, diags := dsl.Load(fsys, "plan.hcl")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	plan, _ := eval.Compile(shopLanguage(), source)
	return plan
}

func evaluateIn(t *testing.T, plan, expression string) (eval.Value, hcl.Diagnostics) {
	t.Helper()
	syntax, _, diags := dsl.ParseExpression("question", expression)
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	return compileShop(t, plan).Evaluate(t.Context(), syntax, eval.Options{})
}

func details(diags hcl.Diagnostics) string {
	all := ""
	for _, diag := range diags {
		all += fmt.Sprintln(diag.Detail)
	}
	return all
}

// expectValues evaluates each expression in a plan, and compares it with its value as a plan would write it.
func expectValues(t *testing.T, plan string, cases map[string]string) {
	t.Helper()
	for expression, want := range cases {
		if got, diags := evaluateIn(t, plan, expression); diags.HasErrors() || eval.Format(got) != want {
			t.Errorf("%s = %s, want %s\n%s", expression, eval.Format(got), want, details(diags))
		}
	}
}

// expectErrors evaluates each expression in a plan, and looks for some words in its errors.
func expectErrors(t *testing.T, plan string, cases map[string]string) {
	t.Helper()
	for expression, want := range cases {
		if _, diags := evaluateIn(t, plan, expression); !diags.HasErrors() || !strings.Contains(details(diags), want) {
			t.Errorf("%s: want an error with %q, got\n%s", expression, want, details(diags))
		}
	}
}
