package review

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/list"
)

// A step of a bridge is some edits, and what they did once those before them had been made.
type step struct {
	edits   []*plandiff.Edit
	effects []effect
}

// mostSteps limits a bridge, since each step evaluates the whole plan.
const mostSteps = 100

// Bridge makes the edits one after another, inputs first, and finds the effect of each. An edit that leaves the plan
// broken waits for those that mend it. The last step ends at the new plan itself, so the effects add up to the whole.
func (r *Review) Bridge(ctx context.Context) error {
	if !r.compared() {
		return nil
	}
	b := bridgeBuilder{Review: r, reached: r.Old.results}
	var changed []*plandiff.Edit
	for _, edit := range r.edits {
		if edit.Wording || edit.Whole() == plandiff.Renamed {
			continue
		}
		b.left = append(b.left, edit)
		if edit.Whole() == plandiff.Changed {
			changed = append(changed, edit)
		}
	}
	perStep := max(1, (len(changed)+mostSteps-1)/mostSteps)
	if perStep > 1 {
		r.Notes = append(r.Notes, fmt.Sprintf(
			"The limit on a bridge is %d steps, so these %d edits are made %d at a time. "+
				"To see each by itself, compare versions that differ less.", mostSteps, len(changed), perStep))
	}
	var waiting []*plandiff.Edit
	for edits := range slices.Chunk(changed, perStep) {
		if err := ctx.Err(); err != nil {
			return err
		}
		needed := append(b.stillLeft(r.comparison.Needs(edits)), edits...)
		switch {
		case b.try(ctx, edits), len(needed) > len(edits) && b.try(ctx, needed):
		case len(waiting) > 0 && b.try(ctx, slices.Concat(waiting, needed)):
			waiting = nil
		default:
			waiting = append(waiting, needed...)
		}
	}
	if len(b.left) > 0 {
		b.take(ctx, b.left, r.New.results)
	}
	return ctx.Err()
}

// A bridgeBuilder holds a bridge that is partly built.
type bridgeBuilder struct {
	*Review
	made, left []*plandiff.Edit
	reached    *results // with the edits made so far
}

// stillLeft gives those of the edits that are not made yet, each once, in order.
func (b *bridgeBuilder) stillLeft(edits []*plandiff.Edit) []*plandiff.Edit {
	wanted := list.Set(edits)
	return slices.DeleteFunc(slices.Clone(b.left), func(e *plandiff.Edit) bool { return !wanted[e] })
}

// try takes the edits as the next step, unless they leave the plan broken.
func (b *bridgeBuilder) try(ctx context.Context, edits []*plandiff.Edit) bool {
	edits = b.stillLeft(edits)
	if len(edits) == len(b.left) {
		b.take(ctx, edits, b.New.results)
		return true
	}
	plan, data := b.comparison.Partway(slices.Concat(b.made, edits))
	options := b.New.Options
	options.Data = data
	options.Variables = eval.Map{}
	options.Nodes = nil
	maps.Copy(options.Variables, b.Old.Options.Variables)
	maps.Copy(options.Variables, b.New.Options.Variables)
	run, diags := plan.Run(ctx, options)
	if diags.HasErrors() || ctx.Err() != nil {
		return false
	}
	b.take(ctx, edits, resultsOf(run, nil))
	return true
}

// take adds the edits as the next step. The plan with those edits made gives the results next.
func (b *bridgeBuilder) take(ctx context.Context, edits []*plandiff.Edit, next *results) {
	effects := b.effects
	if b.reached != b.Old.results || next != b.New.results {
		effects = effectsBetween(ctx, b.reached, next)
	}
	b.bridge = append(b.bridge, step{slices.Clone(edits), effects})
	b.made = append(b.made, edits...)
	b.reached = next
	made := list.Set(edits)
	b.left = slices.DeleteFunc(slices.Clone(b.left), func(e *plandiff.Edit) bool { return made[e] })
}
