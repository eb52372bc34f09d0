package dsl

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/input/text"
)

// explainConflict replaces the syntax errors that git's conflict markers cause by one error about the conflict.
// Markers that cause no error are in a long text or a comment, and get a warning.
func (f *File) explainConflict(diags hcl.Diagnostics) hcl.Diagnostics {
	conflict := func(at hcl.Range) *hcl.Diagnostic {
		return errorAt(at, "Merge conflict", "A merge left a conflict here. %s", text.ConflictAdvice)
	}
	if offset, _ := text.Conflict(f.Text); offset >= 0 {
		diag := conflict(f.rangeAt(offset))
		if diags.HasErrors() {
			return hcl.Diagnostics{diag}
		}
		diag.Severity = hcl.DiagWarning
		return append(diags, diag)
	}
	if diags.HasErrors() && diags[0].Subject != nil {
		if at := *diags[0].Subject; text.IsMergeMarker(text.Line(f.Text, at.Start.Line)) {
			return hcl.Diagnostics{conflict(at)}
		}
	}
	return diags
}
