package dsl

import (
	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/input/text"
)

// nameConflict puts a merge's markers in place of the syntax errors that they cause. Markers that cause none are in a
// long text or a comment, and draw a warning.
func (f *File) nameConflict(diags hcl.Diagnostics) hcl.Diagnostics {
	conflict := func(at hcl.Range) *hcl.Diagnostic {
		return problem(at, "Merge conflict", "A merge left a conflict here. %s", text.ConflictAdvice)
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
