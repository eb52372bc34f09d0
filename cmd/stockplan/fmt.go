package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

// A formatter holds the flags of the fmt command, and what it has found so far.
type formatter struct {
	*terminal
	disk                   afero.Fs
	check, diff, recursive bool
	untidy, failed         bool // some file needs formatting; some file has errors
}

func fmtCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Lay a plan's files out in the standard way",
		Long: "Rewrite .hcl files in the standard layout, keeping their comments and line endings, " +
			"and name those that changed.\n" +
			"A file that changes is saved as UTF-8. Each PATH is a file or a folder; by default the working directory.",
		Example: "  stockplan fmt\n  stockplan fmt --check --diff --recursive plans",
	}
	f := &formatter{terminal: t}
	flags := newPlanFlags(command)
	flags.set.BoolVar(&f.check, "check", false, "change nothing, and exit with code 3 if a file needs it")
	flags.set.BoolVar(&f.diff, "diff", false, "change nothing, and show what would change")
	flags.set.BoolVarP(&f.recursive, "recursive", "r", false, "go into subfolders too")
	flags.set.StringVar(&flags.root, "root", "", "touch no file outside `DIR`, even through a symbolic link")
	command.RunE = func(command *cobra.Command, args []string) (err error) {
		if f.disk, err = flags.disk(); err != nil {
			return err
		}
		if len(args) == 0 {
			args = []string{"."}
		}
		for _, path := range args {
			if err := f.formatPath(command.Context(), path); err != nil {
				return err
			}
		}
		if f.failed {
			return exitFault
		} else if f.check && f.untidy {
			return exitNegative
		}
		return nil
	}
	return command
}

func isHCL(entry fs.FileInfo) bool {
	return !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") &&
		strings.EqualFold(filepath.Ext(entry.Name()), ".hcl")
}

func (f *formatter) formatPath(ctx context.Context, path string) error {
	info, err := f.disk.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s does not exist. Give a .hcl file, or a folder of them", path)
	} else if err != nil {
		return err
	} else if !info.IsDir() {
		return f.formatFile(ctx, path)
	}
	entries, err := afero.ReadDir(f.disk, path)
	for _, entry := range entries {
		if err == nil && (isHCL(entry) || f.recursive && entry.IsDir() && !strings.HasPrefix(entry.Name(), ".")) {
			err = f.formatPath(ctx, filepath.Join(path, entry.Name()))
		}
	}
	return err
}

func (f *formatter) formatFile(ctx context.Context, path string) error {
	raw, err := (&dsl.Source{FS: f.disk}).ReadData(path)
	if err != nil {
		return err
	}
	tidy, file, diags := dsl.Format(path, raw)
	if f.printDiagnostics(diags, &dsl.Source{Files: []*dsl.File{file}}) != nil {
		f.failed = true
		return nil
	} else if bytes.Equal(tidy, file.Text) {
		return nil
	}
	f.untidy = true
	if f.diff {
		f.showDiff(path, file.Text, tidy)
		return nil
	}
	if !f.check {
		tidy = bytes.ReplaceAll(tidy, []byte("\n"), []byte(text.LineEnding(raw)))
		if err := outdir.Rewrite(ctx, path, tidy); err != nil {
			return fmt.Errorf("%s is left as it was: %w", path, err)
		}
	}
	fmt.Fprintln(f.stdout, text.Printable(path))
	return nil
}

func (f *formatter) showDiff(path string, old, new []byte) {
	for line := range strings.Lines(string(diff.Diff(path, old, path, new))) {
		cells := strings.Split(strings.TrimSuffix(line, "\n"), "\t") // tabs are kept, so that the patch applies
		for i := range cells {
			cells[i] = text.Printable(cells[i])
		}
		fmt.Fprintln(f.stdout, strings.Join(cells, "\t"))
	}
}
