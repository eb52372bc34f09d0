package main

import (
	"context"
	"fmt"
	"path/filepath"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/outdir"
	"github.com/stockplan/stockplan/stdlib"
)

func importCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "import",
		Short: "Turn AGEPRO or Lowestoft files into a plan",
		Long: "Turn another program's files into a plan and its data.\n" +
			"An import says what it left out and where results will differ. It never overwrites a file.",
		Example: "  stockplan import agepro cod.inp --out cod\n  stockplan import lowestoft data --out herring",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return usagef("name the format: agepro or lowestoft")
		},
	}
	command.AddCommand(
		importFormat(t, importer.AGEPRO, &cobra.Command{
			Use:     "agepro FILE.inp --out DIR",
			Short:   "Turn an AGEPRO 4 input and its bootstrap into a plan that gives the same results",
			Example: "  stockplan import agepro haddock.inp --out haddock",
		}),
		importFormat(t, importer.Lowestoft, &cobra.Command{
			Use:     "lowestoft DIR_OR_INDEX --out DIR",
			Short:   "Start a plan from a stock's Lowestoft files, as FLR and SAM use them",
			Example: "  stockplan import lowestoft data/index.txt --out herring",
		}),
	)
	return command
}

// importFormat completes the subcommand for one format, whose files read turns into a plan.
func importFormat(
	t *terminal, read func(afero.Fs, string) (*importer.Result, error), command *cobra.Command,
) *cobra.Command {
	command.Args = cobra.ExactArgs(1)
	out := command.Flags().String("out", "", "write the plan into `DIR` (required)")
	command.RunE = func(command *cobra.Command, args []string) error {
		if *out == "" {
			return usagef("say where the plan goes, with --out DIR")
		}
		result, err := read(afero.NewOsFs(), args[0])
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
