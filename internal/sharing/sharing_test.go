package sharing_test

import (
	"context"
	"sync/atomic"
	"testing"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/dev/plantest"
	"github.com/stockplan/stockplan/internal/sharing"
	"github.com/stockplan/stockplan/stdlib"
)

const twoAlike = `
stock "s" {
  ages       = [1, 2]
  plus_group = true
  year       = 2030
  numbers    = 100
  weight     = 1
  maturity   = 1
}
mortality "m" { m = 0.2 }
recruitment "r" {
  constant { recruits = 100 }
}
projection "p" {
  for_each    = ["a", "b"]
  stock       = stock.s
  mortality   = mortality.m
  recruitment = recruitment.r
  until       = 2033
}
`

// search does not change the projections, so its steps can keep them.
const search = `
variable "level" { default = 0 }
solve "level" {
  vary          = var.level
  between       = [0, 1000]
  step          = 100
  largest_where = median(projection.p["a"].ssb[2033]) > var.level
}
`

// simulations counts those of a run. Each has one trajectory, and so reports its progress once.
func simulations(t *testing.T, ctx context.Context, text string) int64 {
	t.Helper()
	source, _ := dsl.Load(plantest.Files(t, "plan.hcl", text), ".")
	plan, _ := eval.Compile(stdlib.Language(), source)
	var count atomic.Int64
	_, diags := plan.Run(ctx, eval.Options{Progress: func(string, int, int) { count.Add(1) }})
	if diags.HasErrors() {
		t.Fatal(diags)
	}
	return count.Load()
}

func TestBlocksThatAreAlikeWorkApart(t *testing.T) {
	on, off := simulations(t, t.Context(), twoAlike), simulations(t, sharing.Off(t.Context()), twoAlike)
	if on != 1 || off != 2 {
		t.Errorf("two projections took %d simulations with sharing and %d without, want 1 and 2", on, off)
	}
}

func TestEachStepOfASearchStartsFromNothing(t *testing.T) {
	// The two projections, and at least three steps: the ends of the range and one between.
	const least = 2 + 3
	if got := simulations(t, sharing.Off(t.Context()), twoAlike+search); got < least {
		t.Errorf("a search without sharing took %d simulations, want at least %d", got, least)
	}
}
