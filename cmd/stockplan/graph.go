package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/inspect"
	"github.com/stockplan/stockplan/eval"
)

func graphCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "graph [PATH]",
		Short: "Print a plan's graph, as Mermaid or DOT",
		Long: "Print a plan's blocks and values, with an arrow from each to those that use it. " +
			"Nothing is run, and no data is read.",
		Example: "  stockplan graph plans/cod\n  stockplan graph --format dot | dot -Tsvg > plan.svg",
		Args:    cobra.MaximumNArgs(1),
	}
	flags := newPlanFlags(command)
	format := flags.set.String("format", "mermaid", "print `mermaid` or dot")
	flags.set.StringVar(&flags.root, "root", "", "read no file outside `DIR`, even through a symbolic link")
	command.RunE = func(_ *cobra.Command, args []string) error {
		draw := map[string]func(*eval.Plan) string{"mermaid": inspect.Mermaid, "dot": inspect.DOT}[*format]
		if draw == nil {
			return usagef("--format takes mermaid or dot, not %q", *format)
		}
		loaded, err := flags.open(t, pathArgument(args))
		if err != nil {
			return err
		}
		plan, diags := eval.Compile(loaded.Language(), loaded.source)
		if err := t.printDiagnostics(diags, loaded.source); err != nil {
			return err
		}
		_, err = io.WriteString(t.stdout, draw(plan))
		return err
	}
	return command
}
