package properties

import (
	"context"
	"testing"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/lockfile"
	"github.com/stockplan/stockplan/internal/work"
)

// The store first holds the work of a plan that differs by one subtle edit, and one part of the plan's own.
func TestAStoreChangesNoResult(t *testing.T) {
	plans := tryPlans(t, 2, func(ctx context.Context, t trial) {
		g, d := generate(t.seed, false), newDice(t.seed, "store")
		plan := g.plan(g.outputs)
		alone, err := run(ctx, plan)
		if !t.ran(err) {
			return
		}
		store, err := work.OpenStore(afero.NewMemMapFs(), "store", 1<<30)
		if err != nil {
			t.failf(plan, "The store cannot be opened: %v", err)
			return
		}
		ctx = store.In(ctx)
		if e, ok := anyEdit(d, plan, newSyntax(plan[planFile]), subtleEditors()); ok {
			_, _ = run(ctx, e.apply(plan)) // the edit may have spoilt it
		}
		loaded := alone.run.Plan()
		share := work.Share{K: d.between(1, 2), N: 2}
		_, _, _, _ = work.RunPart(ctx, loaded, lockfile.Newest.Options(loaded, eval.Options{}), share)
		for _, state := range []string{"part filled", "warm"} {
			stored, err := runLoaded(ctx, loaded)
			if err != nil {
				t.failf(plan, "With a %s store the plan fails: %v", state, err)
				return
			}
			if difference := firstDifference(stored.results(), alone.results(), identical); difference != "" {
				t.failf(plan, "With a %s store, %s", state, difference)
			}
			if got, want := stored.warningText(), alone.warningText(); got != want {
				t.failf(plan, "With a %s store the warnings are\n%sand not\n%s", state, got, want)
			}
		}
		if notes := store.Close(); notes != nil {
			t.failf(plan, "The store says: %v", notes)
		}
	})
	plans.require("ran", 0.85)
}
