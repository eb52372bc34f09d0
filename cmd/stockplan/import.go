package main

import (
	"strings"

	"github.com/spf13/afero"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/internal/importer"
	"github.com/stockplan/stockplan/internal/importer/agepro"
	"github.com/stockplan/stockplan/internal/importer/asap"
	"github.com/stockplan/stockplan/internal/importer/bam"
	"github.com/stockplan/stockplan/internal/importer/flr"
	"github.com/stockplan/stockplan/internal/importer/lowestoft"
	"github.com/stockplan/stockplan/internal/importer/sam"
	"github.com/stockplan/stockplan/internal/importer/ss3"
	"github.com/stockplan/stockplan/internal/importer/wham"
)

// importFormats are the subcommands of import.
var importFormats = []importer.Format{
	agepro.Format,
	asap.Format,
	bam.Format,
	flr.Format,
	lowestoft.Format,
	sam.Format,
	ss3.Format,
	wham.Format,
}

func importCommand(t *terminal) *cobra.Command {
	var names []string
	command := &cobra.Command{
		Use:   "import",
		Short: "Turn an assessment's or a projection's files into a plan",
		Long: "Turn another program's files into a plan and its data.\n" +
			"An import says what it left out and where results will differ.\n" +
			"It overwrites nothing, except that --update replaces what an earlier import generated.",
		Example: "  stockplan import asap 2025.rdat --out cod\n  stockplan import asap 2026.rdat --out cod --update",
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
	run := &importRun{terminal: t, format: format, source: importer.Source{FS: afero.NewOsFs()}}
	flags := command.Flags()
	flags.StringVar(&run.out, "out", "", "write the plan into `DIR` (required)")
	flags.BoolVar(&run.update, "update", false, "replace the generated part of the plan in DIR, and keep your own")
	if format.Objects {
		flags.StringVar(&run.source.Object, "object", "", "read the R object `NAME`, if the file holds several")
	}
	command.RunE = func(command *cobra.Command, args []string) error {
		if run.out == "" {
			return usagef("say where the plan goes, with --out DIR")
		}
		run.source.Path = args[0]
		return run.do(command.Context())
	}
	return command
}
