package main

import (
	"context"
	"maps"
	"runtime"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"
	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/stdlib"
)

// planFlags are the flags of every command that evaluates a plan.
type planFlags struct {
	set          *pflag.FlagSet
	variables    []string
	files        []string
	seed         uint64
	trajectories int
	jobs         int
	root         string
	maxMemory    float64 // GiB
	maxSteps     int64
}

func addPlanFlags(command *cobra.Command) *planFlags {
	f := &planFlags{set: command.Flags()}
	f.set.StringArrayVar(&f.variables, "var", nil, "set a variable, as `NAME=VALUE`; may be repeated")
	f.set.StringArrayVar(&f.files, "var-file", nil, "set variables from a `FILE` of name = value lines")
	f.set.Uint64Var(&f.seed, "seed", 0, "use seed `N`, and not the plan's")
	f.set.IntVar(&f.trajectories, "trajectories", 0, "simulate `N` trajectories, and not the plan's number")
	f.set.IntVar(&f.jobs, "jobs", 0, "use `N` threads (default: all); this never changes a result")
	f.set.StringVar(&f.root, "root", "", "read no file outside `DIR`, even through a symbolic link")
	f.set.Float64Var(&f.maxMemory, "max-memory", eval.DefaultMemory>>30, "refuse work that would need more than `N` GiB")
	f.set.Int64Var(&f.maxSteps, "max-steps", eval.DefaultSteps, "refuse a plan whose expressions take more than `N` steps")
	return f
}

// pathArgument gives the plan's path, which is the working directory unless one is given.
func pathArgument(args []string) string {
	if len(args) == 0 {
		return "."
	}
	return args[0]
}

// A loadedPlan is a plan that is ready to run under the flags.
type loadedPlan struct {
	*eval.Plan // nil if the files could not be parsed
	source     *dsl.Source
	options    eval.Options
	// diags holds what reading the files found. A run adds what compiling them found.
	diags hcl.Diagnostics
}

// load reads a plan and applies the flags. The error is the command line's; the plan's own are in diags.
func (f *planFlags) load(t *terminal, fsys afero.Fs, path string) (*loadedPlan, error) {
	settings, err := f.settings()
	if err != nil {
		return nil, err
	}
	l := &loadedPlan{options: eval.Options{Settings: settings, Variables: eval.Map{}, Progress: t.progress}}
	if l.options.Limits, err = f.limits(); err != nil {
		return nil, err
	}
	if l.source, l.diags = dsl.Load(fsys, path); l.diags.HasErrors() {
		return l, nil
	}
	l.Plan, _ = eval.Compile(stdlib.Language(), l.source)
	for _, name := range f.files {
		raw, err := f.readVariables(name)
		if err != nil {
			return nil, usagef("--var-file: %v", err)
		}
		file, diags := dsl.Parse(name, raw)
		if l.source.Extra = append(l.source.Extra, file); !diags.HasErrors() {
			values, found := l.ReadVariables(file)
			maps.Copy(l.options.Variables, values)
			diags = append(diags, found...)
		}
		l.diags = append(l.diags, diags...)
	}
	for _, setting := range f.variables {
		name, value, ok := strings.Cut(setting, "=")
		if !ok {
			return nil, usagef("--var takes NAME=VALUE, not %q", setting)
		}
		name = strings.TrimSpace(name)
		if l.options.Variables[name], err = l.ParseVariable(name, value); err != nil {
			return nil, usagef("--var %s: %v", name, err)
		}
	}
	return l, nil
}

func (f *planFlags) settings() (eval.Map, error) {
	settings := eval.Map{}
	if f.set.Changed("seed") {
		if settings["seed"] = eval.Num(float64(f.seed)); f.seed >= 1e15 {
			return nil, usagef("--seed takes a whole number of up to 15 digits")
		}
	}
	if f.set.Changed("trajectories") {
		if settings["trajectories"] = eval.Num(f.trajectories); f.trajectories < 1 {
			return nil, usagef("--trajectories must be at least 1")
		}
	}
	if f.set.Changed("jobs") {
		if f.jobs < 1 {
			return nil, usagef("--jobs must be at least 1")
		}
		runtime.GOMAXPROCS(min(f.jobs, 256))
	}
	return settings, nil
}

// open is load for a plan on disk. It fails, having said why, if the plan cannot be run.
func (f *planFlags) open(t *terminal, path string) (*loadedPlan, error) {
	disk, err := f.disk()
	if err != nil {
		return nil, err
	}
	l, err := f.load(t, disk, path)
	if err == nil && l.diags.HasErrors() {
		err = t.tell(l.diags, l.source)
	}
	return l, err
}

// run runs the plan and prints its diagnostics.
func (l *loadedPlan) run(ctx context.Context, t *terminal) (*eval.Run, error) {
	run, diags := l.Run(ctx, l.options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return run, t.tell(append(l.diags, diags...), l.source)
}
