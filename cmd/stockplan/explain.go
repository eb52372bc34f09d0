package main

import (
	"io"

	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/cmd/stockplan/internal/inspect"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
)

func explainCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "explain ADDRESS [PATH]",
		Short: "Show a value, what it comes from and what depends on it",
		Long: "Show a value, where it is written, all that it is computed from with file and line, " +
			"and all that depends on it.",
		Example: "  stockplan explain target.rebuilt.ssb\n  stockplan explain 'stock.cod.maturity[3]' plans/cod",
		Args:    cobra.RangeArgs(1, 2),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the explanation as JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		plan, address, err := flags.openWithExpression(t, args)
		if err != nil {
			return err
		}
		plan.options.Memo = &eval.Memo{}
		subject := inspect.Find(plan.Plan, address)
		if subject == nil {
			// If a name is misspelt, evaluating the address reports that, with a suggestion.
			if _, err := plan.evaluate(command.Context(), t, address); err != nil {
				return err
			}
			return usagef("explain takes the address of one block or value, such as stock.cod.weight. " +
				"For any other expression use stockplan eval")
		}
		v, err := plan.evaluate(command.Context(), t, subject.Value)
		if err != nil {
			return err
		}
		// The memo holds the slow work that was just done, so a rehearsal has all the values.
		plan.options.Nodes = []*eval.Node{subject.Node}
		plan.options.Rehearse = true
		plan.options.NoFindings = true
		run, _ := plan.Run(command.Context(), plan.options)
		explanation := subject.Explain(run, v)
		if *asJSON {
			return writeJSON(t.stdout, explanationDocument{valueDocumentOf(v), plandiff.Spell(address), explanation})
		}
		_, err = io.WriteString(t.stdout, t.results.Text(valueSections(address, v), "")+explanation.Text(t.results))
		return err
	}
	return command
}

type explanationDocument struct {
	valueDocument
	Address string `json:"address"`
	inspect.Explanation
}
