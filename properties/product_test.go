package properties

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/lockfile"
	"github.com/stockplan/stockplan/internal/diff/review"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/stdlib"
)

// This file does in memory what the commands validate, run, diff, lock and verify do.

var language = stdlib.Language()

func load(f files) (*eval.Plan, error) {
	disk := afero.NewMemMapFs()
	for name, content := range f {
		if err := afero.WriteFile(disk, name, []byte(content), 0o644); err != nil {
			return nil, err
		}
	}
	source, diags := dsl.Load(disk, ".")
	if diags.HasErrors() {
		return nil, errors.Join(diags.Errs()...)
	}
	plan, diags := eval.Compile(language, source)
	return plan, errors.Join(diags.Errs()...)
}

func validate(ctx context.Context, f files) error {
	plan, err := load(f)
	if err != nil {
		return err
	}
	_, diags := plan.Run(ctx, eval.Options{Rehearse: true})
	return errors.Join(diags.Errs()...)
}

// An outcome is a run that had no errors.
type outcome struct {
	stdlib.Results
	run      *eval.Run
	warnings hcl.Diagnostics
}

// run runs a plan as lock and verify do, which is without its reports.
func run(ctx context.Context, f files) (*outcome, error) {
	plan, err := load(f)
	if err != nil {
		return nil, err
	}
	return runLoaded(ctx, plan)
}

// runLoaded is run for a plan that is loaded. Given nodes, it runs only those and what they need.
func runLoaded(ctx context.Context, plan *eval.Plan, only ...*eval.Node) (*outcome, error) {
	options := lockfile.Newest.Options(plan, eval.Options{})
	if only != nil {
		options.Nodes = only
	}
	finished, diags := plan.Run(ctx, options)
	if diags.HasErrors() {
		return nil, errors.Join(diags.Errs()...)
	}
	return &outcome{stdlib.ResultsOf(finished), finished, diags}, nil
}

// results gives the outputs, findings and checks, by address.
func (o *outcome) results() eval.Map {
	all := display.FindingsByAddress(o.Findings)
	for name, v := range o.Outputs {
		all["output."+name] = v
	}
	for _, check := range o.Checks {
		all["check."+check.Name] = eval.Bool(check.Passed)
	}
	return all
}

// spell gives a result to the last bit, with its Monte Carlo errors and remarks.
func spell(v eval.Value) string {
	if v == nil {
		return "absent"
	}
	return encode(display.JSON{Value: eval.List{v, display.Errors(v), display.Remarks(v)}})
}

func encode[T any](document T) string {
	encoded, err := json.Marshal(document)
	if err != nil {
		panic(err)
	}
	return string(encoded)
}

// diff compares the plans of two runs. It runs them again.
func diff(ctx context.Context, old, new *outcome) (review.JSON, error) {
	side := func(o *outcome) *review.Side { return &review.Side{Source: o.run.Plan().Source, Plan: o.run.Plan()} }
	r, err := review.Compare(ctx, side(old), side(new))
	if err != nil {
		return review.JSON{}, err
	}
	return r.JSON(1), nil
}

// verify writes the lock of one run, reads it back, and gives the inputs in which another run departs from it.
func verify(locked, now *outcome) (inputs []string, err error) {
	var file bytes.Buffer
	if err := lockfile.Of(locked.run, eval.Options{}).Write(&file); err != nil {
		return nil, err
	}
	lock, err := lockfile.Read("stockplan.lock", file.Bytes())
	if err != nil {
		return nil, err
	}
	for _, difference := range lock.Compare(lockfile.Of(now.run, eval.Options{})) {
		if difference.Input {
			inputs = append(inputs, difference.Name)
		}
	}
	return inputs, nil
}

func (o *outcome) warningText() string {
	var text strings.Builder
	for _, warning := range o.warnings {
		fmt.Fprintln(&text, warning)
	}
	return text.String()
}
