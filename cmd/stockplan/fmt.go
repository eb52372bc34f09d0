package main

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/internal/text"
)

type formatter struct {
	*terminal
	disk                   afero.Fs
	check, diff, recursive bool
	untidy, failed         bool
}

func fmtCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "fmt [PATH...]",
		Short: "Lay a plan's files out in the standard way",
		Long: "Rewrite .hcl files in the standard layout, keeping their comments and line endings, and name those that changed.\n" +
			"A file that changes is saved as UTF-8. Each PATH is a file or a folder; by default the working directory.",
		Example: "  stockplan fmt\n  stockplan fmt --check --diff --recursive plans",
	}
	f, flags := &formatter{terminal: t}, &planFlags{set: command.Flags()}
	flags.set.BoolVar(&f.check, "check", false, "change nothing, and exit with code 3 if a file needs it")
	flags.set.BoolVar(&f.diff, "diff", false, "change nothing, and show what would change")
	flags.set.BoolVarP(&f.recursive, "recursive", "r", false, "go into subfolders too")
	flags.set.StringVar(&flags.root, "root", "", "touch no file outside `DIR`, even through a symbolic link")
	command.RunE = func(_ *cobra.Command, args []string) (err error) {
		if f.disk, err = flags.disk(); err != nil {
			return err
		}
		if len(args) == 0 {
			args = []string{"."}
		}
		for _, path := range args {
			if err := f.formatPath(path); err != nil {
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
	return !entry.IsDir() && !strings.HasPrefix(entry.Name(), ".") && strings.EqualFold(filepath.Ext(entry.Name()), ".hcl")
}

func (f *formatter) formatPath(path string) error {
	info, err := f.disk.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		return fmt.Errorf("%s does not exist. Give a .hcl file, or a folder of them", path)
	} else if err != nil {
		return err
	} else if !info.IsDir() {
		return f.formatFile(path)
	}
	entries, err := afero.ReadDir(f.disk, path)
	for _, entry := range entries {
		if err == nil && (isHCL(entry) || f.recursive && entry.IsDir() && !strings.HasPrefix(entry.Name(), ".")) {
			err = f.formatPath(filepath.Join(path, entry.Name()))
		}
	}
	return err
}

func (f *formatter) formatFile(path string) error {
	raw, err := (&dsl.Source{FS: f.disk}).ReadData(path)
	if err != nil {
		return err
	}
	tidy, file, diags := dsl.Format(path, raw)
	if f.tell(diags, &dsl.Source{Files: []*dsl.File{file}}) != nil {
		f.failed = true
		return nil
	} else if bytes.Equal(tidy, file.Text) {
		return nil
	}
	if f.untidy = true; f.diff {
		f.showDiff(path, file.Text, tidy)
		return nil
	}
	if !f.check {
		tidy = bytes.ReplaceAll(tidy, []byte("\n"), []byte(text.LineEnding(raw)))
		if err := replaceFile(path, tidy); err != nil {
			return fmt.Errorf("cannot rewrite %s, which is left as it was: %w", path, err)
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

// replaceFile swaps a file's content in one step, keeping its permissions and any link to it.
func replaceFile(path string, content []byte) error {
	path, err := filepath.EvalSymlinks(path)
	if err != nil {
		return err
	}
	info, err := os.Stat(path)
	if err != nil {
		return err
	} else if info.Mode().Perm()&0o200 == 0 {
		return errors.New("it is read-only")
	}
	draft, err := os.CreateTemp(filepath.Dir(path), ".*.part")
	if err != nil {
		return err
	}
	defer os.Remove(draft.Name())
	_, err = draft.Write(content)
	if err := errors.Join(err, draft.Sync(), draft.Close(), os.Chmod(draft.Name(), info.Mode().Perm())); err != nil {
		return err
	}
	return os.Rename(draft.Name(), path)
}
