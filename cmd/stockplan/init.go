package main

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/examples"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
)

func initCommand(t *terminal) *cobra.Command {
	names, _ := fs.Glob(examples.FS(), "*") // the pattern is well formed
	command := &cobra.Command{
		Use:   "init DIR",
		Short: "Write a small plan to start from, or one of the examples",
		Long: "Write a plan that runs as it stands, with its data. No file is overwritten.\n\n" +
			"Examples by name:\n  " + strings.Join(names, "\n  "),
		Example: "  stockplan init my-stock\n  stockplan init cod --example grand-banks-cod",
		Args:    cobra.ExactArgs(1),
	}
	name := command.Flags().String("example", "starter", "write the example with this `NAME`")
	_ = command.RegisterFlagCompletionFunc("example", cobra.FixedCompletions(names, cobra.ShellCompDirectiveNoFileComp))
	command.RunE = func(command *cobra.Command, args []string) error {
		if !slices.Contains(names, *name) {
			return usagef("there is no example %q. %s", *name, dsl.Suggest(*name, names))
		}
		files, err := exampleFiles(*name, args[0])
		if err != nil {
			return err
		}
		if err := outdir.Create(command.Context(), args[0], files...); err != nil {
			return err
		}
		for _, file := range files {
			fmt.Fprintln(t.stdout, "Wrote", text.Printable(filepath.Join(args[0], file.Name)))
		}
		_, err = fmt.Fprintln(t.stdout, "In that folder, run it with: stockplan run")
		return err
	}
	return command
}

// exampleFiles lists an example's files. It fails if dir already holds a plan, or a file that one of them would
// replace.
func exampleFiles(name, dir string) (files []outdir.File, err error) {
	entries, _ := afero.ReadDir(afero.NewOsFs(), dir) // the folder need not exist
	if slices.ContainsFunc(entries, isHCL) {
		return nil, fmt.Errorf("%s already holds a plan. Give a new folder", dir)
	}
	err = fs.WalkDir(examples.FS(), name, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		inside := strings.TrimPrefix(path, name+"/")
		if _, err := os.Lstat(filepath.Join(dir, inside)); err == nil {
			return fmt.Errorf("%s already exists. Give a new folder", filepath.Join(dir, inside))
		}
		content, err := fs.ReadFile(examples.FS(), path)
		files = append(files, outdir.Bytes(inside, content))
		return err
	})
	const ignored = ".gitignore"
	if _, missing := os.Lstat(filepath.Join(dir, ignored)); missing != nil {
		files = append(files, outdir.Bytes(ignored, []byte("# Reports are made again by each run.\n/out/\n")))
	}
	return files, err
}
