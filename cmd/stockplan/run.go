package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
	"github.com/stockplan/stockplan/internal/text"
	"github.com/stockplan/stockplan/stdlib"
)

func runCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:     "run [PATH]",
		Short:   "Run a plan and print its results",
		Long:    "Run a plan, print its results and write its reports.\nPATH is one .hcl file or a folder of them; by default the working directory.",
		Example: "  stockplan run examples/grand-banks-cod\n  stockplan run plan.hcl --var catch=2000 --json",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the results as JSON")
	out := command.Flags().String("out", "out", "write reports into `DIR`")
	noReports := command.Flags().Bool("no-reports", false, "skip reports, and whatever only they need")
	command.RunE = func(command *cobra.Command, args []string) error {
		if *out == "" {
			return usagef("--out takes the name of a folder")
		}
		plan, err := flags.open(t, pathArgument(args))
		if err != nil {
			return err
		}
		if *noReports {
			plan.options.Nodes = plan.Without("report")
		}
		run, err := plan.run(command.Context(), t)
		if err != nil {
			return err
		}
		results := stdlib.ResultsOf(run)
		if *asJSON {
			err = writeJSON(t.stdout, resultsDocumentOf(results))
		} else {
			_, err = io.WriteString(t.stdout, resultsText(results, t.results))
		}
		if err != nil {
			return err
		}
		if err := writeReports(command.Context(), t, run, *out); err != nil {
			return err
		}
		return tellFailedChecks(t, results, plan.source)
	}
	return command
}

// jsonFormat is the version of every JSON document that the commands print.
const jsonFormat = 1

type resultsDocument struct {
	Format       int             `json:"format"`
	Title        string          `json:"title"`
	Seed         uint64          `json:"seed"`
	Trajectories int             `json:"trajectories"`
	Outputs      display.JSON    `json:"outputs"`
	Checks       map[string]bool `json:"checks"`
	Findings     display.JSON    `json:"findings"`
	Errors       display.JSON    `json:"monte_carlo_errors"`
	Remarks      display.JSON    `json:"remarks"`
}

func resultsDocumentOf(r stdlib.Results) resultsDocument {
	findings := display.FindingsByAddress(r.Findings)
	both := eval.Map{"outputs": r.Outputs, "findings": findings}
	mirror := func(v eval.Value) display.JSON {
		members, _ := v.(eval.Map)
		return display.JSON{Value: members}
	}
	document := resultsDocument{
		Format: jsonFormat, Title: r.Title, Seed: r.Seed, Trajectories: r.Trajectories,
		Outputs: mirror(r.Outputs), Checks: map[string]bool{}, Findings: mirror(findings),
		Errors: mirror(display.Errors(both)), Remarks: mirror(display.Remarks(both)),
	}
	for _, check := range r.Checks {
		document.Checks[check.Name] = check.Passed
	}
	return document
}

// resultsText puts the outputs first, since they can be long, and ends with the findings and the checks.
func resultsText(r stdlib.Results, style display.Style) string {
	heading := style.Faint(fmt.Sprintf("seed %d, %s trajectories", r.Seed, display.Scalar(eval.Num(r.Trajectories)))) + "\n"
	if r.Title != "" {
		heading = style.Bold(dsl.Printable(r.Title)) + "\n" + heading
	}
	parts := []string{heading}
	for _, name := range slices.SortedFunc(maps.Keys(r.Outputs), text.CompareNatural) {
		parts = append(parts, style.Text(display.Sections(name, r.Outputs[name]), r.Descriptions[name]))
	}
	if len(r.Findings) > 0 {
		parts = append(parts, style.Text(display.FindingSections(r.Findings), ""))
	}
	if len(r.Checks) > 0 {
		lines := style.Bold("check") + "\n"
		for _, check := range r.Checks {
			verdict := style.Good("passed") + "  " + dsl.Printable(check.Name)
			if !check.Passed {
				verdict = style.Bad("FAILED") + "  " + dsl.Printable(check.Name+": "+check.Message)
			}
			lines += "  " + verdict + "\n"
		}
		parts = append(parts, lines)
	}
	if len(parts) == 1 {
		parts = append(parts, "The plan gives no results. Add an output block.\n")
	}
	return strings.Join(parts, "\n")
}

func tellFailedChecks(t *terminal, r stdlib.Results, source *dsl.Source) error {
	var failures hcl.Diagnostics
	for _, check := range r.Checks {
		if !check.Passed {
			failures = append(failures, &hcl.Diagnostic{
				Severity: hcl.DiagError, Summary: fmt.Sprintf("Check %s failed", check.Name), Detail: check.Message, Subject: &check.Range,
			})
		}
	}
	if t.tell(failures, source) != nil {
		return exitNegative
	}
	return nil
}
