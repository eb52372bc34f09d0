package main

import (
	"fmt"
	"io"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/stdlib"
)

func writeResultsJSON(w io.Writer, r stdlib.Results) error {
	findings := display.FindingsByAddress(r.Findings)
	checks := eval.Map{}
	for _, check := range r.Checks {
		checks[check.Name] = eval.Bool(check.Passed)
	}
	both := eval.Map{"outputs": r.Outputs, "findings": findings}
	errors, _ := display.Errors(both).(eval.Map)
	remarks, _ := display.Remarks(both).(eval.Map)
	encoded, err := display.JSONObject([]display.Member{
		{Name: "format", Value: eval.Num(jsonFormat)},
		{Name: "title", Value: eval.Str(r.Title)},
		{Name: "seed", Value: eval.Num(float64(r.Seed))},
		{Name: "trajectories", Value: eval.Num(r.Trajectories)},
		{Name: "outputs", Value: r.Outputs},
		{Name: "checks", Value: checks},
		{Name: "findings", Value: findings},
		{Name: "monte_carlo_errors", Value: errors},
		{Name: "remarks", Value: remarks},
	}...)
	if err == nil {
		_, err = w.Write(encoded)
	}
	return err
}

// resultsText puts the outputs first, since they can be long, and ends with the findings and the checks.
func resultsText(r stdlib.Results, style display.Style) string {
	trajectories := display.Scalar(eval.Num(r.Trajectories))
	heading := style.Faint(fmt.Sprintf("seed %d, %s trajectories", r.Seed, trajectories)) + "\n"
	if r.Title != "" {
		heading = style.Bold(text.Printable(r.Title)) + "\n" + heading
	}
	parts := []string{heading}
	numerals := display.Terminal.KeepingInFull(display.Answers(r.Findings)...)
	for _, name := range slices.SortedFunc(maps.Keys(r.Outputs), text.CompareNatural) {
		parts = append(parts, style.Text(display.SectionsIn(numerals, name, r.Outputs[name]), r.Descriptions[name]))
	}
	if len(r.Findings) > 0 {
		parts = append(parts, style.Text(display.FindingSections(r.Summary()), ""))
	}
	if len(r.Checks) > 0 {
		lines := style.Bold("check") + "\n"
		for _, check := range r.Checks {
			verdict := style.Good("passed") + "  " + text.Printable(check.Name)
			if !check.Passed {
				verdict = style.Bad("FAILED") + "  " + text.Printable(check.Name+": "+check.Message)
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

func printFailedChecks(t *terminal, r stdlib.Results, source *dsl.Source) error {
	var failures hcl.Diagnostics
	for _, check := range r.Checks {
		if !check.Passed {
			failures = append(failures, &hcl.Diagnostic{
				Severity: hcl.DiagError, Summary: fmt.Sprintf("Check %s failed", check.Name), Detail: check.Message,
				Subject: &check.Range,
			})
		}
	}
	if t.printDiagnostics(failures, source) != nil {
		return exitNegative
	}
	return nil
}
