package properties

import (
	"context"
	"runtime"
	"slices"
	"testing"

	"github.com/stockplan/stockplan/internal/sharing"
)

// editsTried bounds the search for an edit that moves one of a plan's results.
const editsTried = 12

func TestAnEditThatMovesAResultIsListedAndFailsVerify(t *testing.T) {
	plans := tryPlans(t, runtime.GOMAXPROCS(0), func(ctx context.Context, t trial) {
		g, d := generate(t.seed, false), newDice(t.seed, "edits")
		plan, sort := g.plan(g.outputs), "moved with outputs"
		if d.chance(0.4) {
			plan, sort = g.plan(nil), "moved without outputs"
		}
		before, err := run(ctx, plan)
		if !t.ran(err) {
			return
		}
		places, results := newSyntax(plan[planFile]), before.results()
		for try := range editsTried {
			e, ok := anyEdit(d, plan, places, pick(d, editors, subtleEditors()))
			if try == 0 && len(g.aimed) > 0 && d.chance(0.5) {
				e, ok = pick(d, g.aimed...), true
			}
			if !ok {
				continue
			}
			after, err := run(ctx, e.apply(plan))
			if err != nil {
				continue
			}
			if move := firstDifference(after.results(), results, unmoved); move != "" {
				t.count(sort)
				t.count(e.kind)
				if fault := reviewFault(ctx, d, before, after); fault != "" {
					t.failf(plan, "%s\nThe edit is: %s\nAfter it, %s", fault, e, move)
				}
				return
			}
		}
	})
	plans.require("ran", 0.9)
	plans.require("moved with outputs", 0.4)
	plans.require("moved without outputs", 0.2)
	effective := slices.DeleteFunc(slices.Clone(editors), func(e editor) bool { return plans.counts[e.kind] == 0 })
	t.Logf("%d of %d kinds of edit moved a result: %v", len(effective), len(editors), plans.counts)
	if *planCount >= enoughPlans && 2*len(effective) < len(editors) {
		t.Error("the property needs half the kinds of edit to move a result")
	}
}

// reviewFault says what diff or verify gets wrong about an edit that moved a result, if anything.
func reviewFault(ctx context.Context, d dice, before, after *outcome) string {
	// It is not enough that the lock's results differ: those that it does not hold rest on its inputs.
	inputs, err := verify(before, after)
	if err != nil {
		return "verify fails to run: " + err.Error()
	}
	if len(inputs) == 0 {
		return "verify names no input."
	}
	shared, err := diff(ctx, before, after)
	if err != nil {
		return "diff fails to run: " + err.Error()
	}
	if len(shared.Changes) == 0 || !shared.Different {
		return "diff lists no change."
	}
	if len(shared.Unexplained) > 0 {
		return "diff finds no cause for the move of " + shared.Unexplained[0] + "."
	}
	if d.chance(0.8) { // a diff costs several runs
		return ""
	}
	apart, err := diff(sharing.Off(ctx), before, after)
	if err != nil {
		return "diff fails to run without sharing: " + err.Error()
	}
	if got, want := encode(shared), encode(apart); got != want {
		return "With sharing, diff gives\n  " + got + "\nand not\n  " + want
	}
	return ""
}
