package eval

import (
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
)

// A toy is a small language that records which blocks were built, and which did their slow work.
type toy struct {
	mu          sync.Mutex
	built, slow []string
	meet        *sync.WaitGroup // if set, slow work waits until all that is expected has started
}

func (y *toy) record(list *[]string, what string) {
	y.mu.Lock()
	defer y.mu.Unlock()
	*list = append(*list, what)
}

func (y *toy) language() *Language {
	k := Declare[*Later[float64]]("square", Step, "Squares a number, slowly.")
	of := Required(k, "of", NonNegative, "The number.")
	extra := k.NestNamed("plus", "Added afterwards.")
	amount := Defaulted(extra, "amount", AnyNumber, Num(1), "How much.")
	k.Build(func(b *Body) (*Later[float64], error) {
		y.record(&y.built, b.Instance().Address)
		return Defer(b, "square", func(*Context) (float64, error) {
			y.record(&y.slow, b.Instance().Address)
			if y.meet != nil {
				y.meet.Done()
				y.meet.Wait()
			}
			if of.Of(b) == 13 {
				return 0, errors.New("thirteen is unlucky")
			}
			x := of.Of(b) * of.Of(b)
			for _, plus := range extra.In(b) {
				x += amount.Of(plus)
			}
			return x, nil
		}), nil
	})
	k.Result("area", "The square.", func(c *Context, later *Later[float64]) (Value, error) {
		x, err := later.Get(c)
		if err != nil {
			return nil, err
		}
		return Num(x), nil
	})
	sheet := Declare[Value]("sheet", Overview, "Uses other blocks.")
	Optional(sheet, "shows", Anything, "What it shows.")
	sheet.Build(func(b *Body) (Value, error) { return Num(len(b.Context().Instances("square"))), nil })
	sheet.Result("squares", "How many it sees.", func(_ *Context, count Value) (Value, error) { return count, nil })
	count := Func1("count", "The numbers below n.", Arg("n", Whole), func(_ *Context, n int) (Value, error) {
		list := make(List, n)
		for i := range list {
			list[i] = Num(i)
		}
		return list, nil
	})
	return &Language{
		Kinds: []*Kind{Variable(), Locals(), k.Kind, sheet.Kind}, Functions: []Function{count, Try(), Can()},
	}
}

func (y *toy) compile(t *testing.T, text string) *Plan {
	t.Helper()
	fsys := afero.NewMemMapFs()
	if err := afero.WriteFile(fsys, "plan.hcl", []byte(text), 0o644); err != nil {
		t.Fatal(err)
	}
	source, diags := dsl.Load(fsys, "plan.hcl")
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	plan, _ := Compile(y.language(), source)
	return plan
}

func (y *toy) run(t *testing.T, text string, options Options) *Run {
	t.Helper()
	run, diags := y.compile(t, text).Run(t.Context(), options)
	if diags.HasErrors() {
		t.Fatal(diagnosticLines(diags))
	}
	return run
}

func (r *Run) formatted(address string) string { return Format(r.Value(r.plan.Node(address))) }

// diagnosticLines gives diagnostics as "line: detail", one to a line.
func diagnosticLines(diags hcl.Diagnostics) string {
	var lines []string
	for _, diag := range diags {
		lines = append(lines, fmt.Sprintf("%d: %s", diag.Subject.Start.Line, diag.Detail))
	}
	return strings.Join(lines, "\n")
}
