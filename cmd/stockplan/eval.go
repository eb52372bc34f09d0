package main

import (
	"context"
	"io"
	"strings"

	"github.com/hashicorp/hcl/v2/hclsyntax"
	"github.com/spf13/cobra"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/diff/plandiff"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
)

func evalCommand(t *terminal) *cobra.Command {
	command := &cobra.Command{
		Use:   "eval EXPRESSION [PATH]",
		Short: "Evaluate an expression against a plan",
		Long:  "Print the value of an expression, running only the parts of the plan that it needs.",
		Example: "  stockplan eval 'target.rebuilt.ssb / local.lrp'\n" +
			"  stockplan eval 'median(projection.constant.ssb)' plans/cod --json",
		Args: cobra.RangeArgs(1, 2),
	}
	flags := addPlanFlags(command)
	asJSON := command.Flags().Bool("json", false, "print the value in full, as JSON")
	command.RunE = func(command *cobra.Command, args []string) error {
		plan, expr, err := flags.openWithExpression(t, args)
		if err != nil {
			return err
		}
		v, err := plan.evaluate(command.Context(), t, expr)
		if err != nil {
			return err
		} else if *asJSON {
			return writeJSON(t.stdout, valueDocumentOf(v))
		}
		sections := valueSections(expr, v)
		for i := range sections { // a part is headed by its keys alone
			sections[i].Name = strings.TrimPrefix(sections[i].Name, headingOf(expr)+" / ")
		}
		if len(sections) == 1 && sections[0].Table == nil {
			_, err = io.WriteString(t.stdout, sections[0].Line+"\n")
		} else {
			_, err = io.WriteString(t.stdout, t.results.Text(sections, ""))
		}
		return err
	}
	return command
}

// valueSections arranges an expression's value for the terminal. For a series, it says how to summarise it.
func valueSections(expr hclsyntax.Expression, v eval.Value) []display.Section {
	sections := display.Sections(headingOf(expr), v)
	opaque, _ := v.(eval.Opaque)
	if series, ok := opaque.Payload.(interface{ Advice(name string) string }); ok {
		sections[0].Line = "a series, with a value in every trajectory. " + series.Advice(sections[0].Line)
	}
	return sections
}

func headingOf(expr hclsyntax.Expression) string {
	return text.Printable(text.Clip(plandiff.Spell(expr), 100))
}

// openWithExpression reads the arguments EXPRESSION [PATH].
func (f *planFlags) openWithExpression(t *terminal, args []string) (*loadedPlan, hclsyntax.Expression, error) {
	plan, err := f.open(t, pathArgument(args[1:]))
	if err != nil {
		return nil, nil, err
	}
	expr, file, diags := dsl.ParseExpression("command line", args[0])
	plan.source.Extra = append(plan.source.Extra, file)
	plan.diags = append(plan.diags, diags...)
	if diags.HasErrors() {
		return nil, nil, t.printDiagnostics(plan.diags, plan.source)
	}
	return plan, expr, nil
}

// evaluate gives an expression's value and prints the diagnostics.
func (l *loadedPlan) evaluate(ctx context.Context, t *terminal, expr hclsyntax.Expression) (eval.Value, error) {
	v, diags := l.Evaluate(ctx, expr, l.options)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	return v, t.printDiagnostics(append(l.diags, diags...), l.source)
}

type valueDocument struct {
	Format int          `json:"format"`
	Value  display.JSON `json:"value"`
	Errors display.JSON `json:"monte_carlo_errors"`
}

func valueDocumentOf(v eval.Value) valueDocument {
	return valueDocument{jsonFormat, display.JSON{Value: v}, display.JSON{Value: display.Errors(v)}}
}
