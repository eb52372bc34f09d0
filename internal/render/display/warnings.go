package display

import (
	"fmt"
	"slices"
	"strings"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/input/text"
	"github.com/stockplan/stockplan/internal/pattern"
	"github.com/stockplan/stockplan/internal/render/numeral"
)

var (
	// subjectPattern matches what a warning can be about: a block's address, or a name in quotes.
	subjectPattern = pattern.Lazy(`\b[a-z_]{2,}\.[\pL_][\pL\pN_-]*(?:\.\w+|\["(?:[^"\\]|\\.)*"\])*|"[^"]*"`)
	// amountPattern matches a number with the word after it, whose plural depends on the number.
	amountPattern = pattern.Lazy(`(?:[-−]?\d(?:[\d,.]*\d)?(?:e[-+]?\d+)?|\bone\b)(?: \pL+)?`)
)

const (
	leastMerged = 3  // two warnings are both given in full
	mostNamed   = 20 // subjects of one merged warning
)

// MergeWarnings gives one warning for each cause. Warnings have one cause if they differ only in their numbers and in
// the block that they are about. The first is kept, and names the blocks of the others. Errors are all kept.
func MergeWarnings(diags hcl.Diagnostics) (merged hcl.Diagnostics) {
	byCause := map[string]hcl.Diagnostics{}
	var causes []string
	for _, diag := range diags {
		if diag == nil || diag.Severity != hcl.DiagWarning {
			merged = append(merged, diag)
			continue
		}
		cause := diag.Summary +
			amountPattern().ReplaceAllString(subjectPattern().ReplaceAllString(diag.Detail, "@"), "#")
		if byCause[cause] == nil {
			causes = append(causes, cause)
		}
		if !slices.ContainsFunc(byCause[cause], func(old *hcl.Diagnostic) bool { return sameWarning(old, diag) }) {
			byCause[cause] = append(byCause[cause], diag)
		}
	}
	for _, cause := range causes {
		merged = append(merged, mergeAlike(byCause[cause])...)
	}
	return merged
}

func sameWarning(a, b *hcl.Diagnostic) bool {
	samePlace := a.Subject == b.Subject || a.Subject != nil && b.Subject != nil && *a.Subject == *b.Subject
	return samePlace && a.Detail == b.Detail
}

// mergeAlike merges the warnings of one cause. It keeps apart any that no name would tell from the first.
func mergeAlike(alike hcl.Diagnostics) hcl.Diagnostics {
	subjectsOf := func(diag *hcl.Diagnostic) []string { return subjectPattern().FindAllString(diag.Detail, -1) }
	slices.SortStableFunc(alike, func(a, b *hcl.Diagnostic) int {
		return slices.CompareFunc(subjectsOf(a), subjectsOf(b), text.CompareNatural)
	})
	first := *alike[0]
	named := subjectsOf(&first)
	kept := hcl.Diagnostics{&first}
	var others []string
	for _, diag := range alike[1:] {
		own := slices.DeleteFunc(subjectsOf(diag), func(name string) bool { return slices.Contains(named, name) })
		if len(own) == 0 {
			kept = append(kept, diag)
		} else {
			others = append(others, own[0])
		}
	}
	others = slices.Compact(others)
	if 1+len(others) < leastMerged {
		return alike
	}
	list := strings.Join(others[:min(len(others), mostNamed)], ", ")
	if len(others) > mostNamed {
		list += ", …"
	}
	first.Detail += fmt.Sprintf(" The same warning, each with its own numbers, holds for %s more: %s.",
		numeral.English.Count(len(others)), list)
	return kept
}
