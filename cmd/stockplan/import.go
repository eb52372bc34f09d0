package main

import (
	"context"
	"fmt"
	"path/filepath"
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro"
	"github.com/stockplan/stockplan/internal/importer/lowestoft"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/stdlib"
)

// importFormats are the subcommands of import.
var importFormats = []importer.Format{
	agepro.Format,
	lowestoft.Format,
}

func importCommand(t *terminal) *cobra.Command {
	var names []string
	command := &cobra.Command{
		Use:   "import",
		Short: "Turn AGEPRO or Lowestoft files into a plan",
		Long: "Turn another program's files into a plan and its data.\n" +
			"An import says what it left out and where results will differ. It never overwrites a file.",
		Example: "  stockplan import agepro cod.inp --out cod\n  stockplan import lowestoft data --out herring",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			last := len(names) - 1
			return usagef("name the format: %s or %s", strings.Join(names[:last], ", "), names[last])
		},
	}
	for _, format := range importFormats {
		names = append(names, format.Name)
		command.AddCommand(importFormat(t, format))
	}
	return command
}

// importFormat makes the subcommand for one format.
func importFormat(t *terminal, format importer.Format) *cobra.Command {
	command := &cobra.Command{
		Use:     format.Name + " " + format.Argument + " --out DIR",
		Short:   format.Summary,
		Example: "  stockplan import " + format.Name + " " + format.Example,
		Args:    cobra.ExactArgs(1),
	}
	source := importer.Source{FS: afero.NewOsFs()}
	out := command.Flags().String("out", "", "write the plan into `DIR` (required)")
	if format.Objects {
		command.Flags().StringVar(&source.Object, "object", "", "read the R object `NAME`, if the file holds several")
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		if *out == "" {
			return usagef("say where the plan goes, with --out DIR")
		}
		source.Path = args[0]
		result, err := format.Import(source)
		if err != nil {
			return err
		}
		var files []outdir.File
		for _, f := range result.Files {
			files = append(files, outdir.Bytes(f.Name, f.Content))
		}
		if err := outdir.Create(command.Context(), *out, files...); err != nil {
			return err
		}
		for _, note := range result.Notes {
			fmt.Fprintln(t.stderr, t.messages.Bold("Note:"), note)
		}
		plan := filepath.Join(*out, importer.PlanFile)
		fmt.Fprintf(t.stdout, "Wrote %s, and its data beside it.\n", text.Printable(plan))
		if err := rehearseImport(command.Context(), t, plan); err != nil {
			fmt.Fprintln(t.stderr, "The plan needs those changes before it can run.")
			return err
		}
		_, err = fmt.Fprintf(t.stdout, "Run it with: stockplan run %s\n", text.Printable(plan))
		return err
	}
	return command
}

// rehearseImport prints the errors of the imported plan, such as data that it cannot use. Warnings are left to the run.
func rehearseImport(ctx context.Context, t *terminal, path string) error {
	source, diags := dsl.Load(afero.NewOsFs(), path)
	if !diags.HasErrors() {
		plan, _ := eval.Compile(stdlib.Language(), source)
		_, diags = plan.Run(ctx, eval.Options{Rehearse: true})
	}
	if !diags.HasErrors() {
		return nil
	}
	return t.printDiagnostics(diags, source)
}
