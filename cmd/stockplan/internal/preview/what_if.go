package preview

import (
	"slices"
	"strings"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/document"
	"github.com/stockplan/stockplan/stdlib"
)

// whatIf runs the saved plan with the question's variables, and sets its results beside the committed plan's.
func (j *job) whatIf(saved *review.Side) outcome {
	if bad := badValues(saved, j.question.whatIf); len(bad) > 0 {
		return outcome{badValues: bad}
	}
	// A rehearsal finds the files that the saved plan reads.
	rehearsal := saved.Options
	rehearsal.Rehearse = true
	saved.Plan.Run(j.ctx, rehearsal)
	files, err := confineWhatIf(j.files, saved.Source.Dir, j.files.paths())
	if err != nil {
		return failure(err)
	}
	changed, err := j.load(files, j.question.settings())
	if err != nil {
		return failure(err)
	} else if changed.Broken() {
		return mistakesIn(changed)
	}
	o := j.report(changed)
	if !o.isGood() {
		return o
	}
	changed.Name = "what if"
	changed.Heading = "What if"
	for _, node := range changed.Plan.Nodes {
		if _, isSet := j.question.whatIf[node.Label]; isSet && node.Kind.Name == variableKind {
			changed.WhatIf = append(changed.WhatIf, node)
		}
	}
	baseline, answers := j.baseline(saved)
	r, err := j.compare(baseline, changed)
	if err != nil {
		return failure(err)
	}
	o.results.Comparison = fragmentOf(j.comparison(r, answers, o.results.answers))
	return o
}

func badValues(saved *review.Side, whatIf map[string]string) map[string]string {
	bad := map[string]string{}
	for name, value := range whatIf {
		if value != text.Printable(value) {
			bad[name] = "the value has a character that cannot be shown. Type it again"
		} else if _, err := saved.Plan.ParseVariable(name, value); err != nil {
			bad[name] = err.Error()
		}
	}
	return bad
}

// baseline gives the committed plan, or the saved one if no commit has a plan that runs. It also gives the main
// answers of that plan's report. The saved plan has none if it needs the what-if to run.
func (j *job) baseline(saved *review.Side) (Committed, []document.Block) {
	committed, err := j.board.plan.Committed(j.ctx, j.files)
	if err == nil && !committed.Absent && !committed.Broken() {
		committed.Heading = "Committed"
		j.adopt(committed.Side)
		if answers, runs := j.mainAnswers(committed.Side); runs {
			return committed, answers
		}
	}
	own := *saved // a comparison fills its sides in
	own.Name = "saved plan"
	own.Heading = "Saved"
	answers, _ := j.mainAnswers(&own)
	return Committed{Side: &own}, answers
}

func (j *job) mainAnswers(side *review.Side) (answers []document.Block, runs bool) {
	run, mistakes := j.run(withReport(side.Plan), side)
	if mistakes != nil || j.ctx.Err() != nil {
		return nil, false
	}
	d, _, _ := documentOf(run, j.question.report, stdlib.Provenance{})
	return mainAnswersOf(d), true
}

// comparison is the diff's page, under a title that states the what-if. After the verdict comes the first main
// answer that differs, from both reports. The command that repeats the what-if is last.
func (j *job) comparison(r *review.Review, before, after []document.Block) document.Document {
	command := slices.Clone(j.board.plan.Command)
	var stated []string
	for _, setting := range j.question.settings() {
		command = append(command, "--var", setting)
		stated = append(stated, text.Clip(strings.Replace(setting, "=", " = ", 1), 60))
	}
	d := r.Page()
	d.Title = "What if " + dsl.Enumerate(stated, "and") + "?"
	d.Subtitle = "Beside the saved plan, since no commit has a version that runs."
	if r.Old.Commit != "" {
		d.Subtitle = "Beside the committed plan (" + r.Old.Commit[:7] + ")."
	}
	if old, new, found := firstDifference(before, after); found {
		d.Blocks = slices.Insert(d.Blocks, 1, []document.Block{
			document.Section{Title: r.Old.Heading, Blocks: []document.Block{old}},
			document.Section{Title: r.New.Heading, Blocks: []document.Block{new}},
		}...)
	}
	d.Blocks = append(d.Blocks,
		document.Section{Title: "To repeat it", Blocks: []document.Block{document.Verbatim(shellLine(command))}})
	return d
}
