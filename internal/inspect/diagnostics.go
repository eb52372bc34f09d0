package inspect

import (
	"cmp"
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/eval"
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
		if all[i] = (Diagnostic{Severity: "error", Summary: diag.Summary, Detail: diag.Detail}); diag.Severity == hcl.DiagWarning {
			all[i].Severity = "warning"
		}
		if at := diag.Subject; at != nil {
			all[i].Range = Range{at.Filename, Position{at.Start.Line, at.Start.Column}, Position{at.End.Line, at.End.Column}}
		}
	}
	slices.SortFunc(all, func(a, b Diagnostic) int {
		p, q := a.Range, b.Range
		return cmp.Or(cmp.Compare(p.File, q.File), cmp.Compare(p.Start.Line, q.Start.Line), cmp.Compare(p.Start.Column, q.Start.Column),
			cmp.Compare(a.Summary, b.Summary), cmp.Compare(a.Detail, b.Detail))
	})
	return slices.Compact(all)
}

// Unused warns of each node that nothing refers to, if its kind is there only to be referred to.
func Unused(plan *eval.Plan, isIngredient func(*eval.Kind) bool) (warnings hcl.Diagnostics) {
	used := map[*eval.Node]bool{}
	for _, node := range plan.Nodes {
		for _, link := range node.Links {
			used[link.To] = true
		}
	}
	for _, node := range plan.Nodes {
		if used[node] || !isIngredient(node.Kind) {
			continue
		}
		summary := "Unused block"
		if node.Block == nil {
			summary = "Unused value"
		}
		warnings = append(warnings, &hcl.Diagnostic{Severity: hcl.DiagWarning, Summary: summary, Subject: &node.Range,
			Detail: "Nothing refers to " + node.Address + ", so changing it changes no other result. Use it, or remove it."})
	}
	return warnings
}
