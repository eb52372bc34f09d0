package preview

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/render/document"
)

// An outcome is what a job found.
type outcome struct {
	results  *results // nil if the plan cannot be run
	mistakes string   // as the terminal shows them
	warnings string   // those of reading the files, which a report does not hold
	// badValues says, by variable, why a what-if's value was refused.
	badValues map[string]string
	// whatIfFailed is set if the saved plan runs but the what-if does not. The results are then the saved plan's.
	whatIfFailed bool
}

func (o outcome) isGood() bool { return o.results != nil && !o.whatIfFailed }

func failure(err error) outcome { return outcome{mistakes: "Error: " + err.Error()} }

func mistakesIn(side *review.Side) outcome {
	return outcome{mistakes: printed(side.Errors(), side.Source)}
}

func printed(diags hcl.Diagnostics, source *dsl.Source) string {
	var out strings.Builder
	_ = dsl.WriteDiagnostics(&out, diags, source.ByName(), false) // a Builder cannot fail
	return strings.TrimSpace(out.String())
}

// answer does the job's work.
func (j *job) answer() outcome {
	for _, name := range j.board.plan.VariableFiles {
		j.files.add(name)
	}
	saved, err := j.load(j.files, nil)
	if err != nil {
		return failure(err)
	}
	if saved.Plan != nil {
		j.board.setVariables(variablesOf(j.ctx, saved))
	}
	switch {
	case saved.Broken():
		return mistakesIn(saved)
	case j.question.diff:
		return j.diff(saved)
	case len(j.question.whatIf) == 0:
		return j.report(saved)
	}
	tried := j.whatIf(saved)
	if tried.isGood() {
		return tried
	}
	plain := j.report(saved)
	if plain.isGood() {
		tried.results = plain.results
		tried.whatIfFailed = true
	}
	tried.mistakes = cmp.Or(tried.mistakes, plain.mistakes)
	return tried
}

func (j *job) load(files afero.Fs, variables []string) (*review.Side, error) {
	side, err := j.board.plan.Load(files, variables)
	if err == nil {
		j.adopt(side)
	}
	return side, err
}

// adopt makes a plan share its slow work, and tell the job of its progress.
func (j *job) adopt(side *review.Side) {
	side.Options.Memo = j.board.memory.current()
	side.Options.Progress = j.noteProgress
}

// run runs a plan, and gives its mistakes unless it succeeds. A failure is confirmed without the work of earlier runs,
// since that can hold their line numbers, and questions that this plan no longer asks.
func (j *job) run(plan *eval.Plan, side *review.Side) (run *eval.Run, mistakes hcl.Diagnostics) {
	run, diags := plan.Run(j.ctx, side.Options)
	if !diags.HasErrors() || j.ctx.Err() != nil {
		return run, nil
	}
	afresh := side.Options
	afresh.Memo = &eval.Memo{}
	run, diags = plan.Run(j.ctx, afresh)
	if diags.HasErrors() {
		return nil, slices.DeleteFunc(diags, func(d *hcl.Diagnostic) bool { return d.Severity != hcl.DiagError })
	}
	if j.ctx.Err() == nil {
		side.Options.Memo = afresh.Memo
		j.board.memory.replace(afresh.Memo)
	}
	return run, nil
}

// report runs a plan, and composes the report that the question names.
func (j *job) report(side *review.Side) outcome {
	run, mistakes := j.run(withReport(side.Plan), side)
	if err := j.ctx.Err(); err != nil {
		return failure(err)
	} else if mistakes != nil {
		return outcome{mistakes: printed(mistakes, side.Source)}
	}
	shown := reportOf(run, j.question.report, j.board.plan.Provenance(j.ctx, run))
	return outcome{results: shown, warnings: printed(side.Diags, side.Source)}
}

// diff compares the saved plan with HEAD.
func (j *job) diff(saved *review.Side) outcome {
	committed, err := j.board.plan.Committed(j.ctx, j.files)
	if errors.Is(err, gitfs.ErrNoRepository) {
		return message("This plan is not in a git repository, so there is no commit to compare it with. " +
			"Commit it, and this page will show what your edits did.")
	} else if errors.Is(err, gitfs.ErrNoGit) {
		return message("Commits are read with git, which is not on the PATH. Install it to see what your edits did.")
	} else if err != nil {
		return failure(err)
	}
	if _, mistakes := j.run(saved.Plan, saved); mistakes != nil {
		return outcome{mistakes: printed(mistakes, saved.Source)}
	}
	r, err := j.compare(committed, saved)
	if err != nil {
		return failure(err)
	}
	return outcome{results: resultsOf(r.Page())}
}

func message(text string) outcome {
	notice := document.Notice{Text: text}
	return outcome{results: resultsOf(document.Document{Title: "Nothing to compare", Blocks: []document.Block{notice}})}
}

// compare runs two plans on the same draws, and draws what differs.
func (j *job) compare(old Committed, new *review.Side) (*review.Review, error) {
	j.adopt(old.Side)
	j.adopt(new)
	r, err := review.Compare(j.ctx, old.Side, new)
	if err == nil {
		err = r.Overlay(j.ctx)
	}
	if err != nil || old.AfterRun == nil {
		return r, err
	}
	r.Notes, err = old.AfterRun()
	return r, err
}
