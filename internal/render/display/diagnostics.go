package display

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"
)

// A Diagnostic is an error or a warning, for programs.
type Diagnostic struct {
	Severity string `json:"severity"`
	Summary  string `json:"summary"`
	Detail   string `json:"detail"`
	Range    Range  `json:"range,omitzero"`
}

// A Range is a stretch of a file, up to but without its end.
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
		all[i] = (Diagnostic{Severity: "error", Summary: diag.Summary, Detail: diag.Detail})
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
		p, q := a.Range, b.Range
		return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Start.Line, q.Start.Line),
			cmp.Compare(p.Start.Column, q.Start.Column),
			cmp.Compare(a.Summary, b.Summary), cmp.Compare(a.Detail, b.Detail))
	})
	return slices.Compact(all)
}
