package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/internal/work"
	"github.com/stockplan/stockplan/stdlib"
)

func runCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "run [PATH]",
		Short: "Run a plan and print its results",
		Long: "Run a plan, print its results and write its reports.\n" +
			"PATH is one .hcl file or a folder of them; by default the working directory.",
		Example: "  stockplan run examples/grand-banks-cod\n  stockplan run plan.hcl --var catch=2000 --json",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the results as JSON")
	out := command.Flags().String("out", "out", "write reports into `DIR`")
	noReports := command.Flags().Bool("no-reports", false, "skip reports, and whatever only they need")
	part := command.Flags().String("part", "",
		"do only the `K/N`th share of the work, into --store, and print no results")
	command.RunE = func(command *cobra.Command, args []string) error {
		if *out == "" {
			return usagef("--out takes the name of a folder")
		}
		var share work.Share
		if command.Flags().Changed("part") {
			var err error
			if share, err = parseShare(command, *part); err != nil {
				return err
			}
		}
		plan, err := flags.open(t, pathArgument(args))
		if err != nil {
			return err
		}
		if *noReports {
			plan.options.Nodes = plan.Without("report")
		}
		if share.N > 0 {
			return plan.runPart(command, t, share)
		}
		if !*noReports {
			if err := plan.checkReportFolder(command.Context(), *out); err != nil {
				return err
			}
		}
		run, err := plan.run(command.Context(), t)
		if err != nil {
			return err
		}
		results := stdlib.ResultsOf(run)
		if *asJSON {
			err = writeResultsJSON(t.stdout, results)
		} else {
			_, err = io.WriteString(t.stdout, resultsText(results, t.results))
		}
		if err != nil {
			return err
		}
		if err := writeReports(command.Context(), t, run, *out); err != nil {
			return err
		}
		return printFailedChecks(t, results, plan.source)
	}
	return command
}
