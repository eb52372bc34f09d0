package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/stdlib"
)

// An importRun is one import, with its flags.
type importRun struct {
	*terminal
	format importer.Format
	source importer.Source
	out    string
	update bool
}

func (r *importRun) do(ctx context.Context) error {
	result, err := r.format.Import(r.source)
	if err != nil {
		return err
	}
	if r.update {
		return r.replace(ctx, result)
	}
	if err := importer.Create(ctx, r.out, r.format, result); err != nil {
		return err
	}
	r.note(result.Notes...)
	plan := filepath.Join(r.out, importer.PlanFile)
	if !result.Updatable {
		fmt.Fprintf(r.stdout, "Wrote %s, and its data beside it.\n", text.Printable(plan))
		return r.rehearse(ctx, plan)
	}
	fmt.Fprintf(r.stdout, "Wrote the assessment to %s, with its tables.\n", r.generatedPath())
	fmt.Fprintf(r.stdout, "Wrote %s, which is yours to edit.\n", text.Printable(plan))
	if err := r.prove(ctx, result); err != nil {
		fmt.Fprintln(r.stderr, "The import does not reproduce its source. Do not give advice from it.")
		return err
	}
	return r.rehearse(ctx, r.out)
}

// replace updates a plan, but only with an import that passes its checks.
func (r *importRun) replace(ctx context.Context, result *importer.Result) error {
	update, err := importer.PrepareUpdate(r.out, r.format, result)
	if err != nil {
		return err
	}
	r.note(append(result.Notes, update.Notes...)...)
	if err := r.prove(ctx, result); err != nil {
		fmt.Fprintln(r.stderr, "The import does not reproduce its source, so nothing was changed. "+
			"To look into it, import into a new folder.")
		return err
	}
	if err := update.Apply(ctx); err != nil {
		return err
	}
	fmt.Fprintf(r.stdout, "Replaced %s and its tables. Your own files are as they were.\n", r.generatedPath())
	if err := r.rehearse(ctx, r.out); err != nil {
		return err
	}
	_, err = fmt.Fprintf(r.stdout, "See what changed with: stockplan diff %s --bridge\n", text.Printable(r.out))
	return err
}

func (r *importRun) generatedPath() string {
	return text.Printable(filepath.Join(r.out, importer.GeneratedFile))
}

// prove evaluates the generated checks, which compare the plan with the source's own figures. It runs the import's
// files from memory, so that nothing of the analyst's can change the verdict.
func (r *importRun) prove(ctx context.Context, result *importer.Result) error {
	files := afero.NewMemMapFs()
	for _, f := range result.Files {
		if err := afero.WriteFile(files, filepath.Join(r.out, f.Name), f.Content, 0o666); err != nil {
			return err
		}
	}
	source, diags := dsl.Load(files, r.out)
	if diags.HasErrors() {
		return r.printDiagnostics(diags, source)
	}
	plan, _ := eval.Compile(stdlib.Language(), source)
	checks := []*eval.Node{}
	for _, node := range plan.Nodes {
		if node.Kind.Name == "check" && filepath.Base(node.Range.Filename) == importer.GeneratedFile {
			checks = append(checks, node)
		}
	}
	if len(checks) == 0 {
		return nil
	}
	run, diags := plan.Run(ctx, eval.Options{Nodes: plan.Upstream(checks...)})
	if ctx.Err() != nil {
		return ctx.Err()
	} else if diags.HasErrors() {
		return r.printDiagnostics(diags, source)
	}
	results := stdlib.ResultsOf(run)
	for _, check := range results.Checks {
		if check.Passed {
			fmt.Fprintf(r.stdout, "Check %s %s.\n", text.Printable(check.Name), r.results.Good("passed"))
		}
	}
	return printFailedChecks(r.terminal, results, source)
}

// rehearse prints the errors of the plan on disk, such as data that it cannot use. Warnings are left to the run.
func (r *importRun) rehearse(ctx context.Context, path string) error {
	source, diags := dsl.Load(afero.NewOsFs(), path)
	if !diags.HasErrors() {
		plan, _ := eval.Compile(stdlib.Language(), source)
		_, diags = plan.Run(ctx, eval.Options{Rehearse: true})
	}
	if diags.HasErrors() {
		err := r.printDiagnostics(diags, source)
		fmt.Fprintln(r.stderr, "The plan needs those changes before it can run.")
		return err
	}
	_, err := fmt.Fprintf(r.stdout, "Run it with: stockplan run %s\n", text.Printable(path))
	return err
}
