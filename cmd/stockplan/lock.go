package main

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/diff/lockfile"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

func lockCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "lock [PATH]",
		Short: "Record a plan's results in a file beside it",
		Long: "Run a plan, and record its findings, outputs and checks with a fingerprint of its inputs, " +
			"for verify.\n" +
			"The file is " + folderLock + " for a folder, " +
			"and NAME.lock for a plan NAME.hcl that has others beside it. Commit it.",
		Example: "  stockplan lock plans/cod",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	command.RunE = func(command *cobra.Command, args []string) error {
		plan, err := flags.open(t, pathArgument(args))
		if err != nil {
			return err
		}
		lock, err := plan.lock(command.Context(), t, lockfile.Newest)
		if err != nil {
			return err
		}
		lock.Respell(plan.Plan, plan.options, plan.written)
		path := lockPath(plan.source, pathArgument(args))
		file := outdir.File{Name: filepath.Base(path), Write: lock.Write}
		if err := outdir.Write(command.Context(), filepath.Dir(path), flags.inputs, file); err != nil {
			return err
		}
		fmt.Fprintf(t.stdout, "Wrote %s, with %s.\n", text.Printable(path), resultCount(lock))
		for _, name := range lock.Failed() {
			fmt.Fprintf(t.stderr, "%s is locked as failed.\n", text.Printable(name))
		}
		return nil
	}
	return command
}

func (l *loadedPlan) lock(ctx context.Context, t *terminal, format lockfile.Format) (*lockfile.Lock, error) {
	l.options = format.Options(l.Plan, l.options)
	run, err := l.run(ctx, t)
	if err != nil {
		return nil, err
	}
	return format.Of(run, l.options), nil
}

// folderLock does not end in .hcl, so it is never taken for part of the plan.
const folderLock = "stockplan.lock"

// lockPath gives the path of a plan's lock file. A file that is alone in its folder has the folder's lock, so that the
// path of the file and that of the folder give the same.
func lockPath(source *dsl.Source, path string) string {
	shared := filepath.Join(source.Dir, folderLock)
	if isFolder, _ := afero.IsDir(source.FS, path); isFolder {
		return shared
	}
	own := strings.TrimSuffix(filepath.Clean(path), ".hcl") + ".lock"
	folder, _ := dsl.Load(source.FS, source.Dir)
	exists, _ := afero.Exists(source.FS, own)
	if !exists && len(folder.Files) == 1 && folder.Files[0].Name == source.Files[0].Name {
		return shared
	}
	return own
}

func readLock(source *dsl.Source, path string) (*lockfile.Lock, error) {
	if _, err := source.FS.Stat(path); errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("there is no %s. Write it with stockplan lock, and commit it", path)
	}
	raw, err := source.ReadData(filepath.Base(path))
	if err != nil {
		return nil, err
	}
	return lockfile.Read(path, raw)
}

func resultCount(lock *lockfile.Lock) string {
	if lock.Results() == 1 {
		return "1 result"
	}
	return fmt.Sprintf("%d results", lock.Results())
}
