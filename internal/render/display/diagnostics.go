package display

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"
)

// A Diagnostic is an error or a warning, as JSON output gives it.
type Diagnostic struct {
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
	Detail   string `json:"detail"`
	Range    Range  `json:"range,omitzero"`
}

// A Range is a part of a file. End is the first position after it.
type Range struct {
	File  string   `json:"file"`
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A Position counts lines, and characters in a line, from 1.
type Position struct {
	Line   int `json:"line"`
	Column int `json:"column"`
}

// Diagnostics lists each diagnostic once, in the order of their places.
func Diagnostics(diags hcl.Diagnostics) []Diagnostic {
	all := make([]Diagnostic, len(diags))
	for i, diag := range diags {
		all[i] = Diagnostic{Severity: "error", Summary: diag.Summary, Detail: diag.Detail}
		if diag.Severity == hcl.DiagWarning {
			all[i].Severity = "warning"
		}
		if at := diag.Subject; at != nil {
			all[i].Range = Range{
				at.Filename, Position{at.Start.Line, at.Start.Column}, Position{at.End.Line, at.End.Column},
			}
		}
	}
	slices.SortFunc(all, func(a, b Diagnostic) int {
		return cmp.Or(
			cmp.Compare(a.Range.File, b.Range.File),
			cmp.Compare(a.Range.Start.Line, b.Range.Start.Line),
			cmp.Compare(a.Range.Start.Column, b.Range.Start.Column),
			cmp.Compare(a.Summary, b.Summary),
			cmp.Compare(a.Detail, b.Detail),
		)
	})
	return slices.Compact(all)
}
