package main

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/dsl"
	"github.com/stockplan/stockplan/eval"
	"github.com/stockplan/stockplan/internal/display"
	"github.com/stockplan/stockplan/internal/text"
	"github.com/stockplan/stockplan/stdlib"
)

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
		heading = style.Bold(text.Printable(r.Title)) + "\n" + heading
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
