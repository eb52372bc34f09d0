package main

import (
	"fmt"
	"strings"

	"github.com/hashicorp/hcl/v2"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/inspect"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

func validateCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "validate [PATH]",
		Short: "Find a plan's mistakes without running it",
		Long: "Read a plan and its data, and report every mistake that can be found without simulating. " +
			"Warn of blocks that nothing uses, and name the simulations that only a run can check in full.",
		Example: "  stockplan validate plans/cod\n  stockplan validate --json",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the errors and warnings as JSON, with their ranges")
	withWork := command.Flags().Bool("work", false, "also estimate the slow work, to choose the N of run --part K/N")
	command.RunE = func(command *cobra.Command, args []string) error {
		disk, err := flags.disk()
		if err != nil {
			return err
		}
		plan, err := flags.load(t, disk, pathArgument(args))
		if err != nil {
			return err
		}
		diags := plan.diags
		var unchecked []string
		if !diags.HasErrors() {
			plan.options.Rehearse = true
			rehearsal, found := plan.Run(command.Context(), plan.options)
			diags = append(diags, found...)
			// With a misspelt reference, the block that was meant would wrongly be called unused.
			if !diags.HasErrors() {
				diags = append(diags, inspect.Unused(plan.Plan)...)
				unchecked = inspect.Unchecked(rehearsal)
			}
		}
		var estimate *workEstimate
		if *withWork && !diags.HasErrors() {
			estimate = plan.estimateWork(command.Context())
		}
		if err := command.Context().Err(); err != nil {
			return err
		}
		if *asJSON {
			return writeValidation(t, diags, unchecked, estimate)
		}
		if err := t.printDiagnostics(diags, plan.source); err != nil {
			return err
		}
		_, err = fmt.Fprintln(t.stdout, t.results.Good("The plan is valid."))
		if err == nil && unchecked != nil {
			_, err = fmt.Fprintf(t.stderr, "Only a run can check these in full, since they need its results: %s.\n",
				text.Printable(strings.Join(unchecked, ", ")))
		}
		if err == nil && estimate != nil {
			err = estimate.write(t.stdout)
		}
		return err
	}
	return command
}

func writeValidation(t *terminal, diags hcl.Diagnostics, unchecked []string, estimate *workEstimate) error {
	err := writeJSON(t.stdout, struct {
		Format      int                  `json:"format"`
		Valid       bool                 `json:"valid"`
		Diagnostics []display.Diagnostic `json:"diagnostics"`
		Unchecked   []string             `json:"unchecked,omitempty"`
		Work        *workEstimate        `json:"work,omitempty"`
	}{jsonFormat, !diags.HasErrors(), display.Diagnostics(diags), unchecked, estimate})
	if err == nil && diags.HasErrors() {
		return exitFault
	}
	return err
}
