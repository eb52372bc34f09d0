package stdlib

import (
	"context"
	"fmt"
	"slices"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
	"github.com/zclconf/go-cty/cty"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
)

// Run runs the plan at a path in fsys, which is one .hcl file or a folder of them, and gives its outputs by name.
// It skips the plan's reports, and neither writes nor prints. Several goroutines may call it at once.
//
// The variables replace the plan's defaults, and are checked as those of a --var-file are. A name that the plan does
// not declare is an error, and so is a value that is unknown, marked, infinite or a capsule.
//
// In the outputs, a list or a set is a tuple, a map or a block is an object, and a number converts to the very float64
// that was computed. A distribution, or a block within a block, is the text that names it, as in the command's JSON.
//
// The error is the context's if that has ended. Otherwise it is an [hcl.Diagnostics], which lists each mistake with
// its file and line. A failed check is such an error too, with its [Check] as the diagnostic's Extra. It is the only
// error that comes with the outputs; after any other they are nil.
func Run(
	ctx context.Context, fsys afero.Fs, path string, variables map[string]cty.Value,
) (outputs map[string]cty.Value, warnings hcl.Diagnostics, err error) {
	run, diags := runWithoutReports(ctx, fsys, path, variables)
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	if !diags.HasErrors() {
		results := ResultsOf(run)
		outputs = membersToCty(results.Outputs)
		diags = append(diags, failedChecks(results.Checks)...)
	}
	var mistakes hcl.Diagnostics
	for _, diag := range diags {
		if diag.Severity == hcl.DiagError {
			mistakes = append(mistakes, diag)
		} else {
			warnings = append(warnings, diag)
		}
	}
	if len(mistakes) > 0 {
		return outputs, warnings, mistakes
	}
	return outputs, warnings, nil
}

// runWithoutReports loads, compiles and runs a plan. The run is of use only if the diagnostics have no errors.
func runWithoutReports(
	ctx context.Context, fsys afero.Fs, path string, variables map[string]cty.Value,
) (*eval.Run, hcl.Diagnostics) {
	source, loading := dsl.Load(fsys, path)
	if loading.HasErrors() {
		return nil, loading
	}
	plan, compiling := eval.Compile(Language(), source)
	values, reading := variablesFromCty(plan, variables)
	if reading.HasErrors() {
		return nil, slices.Concat(loading, compiling, reading)
	}
	// A run repeats the diagnostics of compiling.
	run, running := plan.Run(ctx, eval.Options{Variables: values, Nodes: plan.Without("report")})
	return run, slices.Concat(loading, reading, running)
}

// failedChecks gives an error for each check that did not pass.
func failedChecks(checks []Check) (failures hcl.Diagnostics) {
	for _, check := range checks {
		if !check.Passed {
			failures = append(failures, &hcl.Diagnostic{
				Severity: hcl.DiagError,
				Summary:  fmt.Sprintf("Check %s failed", check.Name),
				Detail:   check.Message,
				Subject:  &check.Range,
				Extra:    check,
			})
		}
	}
	return failures
}
