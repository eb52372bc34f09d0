package main

import (
	"context"
	"fmt"
	"io"
	"maps"
	"path/filepath"
	"strings"
	"sync"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/list"
	"github.com/stockplan/stockplan/stdlib"
)

// A loadedPlan is a plan that is ready to run under the flags.
type loadedPlan struct {
	*eval.Plan // nil if the files could not be parsed
	source     *dsl.Source
	options    eval.Options
	written    map[string]string // the text that a flag or a file gave for each variable
	// diags holds what reading the files found. A run adds what compiling them found.
	diags hcl.Diagnostics
}

// load reads a plan and applies the flags. The error is a mistake on the command line. Mistakes in the plan are in the
// result's diags.
func (f *planFlags) load(t *terminal, fsys afero.Fs, path string) (*loadedPlan, error) {
	settings, err := f.settings()
	if err != nil {
		return nil, err
	}
	l := &loadedPlan{options: eval.Options{Settings: settings, Variables: eval.Map{}, Progress: t.progress}}
	l.written = map[string]string{}
	if l.options.Limits, err = f.limits(); err != nil {
		return nil, err
	}
	language := sync.OnceValue(stdlib.Language)
	go language() // while the files are parsed
	l.source, l.diags = dsl.Load(f.inputs.Watch(fsys), path)
	if l.diags.HasErrors() {
		return l, nil
	}
	var faults hcl.Diagnostics // a run reports them
	l.Plan, faults = eval.Compile(language(), l.source)
	if faults.HasErrors() {
		l.diags = append(l.diags, warnOfLoneFile(fsys, path)...)
	}
	for _, name := range f.files {
		raw, err := f.readVariables(name)
		if err != nil {
			return nil, usagef("--var-file: %v", err)
		}
		file, diags := dsl.Parse(name, raw)
		l.source.Extra = append(l.source.Extra, file)
		if !diags.HasErrors() {
			values, found := l.ReadVariables(file)
			maps.Copy(l.options.Variables, values)
			diags = append(diags, found...)
			for variable, attribute := range file.Body.Attributes {
				l.written[variable] = string(attribute.Expr.Range().SliceBytes(file.Text))
			}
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
		l.written[name] = value
		l.warnOfVariable(name, value)
	}
	return l, nil
}

// warnOfLoneFile explains the errors of a file that may be only a part of its folder's plan.
func warnOfLoneFile(fsys afero.Fs, path string) hcl.Diagnostics {
	folder := filepath.Dir(path)
	entries, _ := afero.ReadDir(fsys, folder) // without them there is nothing to explain
	if isFolder, _ := afero.IsDir(fsys, path); isFolder || list.Count(entries, isHCL) < 2 {
		return nil
	}
	return hcl.Diagnostics{{Severity: hcl.DiagWarning, Summary: "Only one file is read", Detail: fmt.Sprintf(
		"There are other .hcl files beside %s. If they are parts of one plan, give the folder, %s.",
		text.Quote(path), text.Quote(folder))}}
}

// warnOfVariable gives a --var the warnings that the same line would get in a file of variables.
func (l *loadedPlan) warnOfVariable(name, value string) {
	file, diags := dsl.Parse("--var "+name, []byte(name+" = "+value))
	if diags.HasErrors() {
		return // text needs no quotes on the command line
	}
	_, diags = l.ReadVariables(file)
	if len(diags) > 0 && !diags.HasErrors() {
		l.source.Extra = append(l.source.Extra, file)
		l.diags = append(l.diags, diags...)
	}
}

// open is load for a plan on disk. If the plan cannot be run, it prints the diagnostics and fails.
func (f *planFlags) open(t *terminal, path string) (*loadedPlan, error) {
	disk, err := f.disk()
	if err != nil {
		return nil, err
	}
	l, err := f.load(t, disk, path)
	if err == nil && l.diags.HasErrors() {
		err = t.printDiagnostics(l.diags, l.source)
	}
	return l, err
}

// run runs the plan and prints its diagnostics.
func (l *loadedPlan) run(ctx context.Context, t *terminal) (*eval.Run, error) {
	run, diags := l.Run(ctx, l.options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return run, t.printDiagnostics(append(l.diags, diags...), l.source)
}

// readVariables reads a --var-file. Without --root it may be a pipe, since the user names it.
func (f *planFlags) readVariables(name string) ([]byte, error) {
	disk, err := f.disk()
	if err != nil {
		return nil, err
	}
	disk = f.inputs.Watch(disk)
	if f.root != "" {
		return (&dsl.Source{FS: disk}).ReadData(name)
	}
	file, err := disk.Open(name)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(io.LimitReader(file, dsl.MaxFileBytes+1))
}
