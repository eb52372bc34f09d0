// Package review tells a reviewer what was changed in a plan, what that did to its results, and which change did what.
package review

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/render/document"
)

// A Side is one of the two plans.
type Side struct {
	Name    string // a path, a revision or "working tree"
	Heading string // of its columns and lines on a page; by default "Old" or "New"
	Commit  string
	Absent  bool
	Source  *dsl.Source
	Plan    *eval.Plan // nil if it is absent or cannot be parsed
	Options eval.Options
	// WhatIf lists the variables that Options sets on the new side alone. They count among the edits.
	WhatIf []*eval.Node
	// Diags holds what reading the plan found. [Compare] adds what running it finds.
	Diags hcl.Diagnostics

	run     *eval.Run // the rehearsal, if the plan is broken
	results *results  // nil if it is broken or absent
}

// Broken reports whether the plan exists but has errors.
func (s *Side) Broken() bool { return !s.Absent && s.Diags.HasErrors() }

// A Review is the comparison of two plans.
type Review struct {
	Old, New *Side
	// Notes tell the reviewer about how the plans were read, such as data that git does not keep.
	Notes []string
	// All lists every cell and every year, where a summary would be given.
	All bool

	comparison  *plandiff.Comparison // nil unless both plans could be parsed
	edits       []*plandiff.Edit
	effects     []effect
	unexplained []string // the blocks whose results moved, though nothing that they depend on was edited
	bridge      []step
	figures     []document.Block
}

// Compare runs both plans, on the same draws. Whatever they have in common is done once, in the new side's
// memo if it has one.
func Compare(ctx context.Context, old, new *Side) (*Review, error) {
	r := &Review{Old: old, New: new}
	memo := cmp.Or(new.Options.Memo, &eval.Memo{})
	// Both are rehearsed first, so that a shared simulation knows the statistics that both need before it runs.
	for _, rehearse := range []bool{true, false} {
		var both sync.WaitGroup
		for _, side := range []*Side{old, new} {
			side.Options.Memo = memo
			both.Go(func() { side.evaluate(ctx, rehearse) })
		}
		both.Wait()
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if old.run != nil && new.run != nil {
		r.comparison = plandiff.Compare(old.run, new.run)
		for _, variable := range new.WhatIf {
			r.comparison.AddSetting(variable)
		}
	}
	if r.compared() {
		old.results = resultsOf(old.results.run, r.comparison.Renames)
		r.effects = effectsBetween(ctx, old.results, new.results)
	} else if old.Absent && new.results != nil {
		r.effects = moved(&results{}, new.results)
	}
	if r.comparison != nil {
		r.edits, r.unexplained = r.traceEffects()
	}
	return r, ctx.Err()
}

func (s *Side) evaluate(ctx context.Context, rehearse bool) {
	if s.Plan == nil || s.Broken() {
		return
	}
	options := s.Options
	// The rehearsal takes in the reports too, so that a change that breaks one is found.
	options.Rehearse = rehearse
	if !rehearse {
		options.Nodes = plandiff.Inputs(s.Plan)
	}
	run, diags := s.Plan.Run(ctx, options)
	if diags.HasErrors() || !rehearse {
		s.Diags = append(s.Diags, diags...)
	}
	if rehearse {
		s.run = run
	} else if !diags.HasErrors() && ctx.Err() == nil {
		s.run = run
		s.results = resultsOf(run, nil)
	}
}

// Differs reports whether the plans differ in meaning or in results. One that is broken differs from any other.
func (r *Review) Differs() bool {
	return len(r.edits)+len(r.effects) > 0 || !r.compared()
}

// compared reports whether both plans gave results.
func (r *Review) compared() bool { return r.Old.results != nil && r.New.results != nil }

// Errors gives the errors among a plan's diagnostics.
func (s *Side) Errors() hcl.Diagnostics {
	return slices.DeleteFunc(slices.Clone(s.Diags), func(d *hcl.Diagnostic) bool {
		return s.Absent || d.Severity != hcl.DiagError
	})
}
