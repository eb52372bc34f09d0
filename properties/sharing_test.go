package properties

import (
	"context"
	"fmt"
	"runtime"
	"testing"

	"github.com/stockplan/stockplan/internal/sharing"
)

// withJobs does what --jobs does, until the function that it returns is called.
func withJobs(jobs int) (restore func()) {
	old := runtime.GOMAXPROCS(jobs)
	return func() { runtime.GOMAXPROCS(old) }
}

// withTwins adds near twins of some of a plan's blocks. Most differ by a subtle edit, where sharing goes wrong.
func withTwins(ctx context.Context, d dice, plan files, aimed []edit) (all files, count int) {
	all, places := plan, newSyntax(plan[planFile])
	for try := 0; try < 6 && count < 2; try++ {
		e, ok := anyEdit(d, plan, places, pick(d, subtleEditors(), subtleEditors(), editors))
		if try == 0 && len(aimed) > 0 {
			e, ok = pick(d, aimed...), true
		}
		if !ok || validate(ctx, e.apply(plan)) != nil {
			continue
		}
		if added := twins(plan, e, "_twin"+whole(count)); added[planFile] != "" {
			all, count = all.joined(added), count+1
		}
	}
	return all, count
}

func TestSharingAndJobsChangeNoResult(t *testing.T) {
	// The number of jobs belongs to the whole process, so the plans take turns.
	plans := tryPlans(t, 1, func(ctx context.Context, t trial) {
		g, d := generate(t.seed, false), newDice(t.seed, "twins")
		plan, count := withTwins(ctx, d, g.plan(g.outputs), g.aimed)
		jobs := pick(d, 2, 3, 8)
		defer withJobs(jobs)()
		shared, err := run(ctx, plan)
		withJobs(pick(d, 1, 1, 2))
		if !t.ran(err) {
			if _, apartErr := run(sharing.Off(ctx), plan); apartErr == nil {
				t.failf(plan, "The plan runs only without sharing: %v", err)
			}
			return
		}
		if count > 0 {
			t.count("ran with near twins")
		}
		if fault := sharingFault(ctx, d, shared); fault != "" {
			t.failf(plan, "With sharing and %d jobs, %s", jobs, fault)
		}
	})
	plans.require("ran", 0.85)
	plans.require("ran with near twins", 0.7)
}

// sharingFault says how a run differs from one that shares no work, if it does.
func sharingFault(ctx context.Context, d dice, shared *outcome) string {
	plan := shared.run.Plan()
	apart, err := runLoaded(sharing.Off(ctx), plan)
	if err != nil {
		return "the plan runs, though without sharing it fails: " + err.Error()
	}
	if difference := firstDifference(shared.results(), apart.results(), identical); difference != "" {
		return difference
	}
	if got, want := shared.warningText(), apart.warningText(); got != want {
		return fmt.Sprintf("the warnings are\n%sand not\n%s", got, want)
	}
	// One simulation answers all that is asked of it, and no answer may depend on the other questions.
	output := plan.Node("output." + pick(d, shared.Outputs.Keys()...))
	alone, err := runLoaded(ctx, plan, output)
	if err != nil {
		return fmt.Sprintf("%s fails when it is run alone: %v", output.Address, err)
	}
	if got, want := alone.Outputs[output.Label], apart.Outputs[output.Label]; !identical(got, want) {
		return fmt.Sprintf("%s is\n  %s\nand when it is run alone,\n  %s", output.Address, spell(want), spell(got))
	}
	return ""
}
