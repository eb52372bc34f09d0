package report

import (
	"slices"

	"github.com/hashicorp/hcl/v2"

	"github.com/stockplan/stockplan/internal/render/display"
	"github.com/stockplan/stockplan/internal/render/document"
)

// warningsOf gives a notice for each sort of warning. Other warnings of that sort follow it, merged by cause.
func warningsOf(diags hcl.Diagnostics) (blocks []document.Block) {
	var summaries []string
	details := map[string][]string{}
	for _, diag := range display.MergeWarnings(diags) {
		if diag.Severity != hcl.DiagWarning || slices.Contains(details[diag.Summary], diag.Detail) {
			continue
		}
		if details[diag.Summary] == nil {
			summaries = append(summaries, diag.Summary)
		}
		details[diag.Summary] = append(details[diag.Summary], diag.Detail)
	}
	for _, summary := range summaries {
		blocks = append(blocks, document.Notice{Tone: document.Caution, Text: summary + ". " + details[summary][0]})
		for _, detail := range details[summary][1:] {
			blocks = append(blocks, document.Paragraph(detail))
		}
	}
	return blocks
}
