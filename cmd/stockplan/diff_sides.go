package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/afero"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/gitfs"
	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/diff/review"
)

// A place is where one side of a diff is read from.
type place struct {
	name, path string
	files      afero.Fs
	mayLack    bool // if there is no plan here, the diff reports it as new or removed, and does not fail
}

// places gives the old side's place and the new side's.
func (d *diffFlags) places(ctx context.Context, flags *planFlags, args []string) (places [2]place, err error) {
	disk, err := flags.disk()
	if err != nil {
		return places, err
	}
	if len(args) == 2 {
		if flags.set.Changed("base") || flags.set.Changed("head") {
			return places, usagef("give two paths, or one path with --base and --head, but not both")
		}
		return [2]place{{args[0], args[0], disk, false}, {args[1], args[1], disk, false}}, nil
	}
	path := pathArgument(args)
	revisions := []string{d.base}
	if flags.set.Changed("head") {
		revisions = append(revisions, d.head)
	}
	for _, name := range revisions {
		if err := gitfs.CheckName(name); err != nil {
			return places, usageError{err}
		}
	}
	if _, err := disk.Stat(path); gitfs.IsRefusal(err) {
		return places, err
	}
	repository, err := gitfs.Find(ctx, path)
	if err != nil {
		return places, explainRepositoryError(path, err)
	}
	places[1] = place{"working tree", path, disk, true}
	for i, name := range revisions {
		files, err := repository.At(name, disk)
		if err != nil {
			return places, err
		}
		places[i] = place{name, path, files, true}
	}
	return places, nil
}

// explainRepositoryError says why a path's repository cannot be used, and what to do.
func explainRepositoryError(path string, err error) error {
	const instead = "or compare two paths: stockplan diff OLD NEW"
	switch {
	case errors.Is(err, gitfs.ErrNoRepository):
		return fmt.Errorf("%s has no revisions to compare. Put it in a git repository, %s", path, instead)
	case errors.Is(err, gitfs.ErrNoGit):
		return fmt.Errorf("revisions are read with git, which is not on the PATH. Install it, %s", instead)
	}
	return fmt.Errorf("git cannot open the repository of %s. Mend that, %s\n%w", path, instead, err)
}

// gitFailure gives git's failure to read a side, if any. It takes precedence over the plans' own errors, which it
// may have caused.
func gitFailure(places [2]place) error {
	for _, p := range places {
		if files, ok := p.files.(*gitfs.Files); ok && files.Err() != nil {
			return files.Err()
		}
	}
	return nil
}

// loadSides reads both plans. A variable that only one of them has is set in that one.
func loadSides(t *terminal, flags *planFlags, places [2]place) (sides [2]*review.Side, err error) {
	var sources [2]*dsl.Source
	for i, p := range places {
		var diags hcl.Diagnostics
		sources[i], diags = dsl.Load(p.files, p.path)
		if err := gitFailure(places); err != nil {
			return sides, err
		}
		// A plan may be absent from one revision, but not from both.
		if hasNoPlan(p, sources[i]) && (!p.mayLack || i == 1 && hasNoPlan(places[0], sources[0])) {
			if p.mayLack {
				diags[0].Detail += " It is not in " + places[0].name + " either. A revision is given with --base."
			}
			return sides, t.printDiagnostics(diags, sources[i])
		}
	}
	for i, p := range places {
		own := *flags
		elsewhere := func(name string) bool { return !declares(sources[i], name) && declares(sources[1-i], name) }
		own.variables = slices.DeleteFunc(slices.Clone(flags.variables), func(setting string) bool {
			name, _, _ := strings.Cut(setting, "=")
			return elsewhere(strings.TrimSpace(name))
		})
		l, err := own.load(t, p.files, p.path)
		if err != nil {
			return sides, err
		}
		l.diags = slices.DeleteFunc(l.diags, func(diag *hcl.Diagnostic) bool {
			if diag.Summary != "Unknown variable" {
				return false
			}
			file := l.source.ByName()[diag.Subject.Filename]
			return elsewhere(string(diag.Subject.SliceBytes(file.Text)))
		})
		sides[i] = &review.Side{Name: p.name, Source: l.source, Plan: l.Plan, Options: l.options, Diags: l.diags}
		if hasNoPlan(p, l.source) {
			sides[i].Absent = true
			sides[i].Diags = nil
		}
		if files, ok := p.files.(*gitfs.Files); ok {
			sides[i].Commit = files.Commit
		}
	}
	return sides, nil
}

// hasNoPlan reports whether there is no plan in a place. It is false for a plan that is there but cannot be read.
func hasNoPlan(p place, source *dsl.Source) bool {
	if len(source.Files) > 0 {
		return false
	}
	if _, err := p.files.Stat(p.path); errors.Is(err, fs.ErrNotExist) {
		return true
	}
	entries, err := afero.ReadDir(p.files, p.path)
	return err == nil && !slices.ContainsFunc(entries, isPlanFile)
}

func isPlanFile(entry fs.FileInfo) bool {
	return isHCL(entry) && !strings.HasSuffix(strings.ToLower(entry.Name()), ".vars.hcl")
}

func declares(source *dsl.Source, variable string) bool {
	for _, file := range source.Files {
		if file.Body == nil {
			continue
		}
		for _, block := range file.Body.Blocks {
			if block.Type == "variable" && slices.Contains(block.Labels, variable) {
				return true
			}
		}
	}
	return false
}

// unversionedNotes gives a note for each file that was read from the disk because git does not keep it.
func unversionedNotes(places [2]place) (notes []string) {
	for _, p := range places {
		if files, ok := p.files.(*gitfs.Files); ok {
			for _, name := range files.Unversioned() {
				notes = append(notes, name+" is not kept in this repository, so it was read as it is today, "+
					"and no change in it can show.")
			}
		}
	}
	slices.Sort(notes)
	return slices.Compact(notes)
}
